/* The sheet around a blueprint: its panels, their grids, the title, the legend and the scale. */
#pragma once

#include "graph/data/polygon.h"
#include "io/preview/canvas.h"

#define NG_INK_TEXT 0xFF1F2F47U
#define NG_INK_QUIET 0xFF66778FU
#define NG_INK_WHITE 0xFFFFFFFFU
#define NG_INK_ALARM 0xFFE0197DU

/* The ink for lettering and walls on a paper. */
static inline NgInk ng_ink_on(NgInk paper) {
    return ng_ink_is_dark(paper) ? NG_INK_WHITE : NG_INK_TEXT;
}

/* A window on the plan. */
typedef struct {
    NgBox2 frame;  /* on the page */
    NgVec2 center; /* the point of the plan in its middle */
    double scale;  /* page units to a meter */
    bool has_grid;
} NgPanel;

static inline NgVec2 ng_panel_point(const NgPanel *panel, NgVec2 point) {
    NgVec2 middle = ng_box2_center(panel->frame);
    return (NgVec2){middle.x + (point.x - panel->center.x) * panel->scale,
                    middle.y - (point.y - panel->center.y) * panel->scale};
}

/* A box of the plan on the page, where y runs the other way. */
static inline NgBox2 ng_panel_box(const NgPanel *panel, NgBox2 box) {
    return (NgBox2){ng_panel_point(panel, (NgVec2){box.min.x, box.max.y}),
                    ng_panel_point(panel, (NgVec2){box.max.x, box.min.y})};
}

/* The point of the plan that lies at a point of the page. */
static inline NgVec2 ng_panel_position(const NgPanel *panel, NgVec2 point) {
    NgVec2 middle = ng_box2_center(panel->frame);
    return (NgVec2){panel->center.x + (point.x - middle.x) / panel->scale,
                    panel->center.y - (point.y - middle.y) / panel->scale};
}

typedef enum { NG_SWATCH_AREA, NG_SWATCH_WALL, NG_SWATCH_DOT, NG_SWATCH_RAMP } NgSwatch;

/* Lines across an area. */
typedef struct {
    NgInk ink;
    NgVec2 direction; /* a unit vector along the lines, on the page */
    double spacing;
    bool crossed;
} NgHatch;

/* Colors at even steps from the number `low` to the number `high`. */
typedef struct {
    const NgInk *inks;
    int count;
    double low, high;
} NgRamp;

/* An entry of the legend. */
typedef struct {
    const char *name;
    NgSwatch swatch;
    NgPen pen;
    NgHatch hatch;
    NgRamp ramp;
} NgKey;

typedef NG_ARRAY(NgKey) NgLegend;

/* Adds the key, unless the legend has one of that name, swatch and range. */
void ng_legend_add(NgArena *arena, NgLegend *legend, NgKey key);

/* Draws the legend in rows from the top of `area`, and returns their height. With no canvas it only
 * measures. */
double ng_legend_draw(NgArena *arena, NgCanvas *canvas, NgLegend legend, NgBox2 area, NgInk ink);

/* What a sheet has to make room for. */
typedef struct {
    int width, height; /* pixels; 0 leaves it to the sheet */
    NgInk paper;
    const char *title;
    const char *summary;
    NgBox2 bounds;    /* what each panel shows */
    NgTexts captions; /* one per panel, which may be NULL */
    NgLegend legend;
    NgTexts notes; /* lines under the drawing */
    bool has_grid;
} NgSheet;

/* A blank page, whose zoom makes lettering grow and shrink with its size. */
NgCanvas *ng_sheet_page(NgArena *arena, int width, int height, NgInk paper);

/* A page with all that surrounds the drawing. Fills in one panel per caption. */
NgCanvas *ng_sheet_draw(NgArena *arena, const NgSheet *sheet, NgPanel *panels);

/* Draws a panel's grid, if it has one, at an opacity from 0 to 1. */
void ng_sheet_grid(NgCanvas *canvas, const NgPanel *panel, double opacity);

/* A number as a drawing gives it: to the centimeter or to three digits, with a true minus. */
const char *ng_figure_text(NgArena *arena, double number);
