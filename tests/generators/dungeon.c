#include "graph/base/random.h"
#include "graph/base/sets.h"
#include "graph/data/edges.h"
#include "nodes/geom/overlay.h"
#include "nodes/geom/primitives.h"
#include "tests/level/plans.h"
#include "tests/support/solid.h"

static const char *graph_of(const NgPlan *library, const char *settings) {
    test_give(0, ng_plan_value(library));
    return ng_format(test_arena,
                     "'l': {'type': 'given', 'slot': 0}, 'd': {'type': 'dungeon', 'in': 'l', %s}",
                     settings);
}

static const NgPlan *dungeon_of(const NgPlan *library, const char *settings) {
    return test_cook(graph_of(library, settings), "d").plan;
}

static const NgPlan *example_library(void) {
    return test_cook(ng_format(test_arena, "'l': {'type': 'svg_import', 'file': '%s'}",
                               test_source_path("examples/dungeon.svg")),
                     "l")
        .plan;
}

/* A room at `west` with doorways in the middles of its first `doors` sides. */
static void add_room(NgPlan *plan, double west, double size, int doors, const char *tags) {
    test_add_box(plan, west, 0, west + size, size, tags);
    for (int i = 0; i < doors; i++) {
        NgVec2 middle =
            ng_step2((NgVec2){west + size / 2, size / 2}, ng_direction_at(90.0 * i), size / 2);
        test_add_box(plan, middle.x - 0.5, middle.y - 0.5, middle.x + 0.5, middle.y + 0.5,
                     "'kind': 'portal'");
    }
}

/* Rooms of three to seven sides, drawn at odd angles. */
static const NgPlan *crooked_library(void) {
    NgPlan *library = NG_NEW(test_arena, NgPlan, 1);
    for (int sides = 3; sides <= 7; sides++) {
        NgPlan room = {0};
        NgPolygon outline = ng_regular_polygon(test_arena, (NgVec2){8, 8}, sides);
        test_add_polygon(&room, outline, ng_format(test_arena, "'name': 'room%d'", sides));
        for (int i = 0; i < sides; i++) {
            NgVec2 middle =
                ng_lerp2(outline.rings[0].points[i], ng_ring_next(outline.rings[0], i), 0.5);
            test_add_box(&room, middle.x - 0.5, middle.y - 0.5, middle.x + 0.5, middle.y + 0.5,
                         "'kind': 'portal'");
        }
        ng_plan_append(test_arena, library,
                       test_moved(&room, 17.0 * sides, false, (NgVec2){20.0 * sides, 0}),
                       NG_IDENTITY);
    }
    return library;
}

static int count_of(const NgPlan *plan, const char *attribute, const char *value) {
    int count = 0;
    for (int i = 0; i < plan->shapes.count; i++) {
        count += ng_text_equal(
            ng_datum_text(test_arena, ng_table_get(&plan->shape_attributes, attribute, i)), value);
    }
    return count;
}

static int root_at(const NgPlan *level, NgVec2 point) {
    for (int i = 0; i < level->shapes.count; i++) {
        if (ng_text_equal(ng_table_text(&level->shape_attributes, "role", i), "root") &&
            ng_polygon_contains(level->shapes.items[i].polygon, point)) {
            return i;
        }
    }
    test_fail(__FILE__, __LINE__, "a portal leads nowhere at (%g, %g)", point.x, point.y);
}

/* A player's width of floor runs through the portal, with nothing on it up to head height. */
static void walk_through(const NgMesh *mesh, NgVec2 from, NgVec2 to, double floor) {
    NgVec2 aside = ng_left2(ng_unit2(ng_sub2(to, from)));
    for (int i = 0; i < 10; i++) {
        NgVec2 point = ng_step2(ng_lerp2(from, to, i % 5 / 4.0), aside, i < 5 ? 0.31 : -0.31);
        ASSERT_NEAR(test_height_under(mesh, ng_at_height(point, floor + 1.85)), floor, 1e-6);
    }
}

/* Checks a dungeon by its geometry alone, and returns its number of loops. */
static int loops_of_sound(const NgPlan *plan) {
    const NgPlan *level = test_classify(plan, "");
    const NgMesh *mesh = test_build(plan, "");
    ASSERT_INT(ng_mesh_open_edges(mesh), 0);
    ASSERT_INT(count_of(plan, "spawn", "true"), 1);
    int *sets = ng_ints_counting(test_arena, level->shapes.count);
    int apart = count_of(level, "role", "root");
    int loops = 0;
    NgPolygons rooms = {0};
    double area = 0;
    for (int i = 0; i < level->shapes.count; i++) {
        NgPolygon polygon = plan->shapes.items[i].polygon;
        if (ng_text_equal(ng_table_text(&level->shape_attributes, "role", i), "root")) {
            NG_PUSH(test_arena, &rooms, polygon);
            area += ng_polygon_area(polygon);
        } else if (ng_text_equal(ng_table_text(&level->shape_attributes, "kind", i), "portal")) {
            const NgVec2 *corners = polygon.rings[0].points;
            NgVec2 from = ng_lerp2(corners[0], corners[3], 0.5);
            NgVec2 to = ng_lerp2(corners[1], corners[2], 0.5);
            ASSERT_TRUE(root_at(level, from) != root_at(level, to));
            walk_through(mesh, from, to, ng_table_number(&level->shape_attributes, "base", i, NAN));
            bool joined = ng_sets_join(sets, root_at(level, from), root_at(level, to));
            apart -= joined;
            loops += !joined;
        }
    }
    ASSERT_INT(apart, 1);
    NgPolygons united = {0};
    ASSERT_OK(ng_overlay(test_arena, NG_UNION, rooms, (NgPolygons){0}, test_log, &united));
    for (int i = 0; i < united.count; i++) {
        area -= ng_polygon_area(united.items[i]);
    }
    ASSERT_NEAR(area, 0, 0.05);
    return loops;
}

TEST(the_example_library_gives_sound_levels_with_the_rooms_and_loops_asked_for) {
    for (int round = test_first_round(); round < test_rounds(10); round++) {
        const NgPlan *plan =
            dungeon_of(example_library(),
                       ng_format(test_arena, "'seed': %d, 'count': 22, 'loops': %d, 'mirrors': %s",
                                 round, round % 4, round % 2 ? "true" : "false"));
        ASSERT_INT(loops_of_sound(plan), round % 4);
        ASSERT_INT(count_of(test_classify(plan, ""), "role", "root") -
                       count_of(plan, "name", "Passage"),
                   22);
        ASSERT_INT(count_of(plan, "name", "Gate"), 1);
        ASSERT_INT(count_of(plan, "name", "Shrine"), 1);
        ASSERT_TRUE(count_of(plan, "name", "Tower") <= 2);
        ASSERT_TEXT(test_messages(), "");
        test_forget();
    }
}

TEST(rooms_join_at_any_angle) {
    for (int round = test_first_round(); round < test_rounds(8); round++) {
        const char *settings = ng_format(test_arena, "'seed': %d, 'count': 16, 'loops': 2", round);
        ASSERT_INT(loops_of_sound(dungeon_of(crooked_library(), settings)), 2);
        test_forget();
    }
}

/* Sizes are off any grid, corners are a little askew, and some rooms are sunken or roofed. */
static const NgPlan *freehand_library(NgRandom *random) {
    static const char *const tags[] = {"", "'roof': true, 'height': 3", "'height': -3",
                                       "'base': 1"};
    NgPlan *library = NG_NEW(test_arena, NgPlan, 1);
    for (int room = 0; room < NG_COUNT(tags); room++) {
        double west = 20.0 * room;
        double east = west + 3 + ng_random_below(random, 3) + ng_random_between(random, 0, 0.03);
        double north = ng_random_between(random, 3, 7);
        NgVec2 corners[] = {{west, 0}, {east, 0}, {east, north}, {west, north}};
        for (int i = 0; i < 4; i++) {
            corners[i].x += ng_random_between(random, -0.004, 0.004);
            corners[i].y += ng_random_between(random, -0.004, 0.004);
        }
        test_add_polygon(library, ng_polygon_from_points(test_arena, corners, 4), tags[room]);
        for (int i = 0; i < 4; i++) {
            NgVec2 door =
                ng_lerp2(corners[i], corners[(i + 1) % 4], ng_random_between(random, 0.3, 0.7));
            test_add_box(library, door.x - 0.5, door.y - 0.5, door.x + 0.5, door.y + 0.5,
                         "'kind': 'portal'");
        }
    }
    return library;
}

TEST(rooms_that_were_drawn_freehand_give_sound_levels) {
    for (int round = test_first_round(); round < test_rounds(10); round++) {
        NgRandom random = ng_random_stream(9, (uint64_t)round);
        ASSERT_INT(loops_of_sound(dungeon_of(freehand_library(&random), "'count': 20, 'loops': 2")),
                   2);
        test_forget();
    }
}

TEST(check_level_finds_nothing_wrong) {
    for (int round = test_first_round(); round < test_rounds(3); round++) {
        NgRandom random = ng_random_stream(10, (uint64_t)round);
        const NgPlan *library = round % 3 == 0   ? example_library()
                                : round % 3 == 1 ? crooked_library()
                                                 : freehand_library(&random);
        const char *settings = ng_format(
            test_arena,
            "'seed': %d, 'count': 16, 'mirrors': true},"
            "'r': {'type': 'classify_rooms', 'in': 'd'}, 'm': {'type': 'extrude', 'in': 'r'},"
            "'c': {'type': 'check_level', 'in': 'm', 'plan': 'r'",
            round);
        int problems = test_cook(graph_of(library, settings), "c").points->positions.count;
        ASSERT(problems == 0, "round %d: %s", round, test_messages());
        test_forget();
    }
}

TEST(a_doorway_may_be_as_wide_as_its_corridor) {
    NgPlan library = {0};
    test_add_box(&library, 0, 0, 6, 2, "");
    test_add_box(&library, -0.3, 0, 0.3, 2, "'kind': 'portal'");
    test_add_box(&library, 5.7, -0.1, 6.3, 2.1, "'kind': 'portal'");
    const NgPlan *plan = dungeon_of(&library, "'count': 4");
    ASSERT_INT(loops_of_sound(plan), 0);
    ASSERT_NEAR(ng_box2_size(ng_plan_bounds(plan)).x, 24, 1e-9);
    ASSERT_NEAR(ng_box2_size(ng_plan_bounds(plan)).y, 2, 1e-9);
}

TEST(square_rooms_fill_their_limits_and_loop_where_doors_meet) {
    NgPlan library = {0};
    add_room(&library, 0, 4, 4, "'name': 'cell'");
    const NgPlan *plan =
        dungeon_of(&library, "'size': 20, 'coverage': 0.999, 'loops': 16, 'passage_length': 0");
    ASSERT_INT(count_of(plan, "name", "cell"), 25);
    ASSERT_INT(loops_of_sound(plan), 16);
}

TEST(a_dungeon_has_a_loop_unasked_if_one_can_be_had) {
    for (int seed = 0; seed < 12; seed++) {
        const char *settings = ng_format(test_arena, "'seed': %d, 'count': 6", seed);
        ASSERT_INT(loops_of_sound(dungeon_of(example_library(), settings)), 1);
    }
    NgPlan corridors = {0};
    test_add_box(&corridors, 0, 0, 8, 3, "'name': 'corridor'");
    test_add_box(&corridors, -0.5, 1, 0.5, 2, "'kind': 'portal'");
    test_add_box(&corridors, 7.5, 1, 8.5, 2, "'kind': 'portal'");
    const NgPlan *row = dungeon_of(&corridors, "'count': 6");
    ASSERT_INT(count_of(row, "name", "corridor"), 6);
    ASSERT_INT(loops_of_sound(row), 0);
}

TEST(rooms_come_in_proportion_to_their_weights) {
    NgPlan library = {0};
    add_room(&library, 0, 4, 4, "'name': 'common', 'weight': 3");
    add_room(&library, 10, 4, 4, "'name': 'rare'");
    add_room(&library, 20, 4, 4, "'name': 'never', 'weight': 0");
    const NgPlan *plan = dungeon_of(&library, "'count': 800");
    ASSERT_NEAR(count_of(plan, "name", "common"), 600, 45);
    ASSERT_INT(count_of(plan, "name", "never"), 0);
}

TEST(windows_stay_and_unused_doors_go) {
    NgPlan library = {0};
    add_room(&library, 0, 6, 2, "");
    test_add_box(&library, -0.5, 2, 0.5, 4, "'kind': 'portal', 'sill': 1");
    ASSERT_INT(count_of(dungeon_of(&library, "'count': 1"), "kind", "portal"), 1);
    ASSERT_INT(count_of(dungeon_of(&library, "'count': 3"), "kind", "portal"), 3 + 2);
}

TEST(impossible_dungeons_are_refused_with_the_reason) {
    NgPlan library = {0};
    ASSERT_CONTAINS(test_cook_error(graph_of(&library, "'count': 3")), "has no rooms");
    add_room(&library, 0, 4, 1, "'name': 'closet'");
    const char *cases[][2] = {{"'count': 3", "placed 2 of 3 rooms"},
                              {"'count': 2, 'loops': 1", "closed 0 of 1 loops"},
                              {"'count': 2, 'min': 5", "required rooms make 5"},
                              {"'count': 2, 'max': 1", "allows only 1 rooms"},
                              {"'min': 3, 'max': 2", "at least 3 and at most 2"},
                              {"'size': 3", "no seed room fits"},
                              {"'size': 20, 'coverage': 0.5", "covered 0.08, not 0.5"},
                              {"'start': 'area > 99'", "no room can be the start"}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(test_cook_error(graph_of(&library, cases[i][0])), cases[i][1]);
    }
    add_room(&library, 10, 4, 0, "'name': 'tomb'");
    ASSERT_CONTAINS(test_cook_error(graph_of(&library, "'count': 2")), "has no doorway");
    test_add_box(&library, 9, -1, 11, 1, "'kind': 'portal'");
    ASSERT_CONTAINS(test_cook_error(graph_of(&library, "'count': 2")), "lies on a corner");
}
