/* Which texels a triangle needs. Coordinates are texels, with their middles at whole numbers. */
#pragma once

#include "nodes/color/span.h"

/* From `first` to `last`; empty if `first` is above `last`. */
typedef struct {
    int first, last;
} NgTexelRun;

/* Bilinear filtering reads the texels that are less than 1 away. */
#define NG_TEXEL_REACH 0.999

static inline NgTexelRun ng_texels_near(NgSpan span) {
    return span.low > span.high ? (NgTexelRun){1, 0}
                                : (NgTexelRun){(int)ceil(span.low - NG_TEXEL_REACH),
                                               (int)floor(span.high + NG_TEXEL_REACH)};
}

static inline NgTexelRun ng_footprint_rows(const NgVec2 corners[3]) {
    NgBox2 bounds = ng_triangle_bounds(corners);
    return ng_texels_near((NgSpan){bounds.min.y, bounds.max.y});
}

static inline NgTexelRun ng_footprint_columns(const NgVec2 corners[3], int row) {
    return ng_texels_near(ng_triangle_span(corners, row - NG_TEXEL_REACH, row + NG_TEXEL_REACH));
}
