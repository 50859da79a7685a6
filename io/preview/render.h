/* Shades a scene: sun, sky, shadows, occlusion and outlines, on a ground that takes the shadows. */
#pragma once

#include "io/png/png.h"
#include "io/preview/coat.h"

typedef struct {
    double sun_azimuth, sun_elevation; /* degrees, as for ng_bearing */
    NgVec3 background;
    bool shadows; /* and occlusion */
    bool outlines;
    bool grid;        /* on the ground and on bare floors */
    bool draft;       /* quick: coarse, and without the light of the whole sky */
    bool from_within; /* the camera stands in the scene */
    NgBox3 focus;     /* where the detail is wanted; empty for everywhere */
    double haze;      /* meters at which things have half faded; NaN for none */
    NgCoatStyle coat;
} NgLighting;

/* An 8-bit RGB picture, at least eight pixels each way. A level face in the open sun shows its own
 * color. After an error, which only paged colors can cause, it is black. */
NgRaster ng_render(NgArena *arena, const NgScene *scene, NgCamera camera, NgLighting lighting,
                   NgLog *log);
