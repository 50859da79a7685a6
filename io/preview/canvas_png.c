/* A canvas as PNG. cairo paints it in bands of a fixed height, each with a context of its own, so
 * the pixels depend neither on the thread count nor on other pictures. */
#include "graph/base/parallel.h"
#include "io/preview/canvas.h"

#include <cairo.h>

enum { BAND_ROWS = 128 };

typedef struct {
    const NgCanvas *canvas;
    uint8_t *samples;
    cairo_status_t *statuses; /* per band */
} Painting;

static void set_ink(cairo_t *cairo, NgInk ink) {
    cairo_set_source_rgba(cairo, (ink >> 16 & 255) / 255.0, (ink >> 8 & 255) / 255.0,
                          (ink & 255) / 255.0, (ink >> 24) / 255.0);
}

static void paint_path(cairo_t *cairo, const NgCanvas *canvas, const NgCanvasFigure *figure) {
    for (int i = 0; i < figure->step_count; i++) {
        NgStep step = canvas->steps.items[figure->first_step + i];
        if (step.kind == NG_STEP_MOVE) {
            cairo_move_to(cairo, step.x, step.y);
        } else if (step.kind == NG_STEP_LINE) {
            cairo_line_to(cairo, step.x, step.y);
        } else if (step.kind == NG_STEP_CIRCLE) {
            cairo_new_sub_path(cairo);
            cairo_arc(cairo, step.x, step.y, step.radius, 0, 2 * NG_PI);
            cairo_close_path(cairo);
        } else {
            cairo_close_path(cairo);
        }
    }
    NgPen pen = figure->pen;
    if (pen.fill) {
        set_ink(cairo, pen.fill);
        cairo_fill_preserve(cairo);
    }
    if (pen.stroke) {
        set_ink(cairo, pen.stroke);
        cairo_set_line_width(cairo, pen.width);
        cairo_set_dash(cairo, &pen.dash, pen.dash > 0, 0);
        cairo_set_line_cap(cairo, pen.round ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
        cairo_set_line_join(cairo, pen.round ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_MITER);
        cairo_stroke(cairo);
    }
    cairo_new_path(cairo);
}

/* Filled as outlines, because cairo 1.16 rounds the places of cached glyphs to whole pixels. */
static void paint_text(cairo_t *cairo, const NgCanvasFigure *figure) {
    NgFont font = figure->font;
    cairo_save(cairo);
    cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           font.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, font.size);
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, figure->text, &extents);
    cairo_translate(cairo, figure->anchor.x, figure->anchor.y);
    if (font.upward) {
        cairo_rotate(cairo, -NG_PI / 2);
    }
    cairo_move_to(cairo, -extents.x_advance * font.align / 2, 0);
    cairo_text_path(cairo, figure->text);
    set_ink(cairo, font.ink);
    cairo_fill(cairo);
    cairo_restore(cairo);
}

static void paint_raster(cairo_surface_t *band, int top, const NgCanvas *canvas,
                         const NgCanvasFigure *figure) {
    NgRaster raster = figure->raster;
    int left = (int)lround(figure->box.min.x * canvas->zoom);
    int first_row = (int)lround(figure->box.min.y * canvas->zoom) - top;
    int end_row = ng_min_int(first_row + raster.height, cairo_image_surface_get_height(band));
    int end_column = ng_min_int(left + raster.width, canvas->width);
    cairo_surface_flush(band);
    NgInk *pixels = (NgInk *)cairo_image_surface_get_data(band);
    for (int y = ng_max_int(first_row, 0); y < end_row; y++) {
        for (int x = ng_max_int(left, 0); x < end_column; x++) {
            size_t index = (size_t)(y - first_row) * raster.width + (x - left);
            const uint8_t *sample = (const uint8_t *)raster.samples + index * raster.channels;
            NgInk ink = 0xFF000000 | sample[0] << 16 | sample[1] << 8 | sample[2];
            NgInk *pixel = &pixels[y * canvas->width + x];
            bool is_opaque = raster.channels == 3 || sample[3] == 255;
            *pixel = is_opaque ? ink : ng_ink_mix(*pixel, ink, sample[3] / 255.0);
        }
    }
    cairo_surface_mark_dirty(band);
}

/* Hinting and antialiasing are set here, so that the desktop's settings do not reach the file. */
static void set_font_options(cairo_t *cairo) {
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
}

static void paint_band(void *context, int index, NgWorker worker) {
    const Painting *painting = context;
    const NgCanvas *canvas = painting->canvas;
    int top = index * BAND_ROWS;
    int rows = ng_min_int(BAND_ROWS, canvas->height - top);
    NgInk *pixels = NG_NEW(worker.scratch, NgInk, rows * canvas->width);
    cairo_surface_t *band = cairo_image_surface_create_for_data(
        (unsigned char *)pixels, CAIRO_FORMAT_RGB24, canvas->width, rows, 4 * canvas->width);
    cairo_t *cairo = cairo_create(band);
    set_font_options(cairo);
    set_ink(cairo, canvas->paper);
    cairo_paint(cairo);
    cairo_translate(cairo, 0, -top);
    cairo_scale(cairo, canvas->zoom, canvas->zoom);
    for (int i = 0; i < canvas->figures.count; i++) {
        const NgCanvasFigure *figure = &canvas->figures.items[i];
        if (figure->box.max.y * canvas->zoom < top ||
            figure->box.min.y * canvas->zoom > top + rows) {
            continue;
        }
        if (figure->kind == NG_FIGURE_PATH) {
            paint_path(cairo, canvas, figure);
        } else if (figure->kind == NG_FIGURE_TEXT) {
            paint_text(cairo, figure);
        } else {
            paint_raster(band, top, canvas, figure);
        }
    }
    painting->statuses[index] = cairo_status(cairo);
    cairo_destroy(cairo);
    cairo_surface_destroy(band);
    uint8_t *sample = painting->samples + (size_t)3 * top * canvas->width;
    for (int i = 0; i < rows * canvas->width; i++) {
        *sample++ = pixels[i] >> 16 & 255;
        *sample++ = pixels[i] >> 8 & 255;
        *sample++ = pixels[i] & 255;
    }
}

bool ng_canvas_png(NgArena *arena, const NgCanvas *canvas, NgBytes *file, NgLog *log) {
    const NgCanvasFigure *only = canvas->figures.count == 1 ? canvas->figures.items : NULL;
    if (only && only->kind == NG_FIGURE_RASTER && only->raster.channels == 3 &&
        only->raster.width == canvas->width && only->raster.height == canvas->height) {
        *file = ng_png_encode(arena, only->raster);
        return true;
    }
    int bands = (canvas->height + BAND_ROWS - 1) / BAND_ROWS;
    Painting painting = {canvas,
                         NG_NEW(canvas->arena, uint8_t, (size_t)3 * canvas->width * canvas->height),
                         NG_NEW(canvas->arena, cairo_status_t, bands)};
    ng_parallel_for(canvas->arena, bands, paint_band, &painting);
    for (int i = 0; i < bands; i++) {
        if (painting.statuses[i] != CAIRO_STATUS_SUCCESS) {
            return ng_fail(log, "cairo could not paint the picture (%s); write it as .svg",
                           cairo_status_to_string(painting.statuses[i]));
        }
    }
    NgRaster raster = {canvas->width, canvas->height, 3, 8, painting.samples, NULL};
    *file = ng_png_encode(arena, raster);
    return true;
}
