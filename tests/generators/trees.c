#include "graph/base/sets.h"
#include "tests/support/run.h"

enum { WOOD = 1, LEAVES };

static const char *graph_of(const char *settings) {
    return ng_format(test_arena, "'t': {'type': 'grow_trees', %s}", settings);
}

static int label_at(const NgGrid *grid, NgVec3 point) {
    NgVec3 cell = ng_scale3(ng_sub3(point, grid->origin), 1 / grid->cell_size.x);
    return ng_grid_label(grid, (int)floor(cell.x), (int)floor(cell.y), (int)floor(cell.z));
}

static NgVec3 middle_of(const NgGrid *grid, int cell) {
    int row = cell / grid->size[0];
    int level = row / grid->size[1];
    NgVec3 at = {cell % grid->size[0] + 0.5, row % grid->size[1] + 0.5, level + 0.5};
    return ng_step3(grid->origin, at, grid->cell_size.x);
}

/* How many pieces the cells with labels from 1 to `last` form. */
static int pieces_of(const NgGrid *grid, int last) {
    int *sets = ng_ints_counting(test_arena, ng_grid_cell_count(grid));
    const int strides[] = {1, grid->size[0], grid->size[0] * grid->size[1]};
    int pieces = 0;
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        bool counts = grid->cells[cell] && grid->cells[cell] <= last;
        pieces += counts;
        for (int axis = 0; axis < 3 && counts; axis++) {
            int before =
                cell / strides[axis] % grid->size[axis] ? grid->cells[cell - strides[axis]] : 0;
            pieces -= before && before <= last && ng_sets_join(sets, cell, cell - strides[axis]);
        }
    }
    return pieces;
}

TEST(every_stage_is_one_rooted_piece_within_the_next) {
    for (int round = test_first_round(); round < test_rounds(4); round++) {
        const NgGrid *younger = NULL;
        for (int fifths = 0; fifths <= 5; fifths++) {
            const NgGrid *tree =
                test_cook(
                    graph_of(ng_format(test_arena,
                                       "'seed': %d, 'preset': '%s', 'stage': %g, 'cell_size': 0.4",
                                       round, round % 2 ? "oak" : "redwood", fifths / 5.0)),
                    "t")
                    .grid;
            ASSERT_INT(pieces_of(tree, WOOD), 1);
            ASSERT_INT(pieces_of(tree, LEAVES), 1);
            ASSERT_INT(label_at(tree, (NgVec3){0, 0, 0.1}), WOOD);
            ASSERT_NEAR(tree->origin.z, 0, 0);
            for (int cell = 0; younger && cell < ng_grid_cell_count(younger); cell++) {
                int now = label_at(tree, middle_of(younger, cell));
                ASSERT_TRUE(!younger->cells[cell] || now == younger->cells[cell] || now == WOOD);
            }
            younger = tree;
        }
        test_forget();
    }
}

TEST(a_bare_trunk_is_a_cone_under_a_ball_of_leaves) {
    const NgGrid *tree =
        test_cook(graph_of("'generations': 0, 'lean': 0, 'trunk_length': 20, 'trunk_radius': 1, "
                           "'leaf_radius': 2, 'raggedness': 0, 'cell_size': 0.1"),
                  "t")
            .grid;
    NgVec3 tip = {0, 0, 20.05};
    double radius = ng_grid_bounds(tree).max.z - 0.05 - tip.z;
    ASSERT_NEAR(radius, 2, 0.5);
    for (int cell = 0; cell < ng_grid_cell_count(tree); cell++) {
        NgVec3 at = middle_of(tree, cell);
        double beyond_wood = ng_length2(ng_xy(at)) - (tip.z - at.z) / 20;
        double beyond_leaves = ng_distance3(at, tip) - radius;
        if (at.z > 5 && fabs(beyond_wood) > 0.05 && fabs(beyond_leaves) > 0.11) {
            ASSERT_INT(tree->cells[cell], beyond_wood < 0 ? WOOD : beyond_leaves < 0 ? LEAVES : 0);
        }
    }
}

TEST(an_oak_is_broad_and_a_redwood_tall) {
    NgVec3 oak = ng_box3_size(ng_grid_bounds(test_cook(graph_of("'preset': 'oak'"), "t").grid));
    NgVec3 redwood =
        ng_box3_size(ng_grid_bounds(test_cook(graph_of("'preset': 'redwood'"), "t").grid));
    ASSERT_NEAR(oak.x / oak.z, 1, 0.3);
    ASSERT_TRUE(redwood.z > 30 && redwood.x < redwood.z / 2);
}

TEST(impossible_trees_are_refused) {
    ASSERT_CONTAINS(test_cook_error(graph_of("'generations': 8, 'twigs': 20")),
                    "twigs, and at most");
    ASSERT_CONTAINS(test_cook_error(graph_of("'cell_size': 9")), "cells long");
    ASSERT_CONTAINS(test_cook_error(graph_of("'cell_size': 0.001")), "too fine");
    ASSERT_CONTAINS(test_cook_error(graph_of("'stage': '=index + 2'")), "has the stage 2");
    ASSERT_CONTAINS(
        test_cook_error(graph_of("'in': 'p'}, 'p': {'type': 'shape', 'shape': 'points', "
                                 "'points': [[0, 0], [900, 900]]")),
        "instance its mesh");
}
