#include "tests/level/plans.h"

#include <stdlib.h>
#include <string.h>

static const char *graph_for(const NgPlan *plan, const char *settings) {
    test_give(0, ng_plan_value(plan));
    return ng_format(test_arena,
                     "'plan': {'type': 'given'}, 'rooms': {'type': 'classify_rooms', 'in': "
                     "'plan'}, 'level': {'type': 'extrude', 'in': 'rooms'},"
                     "'check': {'type': 'check_level', 'in': 'level', 'plan': 'rooms' %s}",
                     settings);
}

/* "kind:room " for each problem; the same however the plan is turned. */
static const char *problems_of(const NgPlan *plan, const char *settings) {
    const char *first = NULL;
    for (int degrees = 0; degrees < 60; degrees += 33) {
        const NgPoints *points =
            test_cook(graph_for(test_moved(plan, degrees, false, (NgVec2){0, 0}), settings),
                      "check")
                .points;
        NgBuffer text = {.arena = test_arena};
        for (int i = 0; i < points->positions.count; i++) {
            ng_buffer_print(&text, "%s:%g ", ng_table_text(&points->attributes, "kind", i),
                            ng_table_number(&points->attributes, "room", i, -1));
        }
        first = first ? first : ng_buffer_text(&text);
        ASSERT_TEXT(ng_buffer_text(&text), first);
    }
    return first;
}

static NgPlan two_rooms(const char *second) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 6, 6, "'spawn': true");
    test_add_box(&plan, 6, 0, 12, 6, second);
    return plan;
}

TEST(doors_let_the_player_through_only_if_they_fit) {
    const struct {
        double west, east, width;
        const char *tags;
        const char *problems;
    } cases[] = {
        {5.5, 6.5, 0.62, "", ""},
        {5.5, 6.5, 0.45, "", "sealed:1 narrow:2 "},
        {5.5, 6.5, 1, ", 'height': 1.6", "sealed:1 low:2 "},
        {5.5, 6.5, 1, ", 'sill': 1, 'height': 1", "sealed:1 "},
        {5.5, 6.05, 1, "", "sealed:1 blocked:2 "},
        {4, 5, 1, "", "sealed:1 idle:2 "},
        {5.5, 6.5, 1, ", 'base': 5", "sealed:1 idle:2 "},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        NgPlan plan = two_rooms("");
        test_add_box(&plan, cases[i].west, 2, cases[i].east, 2 + cases[i].width,
                     ng_format(test_arena, "'kind': 'portal' %s", cases[i].tags));
        ASSERT_TEXT(problems_of(&plan, ""), cases[i].problems);
    }
}

TEST(a_pit_is_a_trap_until_it_has_a_ramp_that_can_be_climbed) {
    const double lengths[] = {0, 1, 2.5, 2.5};
    const char *problems[] = {"trap:1 ", "trap:1 steep:2 ", "", ""};
    for (int i = 0; i < NG_COUNT(lengths); i++) {
        NgPlan plan = {0};
        test_add_box(&plan, 0, 0, 8, 8, "'spawn': true, 'spawn_at': [1, 1, 0]");
        test_add_box(&plan, 2, 2, 7, 6, "'height': -2");
        if (i > 0) {
            test_add_box(&plan, 2, 3, 2 + lengths[i], 5,
                         i == 3 ? "'kind': 'ramp', 'stairs': true" : "'kind': 'ramp'");
        }
        ASSERT_TEXT(problems_of(&plan, ""), problems[i]);
    }
}

TEST(a_thin_low_fence_stops_the_player_unless_it_is_a_step) {
    NgPlan plan = two_rooms("");
    test_add_box(&plan, 5.5, 2, 6.5, 4, "'kind': 'portal'");
    test_add_box(&plan, 4.5, 0, 4.52, 6, "'kind': 'solid', 'height': 0.6");
    ASSERT_TEXT(problems_of(&plan, ""), "sealed:0 sealed:1 ");
    ASSERT_TEXT(problems_of(&plan, ", 'step': 0.65"), "");
    ASSERT_TEXT(problems_of(&plan, ", 'where': 'index != 1'"), "sealed:0 ");
}

TEST(a_room_is_sealed_if_the_player_gets_no_farther_than_its_doorway) {
    NgPlan plan = two_rooms("");
    test_add_box(&plan, 5.5, 2, 6.5, 3.2, "'kind': 'portal'");
    test_add_box(&plan, 6.2, 1.5, 7.2, 3.7, "'kind': 'solid', 'height': 2");
    ASSERT_TEXT(problems_of(&plan, ""), "sealed:1 ");
}

TEST(solids_may_cut_off_a_part_of_a_room_but_a_nook_does_not_count) {
    const double sizes[] = {1.2, 3};
    const char *problems[] = {"", "sealed:0 "};
    for (int i = 0; i < NG_COUNT(sizes); i++) {
        NgPlan plan = {0};
        test_add_box(&plan, 0, 0, 10, 10, "'spawn': true");
        test_add_box(&plan, 0, sizes[i], sizes[i] + 0.2, sizes[i] + 0.2, "'kind': 'solid'");
        test_add_box(&plan, sizes[i], 0, sizes[i] + 0.2, sizes[i], "'kind': 'solid'");
        ASSERT_TEXT(problems_of(&plan, ""), problems[i]);
    }
}

TEST(a_part_of_a_room_may_be_a_trap) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 12, 6, "'spawn': true, 'spawn_at': [1, 1, 0]");
    test_add_box(&plan, 6, 0, 8, 6, "'height': 1");
    test_add_box(&plan, 3, 2, 6, 4, "'kind': 'ramp'");
    ASSERT_TEXT(problems_of(&plan, ""), "trap:0 ");
}

TEST(distances_go_around_walls) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 20, 12, "'spawn': true, 'spawn_at': [1, 1, 0]");
    test_add_box(&plan, 9.9, 0, 10.1, 10, "'kind': 'solid'");
    test_cook_all(ng_format(test_arena,
                            "%s, 'save': {'type': 'export', 'in': 'plan', 'file': 'plan.geojson'}",
                            graph_for(&plan, "")));
    ASSERT_INT(test_shell("sed -i 's/\"given\"/\"import\", \"file\": \"plan.geojson\"/; s/, "
                          "\"save.*/}}/' graph.json")
                   .status,
               0);
    const char *text = strstr(test_nodegraph("inspect graph.json check").out, "farthest ");
    ASSERT_TRUE(text);
    double around = hypot(9, 9.3) + hypot(9.6, 9.9);
    ASSERT_NEAR(strtod(text + strlen("farthest "), NULL) / around, 1.015, 0.025);
}

TEST(a_failing_check_still_leaves_its_picture) {
    NgPlan plan = two_rooms("'name': 'Vault'");
    ASSERT_CONTAINS(test_cook_error(graph_for(&plan, ", 'fail': true, 'file': 'check.svg'")),
                    "the room \"Vault\" (plan.svg:2) at (9.0, 3.0) cannot be reached");
    ASSERT_CONTAINS(test_read("check.svg").data, "cannot be reached");
}

TEST(a_level_needs_a_spawn_on_a_floor) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 6, 6, "");
    ASSERT_CONTAINS(test_cook_error(graph_for(&plan, "")), "has no spawn");
    ASSERT_CONTAINS(test_cook_error(graph_for(&plan, ", 'spawn': [30, 3]")), "no room to stand");
}

TEST(the_narrow_or_low_place_that_seals_a_room_is_named) {
    const struct {
        double width;
        const char *tags;
        const char *problems;
    } cases[] = {
        {1, "", ""}, {0.4, "", "sealed:1 narrow:2 "}, {1, ", 'headroom': 1.5", "sealed:1 low:2 "}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        NgPlan plan = {0};
        test_add_box(&plan, 0, 0, 6, 6, "'spawn': true");
        test_add_box(&plan, 9, 0, 15, 6, "");
        test_add_box(&plan, 6, 2, 9, 2 + cases[i].width,
                     ng_format(test_arena, "'kind': 'floor' %s", cases[i].tags));
        ASSERT_TEXT(problems_of(&plan, ""), cases[i].problems);
    }
    NgPlan plan = two_rooms("");
    test_add_box(&plan, 5.5, 2, 6.5, 4, "'kind': 'portal'");
    test_add_box(&plan, 4.5, 0, 5, 6, "'kind': 'solid', 'base': 1.4, 'height': 1");
    ASSERT_TEXT(problems_of(&plan, ", 'where': 'index == 0'"), "sealed:0 low:0 ");
}

TEST(a_portal_cuts_a_profile_as_high_as_that_is_built) {
    for (int base = 7; base <= 17; base += 10) {
        NgPlan plan = {0};
        test_add_box(&plan, 0, 0, 12, 6, "'spawn': true");
        test_add_box(&plan, 4, 2, 6, 4, "'kind': 'solid', 'profile': 'hip', 'lift': 10");
        test_add_box(&plan, 4.5, 1, 5.5, 5,
                     ng_format(test_arena, "'kind': 'portal', 'base': %d", base));
        ASSERT_TEXT(problems_of(&plan, ""), base < 10 ? "" : "idle:2 ");
    }
}
