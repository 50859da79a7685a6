/* A page of paths, texts and rasters, which is written as SVG or painted as PNG.
 *
 * x runs right and y down, in page units: pixels divided by the page's zoom. */
#pragma once

#include "graph/base/text.h"
#include "graph/base/vector.h"
#include "io/png/png.h"

#include <stdint.h>

/* sRGB with opacity, as 0xAARRGGBB; 0 paints nothing. */
typedef uint32_t NgInk;

static inline NgInk ng_ink_faded(NgInk ink, double opacity) {
    return (NgInk)((ink >> 24) * opacity + 0.5) << 24 | (ink & 0xFFFFFF);
}

/* The opaque ink of a linear color. */
NgInk ng_ink_of(NgVec3 color);

/* From `a` at 0 to `b` at 1. */
NgInk ng_ink_mix(NgInk a, NgInk b, double share);

/* Whether light lettering reads better on it than dark. */
bool ng_ink_is_dark(NgInk ink);

typedef struct {
    NgInk fill; /* by the non-zero rule */
    NgInk stroke;
    double width;
    double dash; /* the length of dashes and of their gaps; 0 for a full line */
    bool round;  /* ends and corners; otherwise they are cut off and mitred */
} NgPen;

typedef enum { NG_ALIGN_LEFT, NG_ALIGN_CENTER, NG_ALIGN_RIGHT } NgAlign;

typedef struct {
    double size;
    NgInk ink;
    NgAlign align;
    bool bold;
    bool upward; /* reads from the bottom to the top */
} NgFont;

typedef enum { NG_STEP_MOVE, NG_STEP_LINE, NG_STEP_CLOSE, NG_STEP_CIRCLE } NgStepKind;

typedef struct {
    NgStepKind kind;
    float x, y, radius;
} NgStep;

typedef enum { NG_FIGURE_PATH, NG_FIGURE_TEXT, NG_FIGURE_RASTER } NgFigureKind;

typedef struct {
    NgFigureKind kind;
    NgBox2 box; /* holds all that the figure paints */
    union {
        struct {
            int first_step, step_count;
            NgPen pen;
        };
        struct {
            const char *text;
            NgVec2 anchor;
            NgFont font;
        };
        NgRaster raster;
    };
} NgCanvasFigure;

/* Start one with its first five fields. */
typedef struct {
    NgArena *arena;
    int width, height; /* pixels */
    double zoom;       /* pixels to a page unit */
    NgInk paper;
    const char *title; /* or NULL */
    NG_ARRAY(NgCanvasFigure) figures;
    NG_ARRAY(NgStep) steps;
    int painted_steps;
} NgCanvas;

/* Names the page for programs; nothing is drawn. */
void ng_canvas_set_title(NgCanvas *canvas, const char *title);

/* These add to the path that the next ng_canvas_paint paints. */
void ng_canvas_polyline(NgCanvas *canvas, const NgVec2 *points, int count, bool closed);
void ng_canvas_line(NgCanvas *canvas, NgVec2 from, NgVec2 to);
void ng_canvas_box(NgCanvas *canvas, NgBox2 box);
void ng_canvas_circle(NgCanvas *canvas, NgVec2 center, double radius);

void ng_canvas_paint(NgCanvas *canvas, NgPen pen);

/* Paints an arrow whose tip is at `to`. */
void ng_canvas_arrow(NgCanvas *canvas, NgVec2 from, NgVec2 to, double head, NgInk ink);

/* One line of any bytes; `anchor` is on its baseline. */
void ng_canvas_text(NgCanvas *canvas, NgVec2 anchor, const char *text, NgFont font);

/* Lays 8-bit RGB or RGBA samples, kept by reference, on the page pixel for pixel. */
void ng_canvas_raster(NgCanvas *canvas, int left, int top, NgRaster raster);

/* How wide ng_canvas_text sets a text: exact for plain ASCII, and generous otherwise. */
double ng_text_width(const char *text, NgFont font);

/* The text, cut short with an ellipsis if it is wider than `width`. */
const char *ng_text_fitted(NgArena *arena, const char *text, NgFont font, double width);

NgBytes ng_canvas_svg(NgArena *arena, const NgCanvas *canvas);

/* Fails if cairo does. */
bool ng_canvas_png(NgArena *arena, const NgCanvas *canvas, NgBytes *file, NgLog *log);

/* Whether a file's extension is one of those two. */
bool ng_canvas_can_write(const char *path);

/* The one of the two that the extension names. */
bool ng_canvas_file(NgArena *arena, const NgCanvas *canvas, const char *path, NgBytes *file,
                    NgLog *log);
