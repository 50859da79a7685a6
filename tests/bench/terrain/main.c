/* mst_terrain beside the direct way, on all cores: 2048 x 2048 pixels and 1,000 summits, with the
 * node's default shape. Fails unless it is 50 times faster in CPU time, with the same heights. */
#include "graph/base/random.h"
#include "nodes/terrain/spanning_tree.h"
#include "tests/bench/terrain/direct.h"

#include <stdio.h>
#include <time.h>

enum { SIDE = 2048, SUMMITS = 1000, TARGET_RATIO = 50, REPEATS = 3 };

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static double time_ours(NgMountains mountains, NgImage *field) {
    double start = cpu_seconds();
    for (int i = 0; i < REPEATS; i++) {
        NgArena *scratch = ng_arena_create();
        mountains.tree = ng_spanning_tree(scratch, mountains.summits);
        ng_raise_mountains(scratch, &mountains, field);
        ng_arena_destroy(scratch);
    }
    return (cpu_seconds() - start) / REPEATS;
}

static bool compare(NgArena *arena, const char *name, NgMountains mountains) {
    const double same_height = 1e-4;
    NgLog log = {.arena = arena};
    NgBox2 bounds = {{0, 0}, {SIDE, SIDE}};
    NgImage *ours = ng_image_create(arena, NG_IMAGE_HEIGHT, SIDE, SIDE, bounds, &log);
    NgImage *direct = ng_image_create(arena, NG_IMAGE_HEIGHT, SIDE, SIDE, bounds, &log);
    double our_seconds = time_ours(mountains, ours);
    double start = cpu_seconds();
    mountains.tree = direct_spanning_tree(arena, mountains.summits);
    direct_mountains(arena, &mountains, direct);
    double direct_seconds = cpu_seconds() - start;
    double difference = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        double here = fabsf(ours->pixels[i] - direct->pixels[i]);
        difference = isnan(here) ? INFINITY : ng_max(difference, here);
    }
    mountains.roughness = 0.5;
    printf("%-16s %8.2f s %8.3f s %6.0fx %10.1e m %12.3f s\n", name, direct_seconds, our_seconds,
           direct_seconds / our_seconds, difference, time_ours(mountains, ours));
    return direct_seconds >= TARGET_RATIO * our_seconds && difference < same_height;
}

int main(void) {
    const double spacing = 0.65 * SIDE / sqrt(SUMMITS); /* the mean edge of such a tree */
    NgArena *arena = ng_arena_create();
    NgRandom random = ng_random_stream(0, 0);
    NgMountains mountains = {.reach = 2.2 * spacing, .sharpness = 1.6, .saddle = 0.3};
    for (int i = 0; i < SUMMITS; i++) {
        double x = ng_random_between(&random, 0, SIDE);
        double y = ng_random_between(&random, 0, SIDE);
        NG_PUSH(arena, &mountains.summits,
                (NgVec3){x, y, spacing * ng_random_between(&random, 0.5, 1.1)});
    }
    printf("mst_terrain, %d x %d pixels, %d summits, CPU time\n", SIDE, SIDE, SUMMITS);
    printf("%-16s %10s %10s %7s %12s %14s\n", "blend", "direct", "nodegraph", "ratio", "difference",
           "with roughness");
    mountains.blend_radius = 0.6 * spacing;
    bool met = compare(arena, "gaussian", mountains);
    mountains.blend = NG_BLEND_INVERSE_QUADRIC;
    mountains.blend_radius = 0.3 * spacing;
    met = compare(arena, "inverse_quadric", mountains) && met;
    printf("target, %d times faster with the same heights: %s\n", TARGET_RATIO,
           met ? "met" : "MISSED");
    ng_arena_destroy(arena);
    return !met;
}
