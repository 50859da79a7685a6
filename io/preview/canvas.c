#include "io/preview/canvas.h"

#include "graph/base/color.h"

#include <string.h>

/* The advances of DejaVu Sans from the space to the tilde, in hundredths of its size. With them
 * the layout needs no font, and is the same on every machine. */
static const unsigned char advances[] = {
    32, 40, 46, 84, 64, 95, 78, 27, 39,  39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 34, 34, 84, 84, 84, 53, 100, 68, 69, 70, 77, 63, 58, 77, 75, 29, 29, 66, 56, 86, 75, 79,
    60, 79, 69, 63, 61, 73, 68, 99, 69,  61, 69, 39, 34, 39, 84, 50, 50, 61, 63, 55, 63, 62, 35, 63,
    63, 28, 28, 58, 28, 97, 63, 61, 63,  63, 41, 52, 39, 63, 59, 82, 59, 59, 52, 64, 34, 64, 84};

NgInk ng_ink_of(NgVec3 color) {
    return 0xFF000000 | ng_color_to_hex(color);
}

NgInk ng_ink_mix(NgInk a, NgInk b, double share) {
    NgInk mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        mixed |= (NgInk)lround(ng_lerp(a >> shift & 255, b >> shift & 255, share)) << shift;
    }
    return mixed;
}

bool ng_ink_is_dark(NgInk ink) {
    return 0.3 * (ink >> 16 & 255) + 0.59 * (ink >> 8 & 255) + 0.11 * (ink & 255) < 128;
}

static void add_step(NgCanvas *canvas, NgStepKind kind, NgVec2 point, double radius) {
    NG_PUSH(canvas->arena, &canvas->steps, (NgStep){kind, point.x, point.y, radius});
}

void ng_canvas_polyline(NgCanvas *canvas, const NgVec2 *points, int count, bool closed) {
    for (int i = 0; i < count; i++) {
        add_step(canvas, i == 0 ? NG_STEP_MOVE : NG_STEP_LINE, points[i], 0);
    }
    if (closed && count > 0) {
        add_step(canvas, NG_STEP_CLOSE, points[0], 0);
    }
}

void ng_canvas_line(NgCanvas *canvas, NgVec2 from, NgVec2 to) {
    ng_canvas_polyline(canvas, (NgVec2[]){from, to}, 2, false);
}

void ng_canvas_box(NgCanvas *canvas, NgBox2 box) {
    NgVec2 corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    ng_canvas_polyline(canvas, corners, 4, true);
}

void ng_canvas_circle(NgCanvas *canvas, NgVec2 center, double radius) {
    add_step(canvas, NG_STEP_CIRCLE, center, radius);
}

void ng_canvas_paint(NgCanvas *canvas, NgPen pen) {
    int first = canvas->painted_steps;
    if (first == canvas->steps.count || (!pen.fill && !pen.stroke)) {
        canvas->steps.count = first;
        return;
    }
    NgBox2 box = NG_EMPTY_BOX2;
    for (int i = first; i < canvas->steps.count; i++) {
        NgStep step = canvas->steps.items[i];
        NgVec2 point = {step.x, step.y};
        box = ng_box2_join(box, ng_box2_around(point, step.radius));
    }
    /* A mitre reaches out five widths at most. */
    NgCanvasFigure figure = {NG_FIGURE_PATH, ng_box2_grow(box, 5 * pen.width + 1),
                             .first_step = first, .step_count = canvas->steps.count - first,
                             .pen = pen};
    NG_PUSH(canvas->arena, &canvas->figures, figure);
    canvas->painted_steps = canvas->steps.count;
}

void ng_canvas_arrow(NgCanvas *canvas, NgVec2 from, NgVec2 to, double head, NgInk ink) {
    NgVec2 along = ng_unit2(ng_sub2(to, from));
    NgVec2 neck = ng_step2(to, along, -head);
    NgVec2 side = ng_scale2(ng_left2(along), 0.42 * head);
    ng_canvas_line(canvas, from, neck);
    ng_canvas_paint(canvas, (NgPen){.stroke = ink, .width = head / 5, .round = true});
    ng_canvas_polyline(canvas, (NgVec2[]){to, ng_add2(neck, side), ng_sub2(neck, side)}, 3, true);
    ng_canvas_circle(canvas, from, head / 4);
    ng_canvas_paint(canvas, (NgPen){.fill = ink});
}

/* The bytes of the character at `text`; 0 for what neither XML nor cairo would take. */
static int character_length(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    int length = ng_utf8_length(text, strnlen(text, 4));
    bool is_control = bytes[0] < ' ' || bytes[0] == 0x7F;
    bool ends_plane = length >= 3 && bytes[length - 2] == 0xBF && bytes[length - 1] >= 0xBE &&
                      (bytes[length - 3] & 15) == 15;
    bool is_reserved =
        length == 3 && bytes[0] == 0xEF && bytes[1] == 0xB7 && bytes[2] >= 0x90 && bytes[2] <= 0xAF;
    return is_control || ends_plane || is_reserved ? 0 : length;
}

static const char *presentable(NgArena *arena, const char *text) {
    NgBuffer buffer = {.arena = arena};
    while (*text) {
        int length = character_length(text);
        if (length > 0) {
            ng_buffer_add(&buffer, text, (size_t)length);
        } else {
            ng_buffer_add_char(&buffer, (unsigned char)*text < ' ' ? ' ' : '?');
        }
        text += ng_max_int(length, 1);
    }
    return ng_buffer_text(&buffer);
}

static double advance(const char *text, NgFont font) {
    unsigned char first = (unsigned char)*text;
    int length = character_length(text);
    double hundredths = length == 1 ? advances[first - ' '] : length == 0 ? 53 : 102;
    if (length == 2) {
        hundredths = first < 0xC6 ? 70 : 80;
    } else if (length == 3 && first == 0xE2) {
        hundredths = 86;
    }
    return hundredths / 100 * font.size * (font.bold ? 1.16 : 1);
}

double ng_text_width(const char *text, NgFont font) {
    double width = 0;
    for (; *text; text += ng_max_int(character_length(text), 1)) {
        width += advance(text, font);
    }
    return width;
}

const char *ng_text_fitted(NgArena *arena, const char *text, NgFont font, double width) {
    if (ng_text_width(text, font) <= width) {
        return text;
    }
    const char *end = text;
    for (double used = font.size; *end && used + advance(end, font) <= width;) {
        used += advance(end, font);
        end += ng_max_int(character_length(end), 1);
    }
    return ng_format(arena, "%.*s…", (int)(end - text), text);
}

void ng_canvas_text(NgCanvas *canvas, NgVec2 anchor, const char *text, NgFont font) {
    double reach = ng_text_width(text, font) + 2 * font.size;
    NgVec2 extent = {font.upward ? 2 * font.size : reach, font.upward ? reach : 2 * font.size};
    NgCanvasFigure figure = {
        NG_FIGURE_TEXT, (NgBox2){ng_sub2(anchor, extent), ng_add2(anchor, extent)},
        .text = presentable(canvas->arena, text), .anchor = anchor, .font = font};
    NG_PUSH(canvas->arena, &canvas->figures, figure);
}

void ng_canvas_set_title(NgCanvas *canvas, const char *title) {
    canvas->title = title ? presentable(canvas->arena, title) : NULL;
}

void ng_canvas_raster(NgCanvas *canvas, int left, int top, NgRaster raster) {
    NgBox2 box = {{left / canvas->zoom, top / canvas->zoom},
                  {(left + raster.width) / canvas->zoom, (top + raster.height) / canvas->zoom}};
    NG_PUSH(canvas->arena, &canvas->figures,
            (NgCanvasFigure){NG_FIGURE_RASTER, box, .raster = raster});
}
