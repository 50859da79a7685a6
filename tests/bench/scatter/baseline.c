/* The grid has about one cell for each circle, and a cell lists the circles that reach into it,
 * largest first, since those turn down the most trials. */
#include "tests/bench/scatter/baseline.h"

#include "graph/base/random.h"
#include "graph/base/vector.h"

enum { EARLY_SHAPES = 100, EARLY_TRIALS = 1000000 };

typedef struct {
    double x, y, radius;
} Circle;

typedef struct {
    int circle, next;
} Link;

typedef struct {
    NgArena *arena;
    int side;
    int *firsts, *lasts;
    NG_ARRAY(Link) links;
    NG_ARRAY(Circle) circles;
} Grid;

static int cell_at(const Grid *grid, double coordinate) {
    return ng_min_int((int)(coordinate * grid->side), grid->side - 1);
}

static bool overlap(Circle a, Circle b) {
    NgVec2 gap = {a.x - b.x, a.y - b.y};
    return ng_dot2(gap, gap) < (a.radius + b.radius) * (a.radius + b.radius);
}

static bool is_free(const Grid *grid, Circle circle) {
    int last_x = cell_at(grid, circle.x + circle.radius);
    int last_y = cell_at(grid, circle.y + circle.radius);
    for (int y = cell_at(grid, circle.y - circle.radius); y <= last_y; y++) {
        for (int x = cell_at(grid, circle.x - circle.radius); x <= last_x; x++) {
            for (int k = grid->firsts[y * grid->side + x]; k; k = grid->links.items[k].next) {
                if (overlap(circle, grid->circles.items[grid->links.items[k].circle])) {
                    return false;
                }
            }
        }
    }
    return true;
}

static void add(Grid *grid, Circle circle) {
    int index = NG_PUSH(grid->arena, &grid->circles, circle);
    int last_x = cell_at(grid, circle.x + circle.radius);
    int last_y = cell_at(grid, circle.y + circle.radius);
    for (int y = cell_at(grid, circle.y - circle.radius); y <= last_y; y++) {
        for (int x = cell_at(grid, circle.x - circle.radius); x <= last_x; x++) {
            int cell = y * grid->side + x;
            int link = NG_PUSH(grid->arena, &grid->links, (Link){index, 0});
            *(grid->lasts[cell] ? &grid->links.items[grid->lasts[cell]].next
                                : &grid->firsts[cell]) = link;
            grid->lasts[cell] = link;
        }
    }
}

int baseline_pack(NgSeries series, uint64_t seed, int count) {
    NgArena *arena = ng_arena_create();
    int side = (int)ceil(sqrt(count));
    Grid grid = {arena, side, NG_NEW(arena, int, side *side),
                 .lasts = NG_NEW(arena, int, side *side)};
    NG_PUSH(arena, &grid.links, (Link){0});
    NgRandom random = ng_random_stream(seed, 0);
    int placed = 0;
    for (bool found = true; found && placed < count; placed += found) {
        Circle circle = {.radius = sqrt(ng_series_term(series, placed) / NG_PI)};
        found = false;
        for (long trial = 0; !found && (placed > EARLY_SHAPES || trial < EARLY_TRIALS); trial++) {
            circle.x = ng_random_between(&random, circle.radius, 1 - circle.radius);
            circle.y = ng_random_between(&random, circle.radius, 1 - circle.radius);
            found = is_free(&grid, circle);
        }
        if (found) {
            add(&grid, circle);
        }
    }
    ng_arena_destroy(arena);
    return placed;
}
