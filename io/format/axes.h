/* In glTF and OBJ files y is up: the plan point (x, y) at height h is (x, h, -y). */
#pragma once

#include "graph/base/affine.h"

/* Subtracting from zero, unlike negating, never gives minus zero. */
static inline NgVec3 ng_to_y_up(NgVec3 plan) {
    return (NgVec3){plan.x, plan.z, 0 - plan.y};
}
static inline NgVec3 ng_from_y_up(NgVec3 file) {
    return (NgVec3){file.x, 0 - file.z, file.y};
}

static inline NgAffine ng_affine_to_y_up(NgAffine plan) {
    return (NgAffine){ng_to_y_up(plan.x), ng_to_y_up(plan.z), ng_to_y_up(ng_scale3(plan.y, -1)),
                      ng_to_y_up(plan.origin)};
}
static inline NgAffine ng_affine_from_y_up(NgAffine file) {
    return (NgAffine){ng_from_y_up(file.x), ng_from_y_up(ng_scale3(file.z, -1)),
                      ng_from_y_up(file.y), ng_from_y_up(file.origin)};
}
