#include "tests/formats/support.h"

static void write_feature(const char *type, const char *coordinates, const char *properties) {
    test_write(
        "plan.geojson",
        test_json(ng_format(
            test_arena,
            "{'type': 'FeatureCollection', 'features': [\n{'type': 'Feature', 'properties': {%s},"
            "'geometry': {'type': '%s', 'coordinates': %s}}]}",
            properties, type, coordinates)));
}

static const NgPlan *read_feature(const char *type, const char *coordinates,
                                  const char *properties) {
    write_feature(type, coordinates, properties);
    return test_import("plan.geojson", "").plan;
}

/* The `edge_profile` of the edge whose middle is at (x, y). */
static const char *profile_at(const NgPlan *plan, double x, double y) {
    for (int s = 0, row = 0; s < plan->shapes.count; s++) {
        NgPolygon polygon = plan->shapes.items[s].polygon;
        for (NgRing *ring = polygon.rings; ring < polygon.rings + polygon.ring_count; ring++) {
            for (int i = 0; i < ring->count; i++, row++) {
                if (ng_equal2(ng_lerp2(ring->points[i], ng_ring_next(*ring, i), 0.5),
                              (NgVec2){x, y})) {
                    return ng_datum_text(test_arena,
                                         ng_table_get(&plan->edge_attributes, "edge_profile", row));
                }
            }
        }
    }
    return "no such edge";
}

TEST(edge_attributes_follow_their_edges_when_rings_are_turned) {
    const NgPlan *plan = read_feature(
        "Polygon", "[[[0,0], [0,8], [0,8], [8,8], [8,0], [0,0]], [[2,2], [4,2], [4,4], [2,2]]]",
        "'edge_profile': [['west', 'none', 'north', null, 'south'], ['a', 'b', 'c']]");
    ASSERT_NEAR(ng_polygon_area(plan->shapes.items[0].polygon), 62, 0);
    ASSERT_TEXT(profile_at(plan, 0, 4), "west");
    ASSERT_TEXT(profile_at(plan, 4, 8), "north");
    ASSERT_TEXT(profile_at(plan, 8, 4), "");
    ASSERT_TEXT(profile_at(plan, 4, 0), "south");
    ASSERT_TEXT(profile_at(plan, 3, 2), "a");
    ASSERT_TEXT(profile_at(plan, 3, 3), "c");
    ASSERT_INT(plan->shapes.items[0].origin.place.line, 2);
}

TEST(each_piece_of_a_multipolygon_is_a_shape) {
    const char *forms[] = {"'edge_profile': [[1, 2, 3], [4, 5, 6]], 'height': 3",
                           "'edge_profile': [[[1, 2, 3]], [[4, 5, 6]]], 'height': 3"};
    for (int i = 0; i < NG_COUNT(forms); i++) {
        const NgPlan *plan = read_feature(
            "MultiPolygon", "[[[[0,0], [2,0], [0,2], [0,0]]], [[[4,0], [6,0], [4,2]]]]", forms[i]);
        ASSERT_NEAR(ng_table_number(&plan->shape_attributes, "height", 1, 0), 3, 0);
        ASSERT_TEXT(profile_at(plan, 5, 1), "5");
    }
}

TEST(a_round_trip_is_exact) {
    const NgPlan *plan = read_feature(
        "LineString", "[[0.30000000000000004, 1e-7], [12345678.9, 2], [3, 4]]",
        "'z': true, 'color': '#a0b0c0', 'name': '#123456', 'spawn_at': [1, 2, 0.1], 'parent': null,"
        "'tags': {'a': [1]}, 'edge_profile': [[null, 'x']]");
    test_export(ng_plan_value(plan), "first.geojson", "");
    const NgPlan *back = test_import("first.geojson", "").plan;
    test_export(ng_plan_value(back), "second.geojson", "");
    ASSERT_TEXT(test_read("second.geojson").data, test_read("first.geojson").data);
    ASSERT_CONTAINS(test_read("first.geojson").data,
                    test_json("'parent': null, 'edge_profile': [[null, 'x']]"));
    ASSERT_TRUE(back->shapes.items[0].open);
    ASSERT_NEAR(back->shapes.items[0].polygon.rings[0].points[0].x, 0.1 + 0.2, 0);
    ASSERT_INT(ng_table_get(&back->shape_attributes, "color", 0).type, NG_DATUM_COLOR);
    ASSERT_INT(ng_table_get(&back->shape_attributes, "spawn_at", 0).type, NG_DATUM_VECTOR);
    ASSERT_TEXT(ng_table_text(&back->shape_attributes, "name", 0), "#123456");
    ASSERT_TEXT(ng_table_text(&back->shape_attributes, "tags", 0), "{\"a\":[1]}");
}

TEST(a_crossing_polygon_is_repaired_with_a_warning) {
    const NgPlan *plan = read_feature("Polygon", "[[[0,0], [4,4], [4,0], [0,4], [0,0]]]",
                                      "'edge_profile': [[null, 'east', null, 'west']]");
    ASSERT_CONTAINS(test_messages(), "repaired to 2 shapes");
    ASSERT_NEAR(ng_polygon_area(plan->shapes.items[0].polygon), 4, 1e-12);
    ASSERT_NEAR(ng_polygon_area(plan->shapes.items[1].polygon), 4, 1e-12);
    ASSERT_TEXT(profile_at(plan, 4, 2), "east");
    ASSERT_TEXT(profile_at(plan, 0, 2), "west");
}

TEST(points_are_read_as_points) {
    write_feature("MultiPoint", "[[1, 2], [3, 4, 5]]", "'kind': 'tree'");
    NgValue value = test_round_trip(test_import("plan.geojson", ""), "points.geojson");
    ASSERT_INT(value.type, NG_POINTS);
    ASSERT_TRUE(ng_equal3(value.points->positions.items[1], (NgVec3){3, 4, 5}));
    ASSERT_TEXT(ng_table_text(&value.points->attributes, "kind", 1), "tree");
}

/* At 45 degrees of latitude, a degree is 78,847 m along the parallel and 111,132 m along the
 * meridian. */
TEST(degrees_are_projected_to_meters_even_across_the_date_line) {
    write_feature("LineString", "[[179.995, 44.995], [-179.995, 45.005]]", "");
    NgBox2 bounds = ng_plan_bounds(test_import("plan.geojson", ", 'project': true").plan);
    ASSERT_NEAR(ng_box2_size(bounds).x, 788.47, 0.02);
    ASSERT_NEAR(ng_box2_size(bounds).y, 1111.32, 0.02);
    bounds = ng_plan_bounds(test_import("plan.geojson", ", 'center': [179.995, 44.995]").plan);
    ASSERT_NEAR(ng_length2(bounds.min), 0, 1e-6);
    read_feature("LineString", "[[8.4, 49], [8.401, 49.001]]", "");
    ASSERT_CONTAINS(test_messages(), "\"project\": true");
}

TEST(mistakes_are_given_with_their_place) {
    write_feature("Polygon", "[[0,0], [1,0], [0,1]]", "");
    ASSERT_CONTAINS(test_import_error("plan.geojson", ""), "brackets");
    write_feature("Poligon", "[]", "");
    ASSERT_CONTAINS(test_import_error("plan.geojson", ""), "did you mean \"Polygon\"");
    write_feature("Polygon", "[[[0,0], [1,0], [0,1], [0,0]]]", "'edge_profile': [['a']]");
    ASSERT_CONTAINS(test_import_error("plan.geojson", ""), "plan.geojson:2:52: error");
    write_feature("Point", "[500000, 5400000]", "");
    ASSERT_CONTAINS(test_import_error("plan.geojson", ", 'project': true"),
                    "not [longitude, latitude]");
}

TEST(a_property_of_mixed_types_gets_a_warning) {
    read_feature("LineString", "[[0, 0], [1, 0], [2, 0]]", "'edge_height': [[4, 'n/a']]");
    ASSERT_CONTAINS(test_messages(), "is a text here but a number before");
}

TEST(the_pieces_of_a_feature_share_its_texts) {
    const NgPlan *plan =
        read_feature("MultiLineString", "[[[0, 0], [1, 0]], [[0, 1], [1, 1]]]", "'story': 'long'");
    const char *first = ng_table_text(&plan->shape_attributes, "story", 0);
    ASSERT_TEXT(first, "long");
    ASSERT_TRUE(ng_table_text(&plan->shape_attributes, "story", 1) == first);
}
