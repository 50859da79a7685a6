/* Affine maps of space; a map of the plane is one that leaves z alone. */
#pragma once

#include "graph/base/vector.h"

/* Where the three axes and the origin go. */
typedef struct {
    NgVec3 x, y, z, origin;
} NgAffine;

#define NG_IDENTITY ((NgAffine){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}})

static inline NgVec3 ng_affine_direction(NgAffine map, NgVec3 direction) {
    return ng_step3(ng_step3(ng_scale3(map.x, direction.x), map.y, direction.y), map.z,
                    direction.z);
}

static inline NgVec3 ng_affine_point(NgAffine map, NgVec3 point) {
    return ng_add3(ng_affine_direction(map, point), map.origin);
}

static inline NgVec2 ng_affine_point2(NgAffine map, NgVec2 point) {
    return ng_xy(ng_affine_point(map, ng_at_height(point, 0)));
}

/* Negative for a map that mirrors. */
double ng_affine_determinant(NgAffine map);

/* The unit normal of a surface after the map. */
NgVec3 ng_affine_normal(NgAffine map, NgVec3 normal);

/* The map that applies `inner` and then `outer`. */
NgAffine ng_affine_compose(NgAffine outer, NgAffine inner);

/* The determinant must not be zero. */
NgAffine ng_affine_inverse(NgAffine map);

/* Scales, then turns about x, y and z in that order by `degrees`, then moves. */
NgAffine ng_affine_place(NgVec3 translation, NgVec3 degrees, NgVec3 scale);

/* The unit vector `degrees` counter-clockwise from east; exact at quarter turns. */
NgVec2 ng_direction_at(double degrees);
