/* The directions are a rank-1 lattice on the unit square, mapped to the hemisphere. Each set shifts
 * the lattice, which makes the estimate unbiased (Cranley and Patterson, 1976), but only within the
 * lattice's smallest cell. So ray k of every set points nearly the same way, and the rays of a
 * packet, which start at neighboring samples, stay together on their way through the tree. */
#include "nodes/color/light/hemisphere.h"

#include "graph/base/random.h"

#include <string.h>

enum { SETS = 128, STRIDE = SETS + NG_PACKET };

/* Roberts' sequence, from the powers of the plastic number. */
NgVec2 ng_spread_point(NgVec2 start, int index) {
    NgVec2 point = ng_step2(start, (NgVec2){0.7548776662466927, 0.5698402909980532}, index);
    return (NgVec2){point.x - floor(point.x), point.y - floor(point.y)};
}

/* The two shortest vectors that span a lattice, by Lagrange's reduction. */
static void reduce(NgVec2 basis[2]) {
    do {
        NG_SWAP(NgVec2, basis[0], basis[1]);
        double steps = round(ng_dot2(basis[0], basis[1]) / ng_dot2(basis[0], basis[0]));
        basis[1] = ng_step2(basis[1], basis[0], -steps);
    } while (ng_dot2(basis[1], basis[1]) < ng_dot2(basis[0], basis[0]));
}

/* The lattice (k, k * generator) / count whose points are farthest apart. */
static int best_generator(int count, NgVec2 cell[2]) {
    int best = 0;
    double widest = 0;
    for (int generator = 0; generator <= count / 2; generator++) {
        NgVec2 basis[2] = {{0, count}, {1, generator}};
        reduce(basis);
        if (ng_length2(basis[0]) > widest) {
            widest = ng_length2(basis[0]);
            best = generator;
            memcpy(cell, basis, sizeof basis);
        }
    }
    return best;
}

NgHemisphere ng_hemisphere_create(NgArena *arena, int count, uint64_t seed) {
    NgHemisphere hemisphere = {count, NG_NEW(arena, float, 3 * STRIDE * count)};
    NgVec2 cell[2] = {{0}};
    int generator = best_generator(count, cell);
    NgRandom random = ng_random_stream(seed, 0);
    NgVec2 start = {ng_random_unit(&random), 0};
    start.y = ng_random_unit(&random);
    for (int set = 0; set < STRIDE; set++) {
        NgVec2 shift = ng_spread_point(start, set);
        shift = ng_step2(ng_scale2(cell[0], shift.x - 0.5), cell[1], shift.y - 0.5);
        for (int ray = 0; ray < count; ray++) {
            double share = (ray + 0.5 + shift.x) / count;
            share -= floor(share);
            double angle = 2 * NG_PI * (ray * generator % count + shift.y) / count;
            float *out = hemisphere.directions + 3 * STRIDE * ray + set;
            out[0] = (float)(sqrt(share) * cos(angle));
            out[STRIDE] = (float)(sqrt(share) * sin(angle));
            out[2 * STRIDE] = (float)sqrt(1 - share);
        }
    }
    return hemisphere;
}

void ng_frames_set(NgFrames *frames, int lane, NgVec3 normal, NgVec3 plane) {
    /* Askew, so that no ray runs along the axes that levels are built on. */
    NgVec3 helper = fabs(plane.z) < 0.7 ? (NgVec3){0.1, 0.2, 1} : (NgVec3){1, 0.3, 0.1};
    NgVec3 tangent = ng_unit3(ng_cross3(helper, normal));
    const NgVec3 axes[] = {tangent, ng_cross3(normal, tangent), normal};
    for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < 3; i++) {
            frames->axes[i][axis][lane] = (float)ng_axis3(axes[i], axis);
        }
        frames->plane[axis][lane] = (float)ng_axis3(plane, axis);
    }
}

void ng_hemisphere_aim(const NgHemisphere *hemisphere, const NgFrames *frames, uint64_t pick,
                       int ray, NgPacket *packet) {
    const float *local = hemisphere->directions + 3 * STRIDE * ray + pick % SETS;
    float aimed[3][NG_PACKET];
    float rise[NG_PACKET] = {0};
    for (int axis = 0; axis < 3; axis++) {
        for (int lane = 0; lane < NG_PACKET; lane++) {
            aimed[axis][lane] = frames->axes[0][axis][lane] * local[lane] +
                                frames->axes[1][axis][lane] * local[STRIDE + lane] +
                                frames->axes[2][axis][lane] * local[2 * STRIDE + lane];
            rise[lane] += aimed[axis][lane] * frames->plane[axis][lane];
        }
    }
    for (int axis = 0; axis < 3; axis++) {
        for (int lane = 0; lane < NG_PACKET; lane++) {
            aimed[axis][lane] += (fabsf(rise[lane]) - rise[lane]) * frames->plane[axis][lane];
        }
    }
    memcpy(packet->direction, aimed, sizeof aimed);
}
