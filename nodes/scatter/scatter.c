/* Each point of a Halton sequence falls into a gap between the earlier ones, so layers that share
 * one sequence fill in around each other. Density is judged against one more coordinate of the
 * sequence, which leaves what is kept as even as the whole.
 *
 * Invariant: the grid has a ball around each point, in which the layer at hand may put none. */
#include "nodes/scatter/scatter.h"

#include "nodes/scatter/ball_grid.h"
#include "nodes/scatter/halton.h"

enum {
    BATCH = 1024,
    PATIENCE = 100000,        /* sites in a row that may be turned down */
    CROWDING_PER_POINT = 100, /* sites that may be too near a point, for each that is placed */
    MOST_MISSES = 50000000,   /* in a row, however thin the ground */
};

typedef struct {
    NgArena *arena;
    NgArena *scratch;
    const NgScatter *scatter;
    NgHalton coordinates[4]; /* those of the ground, then the one for density */
    int64_t index;
    NgInts found;
    NgScattereds *points;
} Run;

typedef struct {
    int count;
    NgScattered points[BATCH];
    double thresholds[BATCH];
    double densities[BATCH];
} Batch;

static void seek(Run *run, int64_t index) {
    run->index = index;
    for (int k = 0; k <= run->scatter->ground->dimension; k++) {
        ng_halton_seek(&run->coordinates[k], index);
    }
}

/* Of the next points of the sequence, those that hit ground that is level enough. */
static bool draw_batch(Run *run, int layer, Batch *batch) {
    const NgScatter *scatter = run->scatter;
    int dimension = scatter->ground->dimension;
    double lowest_normal = ng_direction_at(scatter->layers[layer].max_slope).x - 1e-12;
    batch->count = 0;
    for (int i = 0; i < BATCH; i++) {
        double values[4] = {0};
        for (int k = 0; k <= dimension; k++) {
            values[k] = ng_halton_next(&run->coordinates[k]);
        }
        NgScattered point = {.index = ++run->index, .layer = layer};
        NgVec3 unit = {values[0], values[1], dimension == 3 ? values[2] : 0};
        if (ng_ground_site(run->scratch, scatter->ground, unit, &run->found, &point.site) &&
            point.site.normal.z >= lowest_normal) {
            batch->thresholds[batch->count] = values[dimension];
            batch->densities[batch->count] = 1;
            batch->points[batch->count++] = point;
        }
    }
    return !scatter->weigh || batch->count == 0 ||
           scatter->weigh(scatter->context, batch->points, batch->count, batch->densities);
}

static double distance_between(const NgScatterLayer *earlier, const NgScatterLayer *later) {
    double distance = ng_min(earlier->min_distance, later->min_distance);
    return earlier == later ? distance : ng_max(distance, earlier->clearance);
}

static void keep_away(NgBallGrid *grid, NgVec3 position, double distance) {
    /* The margin makes the distance hold however someone else rounds it. */
    if (distance > 0) {
        ng_ball_grid_add(grid, &position, distance * (1 + 1e-12));
    }
}

static NgBallGrid grid_for(NgArena *arena, const Run *run, const NgScatterLayer *layer) {
    const NgScatterLayer *layers = run->scatter->layers;
    const NgScattereds *points = run->points;
    double cell = 3 * layer->min_distance;
    for (const NgScatterLayer *earlier = layers; earlier < layer; earlier++) {
        cell = ng_max(cell, distance_between(earlier, layer) / 2);
    }
    NgBallGrid grid =
        ng_ball_grid(arena, run->scatter->ground->bounds, cell, points->count + BATCH);
    for (int i = 0; i < points->count; i++) {
        keep_away(&grid, points->items[i].site.position,
                  distance_between(&layers[points->items[i].layer], layer));
    }
    return grid;
}

static bool scatter_layer(Run *run, NgArena *arena, int index) {
    const NgScatterLayer *layer = &run->scatter->layers[index];
    NgBallGrid grid = grid_for(arena, run, layer);
    Batch *batch = NG_NEW(arena, Batch, 1);
    double most_misses = ng_min(PATIENCE / run->scatter->ground->fullness, MOST_MISSES);
    int64_t last = run->index;
    int64_t crowding = -PATIENCE;
    int placed = 0;
    int grid_size = run->points->count + BATCH;
    while (placed < layer->count && crowding < 0 && (double)(run->index - last) < most_misses) {
        if (!draw_batch(run, index, batch)) {
            return false;
        }
        for (int i = 0; i < batch->count && placed < layer->count; i++) {
            NgVec3 position = batch->points[i].site.position;
            if (!(batch->thresholds[i] < batch->densities[i])) {
                continue;
            }
            if (ng_ball_grid_find(&grid, *ng_ball_grid_list(&grid, position), position)) {
                crowding++;
                continue;
            }
            NG_PUSH(run->arena, run->points, batch->points[i]);
            keep_away(&grid, position, layer->min_distance);
            last = batch->points[i].index;
            crowding -= CROWDING_PER_POINT;
            placed++;
        }
        if (run->points->count > 2 * grid_size) {
            grid = grid_for(arena, run, layer);
            grid_size = run->points->count;
        }
    }
    seek(run, last);
    return true;
}

/* The smallest prime that the ground's coordinates leave free. */
static int spare_base(const NgScatter *scatter) {
    for (int base = 2;; base++) {
        bool free = ng_is_prime(base);
        for (int k = 0; k < scatter->ground->dimension; k++) {
            free &= scatter->bases[k] != base;
        }
        if (free) {
            return base;
        }
    }
}

bool ng_scatter(NgArena *arena, const NgScatter *scatter, NgScattereds *points) {
    Run run = {arena, ng_arena_create(), scatter, .points = points};
    int dimension = scatter->ground->dimension;
    NgRandom random = ng_random_stream(scatter->seed, 0);
    for (int k = 0; k <= dimension; k++) {
        run.coordinates[k] =
            ng_halton(run.scratch, k < dimension ? scatter->bases[k] : spare_base(scatter),
                      scatter->scramble ? &random : NULL);
    }
    seek(&run, scatter->skip);
    NgArena *layer_arena = ng_arena_child(run.scratch);
    bool done = true;
    for (int layer = 0; layer < scatter->layer_count && done; layer++) {
        done = scatter_layer(&run, layer_arena, layer);
        ng_arena_reset(layer_arena);
    }
    ng_arena_destroy(run.scratch);
    return done;
}
