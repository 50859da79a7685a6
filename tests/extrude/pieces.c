/* Each kind of piece against a closed form, upright and turned. */
#include "graph/base/affine.h"
#include "nodes/geom/primitives.h"
#include "tests/level/plans.h"
#include "tests/support/solid.h"

#include <string.h>

/* A 10 x 10 m room of 4 m with floor and walls. */
static const double hall = 10.2 * 10.2 * 0.2 + 40 * 0.2 * 4;

typedef struct {
    double x, y, from; /* look down from here */
    double height;     /* and find this */
} Probe;

static void check(const NgPlan *plan, double volume, const Probe *probes, int probe_count) {
    for (int degrees = 0; degrees < 360; degrees += 67) {
        const NgMesh *mesh = test_build(test_moved(plan, degrees, false, (NgVec2){0, 0}), "");
        ASSERT_TEXT(test_messages(), "");
        double found = test_solid_volume(mesh, "piece");
        ASSERT(isnan(volume) || fabs(found - volume) < 1e-6,
               "at %d degrees the volume is %.9f, not %.9f", degrees, found, volume);
        NgAffine turn = ng_affine_place((NgVec3){0}, (NgVec3){0, 0, degrees}, (NgVec3){1, 1, 1});
        for (const Probe *probe = probes; probe_count > 0 && probe < probes + probe_count;
             probe++) {
            double height = test_height_under(
                mesh, ng_affine_point(turn, (NgVec3){probe->x, probe->y, probe->from}));
            ASSERT(fabs(height - probe->height) < 1e-6 || height == probe->height,
                   "at %d degrees (%g, %g) is %.6f high, not %g", degrees, probe->x, probe->y,
                   height, probe->height);
        }
    }
}

#define CHECK(plan, volume, ...) \
    check(plan, volume, (const Probe[]){__VA_ARGS__}, NG_COUNT(((const Probe[]){__VA_ARGS__})))

static NgPlan with_hall(void) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "");
    return plan;
}

TEST(a_plain_room_has_no_needless_triangle) {
    NgPlan plan = with_hall();
    check(&plan, hall, NULL, 0);
    ASSERT_INT(test_build(&plan, "")->faces.count, 28);
}

TEST(a_sunken_room_has_walls_up_to_its_start) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "'height': -4");
    CHECK(&plan, hall, {5, 5, 9, -4}, {0, 5, 9, 0});
}

TEST(a_pit_clears_the_block_that_it_is_sunk_in) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 2, 2, 8, 8, "'height': 2");
    test_add_box(&plan, 4, 4, 6, 6, "'height': -1");
    CHECK(&plan, hall + 72 - 4, {5, 5, 9, 1}, {3, 3, 9, 2});
    ng_table_set(test_arena, &plan.shape_attributes, "base", 2, ng_number(2));
    CHECK(&plan, hall + 72 - 4, {5, 5, 9, 1});
}

TEST(a_line_is_a_wall_that_portals_cut) {
    NgPlan plan = {0};
    NgVec2 points[] = {{0, 0}, {5, 0}, {5, 5}};
    test_add_polygon(&plan, ng_polygon_from_points(test_arena, points, 3),
                     "'kind': 'solid', 'line': true, 'height': 3");
    test_add_box(&plan, 1, -1, 2, 1, "'kind': 'portal'");
    check(&plan, 10 * 0.2 * 3 - 0.2 * 2.2, NULL, 0);
}

TEST(a_walkway_is_flush_with_both_floors_and_opens_both_walls) {
    const double overlaps[] = {-0.1, 0, 0.5};
    for (int i = 0; i < NG_COUNT(overlaps); i++) {
        NgPlan plan = with_hall();
        test_add_box(&plan, 14, 0, 24, 10, "'base': 1");
        test_add_box(&plan, 10 - overlaps[i], 4, 14 + overlaps[i], 6, "'kind': 'floor'");
        CHECK(&plan, 2 * hall + 3.8 * 2 * 0.2 - 2 * 2 * 0.2 * 2.2, {9.95, 5, 2, 0}, {12, 5, 2, 0.5},
              {13.89, 5, 2, 3.79 / 3.8}, {14.05, 5, 3, 1});
    }
}

TEST(a_ramp_up_to_a_block_is_a_wedge_even_if_wider_than_long) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 0, 7, 10, 10, "'height': 1");
    test_add_box(&plan, 2, 5, 8, 7, "'kind': 'ramp'");
    CHECK(&plan, hall + 9.8 * 2.9 + 6, {5, 6, 3, 0.5}, {2.5, 6.5, 3, 0.75});
}

TEST(stairs_go_down_into_a_pit_in_even_steps) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 2, 2, 8, 8, "'height': -1");
    test_add_box(&plan, 2, 4, 4.5, 6, "'kind': 'ramp', 'stairs': true");
    double pit = 6.4 * 6.4 * 0.2 + (6.4 * 6.4 - 36) * 0.8 - 36 * 0.2;
    CHECK(&plan, hall + pit + 2 * 0.5 * 0.2 * 15, {2.2, 5, 3, 0}, {3.2, 5, 3, -0.4},
          {4.3, 5, 3, -0.8});
}

TEST(a_ramp_along_a_wall_climbs_through_the_stairwell_and_leaves_the_wall_whole) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 0, 0, 10, 10, "'ground': 4.2");
    test_add_box(&plan, 0, 3, 2, 9, "'ground': 4.2, 'bottomless': true");
    test_add_box(&plan, 0, 2, 2, 9, "'kind': 'ramp'");
    double wedge = 7 * 4.2 / 2;
    double in_slot =
        0.2 * (0.2 / 0.6) / 2; /* where it fills the hole's edge under the upper wall */
    CHECK(&plan, 2 * hall - 12 * 0.2 + 1.9 * wedge + 0.1 * in_slot, {1, 5.5, 9, 2.1},
          {1, 9.1, 9, 4.2});
}

TEST(a_stairwell_as_long_as_its_ramp_asks_which_way_is_up) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 0, 0, 10, 10, "'ground': 4.2");
    test_add_box(&plan, 4, 2, 6, 8, "'ground': 4.2, 'bottomless': true");
    test_add_box(&plan, 4, 2, 6, 8, "'kind': 'ramp'");
    test_build(&plan, "");
    ASSERT_CONTAINS(test_messages(), "could climb either way");
    for (int north = 0; north < 2; north++) {
        ng_table_set(test_arena, &plan.shape_attributes, "up", 3,
                     ng_text(north ? "north" : "south"));
        ASSERT_NEAR(test_height_under(test_build(&plan, ""), (NgVec3){5, 7, 9}), north ? 3.5 : 0.7,
                    1e-9);
    }
}

TEST(a_ramp_drawn_upstairs_leads_down) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 7, 0, 10, 10, "'ground': 4.2, 'nowalls': true");
    test_add_box(&plan, 1, 4, 7, 6, "'kind': 'ramp', 'ground': 4.2");
    CHECK(&plan, NAN, {4, 5, 9, 2.1});
}

TEST(a_ramp_may_come_up_from_the_open_ground) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "'base': 2, 'nowalls': true");
    test_add_box(&plan, -4, 4, 0, 6, "'kind': 'ramp'");
    CHECK(&plan, NAN, {-1, 5, 9, 1.5});
}

TEST(a_walkway_turns_a_corner) {
    NgPlan plan = with_hall();
    NgVec2 points[] = {{10, 4}, {16, 4}, {16, 14}, {14, 14}, {14, 6}, {10, 6}};
    test_add_box(&plan, 10, 14, 20, 24, "");
    test_add_polygon(&plan, ng_polygon_from_points(test_arena, points, NG_COUNT(points)),
                     "'kind': 'floor'");
    CHECK(&plan, 2 * hall + (28 - 0.4) * 0.2 - 2 * 2 * 0.2 * 2.2, {15, 5, 2, 0}, {15, 14.05, 2, 0},
          {9.95, 5, 2, 0});
}

TEST(a_walkway_crosses_a_third_room_through_both_its_walls) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "'base': 1");
    test_add_box(&plan, 10, 0, 20, 10, "'height': 5");
    test_add_box(&plan, 20, 0, 30, 10, "'base': 1");
    test_add_box(&plan, 9, 4, 21, 6, "'kind': 'floor'");
    CHECK(&plan, NAN, {10, 5, 3, 1}, {15, 5, 3, 1}, {15, 2, 3, 0}, {20, 5, 3, 1});
}

TEST(a_ramp_ends_at_a_shared_wall_and_opens_it) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 10, 0, 20, 10, "'base': 1");
    test_add_box(&plan, 5.9, 4, 10.004, 6, "'kind': 'ramp'");
    CHECK(&plan, NAN, {7.9, 5, 3, 0.5}, {9.95, 5, 3, 1}, {10.05, 5, 3, 1});
}

TEST(a_round_room_has_the_wall_of_its_polygon) {
    NgPlan plan = {0};
    test_add_polygon(&plan, ng_regular_polygon(test_arena, (NgVec2){20, 20}, 96), "");
    double apothem = 10 * cos(NG_PI / 96);
    double per_square = 96 * tan(NG_PI / 96);
    check(&plan, per_square * (pow(apothem + 0.1, 2) * 4.2 - pow(apothem - 0.1, 2) * 4), NULL, 0);
}

TEST(a_roof_connector_joins_a_roof_and_a_wall_top) {
    NgPlan plan = with_hall();
    test_add_box(&plan, 14, 0, 24, 10, "'height': 5.8, 'roof': true");
    test_add_box(&plan, 10, 4, 14, 6, "'kind': 'roof-connector'");
    CHECK(&plan, hall + 10.2 * 10.2 * 0.4 + 8 * 5.8 + 3.8 * 2 * 0.2, {10, 5, 9, 4}, {12, 5, 9, 5},
          {14, 5, 9, 6});
}

TEST(a_wall_connector_slopes_from_one_wall_top_to_the_other) {
    for (int as_line = 0; as_line < 2; as_line++) {
        NgPlan plan = with_hall();
        NgVec2 points[] = {{10, 5}, {14, 5}};
        test_add_box(&plan, 14, 0, 24, 10, "'height': 6");
        if (as_line) {
            test_add_polygon(&plan, ng_polygon_from_points(test_arena, points, 2),
                             "'kind': 'wall-connector', 'line': true");
        } else {
            test_add_box(&plan, 10, 4.9, 14, 5.1, "'kind': 'wall-connector'");
        }
        CHECK(&plan, 2 * hall + 16 + 3.8 * 0.2 * 5, {12, 5, 9, 5});
    }
}

TEST(a_bevel_takes_its_wedges_off_a_box) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 2, 2, "'kind': 'solid', 'height': 2, 'bevel': 0.1");
    /* The octagon that the corners leave, less its insets over the last 0.1 m. */
    double area = 4 - 2 * 0.01;
    double perimeter = 4 * 1.8 + 4 * 0.1 * sqrt(2);
    CHECK(&plan, 2 * area - perimeter * 0.01 / 2 + 8 * tan(NG_PI / 8) * 0.001 / 3,
          {1, 0.04, 9, 1.94}, {0.02, 0.02, 9, -INFINITY});
}

TEST(a_bevel_softens_wall_tops_and_the_rim_of_a_pit) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "'bevel': 0.05");
    test_add_box(&plan, 4, 4, 6, 6, "'height': -1, 'bevel': 0.1");
    CHECK(&plan, NAN, {5, -0.08, 9, 3.97}, {5, 0.08, 9, 3.97}, {5, 0, 9, 4}, {5, 3.96, 9, -0.06});
}

TEST(faces_know_their_surface_and_the_room_that_they_look_into) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 10, 10, "'roof': true, 'name': 'twin'");
    test_add_box(&plan, 10, 0, 20, 10, "'roof': true, 'name': 'twin'");
    const NgMesh *mesh = test_build(&plan, "");
    ASSERT_TRUE(mesh->parts.count == 2 &&
                !ng_text_equal(mesh->parts.items[0].name, mesh->parts.items[1].name));
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 normal = ng_unit3(ng_mesh_face_vector(mesh, face));
        NgVec3 middle =
            ng_lerp3(ng_lerp3(ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1), 0.5),
                     ng_mesh_corner(mesh, face, 2), 1.0 / 3);
        const char *surface = normal.z < -0.5  ? "ceiling"
                              : normal.z < 0.5 ? "wall"
                              : middle.z > 1   ? "roof"
                                               : "floor";
        ASSERT_TEXT(ng_table_text(&mesh->face_attributes, "surface", face), surface);
        if (middle.z > -0.01 && middle.z < 4.01 && middle.y > 0 && middle.y < 10) {
            ASSERT_INT(ng_table_number(&mesh->face_attributes, "room", face, -1), middle.x > 10);
        }
    }
}

TEST(unclassified_shapes_are_prisms_and_unite) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 2, 2, "'kind': 'tree'");
    test_add_box(&plan, 1, 1, 3, 3, "'base': 1, 'height': 5");
    test_give(0, ng_plan_value(&plan));
    const NgMesh *mesh = test_cook("'plan': {'type': 'given'}, 'n': {'type': 'extrude', 'in': "
                                   "'plan', 'height': '=area / 2'}",
                                   "n")
                             .mesh;
    ASSERT_NEAR(test_solid_volume(mesh, "prisms"), 8 + 20 - 1, 1e-12);
}

static const NgMesh *build_drawing(const char *path) {
    const char *rest = "'rooms': {'type': 'classify_rooms', 'in': 'plan'}, 'level': {'type': "
                       "'extrude', 'in': 'rooms'}";
    return test_cook(ng_format(test_arena, "'plan': {'type': 'svg_import', 'file': '%s'}, %s", path,
                               rest),
                     "level")
        .mesh;
}

TEST(the_example_is_one_clean_solid) {
    const NgMesh *mesh = build_drawing(test_source_path("examples/level.svg"));
    ASSERT_TRUE(test_solid_volume(mesh, "example") > 0 && mesh->parts.count >= 20);
    ASSERT(!strstr(test_messages(), "warning"), "%s", test_messages());
}

DATA_TEST(the_reference_keep_has_its_known_volume) {
    ASSERT_NEAR(test_solid_volume(build_drawing(test_data_path("../plans/keep.svg")), "keep"),
                117.148, 1e-9);
}
