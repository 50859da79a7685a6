#include "graph/base/affine.h"

double ng_affine_determinant(NgAffine map) {
    return ng_dot3(map.x, ng_cross3(map.y, map.z));
}

static NgAffine cofactors(NgAffine map) {
    return (NgAffine){
        .x = ng_cross3(map.y, map.z), .y = ng_cross3(map.z, map.x), .z = ng_cross3(map.x, map.y)};
}

NgVec3 ng_affine_normal(NgAffine map, NgVec3 normal) {
    NgVec3 mapped = ng_unit3(ng_affine_direction(cofactors(map), normal));
    return ng_affine_determinant(map) < 0 ? ng_scale3(mapped, -1) : mapped;
}

NgAffine ng_affine_compose(NgAffine outer, NgAffine inner) {
    return (NgAffine){ng_affine_direction(outer, inner.x), ng_affine_direction(outer, inner.y),
                      ng_affine_direction(outer, inner.z), ng_affine_point(outer, inner.origin)};
}

NgAffine ng_affine_inverse(NgAffine map) {
    NgAffine rows = cofactors(map);
    double factor = 1 / ng_affine_determinant(map);
    NgAffine inverse = {.x = ng_scale3((NgVec3){rows.x.x, rows.y.x, rows.z.x}, factor),
                        .y = ng_scale3((NgVec3){rows.x.y, rows.y.y, rows.z.y}, factor),
                        .z = ng_scale3((NgVec3){rows.x.z, rows.y.z, rows.z.z}, factor)};
    inverse.origin = ng_scale3(ng_affine_direction(inverse, map.origin), -1);
    return inverse;
}

NgVec2 ng_direction_at(double degrees) {
    static const NgVec2 quarters[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    double turn = fmod(degrees, 360);
    if (fmod(turn, 90) == 0) {
        return quarters[((int)(turn / 90) + 4) % 4];
    }
    return (NgVec2){cos(ng_radians(turn)), sin(ng_radians(turn))};
}

NgAffine ng_affine_place(NgVec3 translation, NgVec3 degrees, NgVec3 scale) {
    NgVec2 a = ng_direction_at(degrees.x);
    NgVec2 b = ng_direction_at(degrees.y);
    NgVec2 c = ng_direction_at(degrees.z);
    NgAffine scaled = {.x = {scale.x, 0, 0}, .y = {0, scale.y, 0}, .z = {0, 0, scale.z}};
    NgAffine about_x = {.x = {1, 0, 0}, .y = {0, a.x, a.y}, .z = {0, -a.y, a.x}};
    NgAffine about_y = {.x = {b.x, 0, -b.y}, .y = {0, 1, 0}, .z = {b.y, 0, b.x}};
    NgAffine about_z = {{c.x, c.y, 0}, {-c.y, c.x, 0}, {0, 0, 1}, translation};
    return ng_affine_compose(about_z,
                             ng_affine_compose(about_y, ng_affine_compose(about_x, scaled)));
}
