/* A canvas as SVG. It is written here because cairo's SVG turns text into outlines, and numbers its
 * elements by what the process drew before. */
#include "io/format/uri.h"
#include "io/preview/canvas.h"

#include <stdlib.h>

/* To hundredths, without printf, which would take most of the time. */
static void add_length(NgBuffer *out, double length) {
    long long hundredths = llround(length * 100);
    char digits[32];
    char *end = digits + sizeof digits;
    char *start = end;
    long long rest = llabs(hundredths);
    for (int place = 0; place < 3 || rest > 0; place++, rest /= 10) {
        if (place == 2 && start < end) {
            *--start = '.';
        }
        if (place >= 2 || start < end || rest % 10 != 0) {
            *--start = (char)('0' + rest % 10);
        }
    }
    if (hundredths < 0) {
        *--start = '-';
    }
    ng_buffer_add(out, start, (size_t)(end - start));
}

static void add_pair(NgBuffer *out, const char *before, double x, double y) {
    ng_buffer_add_text(out, before);
    add_length(out, x);
    ng_buffer_add_char(out, ' ');
    add_length(out, y);
}

static void add_attribute(NgBuffer *out, const char *name, double value) {
    ng_buffer_print(out, " %s=\"", name);
    add_length(out, value);
    ng_buffer_add_char(out, '"');
}

static void add_ink(NgBuffer *out, const char *name, NgInk ink) {
    if (!ink) {
        return;
    }
    ng_buffer_print(out, " %s=\"#%06x\"", name, ink & 0xFFFFFF);
    if (ink >> 24 != 255) {
        ng_buffer_print(out, " %s-opacity=\"%.2f\"", name, (ink >> 24) / 255.0);
    }
}

static void add_step(NgBuffer *out, NgStep step) {
    if (step.kind == NG_STEP_CLOSE) {
        ng_buffer_add_char(out, 'Z');
    } else if (step.kind == NG_STEP_CIRCLE) {
        add_pair(out, "M", step.x - step.radius, step.y);
        for (int side = 1; side >= -1; side -= 2) {
            add_pair(out, "A", step.radius, step.radius);
            add_pair(out, " 0 0 1 ", step.x + (double)side * step.radius, step.y);
        }
        ng_buffer_add_char(out, 'Z');
    } else {
        add_pair(out, step.kind == NG_STEP_MOVE ? "M" : "L", step.x, step.y);
    }
}

static void add_path(NgBuffer *out, const NgCanvas *canvas, const NgCanvasFigure *figure) {
    ng_buffer_add_text(out, "<path d=\"");
    for (int i = 0; i < figure->step_count; i++) {
        add_step(out, canvas->steps.items[figure->first_step + i]);
    }
    ng_buffer_add_char(out, '"');
    NgPen pen = figure->pen;
    add_ink(out, "fill", pen.fill);
    add_ink(out, "stroke", pen.stroke);
    if (pen.stroke) {
        add_attribute(out, "stroke-width", pen.width);
    }
    if (pen.stroke && pen.dash > 0) {
        add_attribute(out, "stroke-dasharray", pen.dash);
    }
    if (pen.stroke && pen.round) {
        ng_buffer_add_text(out, " stroke-linecap=\"round\" stroke-linejoin=\"round\"");
    }
    ng_buffer_add_text(out, "/>\n");
}

static void add_text(NgBuffer *out, const NgCanvasFigure *figure) {
    NgFont font = figure->font;
    ng_buffer_add_text(out, "<text");
    add_attribute(out, "x", figure->anchor.x);
    add_attribute(out, "y", figure->anchor.y);
    add_attribute(out, "font-size", font.size);
    add_ink(out, "fill", font.ink);
    if (font.bold) {
        ng_buffer_add_text(out, " font-weight=\"bold\"");
    }
    if (font.align != NG_ALIGN_LEFT) {
        ng_buffer_print(out, " text-anchor=\"%s\"",
                        font.align == NG_ALIGN_RIGHT ? "end" : "middle");
    }
    if (font.upward) {
        add_pair(out, " transform=\"rotate(-90 ", figure->anchor.x, figure->anchor.y);
        ng_buffer_add_text(out, ")\"");
    }
    ng_buffer_add_char(out, '>');
    ng_buffer_add_markup_text(out, figure->text);
    ng_buffer_add_text(out, "</text>\n");
}

static void add_raster(NgBuffer *out, NgArena *scratch, const NgCanvasFigure *figure) {
    NgVec2 size = ng_box2_size(figure->box);
    ng_buffer_add_text(out, "<image");
    add_attribute(out, "x", figure->box.min.x);
    add_attribute(out, "y", figure->box.min.y);
    add_attribute(out, "width", size.x);
    add_attribute(out, "height", size.y);
    ng_buffer_add_text(out, " xlink:href=\"data:image/png;base64,");
    ng_buffer_add_base64(out, ng_png_encode(scratch, figure->raster));
    ng_buffer_add_text(out, "\"/>\n");
}

NgBytes ng_canvas_svg(NgArena *arena, const NgCanvas *canvas) {
    NgBuffer out = {.arena = arena};
    ng_buffer_print(&out,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    "<svg xmlns=\"http://www.w3.org/2000/svg\""
                    " xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%dpx\" height=\"%dpx\"",
                    canvas->width, canvas->height);
    add_pair(&out, " viewBox=\"0 0 ", canvas->width / canvas->zoom, canvas->height / canvas->zoom);
    ng_buffer_add_text(&out, "\" fill=\"none\" stroke-miterlimit=\"10\""
                             " font-family=\"'DejaVu Sans', Verdana, sans-serif\">\n");
    if (canvas->title) {
        ng_buffer_add_text(&out, "<title>");
        ng_buffer_add_markup_text(&out, canvas->title);
        ng_buffer_add_text(&out, "</title>\n");
    }
    ng_buffer_add_text(&out, "<rect width=\"100%\" height=\"100%\"");
    add_ink(&out, "fill", canvas->paper);
    ng_buffer_add_text(&out, "/>\n");
    for (int i = 0; i < canvas->figures.count; i++) {
        const NgCanvasFigure *figure = &canvas->figures.items[i];
        if (figure->kind == NG_FIGURE_PATH) {
            add_path(&out, canvas, figure);
        } else if (figure->kind == NG_FIGURE_TEXT) {
            add_text(&out, figure);
        } else {
            add_raster(&out, canvas->arena, figure);
        }
    }
    ng_buffer_add_text(&out, "</svg>\n");
    return ng_buffer_bytes(&out);
}
