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
    /* The corners share their hashes and weights, axis by axis. */
    uint64_t hashes[8] = {seed};
    double weights[8] = {1};
    for (int axis = 0, known = 1; axis < 3; axis++, known *= 2) {
        double low = ng_axis3(cell, axis);
        double share = ng_axis3(inside, axis);
        const double fades[] = {fade(1 - share), fade(1 - fabs(share - 1))};
        for (int i = 2 * known - 1; i >= 0; i--) {
            int side = i >= known;
            hashes[i] = ng_hash_number(hashes[i - side * known], low + side);
            weights[i] = weights[i - side * known] * fades[side];
        }
    }
    double sum = 0;
    for (int i = 0; i < 8; i++) {
        NgVec3 offset = ng_sub3(inside, ng_box3_corner((NgBox3){.max = {1, 1, 1}}, i));
        sum += weights[i] * ng_dot3(gradients[hashes[i] % NG_COUNT(gradients)], offset);
    }
    return ng_clamp(sum, -1, 1);
}
