/* Vectors and boxes. x runs east, y north and z up; lengths are meters. */
#pragma once

#include "graph/base/array.h"

#include <math.h>
#include <stdbool.h>

#define NG_PI 3.14159265358979323846

typedef struct {
    double x, y;
} NgVec2;

typedef struct {
    double x, y, z;
} NgVec3;

typedef NG_ARRAY(NgVec2) NgVec2s;
typedef NG_ARRAY(NgVec3) NgVec3s;

/* Boxes include their border. An empty one has min above max. */
typedef struct {
    NgVec2 min, max;
} NgBox2;

typedef struct {
    NgVec3 min, max;
} NgBox3;

#define NG_EMPTY_BOX2 ((NgBox2){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})
#define NG_EMPTY_BOX3 ((NgBox3){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

/* Unlike fmin and fmax these compile to one instruction. With a NaN they give `b`. */
static inline double ng_min(double a, double b) {
    return a < b ? a : b;
}
static inline double ng_max(double a, double b) {
    return a > b ? a : b;
}
static inline int ng_min_int(int a, int b) {
    return a < b ? a : b;
}
static inline int ng_max_int(int a, int b) {
    return a > b ? a : b;
}
static inline double ng_clamp(double value, double low, double high) {
    return ng_min(ng_max(value, low), high);
}
static inline int ng_clamp_int(int value, int low, int high) {
    return ng_min_int(ng_max_int(value, low), high);
}
static inline double ng_lerp(double a, double b, double t) {
    return a + (b - a) * t;
}
/* From 0 to 1 as `t` goes from 0 to 1, level at both ends. It does not clamp. */
static inline double ng_smoothstep(double t) {
    return t * t * (3 - 2 * t);
}

/* NaN stands for a number that was not given. */
static inline double ng_number_or(double given, double fallback) {
    return isnan(given) ? fallback : given;
}

static inline int ng_sign(double value) {
    return (value > 0) - (value < 0);
}
static inline double ng_radians(double degrees) {
    return degrees * (NG_PI / 180);
}
static inline double ng_degrees(double radians) {
    return radians * (180 / NG_PI);
}

static inline NgVec2 ng_add2(NgVec2 a, NgVec2 b) {
    return (NgVec2){a.x + b.x, a.y + b.y};
}
static inline NgVec2 ng_sub2(NgVec2 a, NgVec2 b) {
    return (NgVec2){a.x - b.x, a.y - b.y};
}
static inline NgVec2 ng_scale2(NgVec2 a, double factor) {
    return (NgVec2){a.x * factor, a.y * factor};
}
static inline double ng_dot2(NgVec2 a, NgVec2 b) {
    return a.x * b.x + a.y * b.y;
}
static inline double ng_cross2(NgVec2 a, NgVec2 b) {
    return a.x * b.y - a.y * b.x;
}
static inline double ng_length2(NgVec2 a) {
    return sqrt(ng_dot2(a, a));
}
static inline double ng_distance2(NgVec2 a, NgVec2 b) {
    return ng_length2(ng_sub2(a, b));
}
static inline bool ng_equal2(NgVec2 a, NgVec2 b) {
    return a.x == b.x && a.y == b.y;
}
static inline NgVec2 ng_lerp2(NgVec2 a, NgVec2 b, double t) {
    return (NgVec2){ng_lerp(a.x, b.x, t), ng_lerp(a.y, b.y, t)};
}

/* The point `distance` times `direction` away from `from`. */
static inline NgVec2 ng_step2(NgVec2 from, NgVec2 direction, double distance) {
    return ng_add2(from, ng_scale2(direction, distance));
}

/* A quarter turn counter-clockwise. */
static inline NgVec2 ng_left2(NgVec2 a) {
    return (NgVec2){-a.y, a.x};
}

/* The zero vector stays zero. */
static inline NgVec2 ng_unit2(NgVec2 a) {
    double length = ng_length2(a);
    return length > 0 ? (NgVec2){a.x / length, a.y / length} : a;
}

/* Where on the segment from `a` to `b` the nearest point to `point` lies, from 0 to 1. */
static inline double ng_nearest_on_segment(NgVec2 point, NgVec2 a, NgVec2 b) {
    NgVec2 along = ng_sub2(b, a);
    double squared = ng_dot2(along, along);
    return squared > 0 ? ng_clamp(ng_dot2(ng_sub2(point, a), along) / squared, 0, 1) : 0;
}

static inline double ng_distance_to_segment(NgVec2 point, NgVec2 a, NgVec2 b) {
    return ng_distance2(point, ng_lerp2(a, b, ng_nearest_on_segment(point, a, b)));
}

static inline NgVec2 ng_xy(NgVec3 a) {
    return (NgVec2){a.x, a.y};
}
static inline NgVec3 ng_at_height(NgVec2 a, double z) {
    return (NgVec3){a.x, a.y, z};
}

static inline NgVec3 ng_add3(NgVec3 a, NgVec3 b) {
    return (NgVec3){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline NgVec3 ng_sub3(NgVec3 a, NgVec3 b) {
    return (NgVec3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline NgVec3 ng_multiply3(NgVec3 a, NgVec3 b) {
    return (NgVec3){a.x * b.x, a.y * b.y, a.z * b.z};
}
static inline NgVec3 ng_scale3(NgVec3 a, double factor) {
    return (NgVec3){a.x * factor, a.y * factor, a.z * factor};
}
static inline double ng_dot3(NgVec3 a, NgVec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline NgVec3 ng_cross3(NgVec3 a, NgVec3 b) {
    return (NgVec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline double ng_length3(NgVec3 a) {
    return sqrt(ng_dot3(a, a));
}
static inline double ng_distance3(NgVec3 a, NgVec3 b) {
    return ng_length3(ng_sub3(a, b));
}
static inline bool ng_equal3(NgVec3 a, NgVec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}
static inline NgVec3 ng_step3(NgVec3 from, NgVec3 direction, double distance) {
    return ng_add3(from, ng_scale3(direction, distance));
}
static inline NgVec3 ng_lerp3(NgVec3 a, NgVec3 b, double t) {
    return ng_step3(a, ng_sub3(b, a), t);
}
static inline NgVec3 ng_unit3(NgVec3 a) {
    double length = ng_length3(a);
    return length > 0 ? (NgVec3){a.x / length, a.y / length, a.z / length} : a;
}

/* Component 0, 1 or 2. */
static inline double ng_axis3(NgVec3 a, int axis) {
    return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

/* The axis of the largest component; of equal ones the first. */
static inline int ng_longest_axis(NgVec3 size) {
    return size.x >= ng_max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
}

/* A normal twice as long as the triangle's area, to the side that sees it run counter-clockwise. */
static inline NgVec3 ng_triangle_cross(NgVec3 a, NgVec3 b, NgVec3 c) {
    return ng_cross3(ng_sub3(b, a), ng_sub3(c, a));
}

static inline bool ng_box2_is_empty(NgBox2 box) {
    return box.min.x > box.max.x;
}
static inline NgBox2 ng_box2_join(NgBox2 a, NgBox2 b) {
    return (NgBox2){{ng_min(a.min.x, b.min.x), ng_min(a.min.y, b.min.y)},
                    {ng_max(a.max.x, b.max.x), ng_max(a.max.y, b.max.y)}};
}
static inline NgBox2 ng_box2_add(NgBox2 box, NgVec2 point) {
    return ng_box2_join(box, (NgBox2){point, point});
}
static inline NgBox2 ng_box2_grow(NgBox2 box, double margin) {
    return (NgBox2){{box.min.x - margin, box.min.y - margin},
                    {box.max.x + margin, box.max.y + margin}};
}
static inline NgBox2 ng_box2_around(NgVec2 point, double margin) {
    return ng_box2_grow((NgBox2){point, point}, margin);
}

/* The bounds of a segment. */
static inline NgBox2 ng_box2_between(NgVec2 from, NgVec2 to) {
    return ng_box2_add((NgBox2){from, from}, to);
}

static inline bool ng_box2_overlaps(NgBox2 a, NgBox2 b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}
static inline bool ng_box2_contains(NgBox2 box, NgVec2 point) {
    return ng_box2_overlaps(box, (NgBox2){point, point});
}
static inline bool ng_box2_encloses(NgBox2 outer, NgBox2 inner) {
    return ng_box2_contains(outer, inner.min) && ng_box2_contains(outer, inner.max);
}

static inline NgVec2 ng_box2_size(NgBox2 box) {
    return ng_sub2(box.max, box.min);
}
static inline NgVec2 ng_box2_center(NgBox2 box) {
    return ng_lerp2(box.min, box.max, 0.5);
}

static inline bool ng_box3_is_empty(NgBox3 box) {
    return box.min.x > box.max.x;
}
static inline NgBox3 ng_box3_join(NgBox3 a, NgBox3 b) {
    return (NgBox3){{ng_min(a.min.x, b.min.x), ng_min(a.min.y, b.min.y), ng_min(a.min.z, b.min.z)},
                    {ng_max(a.max.x, b.max.x), ng_max(a.max.y, b.max.y), ng_max(a.max.z, b.max.z)}};
}
static inline NgBox3 ng_box3_add(NgBox3 box, NgVec3 point) {
    return ng_box3_join(box, (NgBox3){point, point});
}
static inline NgBox3 ng_box3_of_points(NgVec3s points) {
    NgBox3 box = NG_EMPTY_BOX3;
    for (int i = 0; i < points.count; i++) {
        box = ng_box3_add(box, points.items[i]);
    }
    return box;
}

/* The box as seen from above. */
static inline NgBox2 ng_box3_xy(NgBox3 box) {
    return (NgBox2){ng_xy(box.min), ng_xy(box.max)};
}

static inline NgVec3 ng_box3_size(NgBox3 box) {
    return ng_sub3(box.max, box.min);
}
static inline NgVec3 ng_box3_center(NgBox3 box) {
    return ng_lerp3(box.min, box.max, 0.5);
}

/* Corner 0 to 7: bit 0 picks the high x, bit 1 the high y, bit 2 the high z. */
static inline NgVec3 ng_box3_corner(NgBox3 box, int corner) {
    return (NgVec3){corner & 1 ? box.max.x : box.min.x, corner & 2 ? box.max.y : box.min.y,
                    corner & 4 ? box.max.z : box.min.z};
}
