/* Discrete synthesis beside AC-4, and how continuous synthesis grows with its output. All times are
 * processor time, and include setting up. */
#include "nodes/synthesis/continuous/layout.h"
#include "nodes/synthesis/continuous/recipes.h"
#include "nodes/synthesis/discrete/balance.h"
#include "tests/bench/synthesis/ac4.h"
#include "tests/synthesis/exemplars.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SEEDS = 10 };

/* Tiles fit where their faces have one color. Tile 0 has color 0 all around. */
typedef struct {
    int faces[NG_SIDES];
} Tile;

typedef NG_ARRAY(Tile) Tiles;

typedef struct {
    const char *name;
    Tiles tiles;
    NgCellSpace space;
    NgAdjacency adjacency;
    double *weights;
} Problem;

static double seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

/* Terrain tiles: a height at each corner, all within one step. */
static Tiles terrain_tiles(NgArena *arena, int steps) {
    Tiles tiles = {0};
    for (int low = 0; low < steps; low++) {
        for (int raised = low > 0; raised < 16; raised++) {
            int corners[4];
            for (int i = 0; i < 4; i++) {
                corners[i] = low + (raised >> i & 1);
            }
            NG_PUSH(arena, &tiles,
                    (Tile){{corners[1] * 99 + corners[3], corners[0] * 99 + corners[2],
                            corners[2] * 99 + corners[3], corners[0] * 99 + corners[1]}});
        }
    }
    return tiles;
}

/* Random Wang tiles: many combinations are missing, so there are dead ends. */
static Tiles random_tiles(NgArena *arena, int count, int colors) {
    NgRandom random = ng_random_stream(count, colors);
    Tiles tiles = {NG_NEW(arena, Tile, count), count, 0};
    for (int i = NG_SIDES; i < count * NG_SIDES; i++) {
        tiles.items[i / NG_SIDES].faces[i % NG_SIDES] = ng_random_below(&random, colors);
    }
    return tiles;
}

static Problem make_problem(NgArena *arena, const char *name, Tiles tiles, NgCellSpace space) {
    Problem problem = {name, tiles, space, ng_adjacency_create(arena, tiles.count, NG_SIDES),
                       NG_NEW(arena, double, tiles.count)};
    for (int a = 0; a < tiles.count; a++) {
        problem.weights[a] = 1;
        for (int b = 0; b < tiles.count; b++) {
            for (int side = 0; side < NG_SIDES; side += 2) {
                if (tiles.items[a].faces[side] == tiles.items[b].faces[side + 1]) {
                    ng_adjacency_allow(&problem.adjacency, a, side, b);
                }
            }
        }
    }
    return problem;
}

/* The share of cells that do not have tile 0; -1 if some tiles do not fit. */
static double judge(const Problem *problem, const int *states) {
    const int *size = problem->space.size;
    const int strides[] = {1, size[0], size[0] * size[1]};
    int filled = 0;
    for (int site = 0; site < ng_cell_count(size); site++) {
        for (int axis = 0; axis < 3; axis++) {
            if (site / strides[axis] % size[axis] > 0 &&
                problem->tiles.items[states[site]].faces[2 * axis + 1] !=
                    problem->tiles.items[states[site - strides[axis]]].faces[2 * axis]) {
                return -1;
            }
        }
        filled += states[site] != 0;
    }
    return (double)filled / ng_cell_count(size);
}

static const int *synthesize(NgArena *arena, const Problem *problem, uint64_t seed) {
    NgModel *model =
        ng_model_create(arena, problem->space, problem->adjacency, problem->weights, seed);
    if (!ng_solver_prepare(model->solver)) {
        return NULL;
    }
    ng_model_balance(model);
    ng_model_sweep(model, ng_blocks(problem->space, (int[3]){0}));
    return ng_model_repair(model) == NG_SOLVED ? model->solver->states : NULL;
}

static bool compare(Problem problem) {
    NgArena *arena = ng_arena_create();
    const int *size = problem.space.size;
    int successes = 0;
    double time = 0;
    double filled = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        double start = seconds();
        const int *states = synthesize(arena, &problem, seed);
        time += (seconds() - start) / SEEDS;
        double share = states ? judge(&problem, states) : -1;
        successes += share >= 0;
        filled += share / SEEDS;
        ng_arena_reset(arena);
    }
    /* The baseline gets the better of two block sizes. */
    double baseline = INFINITY;
    double baseline_filled = 0;
    for (int width = 8; width <= 16; width += 8) {
        double start = seconds();
        const int *states =
            ac4_synthesize(arena, ng_blocks(problem.space, (int[]){width, width, width}),
                           problem.adjacency, problem.weights, 0);
        if (seconds() - start < baseline) {
            baseline = seconds() - start;
            baseline_filled = judge(&problem, states);
        }
    }
    printf("%-8s %6d %4dx%dx%-3d %10.0f %10.0f %6.1f %5d/%d %6.0f%% %6.0f%%\n", problem.name,
           problem.tiles.count, size[0], size[1], size[2], ng_cell_count(size) / time,
           ng_cell_count(size) / baseline, baseline / time, successes, SEEDS, 100 * filled,
           100 * baseline_filled);
    fflush(stdout);
    ng_arena_destroy(arena);
    return successes == SEEDS && baseline_filled >= 0;
}

static bool scale_up(NgArena *arena, const char *name, NgFigures figures, double first_side) {
    NgLog log = {.arena = arena};
    NgPieceRules rules = {NAN, {0.7, 1.4}, 0, INFINITY, {INFINITY, INFINITY, INFINITY}, 0.6};
    double first_cost = 0;
    for (int step = 0; step < 3; step++) {
        double side = first_side * pow(10, step / 4.0);
        NgPolygon land = ng_polygon_from_box(arena, (NgBox2){{0, 0}, {side, side}});
        NgRecipes recipes = {0};
        NgPieceLayout layout;
        double start = seconds();
        if (!ng_recipes(arena, figures, rules, 0, &log, &recipes) ||
            !ng_lay_out_pieces(arena, recipes, (NgLayoutRules){{&land, 1, 0}, 0.45, NAN, 0}, &log,
                               &layout)) {
            return false;
        }
        double time = seconds() - start;
        int corners = 0;
        for (const NgGrownPiece *piece = layout.pieces.items;
             piece < layout.pieces.items + layout.pieces.count; piece++) {
            corners += piece->faces.count > 0 ? piece->positions.count : piece->tags.count;
        }
        first_cost = step == 0 ? time / corners : first_cost;
        printf("%-12s %7.0f %7d %9d %8.2f %10.2f\n", name, side, layout.pieces.count, corners, time,
               time / corners / first_cost);
        fflush(stdout);
    }
    return true;
}

static bool bench_continuous(NgArena *arena) {
    NgLog log = {.arena = arena};
    NgPlan plan = {0};
    test_add_shape(arena, &plan, "0,0 10,0 14,4 14,8 8,8 8,12 3,12 0,9");
    const NgMesh *house = test_loft(
        arena, "0,0,0 10,0,0 10,6,0 0,6,0 / 0,0,3 10,0,3 10,6,3 0,6,3 / 3,3,6 7,3,6 7,3,6 3,3,6");
    NgFigures flat = {0};
    NgFigures solid = {0};
    printf("\n%-12s %7s %7s %9s %8s %10s\n", "continuous", "side, m", "pieces", "vertices",
           "seconds", "per vertex");
    return ng_figures_of_plan(arena, &plan, &log, &flat) &&
           ng_figures_of_mesh(arena, house, &log, &solid) &&
           scale_up(arena, "2D, 8 edges", flat, 645) && scale_up(arena, "3D, hip roof", solid, 360);
}

int main(void) {
    NgArena *arena = ng_arena_create();
    const NgCellSpace flat = {.size = {256, 256, 1}};
    const NgCellSpace tall = {.size = {64, 64, 16}};
    const Problem problems[] = {
        make_problem(arena, "terrain", terrain_tiles(arena, 2), flat),
        make_problem(arena, "terrain", terrain_tiles(arena, 8), flat),
        make_problem(arena, "random", random_tiles(arena, 29, 3), flat),
        make_problem(arena, "random", random_tiles(arena, 120, 7), flat),
        make_problem(arena, "random", random_tiles(arena, 29, 2), tall),
        make_problem(arena, "random", random_tiles(arena, 120, 3), tall),
    };
    printf("%-8s %6s %12s %10s %10s %6s %8s %7s %7s\n", "discrete", "labels", "size", "cells/s",
           "AC-4", "ratio", "solved", "filled", "AC-4");
    bool passed = true;
    for (int i = 0; i < NG_COUNT(problems); i++) {
        passed = compare(problems[i]) && passed;
    }
    passed = bench_continuous(arena) && passed;
    ng_arena_destroy(arena);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
