/* Shaded views of meshes, and of the other values in space. */
#pragma once

#include "graph/data/value.h"
#include "io/preview/canvas.h"
#include "io/preview/coat.h"

typedef enum { NG_VIEW_PERSPECTIVE, NG_VIEW_ORTHOGRAPHIC, NG_VIEW_TOP, NG_VIEW_EYE } NgViewKind;

/* Angles are degrees, as for ng_bearing in camera.h. An angle of the camera, a sun_azimuth or a
 * background that is NaN is chosen to suit the view. */
typedef struct {
    NgViewKind kind;
    int width, height; /* pixels; 0 for the usual */
    double azimuth, elevation;
    double field_of_view; /* across the picture's longer side */
    NgVec3 position;      /* of the eye; NaN to stand at the spawn */
    NgBox3 focus;         /* what to frame; empty for all */
    double haze;          /* meters at which things have half faded; NaN for none */
    double cut;           /* NaN for none */
    NgVec3 cut_color;
    double sun_azimuth, sun_elevation;
    NgVec3 background;
    bool shadows, outlines, grid;
    bool draft;        /* the same picture, coarser and sooner */
    const char *title; /* or NULL */
    const char *color_by;
    NgCoatStyle coat;
} NgView;

/* A page with the picture and, where there are any, a title and a legend. NULL and an error if the
 * view cannot be had. */
NgCanvas *ng_view_draw(NgArena *arena, NgValues values, NgView view, NgLog *log);

/* A scene, uncut, with what a view leaves open decided as for a picture. */
typedef struct {
    NgScene scene;
    NgVec3 eye;     /* the view's position, or else over the spawn, or else NaN */
    double outlook; /* the azimuth of that eye */
    double azimuth, sun_azimuth;
    NgVec3 background;
} NgStage;

/* For those that draw the view themselves. False and an error if it cannot be had. */
bool ng_view_stage(NgArena *arena, NgValues values, NgView view, NgLog *log, NgStage *stage);
