#include "nodes/geom/primitives.h"
#include "tests/skeleton/shapes.h"

#define HIP ROOF({0, 0}, {1, 1})
#define GABLE ROOF({0, 0}, {0, 1})
#define HOUSE ROOF({0, 0}, {0, 3}, {-0.5, 3}, {0.5, 4})

static const double exact = 1e-9;

static double hip_volume(double width, double depth) {
    return depth * depth * (3 * width - depth) / 12;
}

/* Of a rectangle whose sides each move out by `growth` over `height`. */
static double frustum_volume(double width, double depth, double growth, double height) {
    return height * (width * depth + (width + depth) * growth + 4 * growth * growth / 3);
}

TEST(a_hip_roof_has_two_ridge_corners) {
    TestSwept roof = test_sweep_all(test_rectangle(10, 4), HIP);
    ASSERT_NEAR(roof.volume, hip_volume(10, 4), exact);
    ASSERT_NEAR(roof.height, 2, exact);
    ASSERT_INT(roof.mesh.positions.count, 6);
}

TEST(gables_make_a_prism_and_unequal_slopes_move_its_ridge) {
    ASSERT_NEAR(test_sweep_two(test_rectangle(10, 4), HIP, GABLE, "0101").volume, 40, exact);
    const NgProfile profiles[] = {HIP, GABLE, ROOF({0, 0}, {3, 1})};
    NgSweep sweep = {test_rectangle(10, 4), profiles, 3, .edge_profiles = (int[]){0, 1, 2, 1}};
    TestSwept saltbox = test_sweep(test_arena, sweep, "saltbox");
    ASSERT_NEAR(saltbox.volume, 20, exact);
    ASSERT_NEAR(test_height_under(&saltbox.mesh, (NgVec3){5, 1, 9}), 1, exact);
    ASSERT_NEAR(test_sweep_two(test_rectangle(10, 4), HIP, GABLE, "0111").volume, 80, exact);
}

TEST(eaves_carry_a_larger_roof) {
    ASSERT_NEAR(test_sweep_all(test_rectangle(10, 4), HOUSE).volume, 120 + hip_volume(11, 5),
                exact);
    TestSwept gabled = test_sweep_two(test_rectangle(10, 4), HOUSE, GABLE, "0101");
    ASSERT_NEAR(gabled.volume, 120 + 10 * 2.5 * 2.5, exact);
    ASSERT_INT(gabled.mesh.positions.count, 14);
}

TEST(flares_and_tapers_are_frustums) {
    for (int growth = -1; growth <= 3; growth++) {
        TestSwept solid = test_sweep_all(test_rectangle(10, 4), FLAT({0, 0}, {-growth, 5}));
        ASSERT_NEAR(solid.volume, frustum_volume(10, 4, growth, 5), exact);
        ASSERT_INT(solid.mesh.faces.count, 12);
    }
}

TEST(several_overhangs_stack) {
    NgProfile tiers = FLAT({0, 0}, {0, 2}, {-1, 2}, {1, 3}, {1, 4}, {-0.5, 4}, {0.5, 5});
    ASSERT_NEAR(test_sweep_all(test_rectangle(10, 6), tiers).volume,
                120 + frustum_volume(12, 8, -2, 1) + 32 + frustum_volume(11, 7, -1, 1), exact);
}

TEST(a_shape_may_close_before_its_profile_ends_or_just_then) {
    ASSERT_NEAR(test_sweep_all(test_rectangle(4, 4), FLAT({0, 0}, {2, 2})).volume, 32.0 / 3, exact);
    ASSERT_NEAR(test_sweep_all(test_rectangle(9, 4), ROOF({0, 0}, {2, 2}, {0, 3}, {1, 4})).volume,
                hip_volume(9, 4), exact);
    ASSERT_NEAR(test_sweep_all(test_rectangle(9, 4), ROOF({0, 0}, {0, 1}, {5, 1}, {5, 2})).volume,
                36, exact);
}

TEST(a_step_at_the_start_moves_the_underside) {
    ASSERT_NEAR(test_sweep_all(test_rectangle(9, 4), FLAT({1, 0}, {1, 2})).volume, 28, exact);
    ASSERT_NEAR(test_sweep_all(test_rectangle(9, 4), FLAT({-1, 0}, {-1, 2})).volume, 132, exact);
}

TEST(a_ledge_and_an_overhang_share_one_height) {
    TestSwept shifted = test_sweep_two(test_rectangle(6, 4), FLAT({0, 0}, {0, 1}, {1, 1}, {1, 2}),
                                       FLAT({0, 0}, {0, 1}, {-1, 1}, {-1, 2}), "0110");
    ASSERT_NEAR(shifted.volume, 48, exact);
    ASSERT_NEAR(ng_mesh_area(&shifted.mesh), 2 * 24 + 2 * 20 + 2 * (24 - 15), exact);
}

TEST(all_sides_of_a_regular_polygon_meet_in_one_apex) {
    for (int sides = 3; sides < 1000; sides = 2 * sides - 1) {
        NgPolygon base = ng_regular_polygon(test_arena, (NgVec2){20, 20}, sides);
        TestSwept cone = test_sweep_all(base, HIP);
        ASSERT_NEAR(cone.volume, ng_polygon_area(base) * 10 * cos(NG_PI / sides) / 3, 1e-5);
        ASSERT_INT(cone.mesh.positions.count, sides + 1);
    }
}

TEST(overhangs_close_a_courtyard_and_bridge_a_gap) {
    NgRing rings[] = {test_rectangle(10, 10).rings[0],
                      POLYGON({4, 4}, {4, 6}, {6, 6}, {6, 4}).rings[0]};
    ASSERT_NEAR(test_sweep_all((NgPolygon){rings, 2}, FLAT({0, 0}, {-2, 2})).volume,
                frustum_volume(10, 10, 2, 2) - 4.0 / 3, exact);
    /* A slot 2 wide, whose depth stays 5, is shut at the height 1. */
    NgPolygon fork = POLYGON({0, 0}, {10, 0}, {10, 8}, {6, 8}, {6, 3}, {4, 3}, {4, 8}, {0, 8});
    ASSERT_NEAR(test_sweep_all(fork, FLAT({0, 0}, {-2, 2})).volume, frustum_volume(10, 8, 2, 2) - 5,
                exact);
}

TEST(profiles_that_part_on_one_side_get_a_wall_between_them) {
    NgPolygon split = POLYGON({0, 0}, {4, 0}, {10, 0}, {10, 4}, {0, 4});
    /* A lean-to over the first 4 m, and a ridge roof over the other 6. */
    ASSERT_NEAR(test_sweep_two(split, HIP, GABLE, "10101").volume, 4 * 8 + 6 * 4, exact);
}

TEST(of_edges_that_come_to_lie_in_a_row_the_longer_goes_on) {
    /* The lean-to roof of a porch ends at the gable, which rises on. */
    NgPolygon porch = POLYGON({0, 0}, {10, 0}, {10, 3}, {11, 3}, {11, 4}, {10, 4}, {10, 8}, {0, 8});
    ASSERT_NEAR(test_sweep_two(porch, HIP, GABLE, "01101101").volume, 160 + 0.5, exact);
}

TEST(a_run_of_flat_endings_is_covered_while_the_rest_goes_on) {
    NgProfile low = FLAT({0, 0}, {0, 1});
    ASSERT_NEAR(test_sweep_two(test_rectangle(6, 4), low, FLAT({0, 0}, {0, 3}), "0011").volume,
                24 + 2 * 12, exact);
    ASSERT_NEAR(test_sweep_two(test_rectangle(6, 4), low, GABLE, "0001").volume, 24, exact);
    ASSERT_NEAR(test_sweep_two(test_rectangle(6, 4), low, GABLE, "0101").volume, 24, exact);
    ASSERT_NEAR(test_sweep_two(test_rectangle(10, 4), low, HIP, "1010").volume, 40, exact);
}

TEST(a_needle_that_grows_is_blunted_and_a_plain_tip_is_not) {
    TestSwept needle = test_sweep_all(POLYGON({0, -0.1}, {10, 0}, {0, 0.1}), FLAT({0, 0}, {-1, 1}));
    ASSERT_NEAR(ng_mesh_bounds(&needle.mesh).max.x, 11, exact);
    TestSwept tip = test_sweep_all(POLYGON({0, -3}, {4, 0}, {0, 3}), FLAT({0, 0}, {-3, 1}));
    ASSERT_NEAR(ng_mesh_bounds(&tip.mesh).max.x, 9, exact);
}

TEST(a_slope_outlives_longer_gables_if_nothing_else_can_close_the_roof) {
    NgPolygon porch = POLYGON({0, 0}, {10, 0}, {10, 3}, {11, 3}, {11, 4}, {10, 4}, {10, 8}, {0, 8});
    ASSERT_NEAR(test_sweep_two(porch, HIP, GABLE, "11101111").volume, 0.5 + 80 + 400, exact);
}

TEST(slopes_that_differ_by_very_little_may_share_a_straight_side) {
    for (int digits = 1; digits < 16; digits++) {
        NgPolygon bent = POLYGON({0, 0}, {4, -0.004 * (digits % 2)}, {10, 0}, {10, 4}, {0, 4});
        double difference = pow(10, -digits);
        ASSERT_NEAR(test_sweep_two(bent, HIP, ROOF({0, 0}, {1 + difference, 1}), "01000").volume,
                    test_sweep_all(bent, HIP).volume, 1e-5 + 20 * difference);
    }
}

TEST(a_roof_that_never_closes_is_reported) {
    const NgProfile open[] = {GABLE, ROOF({0, 0}, {0.5, 1}, {0, 2})};
    for (int i = 0; i < NG_COUNT(open); i++) {
        NgSwept swept;
        NgSweep sweep = {test_rectangle(6, 4), &open[i], 1, .base = 5};
        ASSERT_INT(ng_skeleton_sweep(test_arena, &sweep, &swept), NG_SWEEP_NEVER_CLOSES);
        ASSERT_NEAR(swept.fault.z, 5 + i, exact);
        ASSERT_INT(swept.mesh.faces.count, 0);
    }
}
