/* Profiles as users reach them: through extrude, offset and the drawing. */
#include "tests/level/plans.h"
#include "tests/skeleton/shapes.h"
#include "tests/support/measure.h"

static const double exact = 1e-6;

static NgPlan *one_box(double width, double depth, const char *tags) {
    NgPlan *plan = NG_NEW(test_arena, NgPlan, 1);
    test_add_box(plan, 0, 0, width, depth, tags);
    return plan;
}

/* Also offers the mesh "window", 1 m wide and high. */
static const char *graph_for(const NgPlan *plan, const char *settings) {
    test_give(0, ng_plan_value(plan));
    return ng_format(test_arena,
                     "'plan': {'type': 'given', 'slot': 0}, 'window': {'type': 'shape', 'shape': "
                     "'box', 'size': [1, 0.1, 1]}, 'solid': {'type': 'extrude', 'in': 'plan' %s}",
                     settings);
}

static const NgMesh *extruded(const NgPlan *plan, const char *settings) {
    return test_cook(graph_for(plan, settings), "solid").mesh;
}

static double volume_of(const NgPlan *plan, const char *settings) {
    return test_solid_volume(extruded(plan, settings), settings);
}

static void set_edge(NgPlan *plan, int edge, const char *profile) {
    ng_table_set(test_arena, &plan->edge_attributes, "edge_profile", edge, ng_text(profile));
}

TEST(an_empty_name_leaves_the_choice_to_the_shape_or_the_node) {
    NgPlan *plan = one_box(6, 6, "'profile': ''");
    for (int edge = 0; edge < 4; edge++) {
        set_edge(plan, edge, edge % 2 ? "gable" : "");
    }
    ASSERT_NEAR(volume_of(plan, ", 'profile': 'hip'"), 54, exact);
}

TEST(a_ledge_leaves_no_wall_without_thickness) {
    const char *ledge = ", 'profile': 'ledge', 'profiles': {'ledge': {'points': [[0, 0], [0, 2], "
                        "[1, 2], [1, 4]], 'end': 'flat'}}";
    for (int power = -9; power <= -6; power++) {
        const NgMesh *mesh = extruded(one_box(20, 2 + pow(10, power), ""), ledge);
        ASSERT_NEAR(ng_mesh_bounds(mesh).max.z, 2, exact);
    }
    NgPlan *wide_level = one_box(20, 2.0004, "");
    test_add_box(wide_level, 9000, 0, 9001, 1, "");
    ASSERT_NEAR(ng_mesh_bounds(extruded(wide_level, ledge)).max.z, 2, exact);
}

TEST(edges_win_over_shapes_and_shapes_over_the_node) {
    ASSERT_NEAR(volume_of(one_box(6, 6, ""), ", 'profile': 'hip'"), 36, exact);
    ASSERT_NEAR(volume_of(one_box(6, 6, "'profile': 'none'"), ", 'profile': 'hip'"), 144, exact);
    NgPlan *plan = one_box(6, 6, "'profile': 'HIP', 'base': 2, 'lift': 1");
    ASSERT_NEAR(volume_of(plan, ", 'profile': 'dome'"), 36 + 36, exact);
    set_edge(plan, 1, "gable");
    set_edge(plan, 3, "gable");
    ASSERT_NEAR(volume_of(plan, ", 'profile': 'dome'"), 36 + 54, exact);
    ASSERT_NEAR(ng_mesh_bounds(extruded(plan, "")).min.z, 2, 0);
}

TEST(faces_know_their_surface_whether_alone_or_joined) {
    NgPlan *plan = one_box(10, 4, "'profile': 'house'");
    for (int joined = 0; joined < 2; joined++) {
        const NgMesh *mesh = extruded(plan, "");
        ASSERT_NEAR(test_surface_area(mesh, NULL, "wall"), 28 * 3, exact);
        ASSERT_NEAR(test_surface_area(mesh, NULL, "roof"), 10.8 * 4.8 * sqrt(2), exact);
        ASSERT_NEAR(test_surface_area(mesh, NULL, "ceiling"), 10.8 * 4.8, exact);
        test_add_box(plan, 1, 1, 2, 2, "'base': 1, 'height': 1");
    }
}

TEST(built_in_profiles_are_solids_and_a_dome_fits_its_shape) {
    static const char *const names[] = {"hip",        "house", "mansard", "pagoda",
                                        "battlement", "dome",  "wall"};
    for (int i = 0; i < NG_COUNT(names); i++) {
        const char *settings = ng_format(test_arena, ", 'profile': '%s'", names[i]);
        ASSERT_TRUE(volume_of(one_box(12, 9, ""), settings) > 100);
    }
    /* Two half cylinders that cross share 8/3 of the radius cubed; twelve chords a little less. */
    ASSERT_NEAR(volume_of(one_box(6, 6, "'profile': 'dome'"), ""), 71.75, 0.25);
}

TEST(shapes_that_grow_into_each_other_merge) {
    NgPlan *plan = one_box(4, 4, "");
    test_add_box(plan, 5, 0, 9, 4, "");
    ASSERT_NEAR(volume_of(plan,
                          ", 'profile': 'cap', 'profiles': {'cap': {'points': [[0, 0], [0, 2], "
                          "[-1, 2], [-1, 3]], 'end': 'flat'}}"),
                2 * 32 + 11 * 6, exact);
}

TEST(a_hollow_room_has_a_floor_and_doors_through_leaning_walls) {
    const char *settings = ", 'hollow': true, 'profile': 'lean', 'profiles': {'lean': {'points': "
                           "[[0, 0], [1, 4]], 'end': 'flat'}}";
    NgPlan *plan = one_box(10, 10, "");
    double closed = volume_of(test_classify(plan, ""), settings);
    double inside = (pow(9.5, 3) - pow(7.6, 3)) / 1.5;
    ASSERT_NEAR(closed, (1000 - 512) / 1.5 - inside + 100 * 0.2, exact);
    test_add_box(plan, 4, -0.1, 5, 0.1, "'kind': 'portal'");
    const NgMesh *mesh = extruded(test_classify(plan, ""), settings);
    ASSERT_NEAR(closed - test_solid_volume(mesh, "door"), 0.25 * 2.2, exact);
    for (int step = -5; step < 20; step++) {
        ASSERT_INT(test_winding(mesh, (NgVec3){4.5, step * 0.1, 2}), 0);
    }
    ASSERT_NEAR(test_surface_area(mesh, NULL, "floor"), 9.5 * 9.5 + 0.25, exact);
}

TEST(hollow_takes_a_thickness_and_leaves_no_gap_where_profiles_part) {
    ASSERT_NEAR(volume_of(one_box(6, 6, "'profile': 'wall'"), ", 'hollow': 0.5"), 144 - 75, exact);
    NgPlan *plan = NG_NEW(test_arena, NgPlan, 1);
    const NgVec2 corners[] = {{0, 0}, {5, 0}, {10, 0}, {10, 8}, {0, 8}};
    test_add_polygon(plan, ng_polygon_from_points(test_arena, corners, 5), "'profile': 'house'");
    set_edge(plan, 0, "gable");
    const NgMesh *mesh = extruded(plan, ", 'hollow': true");
    ASSERT_INT(test_winding(mesh, (NgVec3){4.9, 1, 5}), 1);
    ASSERT_INT(test_winding(mesh, (NgVec3){4.7, 1, 5}), 0);
}

TEST(no_interior_breaks_through_a_roof_of_mixed_profiles) {
    for (int seed = 0; seed < 12; seed++) {
        NgRandom random = ng_random_stream(6, seed);
        NgPlan *plan = NG_NEW(test_arena, NgPlan, 1);
        NgPolygon board = test_board(&random, 4).items[0];
        test_add_polygon(plan, board, "'profile': 'hip', 'lift': 1");
        for (int edge = 0; edge < plan->edge_count; edge++) {
            set_edge(plan, edge, ng_random_below(&random, 2) ? "hip" : "mansard");
        }
        const NgMesh *full = extruded(plan, "");
        const NgMesh *hollow = extruded(plan, ", 'hollow': 0.1");
        ASSERT_TRUE(test_solid_volume(hollow, "hollow") < test_solid_volume(full, "full"));
        for (int probe = 0; probe < 100; probe++) {
            NgVec3 above = {4 * ng_random_unit(&random), 4 * ng_random_unit(&random), 99};
            if (ng_polygon_contains(board, ng_xy(above))) {
                ASSERT_NEAR(test_height_under(hollow, above), test_height_under(full, above), 1e-3);
            }
        }
    }
}

TEST(nested_shapes_rise_through_the_roof) {
    NgPlan *plan = one_box(10, 6, "");
    test_add_box(plan, 4, 1, 5, 2, "'height': 5");
    ASSERT_NEAR(volume_of(test_classify(plan, ""), ", 'profile': 'hip'"), 72 + 5 - 1.5, exact);
    test_add_box(plan, 6, 1, 9, 4, "'profile': 'hip', 'lift': 8");
    const NgMesh *mesh = extruded(test_classify(plan, ""), ", 'profile': 'hip', 'hollow': true");
    test_solid_volume(mesh, "tower");
    ASSERT_NEAR(ng_mesh_bounds(mesh).max.z, 9.5, exact);
    ASSERT_NEAR(test_height_under(mesh, (NgVec3){7.4, 2.6, 7}), 0, exact);
}

TEST(profiles_and_their_tags_come_from_the_drawing) {
    test_write(
        "plan.svg",
        test_json("<svg xmlns='http://www.w3.org/2000/svg' width='30cm' height='10cm' viewBox='0 0 "
                  "30 10' font-size='0.3'>"
                  "<rect x='1' y='1' width='10' height='4' fill='beige' data-tags='profile=barn'/>"
                  "<text x='1.1' y='3'>edge=gable</text><text x='9.4' y='3'>edge=gable</text>"
                  "<path id='barn' d='M 20.5,5 19.5,6 20,6.002 20,9' fill='none' "
                  "stroke='black'/></svg>"));
    const NgMesh *mesh = test_cook("'plan': {'type': 'svg_import', 'file': 'plan.svg'}, 'solid': "
                                   "{'type': 'extrude', 'in': 'plan'}",
                                   "solid")
                             .mesh;
    ASSERT_NEAR(test_solid_volume(mesh, "barn"), 40 * 2.998 + 10 * 2.5 * 2.505, 1e-4);
}

TEST(anchors_are_centered_and_keep_clear_of_doors_and_roofs) {
    const char *rows =
        ", 'profile': 'house', 'features': 'window', 'anchors': [{'heights': [1, 2.5]}]";
    NgPlan *plan = one_box(10, 5, "");
    const NgMesh *mesh = extruded(plan, rows);
    ASSERT_INT(mesh->instances.count, 3 + 2 + 3 + 2);
    NgAffine first = mesh->instances.items[0].placement;
    ASSERT_NEAR(ng_distance3(first.origin, (NgVec3){2, 0, 1}) +
                    ng_distance3(first.y, (NgVec3){0, 1, 0}),
                0, exact);
    test_add_box(plan, 4.5, -0.2, 5.5, 0.2, "'kind': 'portal'");
    ASSERT_INT(extruded(test_classify(plan, ""), rows)->instances.count, 9);
}

TEST(anchors_follow_a_sloping_face_of_the_chosen_profile) {
    NgPlan *plan = one_box(10, 8, "'profile': 'gable'");
    set_edge(plan, 0, "hip");
    const NgMesh *mesh =
        extruded(plan, ", 'features': 'window', 'anchors': [{'heights': 2, 'count': 2, "
                       "'margin': 0, 'align': true, 'profiles': 'hip'}]");
    ASSERT_INT(mesh->instances.count, 2);
    NgVec3 top = ng_affine_point(mesh->instances.items[1].placement, (NgVec3){0, 0, sqrt(2)});
    ASSERT_NEAR(ng_distance3(top, (NgVec3){7.5, 3, 3}), 0, exact);
}

static double length_of(const NgPlan *lines) {
    double length = 0;
    for (int i = 0; i < lines->shapes.count; i++) {
        length += ng_ring_length(lines->shapes.items[i].polygon.rings[0], true);
    }
    return length;
}

TEST(skeletons_and_wavefronts_are_lines) {
    const char *graph = ng_format(test_arena,
                                  "%s, 'in': {'type': 'offset', 'in': 'plan', 'distance': -0.75}, "
                                  "'out': {'type': 'offset', 'in': 'plan', 'distance': 2}",
                                  graph_for(one_box(10, 4, ""), ", 'profile': 'hip'"));
    ASSERT_NEAR(length_of(test_cook(graph, "solid.skeleton").plan), 6 + 8 * sqrt(2), exact);
    ASSERT_NEAR(length_of(test_cook(graph, "solid.wavefronts").plan), 20, exact);
    ASSERT_NEAR(length_of(test_cook(graph, "in.skeleton").plan), 6 + 8 * sqrt(2), exact);
    ASSERT_NEAR(length_of(test_cook(graph, "in.wavefronts").plan), 22 + 16, exact);
    ASSERT_NEAR(length_of(test_cook(graph, "out.wavefronts").plan), 44, exact);
}

TEST(mistakes_name_their_cause) {
    static const char *const cases[][3] = {
        {"'name': 'Shed'", ", 'profile': 'gable'", "\"Shed\" (plan.svg:1) never closes"},
        {"'profile': 'mansart'", "", "did you mean \"mansard\""},
        {"", ", 'profile': 'hipp'", "did you mean \"hip\""},
        {"", ", 'profiles': {'a': {'points': [[0, 0], [0, 3], [1, 2]]}}",
         "goes down from the height 3 to 2"},
        {"", ", 'profiles': {'a': {'points': [[0, 0], [1, 0]]}}", "never rises"},
        {"", ", 'profiles': {'a': {'points': [[0, 0], [0, 1], [-1, 1]]}}", "step outward"},
        {"", ", 'profile': 'a', 'profiles': {'a': {'points': [[9, 0], [9, 1]], 'end': 'flat'}}",
         "enclose nothing"},
        {"'profile': 'hip', 'lift': -1", "", "has the lift \"-1\""},
        {"'profile': 'hip'", ", 'hollow': -1", "a thickness in meters"},
        {"'profile': 'hip'", ", 'anchors': [{}]", "wire a mesh to \"features\""},
        {"'profile': 'hip'", ", 'features': 'window', 'anchors': [{'feature': 'widow'}]",
         "did you mean \"window\""},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(test_cook_error(graph_for(one_box(6, 4, cases[i][0]), cases[i][1])),
                        cases[i][2]);
    }
}

TEST(the_village_is_one_clean_solid) {
    const char *graph = ng_format(test_arena,
                                  "'plan': {'type': 'svg_import', 'file': '%s'}, "
                                  "'rooms': {'type': 'classify_rooms', 'in': 'plan'}, 'solid': "
                                  "{'type': 'extrude', 'in': 'rooms', "
                                  "'profile': 'house', 'hollow': true, 'profiles': {'chimney': "
                                  "{'points': [[0, 0], [0, 1]], 'end': 'flat'}}}",
                                  test_source_path("examples/village.svg"));
    const NgMesh *mesh = test_cook(graph, "solid").mesh;
    test_solid_volume(mesh, "village");
    ASSERT_INT(mesh->parts.count, 15);
}

TEST(an_upright_feature_stands_on_a_roof_only_if_it_reaches_it) {
    for (int inset = 0; inset <= 1; inset++) {
        const NgMesh *mesh = extruded(
            one_box(20, 20, ""), ng_format(test_arena,
                                           ", 'profile': 'hip', 'features': 'window', 'anchors': "
                                           "[{'heights': 1, 'count': 1, 'inset': %d}]",
                                           inset));
        ASSERT_INT(mesh->instances.count, 4 * inset);
    }
}
