/* The legend: swatches and their names, flowing in rows. */
#include "io/preview/hatch.h"
#include "io/preview/palette.h"

enum { ROW = 24, SWATCH = 24, RAMP = 180, GAP = 22, MOST_ROWS = 3, WIDEST_NAME = 200 };

void ng_legend_add(NgArena *arena, NgLegend *legend, NgKey key) {
    for (int i = 0; i < legend->count; i++) {
        if (legend->items[i].swatch == key.swatch && legend->items[i].ramp.low == key.ramp.low &&
            legend->items[i].ramp.high == key.ramp.high &&
            ng_text_equal(legend->items[i].name, key.name)) {
            return;
        }
    }
    NG_PUSH(arena, legend, key);
}

static void draw_swatch(NgCanvas *canvas, const NgKey *key, NgVec2 left) {
    NgPen pen = key->pen;
    NgBox2 box = {{left.x, left.y - 7}, {left.x + SWATCH, left.y + 7}};
    if (key->swatch == NG_SWATCH_WALL) {
        pen.stroke = ng_ink_on(canvas->paper);
        ng_canvas_line(canvas, left, (NgVec2){box.max.x, left.y});
    } else if (key->swatch == NG_SWATCH_DOT) {
        ng_canvas_circle(canvas, (NgVec2){box.max.x - 7, left.y}, 6);
    } else {
        ng_canvas_box(canvas, box);
    }
    ng_canvas_paint(canvas, pen);
    NgHatch hatch = key->hatch;
    hatch.spacing = 5;
    ng_hatch_draw(canvas, ng_polygon_from_box(canvas->arena, box), hatch);
}

/* Its name and its lowest number, the colors, and its highest number. Returns the width. */
static double draw_ramp(NgArena *arena, NgCanvas *canvas, const NgKey *key, NgVec2 left,
                        NgFont font) {
    const char *before =
        ng_format(arena, "%s: %s", ng_text_fitted(arena, key->name, font, WIDEST_NAME),
                  ng_figure_text(arena, key->ramp.low));
    const char *after = ng_figure_text(arena, key->ramp.high);
    double start = left.x + ng_text_width(before, font) + 8;
    if (canvas) {
        ng_canvas_text(canvas, (NgVec2){left.x, left.y + 4.5}, before, font);
        for (int x = 0; x < RAMP; x += 3) {
            double number = ng_lerp(key->ramp.low, key->ramp.high, x / (RAMP - 3.0));
            ng_canvas_box(canvas, (NgBox2){{start + x, left.y - 7},
                                           {start + ng_min(x + 5, RAMP), left.y + 7}});
            ng_canvas_paint(canvas, (NgPen){.fill = ng_ramp_ink(key->ramp, number)});
        }
        ng_canvas_text(canvas, (NgVec2){start + RAMP + 8, left.y + 4.5}, after, font);
    }
    return start + RAMP + 8 + ng_text_width(after, font) - left.x;
}

static double draw_key(NgArena *arena, NgCanvas *canvas, const NgKey *key, NgVec2 left,
                       NgFont font) {
    if (key->swatch == NG_SWATCH_RAMP) {
        return draw_ramp(arena, canvas, key, left, font);
    }
    const char *name = ng_text_fitted(arena, key->name, font, WIDEST_NAME);
    if (canvas) {
        draw_swatch(canvas, key, left);
        ng_canvas_text(canvas, (NgVec2){left.x + SWATCH + 8, left.y + 4.5}, name, font);
    }
    return SWATCH + 8 + ng_text_width(name, font);
}

double ng_legend_draw(NgArena *arena, NgCanvas *canvas, NgLegend legend, NgBox2 area, NgInk ink) {
    NgFont font = {.size = 13, .ink = ink};
    NgVec2 left = {area.min.x, area.min.y + ROW / 2.0};
    int rows = legend.count > 0;
    for (int i = 0; i < legend.count; i++) {
        double width = draw_key(arena, NULL, &legend.items[i], left, font);
        double end = area.max.x - (rows == MOST_ROWS ? 100 : 0);
        bool overflows = left.x + width > end && left.x > area.min.x;
        if (overflows && rows == MOST_ROWS) {
            if (canvas) {
                ng_canvas_text(canvas, (NgVec2){left.x, left.y + 4.5}, "and more", font);
            }
            break;
        }
        if (overflows) {
            left = (NgVec2){area.min.x, left.y + ROW};
            rows++;
        }
        left.x += draw_key(arena, canvas, &legend.items[i], left, font) + GAP;
    }
    return rows * ROW;
}
