/* A patch: a rectangle of pixels that is worked on as one, and the windows that it splits into. */
#pragma once

#include "graph/data/image.h"

/* Columns `west` up to `east` and rows `south` up to `north`, the ends left out. */
typedef struct {
    int west, south, east, north;
} NgWindow;

/* Values on a patch are kept row after row. */
typedef struct {
    int columns, rows;
    double *xs, *ys; /* the pixel centers, rising */
} NgPatch;

NgPatch ng_patch(NgArena *arena, const NgImage *image, NgWindow window);

/* The pixels that may have their center in `box`; perhaps none. */
NgWindow ng_window_over(const NgImage *image, NgBox2 box);

/* The box around the pixel centers of a window of the patch. */
NgBox2 ng_window_bounds(const NgPatch *patch, NgWindow window);

/* Quarter 0 to 3, which may be empty. */
NgWindow ng_window_quarter(NgWindow window, int quarter);

static inline bool ng_window_is_empty(NgWindow window) {
    return window.west >= window.east || window.south >= window.north;
}

/* The longer side, in pixels. */
static inline int ng_window_side(NgWindow window) {
    return ng_max_int(window.east - window.west, window.north - window.south);
}
