/* Blueprints: plans, points, flat grids and images seen from above, on a sheet with a grid, a scale
 * bar and a legend, and with one panel for each storey. */
#pragma once

#include "graph/data/value.h"
#include "io/preview/canvas.h"

/* A numbered pin that draws the eye to a place. */
typedef struct {
    NgVec2 position;
    const char *label; /* listed under the drawing, beside the pin's number; or NULL */
    NgInts shapes;     /* of the first plan, to highlight; the pin is on the storey of the first */
} NgMapMark;

typedef NG_ARRAY(NgMapMark) NgMapMarks;

/* A zeroed one gives the defaults. */
typedef struct {
    int width, height; /* pixels */
    const char *title;
    const char *color_by; /* an attribute of shapes and points, to color them by */
    NgInk paper;
    bool without_labels;
    bool without_grid;
    NgMapMarks marks;
} NgBlueprint;

/* Draws the layers, the later over the earlier. None may be a mesh. */
NgCanvas *ng_blueprint_draw(NgArena *arena, NgValues layers, NgBlueprint options);

/* The blueprint of one plan as an SVG file. */
NgBytes ng_blueprint_svg(NgArena *arena, const NgPlan *plan, NgBlueprint options);
