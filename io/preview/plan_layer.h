/* Draws a plan on the panels of a blueprint. */
#pragma once

#include "graph/base/sort.h"
#include "io/preview/labels.h"
#include "io/preview/storeys.h"
#include "io/preview/symbols.h"

typedef struct {
    const NgPlan *plan;
    NgStoreys storeys;
    const NgSymbol *symbols;
    const int *storey_of;
    NgGroups by_storey; /* in draw order */
    double thickest_wall;
} NgPlanLayer;

NgPlanLayer ng_plan_layer(NgArena *arena, const NgPlan *plan, NgStoreys storeys,
                          const char *color_by, bool overlay, NgLegend *legend);

/* What the storey below is drawn with. */
NgPen ng_ghost_pen(NgInk paper, double width);

/* The shapes of a storey, faintly, to be seen under the next. */
void ng_plan_layer_ghost(const NgPlanLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                         int storey);

/* The shapes of a storey. `labels` learns what they cover; it is NULL for a plan that lies over the
 * one whose labels are shown. */
void ng_plan_layer_draw(const NgPlanLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                        int storey, NgLabelMap *labels);

void ng_plan_layer_label(const NgPlanLayer *layer, const NgPanel *panel, int storey,
                         NgLabelMap *labels);

/* Paints one shape with a pen of the caller's. */
void ng_plan_layer_highlight(const NgPlanLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                             int shape, NgPen pen);
