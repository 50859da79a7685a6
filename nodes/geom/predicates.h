/* Geometric decisions that are never wrong: doubles where they are sure, exact numbers elsewhere.
 */
#pragma once

#include "graph/base/vector.h"
#include "nodes/geom/exact.h"

#include <float.h>

/* The cross product of (b - a) and (d - c). */
void ng_exact_cross(NgExact *result, NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d);

/* The slow half of ng_turn. */
int ng_turn_exactly(NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d);

/* 1 if the direction from c to d is to the left of that from a to b, -1 if to the right, else 0. */
static inline int ng_turn(NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d) {
    double left = (b.x - a.x) * (d.y - c.y);
    double right = (b.y - a.y) * (d.x - c.x);
    if (fabs(left - right) >= 2 * DBL_EPSILON * (fabs(left) + fabs(right))) {
        return ng_sign(left - right);
    }
    return ng_turn_exactly(a, b, c, d);
}

/* 1 if c lies to the left of the line from a to b, -1 if to the right, 0 if on it. */
static inline int ng_orient(NgVec2 a, NgVec2 b, NgVec2 c) {
    return ng_turn(a, b, a, c);
}

/* Orders points by x, then y. */
static inline int ng_compare_points(NgVec2 a, NgVec2 b) {
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

/* Whether the segments cross in one point that is an end of neither. */
static inline bool ng_segments_cross(NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d) {
    return ng_orient(a, b, c) * ng_orient(a, b, d) < 0 &&
           ng_orient(c, d, a) * ng_orient(c, d, b) < 0;
}

/* Whether d lies inside the circle through the counter-clockwise a, b and c. Never true wrongly;
 * a point within rounding error of the circle counts as on it. */
bool ng_surely_in_circle(NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d);
