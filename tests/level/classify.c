#include "tests/level/plans.h"

static double number(const NgPlan *plan, const char *name, int shape) {
    return ng_table_number(&plan->shape_attributes, name, shape, -99);
}

static const char *role(const NgPlan *plan, int shape) {
    return ng_table_text(&plan->shape_attributes, "role", shape);
}

static double area(const NgPlan *plan, int shape) {
    return ng_polygon_area(plan->shapes.items[shape].polygon);
}

TEST(a_room_nests_in_the_smallest_around_it_and_starts_on_its_surface) {
    NgPlan plan = {0};
    test_add_box(&plan, 3, 3, 4, 4, "'height': -0.25");
    test_add_box(&plan, 0, 0, 10, 10, "'base': 2");
    test_add_box(&plan, 0, 0, 6, 6, "'height': 1");
    test_add_box(&plan, 7, 7, 10, 10, "");
    test_add_box(&plan, 7, 1, 8, 2, "'bottomless': true");
    const NgPlan *rooms = test_classify(&plan, "");
    const char *roles[] = {"pit", "root", "block", "inner", "hole"};
    const double parents[] = {2, -99, 1, 1, 1};
    const double bases[] = {3, 2, 2, 2, 2};
    for (int i = 0; i < NG_COUNT(roles); i++) {
        ASSERT_TEXT(role(rooms, i), roles[i]);
        ASSERT_NEAR(number(rooms, "parent", i), parents[i], 0);
        ASSERT_NEAR(number(rooms, "base", i), bases[i], 0);
    }
    ASSERT_NEAR(number(rooms, "height", 3), 4, 0);
}

TEST(classifying_again_keeps_rooms_on_their_blocks_and_mezzanines_as_roots) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "");
    test_add_box(&plan, 1, 1, 9, 9, "'height': 5");
    test_add_box(&plan, 2, 2, 3, 3, "'height': -1");
    test_add_box(&plan, 4, 4, 5, 5, "'height': 1");
    test_add_box(&plan, 6, 6, 7, 7, "'bottomless': true");
    test_add_box(&plan, 2, 6, 3, 7, "'base': 5");
    test_add_box(&plan, 0, 0, 1, 10, "'ground': 2");
    const NgPlan *rooms = test_classify(test_classify(&plan, ""), "");
    const char *roles[] = {"root", "block", "pit", "block", "hole", "root", "root"};
    const double parents[] = {-99, 0, 1, 1, 1, -99, -99};
    for (int i = 0; i < NG_COUNT(roles); i++) {
        ASSERT_TEXT(role(rooms, i), roles[i]);
        ASSERT_NEAR(number(rooms, "parent", i), parents[i], 0);
    }
}

TEST(an_upper_storey_is_a_root_by_layer_or_by_its_own_start) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "'base': 4");
    test_add_box(&plan, 0, 0, 10, 10, "");
    test_add_box(&plan, 2, 2, 8, 8, "'ground': 8");
    test_add_box(&plan, 4, 4, 5, 5, "'height': 1");
    test_add_box(&plan, 4, 4, 5, 5, "'height': 1, 'ground': 8");
    const NgPlan *rooms = test_classify(&plan, "");
    const double parents[] = {-99, -99, -99, 1, 2};
    for (int i = 0; i < NG_COUNT(parents); i++) {
        ASSERT_NEAR(number(rooms, "parent", i), parents[i], 0);
    }
}

TEST(a_room_in_a_courtyard_is_not_nested_in_the_building_around_it) {
    NgPlan plan = {0};
    NgRing rings[] = {ng_polygon_from_box(test_arena, (NgBox2){{0, 0}, {9, 9}}).rings[0],
                      ng_polygon_from_box(test_arena, (NgBox2){{2, 2}, {7, 7}}).rings[0]};
    ng_ring_reverse(rings[1]);
    test_add_polygon(&plan, (NgPolygon){rings, 2}, "");
    test_add_box(&plan, 2, 2, 7, 7, "'height': 1");
    ASSERT_TEXT(role(test_classify(&plan, ""), 1), "root");
}

TEST(near_misses_are_snapped_onto_the_earlier_room) {
    for (int degrees = 0; degrees < 90; degrees += 13) {
        NgPlan plan = {0};
        test_add_box(&plan, 0, 0, 10, 10, "");
        test_add_box(&plan, 9.994, 2, 14, 6, "");
        test_add_box(&plan, 0.003, 10.007, 5, 12, "");
        const NgPlan *rooms = test_classify(test_moved(&plan, degrees, false, (NgVec2){0, 0}), "");
        ASSERT_NEAR(area(rooms, 0), 100, 1e-9);
        ASSERT_INT(rooms->shapes.items[0].polygon.rings[0].count, 4);
        ASSERT_NEAR(area(rooms, 1), 16, 1e-9);
        ASSERT_CONTAINS(test_classify_error(test_moved(&plan, degrees, false, (NgVec2){0, 0}),
                                            ", 'snap': 0.001"),
                        "cross at");
    }
}

TEST(a_sliver_is_left_out_with_a_warning) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 0.005, "'name': 'crack'");
    ASSERT_INT(test_classify(&plan, "")->shapes.count, 0);
    ASSERT_CONTAINS(test_messages(), "\"crack\" (plan.svg:1) is thinner than the snap");
}

TEST(the_slivers_of_one_path_share_a_warning) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 0.005, "'name': 'crack'");
    test_add_box(&plan, 0, 2, 10, 2.005, "'name': 'crack'");
    test_add_box(&plan, 0, 4, 10, 4.005, "'name': 'slit'");
    plan.shapes.items[1].origin = plan.shapes.items[0].origin;
    ASSERT_INT(test_classify(&plan, "")->shapes.count, 0);
    ASSERT_CONTAINS(test_messages(), "slit");
    ASSERT_CONTAINS(test_messages(), "crack");
    ck_assert_ptr_null(strstr(strstr(test_messages(), "crack") + 1, "crack"));
}

static NgPlan crossing_rooms(void) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 6, 6, "'name': 'hall'");
    test_add_box(&plan, 4, 4, 10, 10, "'name': 'vault'");
    return plan;
}

TEST(crossing_rooms_are_named_and_drawn) {
    NgPlan plan = crossing_rooms();
    ASSERT_CONTAINS(test_classify_error(&plan, ""),
                    "\"hall\" (plan.svg:1) and \"vault\" (plan.svg:2) cross at (5.00, 5.00)");
    ASSERT_CONTAINS(test_read("rooms-crossings.svg").data, "vault");
}

TEST(rooms_may_cross_at_different_heights) {
    NgPlan plan = crossing_rooms();
    ng_table_set(test_arena, &plan.shape_attributes, "base", 1, ng_number(4));
    ASSERT_INT(test_classify(&plan, "")->shapes.count, 2);
}

TEST(merging_unites_rooms_and_keeps_what_stands_across_their_seam) {
    NgPlan plan = crossing_rooms();
    test_add_box(&plan, 5, 5, 7, 7, "'height': 1");
    const NgPlan *rooms = test_classify(&plan, ", 'overlap': 'merge'");
    ASSERT_INT(rooms->shapes.count, 2);
    ASSERT_NEAR(area(rooms, 0), 68, 1e-12);
    ASSERT_TEXT(role(rooms, 1), "block");
}

TEST(stacking_lets_the_later_room_cut_the_earlier) {
    NgPlan plan = crossing_rooms();
    const NgPlan *rooms = test_classify(&plan, ", 'overlap': 'stack'");
    ASSERT_NEAR(area(rooms, 0), 32, 1e-12);
    ASSERT_NEAR(area(rooms, 1), 36, 1e-12);
}

TEST(a_portal_starts_on_the_highest_floor_of_its_own_ground) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 5, 5, "");
    test_add_box(&plan, 5, 0, 10, 5, "'base': 1");
    test_add_box(&plan, 0, 0, 10, 5, "'ground': 6");
    test_add_box(&plan, 4, 3.9, 5, 4.5, "'height': 4");
    test_add_box(&plan, 4.5, 2, 5.5, 4, "'kind': 'door'");
    test_add_box(&plan, -1, 2, 1, 4, "'kind': 'window', 'sill': 1.5");
    test_add_box(&plan, -1, 2, 1, 4, "'kind': 'portal', 'ground': 6");
    const NgPlan *rooms = test_classify(&plan, "");
    for (int round = 0; round < 2; round++) {
        ASSERT_NEAR(number(rooms, "base", 4), 1, 0);
        ASSERT_NEAR(number(rooms, "base", 5), 1.5, 0);
        ASSERT_NEAR(number(rooms, "base", 6), 6, 0);
        rooms = test_classify(rooms, "");
    }
}

TEST(attributes_that_cannot_be_meant_name_their_shape) {
    const char *cases[][2] = {
        {"'kind': 'portl'",
         "shape 0 (plan.svg:1) has the kind \"portl\"; did you mean \"portal\"?"},
        {"'height': 'tall'", "has the height \"tall\""},
        {"'wall': -1", "has the wall \"-1\""},
        {"'kind': 'floor'", "has a loose end"},
        {"'kind': 'ramp', 'up': 'nort'", "did you mean \"north\"?"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        NgPlan plan = {0};
        test_add_box(&plan, 0, 0, 5, 2, cases[i][0]);
        ASSERT_CONTAINS(test_classify_error(&plan, ""), cases[i][1]);
    }
}

TEST(a_hopeless_pile_of_rooms_is_refused_by_its_bounds) {
    NgPlan plan = {0};
    for (int i = 0; i < 2100; i++) {
        test_add_box(&plan, i, i, i + 3000, i + 3000, "");
    }
    test_give(0, ng_plan_value(&plan));
    ASSERT_CONTAINS(
        test_cook_error(
            "'plan': {'type': 'given'}, 'rooms': {'type': 'classify_rooms', 'in': 'plan'}"),
        "limit of 2 million pairs");
}
