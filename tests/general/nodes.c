#include "graph/base/color.h"
#include "tests/support/run.h"
#include "tests/support/solid.h"

#define SQUARES                                                         \
    "'a': {'type': 'shape', 'size': 4, 'center': [2, 2], 'name': 'a'}," \
    "'b': {'type': 'shape', 'size': 4, 'center': [4, 5], 'name': 'b'}," \
    "'both': {'type': 'merge', 'in': ['a', 'b']},"

static double area_of(NgValue value) {
    double area = 0;
    for (int i = 0; i < value.plan->shapes.count; i++) {
        area += ng_polygon_area(value.plan->shapes.items[i].polygon);
    }
    return area;
}

static NgValue cook_last(const char *nodes, const char *last) {
    return test_cook(ng_format(test_arena, "%s 'n': {%s}", nodes, last), "n");
}

TEST(flat_shapes_have_their_closed_form_areas) {
    ASSERT_NEAR(area_of(cook_last("", "'type': 'shape', 'size': [3, 2]")), 6, 1e-12);
    ASSERT_NEAR(area_of(cook_last("", "'type': 'shape', 'shape': 'polygon', 'radius': 2")),
                6 * sqrt(3), 1e-12);
    ASSERT_NEAR(area_of(cook_last("", "'type': 'shape', 'shape': 'star', 'radius': 2")),
                10 * sin(NG_PI / 5), 1e-12);
    ASSERT_NEAR(area_of(cook_last("", "'type': 'shape', 'shape': 'ring', 'radius': 2, 'sides': 4")),
                6, 1e-12);
    ASSERT_NEAR(area_of(cook_last("", "'type': 'shape', 'shape': 'circle', 'radius': 10")),
                100 * NG_PI, 20 * NG_PI * 0.01);
    ASSERT_NEAR(
        area_of(cook_last("", "'type': 'shape', 'points': [[0, 0], [2, 2], [2, 0], [0, 2]]")), 2,
        1e-12);
}

TEST(solids_are_closed_and_have_their_closed_form_volumes) {
    const char *shapes[] = {"box", "sphere", "cylinder", "cone", "torus"};
    const double volumes[] = {4, 4 * NG_PI / 3, NG_PI, NG_PI / 3, 2 * NG_PI * NG_PI * 0.75 / 16};
    for (int i = 0; i < NG_COUNT(shapes); i++) {
        const char *node = ng_format(
            test_arena, "'type': 'shape', 'shape': '%s', 'radius': 1, 'sides': 96", shapes[i]);
        const NgMesh *mesh = cook_last("", node).mesh;
        ASSERT_NEAR(test_solid_volume(mesh, shapes[i]) / volumes[i], 1, 0.005);
        ASSERT_NEAR(ng_mesh_bounds(mesh).min.z, 0, 1e-12);
    }
}

TEST(a_shape_with_the_wrong_points_is_refused) {
    ASSERT_CONTAINS(test_cook_error("'n': {'type': 'shape', 'shape': 'polyline'}"),
                    "needs 2 or more");
    ASSERT_CONTAINS(test_cook_error("'n': {'type': 'shape', 'points': [[0, 0], [1, 1], [2, 2]]}"),
                    "enclose no area");
}

TEST(booleans_give_the_areas_of_two_overlapping_squares) {
    const char *operations[] = {"union", "intersection", "difference", "xor"};
    const double areas[] = {30, 2, 14, 28};
    for (int i = 0; i < NG_COUNT(operations); i++) {
        NgValue result = cook_last(
            SQUARES,
            ng_format(test_arena, "'type': 'boolean', 'in': 'a', 'with': 'b', 'operation': '%s'",
                      operations[i]));
        ASSERT_NEAR(area_of(result), areas[i], 1e-12);
        ASSERT_TEXT(ng_table_text(&result.plan->shape_attributes, "name", 0), "a");
    }
}

TEST(a_polyline_is_clipped) {
    NgValue result = cook_last(
        SQUARES "'line': {'type': 'shape', 'shape': 'polyline', 'points': [[-1, 1], [9, 1]]},",
        "'type': 'boolean', 'in': 'line', 'with': 'a', 'operation': 'difference'");
    ASSERT_INT(result.plan->shapes.count, 2);
    ASSERT_NEAR(ng_ring_length(result.plan->shapes.items[0].polygon.rings[0], true) +
                    ng_ring_length(result.plan->shapes.items[1].polygon.rings[0], true),
                6, 1e-12);
}

TEST(offsets_follow_their_joins) {
    ASSERT_NEAR(area_of(cook_last(SQUARES, "'type': 'offset', 'in': 'a', 'distance': 1")), 36,
                1e-12);
    ASSERT_NEAR(
        area_of(cook_last(SQUARES, "'type': 'offset', 'in': 'a', 'distance': 1, 'join': 'bevel'")),
        34, 1e-12);
    ASSERT_NEAR(
        area_of(cook_last(SQUARES, "'type': 'offset', 'in': 'a', 'distance': 1, 'join': 'round'")),
        32 + NG_PI, 0.07);
    ASSERT_NEAR(
        area_of(cook_last(SQUARES,
                          "'type': 'offset', 'in': 'both', 'distance': '=name == `a` ? -1 : -2'")),
        4, 1e-12);
}

TEST(edge_attributes_follow_their_edges_through_mirrors_and_offsets) {
    const char *nodes = SQUARES "'east': {'type': 'attribute', 'in': 'a', 'on': 'edges', 'where': "
                                "'normal.x > 0.5', 'set': {'gable': true}},"
                                "'mirror': {'type': 'transform', 'in': 'east', 'scale': [-1, 1]},";
    NgValue result = cook_last(nodes, "'type': 'offset', 'in': 'mirror', 'distance': 1");
    NgRing ring = result.plan->shapes.items[0].polygon.rings[0];
    ASSERT_NEAR(ng_ring_area(ring), 36, 1e-12);
    for (int i = 0; i < ring.count; i++) {
        ASSERT_INT(ng_table_flag(&result.plan->edge_attributes, "gable", i),
                   ring.points[i].x == -5 && ng_ring_next(ring, i).x == -5);
    }
}

TEST(a_transform_scales_then_turns_about_its_pivot) {
    const char *move = "'type': 'transform', 'in': 'a', 'scale': [2, 1], 'rotate': 90, 'pivot': "
                       "[4, 0], 'translate': [1, 1, 3]";
    NgValue result = cook_last(SQUARES, move);
    NgBox2 bounds = ng_plan_bounds(result.plan);
    ASSERT_TRUE(ng_equal2(bounds.min, (NgVec2){1, -7}) && ng_equal2(bounds.max, (NgVec2){5, 1}));
    ASSERT_NEAR(ng_table_number(&result.plan->shape_attributes, "ground", 0, 0), 3, 0);
}

TEST(a_mirrored_mesh_still_faces_outward) {
    NgValue result =
        cook_last("'box': {'type': 'shape', 'shape': 'box'},",
                  "'type': 'transform', 'in': 'box', 'scale': [-2, 3, 1], 'tilt': [20, 30]");
    ASSERT_NEAR(test_solid_volume(result.mesh, "mirrored"), 6, 1e-12);
}

TEST(moved_points_place_things_where_the_transform_would) {
    const char *nodes =
        "'p': {'type': 'shape', 'shape': 'points', 'points': [[1, 2]]},"
        "'q': {'type': 'attribute', 'in': 'p', 'set': {'rotation': [10, 20, 30], 'scale': 2}},";
    NgAffine before =
        ng_points_placement(cook_last(nodes, "'type': 'transform', 'in': 'q'").points, 0);
    for (int tilt = 0; tilt <= 90; tilt += 45) {
        const char *move = ng_format(
            test_arena,
            "'type': 'transform', 'in': 'q', 'rotate': 40, 'tilt': [%d, 0], 'scale': [%d, 3, 3]",
            tilt, tilt == 45 ? -3 : 3);
        NgAffine map = ng_affine_place((NgVec3){0}, (NgVec3){tilt, 0, 40},
                                       (NgVec3){tilt == 45 ? -3 : 3, 3, 3});
        NgVec3 probe = {1, 2, 3};
        NgVec3 actual =
            ng_affine_point(ng_points_placement(cook_last(nodes, move).points, 0), probe);
        ASSERT_NEAR(ng_distance3(actual, ng_affine_point(map, ng_affine_point(before, probe))), 0,
                    1e-9);
    }
}

TEST(merge_refuses_mixed_types) {
    ASSERT_CONTAINS(
        test_cook_error(
            SQUARES
            "'box': {'type': 'shape', 'shape': 'box'}, 'n': {'type': 'merge', 'in': ['a', 'box']}"),
        "\"box\" gives a mesh, but the wire before it gives a plan");
}

TEST(filter_splits_shapes_and_faces) {
    const char *nodes =
        SQUARES "'f': {'type': 'filter', 'in': 'both', 'where': 'y > 3 and area == 16'},"
                "'box': {'type': 'shape', 'shape': 'box'}, 'top': {'type': 'filter', 'in': 'box', "
                "'where': 'slope < 1'}";
    ASSERT_TEXT(ng_table_text(&test_cook(nodes, "f").plan->shape_attributes, "name", 0), "b");
    ASSERT_TEXT(ng_table_text(&test_cook(nodes, "f.rest").plan->shape_attributes, "name", 0), "a");
    ASSERT_INT(test_cook(nodes, "top").mesh->positions.count, 4);
    ASSERT_NEAR(ng_mesh_area(test_cook(nodes, "top.rest").mesh), 5, 1e-12);
}

TEST(a_misspelt_attribute_gets_a_suggestion) {
    ASSERT_CONTAINS(
        test_cook_error(SQUARES "'f': {'type': 'filter', 'in': 'both', 'where': 'aera > 3'}"),
        "did you mean \"area\"?");
}

TEST(attributes_are_set_in_order_and_leave_their_input_alone) {
    NgValue result = cook_last(
        SQUARES
        "'set': {'type': 'attribute', 'in': 'both', 'where': 'name == `b`',"
        "        'set': {'height': '=area / 2', 'name': '=name + height', 'color': 'red'}},",
        "'type': 'merge', 'in': ['set', 'both']");
    const NgTable *table = &result.plan->shape_attributes;
    ASSERT_TEXT(ng_table_text(table, "name", 1), "b8");
    ASSERT_TEXT(ng_table_text(table, "name", 3), "b");
    ASSERT_INT(ng_table_get(table, "height", 0).type, NG_DATUM_NULL);
    ASSERT_INT(ng_color_to_hex(ng_table_get(table, "color", 1).vector), 0xFF0000);
}

TEST(a_fault_in_a_formula_names_the_shape) {
    ASSERT_CONTAINS(
        test_cook_error(SQUARES
                        "'n': {'type': 'attribute', 'in': 'both', 'set': {'h': '=1 / index'}}"),
        "\"h\" for \"a\": division by zero");
}

TEST(setting_coordinates_moves_points_and_nothing_else) {
    const char *nodes = "'p': {'type': 'shape', 'shape': 'points', 'points': [[1, 2], [3, 4]]},"
                        "'up': {'type': 'attribute', 'in': 'p', 'where': 'x > 2',"
                        "       'set': {'z': '=x * y', 'position': '=position + [z, 0, 0]'}},";
    const NgPoints *both = cook_last(nodes, "'type': 'merge', 'in': ['up', 'p']").points;
    const NgVec3 expected[] = {{1, 2, 0}, {15, 4, 12}, {1, 2, 0}, {3, 4, 0}};
    for (int i = 0; i < NG_COUNT(expected); i++) {
        ASSERT_NEAR(ng_distance3(both->positions.items[i], expected[i]), 0, 0);
    }
    ASSERT_TRUE(!ng_table_find(&both->attributes, "z"));
    ASSERT_CONTAINS(
        test_cook_error(ng_format(
            test_arena, "%s 'bad': {'type': 'attribute', 'in': 'p', 'set': {'x': 'left'}}", nodes)),
        "give a number");
    cook_last(SQUARES, "'type': 'attribute', 'in': 'a', 'set': {'z': 3}");
    ASSERT_CONTAINS(test_messages(), "moves no shapes");
}
