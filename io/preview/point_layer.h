/* Points as dots, sized by their `scale`. */
#pragma once

#include "graph/data/points.h"
#include "io/preview/sheet.h"
#include "io/preview/storeys.h"

typedef struct {
    const NgPoints *points;
    const NgInk *inks;
    const double *radii; /* meters */
} NgPointLayer;

/* The dots are as large as the spacing of the points allows, but at most `largest` in radius. */
NgPointLayer ng_point_layer(NgArena *arena, const NgPoints *points, double largest,
                            const char *color_by, NgLegend *legend);

/* Draws the points whose height is on the storey. */
void ng_point_layer_draw(const NgPointLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                         NgStoreys storeys, int storey);
