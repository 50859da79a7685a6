/* Scanning a triangle row by row. */
#pragma once

#include "graph/data/mesh_colors.h"

/* A range of numbers; empty if `low` is above `high`. */
typedef struct {
    double low, high;
} NgSpan;

/* The x that a triangle covers where y is from `bottom` to `top`. */
static inline NgSpan ng_triangle_span(const NgVec2 corners[3], double bottom, double top) {
    NgSpan span = {INFINITY, -INFINITY};
    for (int i = 0; i < 3; i++) {
        NgVec2 a = corners[i];
        NgVec2 b = corners[(i + 1) % 3];
        if (a.y > b.y) {
            NG_SWAP(NgVec2, a, b);
        }
        if (a.y <= top && b.y >= bottom) {
            double from = a.y < bottom ? ng_lerp(a.x, b.x, (bottom - a.y) / (b.y - a.y)) : a.x;
            double to = b.y > top ? ng_lerp(a.x, b.x, (top - a.y) / (b.y - a.y)) : b.x;
            span =
                (NgSpan){ng_min(span.low, ng_min(from, to)), ng_max(span.high, ng_max(from, to))};
        }
    }
    return span;
}

static inline NgBox2 ng_triangle_bounds(const NgVec2 corners[3]) {
    return ng_box2_add(ng_box2_between(corners[0], corners[1]), corners[2]);
}

/* Where a point lies in the plane of a triangle; at its first corner if it has no area. */
static inline NgFacePoint ng_triangle_point(const NgVec2 corners[3], NgVec2 point) {
    NgVec2 second = ng_sub2(corners[1], corners[0]);
    NgVec2 third = ng_sub2(corners[2], corners[0]);
    NgVec2 offset = ng_sub2(point, corners[0]);
    double area = ng_cross2(second, third);
    return area == 0
               ? (NgFacePoint){0, 0}
               : (NgFacePoint){ng_cross2(offset, third) / area, ng_cross2(second, offset) / area};
}
