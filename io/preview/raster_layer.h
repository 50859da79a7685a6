/* Grids and images as colors on the ground. */
#pragma once

#include "graph/data/value.h"
#include "io/preview/sheet.h"

typedef struct {
    NgValue value; /* a grid or an image */
    NgBox2 bounds;
    int columns, rows;
    NgInk *label_inks; /* of a grid */
    NgRamp ramp;       /* of a height field or a mask */
    double relief;     /* by how much hill shading steepens the slopes */
} NgRasterLayer;

NgRasterLayer ng_raster_layer(NgArena *arena, NgValue value, NgLegend *legend);

/* The color at a point of the plan, without shading. A grid shows its highest cells. */
NgInk ng_raster_layer_ink(const NgRasterLayer *layer, NgVec2 point);

void ng_raster_layer_draw(const NgRasterLayer *layer, NgCanvas *canvas, const NgPanel *panel);

/* The normal of a height field, from the heights `reach` meters to each side, times `relief`. */
NgVec3 ng_land_normal(const NgImage *image, NgVec2 point, double reach, double relief);
