#include "io/preview/sheet.h"

#include "graph/base/tolerance.h"

#include <string.h>

enum {
    USUAL_WIDTH = 1600,
    USUAL_HEIGHT = 1000,
    MARGIN = 36,
    HEADER = 76,
    CAPTION = 26,
    GAP = 20,
    NOTE = 21,
    BORDER = 64,
    SCALE_WIDTH = 270, /* of the scale bar and the north arrow together */
};

#define INK_GRID 0xFF4F7FB8U

const char *ng_figure_text(NgArena *arena, double number) {
    double size = fabs(number);
    char *digits =
        ng_format(arena, size < 1 || size > 1e9 ? "%.3g" : "%.2f", size < NG_NOISE ? 0 : size);
    if (strchr(digits, '.') && !strchr(digits, 'e')) {
        char *last = digits + strlen(digits) - 1;
        while (*last == '0') {
            *last-- = '\0';
        }
        *last = *last == '.' ? '\0' : *last;
    }
    return number <= -NG_NOISE ? ng_format(arena, "−%s", digits) : digits;
}

/* The smallest of 1, 2 and 5 times a power of ten that is at least `length`. */
static double round_length(double length) {
    double power = pow(10, floor(log10(length)));
    return power * (length <= power ? 1 : length <= 2 * power ? 2 : length <= 5 * power ? 5 : 10);
}

/* The meters between the fine lines of the grid: 1 or 5 times a power of ten. */
static double grid_step(const NgPanel *panel) {
    double least = 9 / panel->scale;
    double power = pow(10, ceil(log10(least)));
    return power / 2 >= least && power != 1 ? power / 2 : power;
}

/* Every so many fine lines there is a strong one, with a number. */
static int strong_period(const NgPanel *panel) {
    double step = grid_step(panel);
    double digit = step / pow(10, floor(log10(step) + 0.01));
    return digit > 2 ? (step * panel->scale > 36 ? 2 : 10) : step * panel->scale > 14 ? 5 : 10;
}

/* Adds the grid lines at every `step` meters to the path, or with a font writes their numbers. */
static void trace_grid(NgCanvas *canvas, const NgPanel *panel, double step, const NgFont *font) {
    if (!panel->has_grid) {
        return;
    }
    NgBox2 frame = panel->frame;
    NgVec2 low = ng_panel_position(panel, (NgVec2){frame.min.x, frame.max.y});
    NgVec2 high = ng_panel_position(panel, (NgVec2){frame.max.x, frame.min.y});
    double free_from = frame.min.x + 30;
    for (long long i = llround(ceil(low.x / step)); (double)i * step < high.x; i++) {
        double x = ng_panel_point(panel, (NgVec2){(double)i * step, 0}).x;
        if (!font) {
            x = (floor(x * canvas->zoom) + 0.5) / canvas->zoom;
            ng_canvas_line(canvas, (NgVec2){x, frame.min.y}, (NgVec2){x, frame.max.y});
            continue;
        }
        const char *text = ng_figure_text(canvas->arena, (double)i * step);
        double end = x + 6 + ng_text_width(text, *font);
        if (x > free_from && end < frame.max.x) {
            ng_canvas_text(canvas, (NgVec2){x + 3, frame.max.y - 4}, text, *font);
            free_from = end;
        }
    }
    for (long long i = llround(ceil(low.y / step)); (double)i * step < high.y; i++) {
        double y = ng_panel_point(panel, (NgVec2){0, (double)i * step}).y;
        if (!font) {
            y = (floor(y * canvas->zoom) + 0.5) / canvas->zoom;
            ng_canvas_line(canvas, (NgVec2){frame.min.x, y}, (NgVec2){frame.max.x, y});
        } else if (y > frame.min.y + 16 && y < frame.max.y - 14) {
            ng_canvas_text(canvas, (NgVec2){frame.min.x + 4, y - 3},
                           ng_figure_text(canvas->arena, (double)i * step), *font);
        }
    }
}

void ng_sheet_grid(NgCanvas *canvas, const NgPanel *panel, double opacity) {
    NgPen pen = {.stroke = ng_ink_faded(INK_GRID, 0.1 * opacity), .width = 1};
    trace_grid(canvas, panel, grid_step(panel), NULL);
    ng_canvas_paint(canvas, pen);
    pen.stroke = ng_ink_faded(INK_GRID, 0.17 * opacity);
    trace_grid(canvas, panel, grid_step(panel) * strong_period(panel), NULL);
    ng_canvas_paint(canvas, pen);
}

static void draw_panel(NgCanvas *canvas, const NgPanel *panel, const char *caption) {
    NgInk ink = ng_ink_on(canvas->paper);
    ng_canvas_box(canvas, panel->frame);
    ng_canvas_paint(canvas, (NgPen){.fill = ng_ink_mix(canvas->paper, INK_GRID, 0.08),
                                    .stroke = ng_ink_mix(canvas->paper, INK_GRID, 0.45),
                                    .width = 1});
    ng_sheet_grid(canvas, panel, 0.6);
    NgFont font = {.size = 10, .ink = ng_ink_mix(canvas->paper, ink, 0.5)};
    trace_grid(canvas, panel, grid_step(panel) * strong_period(panel), &font);
    if (caption) {
        font = (NgFont){.size = 14, .ink = ink, .bold = true};
        ng_canvas_text(canvas, (NgVec2){panel->frame.min.x, panel->frame.min.y - 9},
                       ng_text_fitted(canvas->arena, caption, font, ng_box2_size(panel->frame).x),
                       font);
    }
}

/* `corner` is their top right. */
static void draw_scale_and_north(NgCanvas *canvas, double scale, NgVec2 corner) {
    NgInk ink = ng_ink_on(canvas->paper);
    NgFont font = {.size = 11, .ink = ink, .align = NG_ALIGN_CENTER};
    double meters = round_length(75 / scale);
    NgVec2 end = {corner.x - 62, corner.y + 6};
    double start = end.x - meters * scale;
    for (int i = 0; i < 4; i++) {
        ng_canvas_box(canvas, (NgBox2){{ng_lerp(start, end.x, i / 4.0), end.y},
                                       {ng_lerp(start, end.x, (i + 1) / 4.0), end.y + 6}});
        ng_canvas_paint(canvas, (NgPen){.fill = i % 2 ? 0 : ink, .stroke = ink, .width = 1});
    }
    const char *length = meters >= 1000 ? ng_format(canvas->arena, "%g km", meters / 1000)
                                        : ng_format(canvas->arena, "%g m", meters);
    ng_canvas_text(canvas, (NgVec2){start, end.y + 21}, "0", font);
    ng_canvas_text(canvas, (NgVec2){end.x, end.y + 21}, length, font);
    NgVec2 tip = {corner.x - 10, corner.y - 3};
    for (int side = -1; side <= 1; side += 2) {
        NgVec2 half[] = {tip, {tip.x + 8 * side, tip.y + 22}, {tip.x, tip.y + 17}};
        ng_canvas_polyline(canvas, half, 3, true);
        ng_canvas_paint(canvas, (NgPen){side < 0 ? ink : 0, ink, .width = 1, .round = true});
    }
    font.bold = true;
    ng_canvas_text(canvas, (NgVec2){tip.x, tip.y + 34}, "N", font);
}

static void draw_header(NgCanvas *canvas, const NgSheet *sheet, double width) {
    NgFont title = {.size = 24, .ink = ng_ink_on(canvas->paper), .bold = true};
    NgFont summary = {13, ng_ink_mix(canvas->paper, title.ink, 0.7), .align = NG_ALIGN_RIGHT};
    double room = width - 2 * MARGIN;
    if (sheet->title) {
        const char *text = ng_text_fitted(canvas->arena, sheet->title, title, room);
        ng_canvas_text(canvas, (NgVec2){MARGIN, 54}, text, title);
        room -= ng_text_width(text, title) + GAP;
    }
    if (ng_text_width(sheet->summary, summary) <= room) {
        ng_canvas_text(canvas, (NgVec2){width - MARGIN, 54}, sheet->summary, summary);
    }
}

/* The scale at which `extent` fills a frame, but for a border that holds the grid's numbers. */
static double fitting_scale(NgVec2 frame, NgVec2 extent) {
    double border = ng_min(BORDER, 0.12 * ng_min(frame.x, frame.y));
    return ng_min((frame.x - border) / extent.x, (frame.y - border) / extent.y);
}

/* Panels in rows and columns. */
typedef struct {
    int columns, rows;
    double gap, caption;
    NgVec2 frame;
    double scale;
} Layout;

static Layout best_layout(NgVec2 room, NgVec2 extent, int count, bool has_captions) {
    Layout best = {.columns = 1, .scale = -1};
    for (int columns = 1; columns <= count; columns++) {
        Layout layout = {columns, .rows = (count + columns - 1) / columns};
        layout.gap = ng_min(GAP, ng_min(room.x / columns, room.y / layout.rows) / 8);
        layout.caption = has_captions && room.y / layout.rows > 3 * CAPTION ? CAPTION : 0;
        layout.frame = (NgVec2){(room.x + layout.gap) / columns - layout.gap,
                                (room.y + layout.gap) / layout.rows - layout.gap - layout.caption};
        layout.scale = fitting_scale(layout.frame, extent);
        best = layout.scale > best.scale ? layout : best;
    }
    return best;
}

static void place_panels(Layout layout, NgVec2 corner, const NgSheet *sheet, NgPanel *panels) {
    for (int i = 0; i < sheet->captions.count; i++) {
        int row = i / layout.columns;
        NgVec2 low = {corner.x + i % layout.columns * (layout.frame.x + layout.gap),
                      corner.y + row * (layout.frame.y + layout.gap + layout.caption) +
                          layout.caption};
        panels[i] = (NgPanel){{low, ng_add2(low, layout.frame)},
                              ng_box2_center(sheet->bounds),
                              layout.scale,
                              sheet->has_grid};
    }
}

NgCanvas *ng_sheet_page(NgArena *arena, int width, int height, NgInk paper) {
    NgCanvas *canvas = NG_NEW(arena, NgCanvas, 1);
    width = width ? width : height ? height * USUAL_WIDTH / USUAL_HEIGHT : USUAL_WIDTH;
    height = height ? height : width * USUAL_HEIGHT / USUAL_WIDTH;
    double zoom = ng_min((double)width / USUAL_WIDTH, (double)height / USUAL_HEIGHT);
    /* Lettering changes less than the page: a small one stays legible, a large one holds more. */
    *canvas = (NgCanvas){arena, width, height, sqrt(ng_max(zoom, 0.4)), .paper = paper};
    return canvas;
}

/* Several panels get a page of the size that they need, in the directions that are left open. */
static NgVec2 fitted_room(const NgSheet *sheet, NgVec2 room, NgVec2 extent) {
    NgVec2 most = {sheet->width ? room.x : 1.52 * room.x, (sheet->width ? 2 : 1.6) * room.y};
    Layout layout = best_layout(most, extent, sheet->captions.count, true);
    NgVec2 spare = ng_sub2(layout.frame, ng_step2((NgVec2){BORDER, BORDER}, extent, layout.scale));
    return (NgVec2){ng_max(most.x - ng_max(spare.x, 0) * layout.columns, room.x),
                    ng_max(most.y - ng_max(spare.y, 0) * layout.rows, 0.7 * room.y)};
}

NgCanvas *ng_sheet_draw(NgArena *arena, const NgSheet *sheet, NgPanel *panels) {
    NgCanvas *canvas = ng_sheet_page(arena, sheet->width, sheet->height, sheet->paper);
    ng_canvas_set_title(canvas, sheet->title);
    NgVec2 page = {canvas->width / canvas->zoom, canvas->height / canvas->zoom};
    NgVec2 extent = ng_box2_size(ng_box2_grow(sheet->bounds, 10 * NG_FEATURE));
    int count = sheet->captions.count;
    NgBox2 keys = {{MARGIN, 0}, {page.x - MARGIN - SCALE_WIDTH, 0}};
    double legend = ng_max(ng_legend_draw(arena, NULL, sheet->legend, keys, 0), 30);
    double footer = 18 + legend + NOTE * sheet->notes.count + 22;
    NgVec2 room = {page.x - 2 * MARGIN, page.y - HEADER - footer};
    if (room.x < 2 * SCALE_WIDTH || room.y < 180) {
        /* A thumbnail is all drawing. */
        place_panels(best_layout(page, extent, count, false), (NgVec2){0, 0}, sheet, panels);
        return canvas;
    }
    if (!sheet->height && count > 1) {
        NgVec2 growth = ng_sub2(fitted_room(sheet, room, extent), room);
        canvas->width += (int)(growth.x * canvas->zoom);
        canvas->height += (int)(growth.y * canvas->zoom);
        room = ng_add2(room, growth);
        page.x += growth.x;
        keys.max.x += growth.x;
    }
    Layout layout = best_layout(room, extent, count, sheet->captions.items[0]);
    place_panels(layout, (NgVec2){MARGIN, HEADER}, sheet, panels);
    draw_header(canvas, sheet, page.x);
    for (int i = 0; i < count; i++) {
        draw_panel(canvas, &panels[i], layout.caption > 0 ? sheet->captions.items[i] : NULL);
    }
    keys.min.y = HEADER + room.y + 18;
    ng_legend_draw(arena, canvas, sheet->legend, keys, ng_ink_on(canvas->paper));
    draw_scale_and_north(canvas, layout.scale, (NgVec2){page.x - MARGIN, keys.min.y});
    NgFont font = {.size = 13, .ink = NG_INK_ALARM};
    for (int i = 0; i < sheet->notes.count; i++) {
        ng_canvas_text(canvas, (NgVec2){MARGIN, keys.min.y + legend + NOTE * (i + 0.8)},
                       ng_text_fitted(arena, sheet->notes.items[i], font, room.x), font);
    }
    return canvas;
}
