/* Perlin's improved noise, with the gradient of each lattice point picked by a hash, so that it
 * takes a seed and never repeats. */
#include "graph/base/noise.h"

#include "graph/base/hash.h"

static const NgVec3 gradients[] = {{1, 1, 0}, {-1, 1, 0}, {1, -1, 0}, {-1, -1, 0},
                                   {1, 0, 1}, {-1, 0, 1}, {1, 0, -1}, {-1, 0, -1},
                                   {0, 1, 1}, {0, -1, 1}, {0, 1, -1}, {0, -1, -1}};

static double fade(double t) {
    return t * t * t * (t * (t * 6 - 15) + 10);
}

double ng_noise(uint64_t seed, NgVec3 position) {
    /* The noise is zero on its lattice, so the lattice is moved off the whole numbers. */
    position = ng_add3(position, (NgVec3){0.3183, 0.5772, 0.6931});
    NgVec3 cell = {floor(position.x), floor(position.y), floor(position.z)};
    NgVec3 inside = ng_sub3(position, cell);
    double sum = 0;
    for (int i = 0; i < 8; i++) {
        NgVec3 corner = ng_box3_corner((NgBox3){.max = {1, 1, 1}}, i);
        NgVec3 point = ng_add3(cell, corner);
        uint64_t hash =
            ng_hash_number(ng_hash_number(ng_hash_number(seed, point.x), point.y), point.z);
        NgVec3 offset = ng_sub3(inside, corner);
        double weight =
            fade(1 - fabs(offset.x)) * fade(1 - fabs(offset.y)) * fade(1 - fabs(offset.z));
        sum += weight * ng_dot3(gradients[hash % NG_COUNT(gradients)], offset);
    }
    return ng_clamp(sum, -1, 1);
}
