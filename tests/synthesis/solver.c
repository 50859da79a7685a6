#include "nodes/synthesis/discrete/model.h"
#include "tests/support/test.h"

static NgModel *model_of(NgCellSpace space, NgAdjacency adjacency, int seed) {
    double *weights = NG_NEW(test_arena, double, adjacency.state_count);
    for (int state = 0; state < adjacency.state_count; state++) {
        weights[state] = 1;
    }
    return ng_model_create(test_arena, space, adjacency, weights, seed);
}

static bool solve(NgModel *model, int block) {
    if (!ng_solver_prepare(model->solver)) {
        return false;
    }
    ng_model_sweep(model, ng_blocks(model->space, (int[]){block, block, block}));
    return ng_model_repair(model) == NG_SOLVED;
}

/* Whether a cell of a square torus agrees with the neighbors that come before it. */
static bool fits(const NgAdjacency *adjacency, int side, const int *states, int cell) {
    int x = cell % side;
    int y = cell / side;
    const int neighbors[] = {y * side + (x + 1) % side, y * side + (x + side - 1) % side,
                             (y + 1) % side * side + x, (y + side - 1) % side * side + x};
    for (int direction = 0; direction < 4; direction++) {
        if (neighbors[direction] <= cell &&
            !ng_states_have(ng_adjacent(adjacency, states[cell], direction),
                            states[neighbors[direction]])) {
            return false;
        }
    }
    return true;
}

static bool brute_force(const NgAdjacency *adjacency, int side, int *states, int cell) {
    for (int state = 0; cell < side * side && state < adjacency->state_count; state++) {
        states[cell] = state;
        if (fits(adjacency, side, states, cell) && brute_force(adjacency, side, states, cell + 1)) {
            return true;
        }
    }
    return cell == side * side;
}

TEST(small_problems_are_solved_just_when_brute_force_solves_them) {
    int solved = 0;
    for (int seed = 0; seed < 400; seed++) {
        NgRandom random = ng_random_stream(seed, 0);
        /* Six states in use, spread over sets of one to six words. */
        int stride = 1 + 12 * (seed % 6);
        int side = 1 + seed % 5;
        NgAdjacency adjacency = ng_adjacency_create(test_arena, 5 * stride + 1, NG_SIDES);
        for (int i = 0; i < 72; i++) {
            if (ng_random_unit(&random) < 0.3) {
                ng_adjacency_allow(&adjacency, i % 6 * stride, i / 36 * 2, i / 6 % 6 * stride);
            }
        }
        NgModel *model = model_of((NgCellSpace){{side, side, 1}, {true, true}}, adjacency, seed);
        bool found = solve(model, 3);
        ASSERT(found == brute_force(&adjacency, side, (int[25]){0}, 0), "seed %d", seed);
        for (int cell = 0; found && cell < side * side; cell++) {
            ASSERT_TRUE(fits(&adjacency, side, model->solver->states, cell));
        }
        solved += found;
    }
    ASSERT_TRUE(solved > 100 && solved < 300);
}

/* Random Wang tiles, few for their colors, are full of dead ends; tile 0 fits itself. */
TEST(a_sweep_that_gets_stuck_still_ends_in_a_consistent_model) {
    int restarts = 0;
    for (int seed = 0; seed < 8; seed++) {
        enum { TILES = 40, SIDE = 40 };
        NgRandom random = ng_random_stream(seed, 0);
        int colors[TILES][4] = {0};
        for (int i = 4; i < 4 * TILES; i++) {
            colors[i / 4][i % 4] = ng_random_below(&random, 6);
        }
        NgAdjacency adjacency = ng_adjacency_create(test_arena, TILES, NG_SIDES);
        for (int i = 0; i < 2 * TILES * TILES; i++) {
            int side = i % 2 * 2;
            if (colors[i / 2 % TILES][side] == colors[i / 2 / TILES][side + 1]) {
                ng_adjacency_allow(&adjacency, i / 2 % TILES, side, i / 2 / TILES);
            }
        }
        NgModel *model = model_of((NgCellSpace){{SIDE, SIDE, 1}, {true, true}}, adjacency, seed);
        ASSERT_TRUE(solve(model, 10));
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            ASSERT_TRUE(fits(&adjacency, SIDE, model->solver->states, cell));
        }
        restarts += model->restarted;
    }
    ASSERT_TRUE(restarts > 0);
}
