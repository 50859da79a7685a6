/* Painting shapes into images, each as a mound that rises from its border. */
#pragma once

#include "graph/data/image.h"
#include "graph/data/polygon.h"

typedef enum { NG_RELIEF_DOME, NG_RELIEF_PYRAMID, NG_RELIEF_FLAT } NgRelief;

typedef struct {
    NgPolygon polygon; /* without rings for a disc */
    NgVec2 center;     /* of a disc */
    double radius;
    NgVec3 color;
    double height; /* of its top; NaN for as high as its flanks are wide */
} NgStamp;

typedef struct {
    NgBox2 bounds;
    int width, height;
    bool periodic; /* what leaves on one side comes in on the other */
    NgRelief relief;
    double shoulder;   /* the share of the way to a shape's middle over which it rises */
    double gap;        /* each shape shrinks by half of this */
    double shading;    /* how much darker a shape is at its foot */
    NgVec3 background; /* NaN for none */
    /* Zeroed images of that size to paint; any may be NULL. */
    NgImage *colors, *heights, *mask;
} NgRasterJob;

/* Later stamps cover the colors of earlier ones; of heights, the one farthest from 0 stays. */
void ng_raster_paint(NgArena *scratch, const NgRasterJob *raster, const NgStamp *stamps, int count);

/* Fills `normals` from the slopes of `heights`, which has the same size. */
void ng_raster_normals(NgArena *scratch, const NgImage *heights, bool periodic, NgImage *normals);
