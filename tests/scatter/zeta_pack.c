#include "tests/scatter/support.h"

#include <stdlib.h>
#include <string.h>

#define PACK "'type': 'zeta_pack', 'in': 'region', "
#define SQUARE "'region': {'type': 'shape', 'size': 10},"
#define CUBE "'region': {'type': 'shape', 'shape': 'box', 'size': 2},"
#define LINE "'region': {'type': 'shape', 'shape': 'polyline', 'points': [[0, 0], [3, 0], [3, 4]]},"

static const double zeta_of_1_1 = 10.584448464950810;
static const double zeta_of_1_3 = 3.931949211809544;

static double sum_of(const NgPoints *points, const char *name) {
    double sum = 0;
    for (int i = 0; i < points->positions.count; i++) {
        sum += point_number(points, name, i);
    }
    return sum;
}

TEST(measures_follow_the_zeta_law_in_every_dimension) {
    const char *const regions[] = {LINE, SQUARE, CUBE};
    const char *const names[] = {"length", "area", "volume"};
    const double measures[] = {7, 100, 8};
    for (int k = 0; k < 3; k++) {
        const NgPoints *points = scatter_cook(regions[k], "out", PACK "'c': 1.1").points;
        ASSERT_INT(points->positions.count, 1000);
        for (int i = 0; i < 1000; i++) {
            ASSERT_NEAR(point_number(points, names[k], i) * pow(i + 1, 1.1),
                        measures[k] / zeta_of_1_1, 1e-11);
        }
    }
}

TEST(offset_and_fill_scale_the_series) {
    const NgPoints *points =
        scatter_cook(SQUARE, "out", PACK "'c': 1.3, 'offset': 2, 'fill': 0.5, 'count': 50").points;
    for (int i = 0; i < 50; i++) {
        ASSERT_NEAR(point_number(points, "area", i) * pow(i + 3, 1.3),
                    50 / (zeta_of_1_3 - 1 - pow(2, -1.3)), 1e-11);
    }
}

TEST(a_narrow_region_gets_an_offset_unless_the_series_is_given) {
    const char *strip = "'region': {'type': 'shape', 'size': [500, 1]},";
    const NgPoints *points = scatter_cook(strip, "out", PACK "'count': 100").points;
    ASSERT_INT(points->positions.count, 100);
    for (int i = 0; i < 100; i++) {
        ASSERT_TRUE(fabs(points->positions.items[i].y) + point_number(points, "scale", i) / 2 <=
                    0.5);
    }
    ASSERT_CONTAINS(scatter_error(strip, PACK "'offset': 0"), "finds no place");
}

TEST(the_shapes_have_the_areas_and_centers_of_the_points) {
    const char *members = PACK "'shape': ['star', 'square'], 'random_rotation': true, 'count': 80";
    const NgPoints *points = scatter_cook(SQUARE, "out", "%s", members).points;
    const NgPlan *plan = scatter_cook(SQUARE, "shapes", "%s", members).plan;
    for (int i = 0; i < 80; i++) {
        NgPolygon polygon = plan->shapes.items[i].polygon;
        ASSERT_NEAR(ng_polygon_area(polygon), point_number(points, "area", i), 1e-12);
        ASSERT_NEAR(ng_distance2(ng_polygon_centroid(polygon), ng_xy(points->positions.items[i])),
                    0, 1e-12);
        ASSERT_INT(polygon.rings[0].count, point_number(points, "shape", i) == 0 ? 10 : 4);
    }
}

TEST(the_first_area_or_the_fractal_dimension_can_stand_for_c) {
    const NgPoints *points =
        scatter_cook(SQUARE, "out", PACK "'first_area': %.17g", 100 / zeta_of_1_3).points;
    ASSERT_NEAR(point_number(points, "area", 9), 100 / zeta_of_1_3 / pow(10, 1.3), 1e-11);
    points = scatter_cook(SQUARE, "out", PACK "'fractal_dimension': 1.6").points;
    ASSERT_NEAR(point_number(points, "area", 0) / point_number(points, "area", 15), 32, 1e-11);
}

TEST(a_run_stops_at_the_first_of_count_size_and_coverage) {
    const NgPoints *points = scatter_cook(SQUARE, "out", PACK "'c': 1.3, 'min_size': 0.1").points;
    ASSERT_INT(points->positions.count, floor(pow(100 / zeta_of_1_3 / (NG_PI * 0.0025), 1 / 1.3)));
    points = scatter_cook(SQUARE, "out", PACK "'c': 1.3, 'coverage': 0.9").points;
    double covered = sum_of(points, "area");
    ASSERT_TRUE(covered >= 90);
    ASSERT_TRUE(covered - point_number(points, "area", points->positions.count - 1) < 90);
    ASSERT_INT(
        scatter_cook(SQUARE, "out", PACK "'coverage': 0.9, 'count': 7").points->positions.count, 7);
    ASSERT_INT(scatter_cook(SQUARE, "shapes", PACK "'count': 0").plan->shapes.count, 0);
}

TEST(weights_set_how_often_a_shape_is_picked) {
    const NgPoints *points =
        scatter_cook(SQUARE, "out", PACK "'shape': ['circle', 'square'], 'weights': [3, 1]").points;
    ASSERT_NEAR(sum_of(points, "shape"), 250, 55);
}

TEST(a_longer_run_begins_with_the_shorter_one) {
    const char *const regions[] = {LINE, SQUARE, SQUARE, CUBE};
    const char *const settings[] = {
        "'c': 1.8",
        "'c': 1.35, 'periodic': true",
        "'shape': ['ring', 'square'], 'random_rotation': true",
        "'shape': ['box', 'sphere'], 'random_rotation': true",
    };
    for (int k = 0; k < NG_COUNT(regions); k++) {
        const NgPoints *longer =
            scatter_cook(regions[k], "out", PACK "'count': 1100, %s", settings[k]).points;
        for (int count = 3; count < 1000; count *= 17) {
            assert_prefix(
                scatter_cook(regions[k], "out", PACK "'count': %d, %s", count, settings[k]).points,
                longer);
        }
    }
}

TEST(seeds_that_jam_early_restart_alike_whatever_the_count) {
    for (int seed = 0; seed < 24; seed++) {
        assert_prefix(
            scatter_cook(SQUARE, "out", PACK "'c': 1.42, 'count': 1, 'seed': %d", seed).points,
            scatter_cook(SQUARE, "out", PACK "'c': 1.42, 'count': 400, 'seed': %d", seed).points);
    }
}

TEST(too_high_a_c_is_refused_with_one_that_works) {
    const char *const regions[] = {SQUARE, SQUARE, CUBE, LINE};
    const char *const shapes[] = {"", "'shape': 'star',", "", ""};
    for (int k = 0; k < NG_COUNT(regions); k++) {
        const char *message =
            scatter_error(regions[k], PACK "%s 'count': 100, 'c': %g", shapes[k], k == 3 ? 5 : 1.7);
        ASSERT_CONTAINS(message, "set \"c\" to ");
        double c = strtod(strstr(message, "set \"c\" to ") + strlen("set \"c\" to "), NULL);
        ASSERT_TRUE(c > 1.1);
        ASSERT_INT(scatter_cook(regions[k], "out", PACK "%s 'count': 100, 'c': %g", shapes[k], c)
                       .points->positions.count,
                   100);
    }
}

TEST(the_default_c_gives_way_to_shapes_that_need_less) {
    ASSERT_INT(scatter_cook(SQUARE, "out", PACK "'shape': 'ring', 'inner': 0.95, 'count': 20")
                   .points->positions.count,
               20);
    ASSERT_CONTAINS(test_messages(), "jam at the usual c");
}

TEST(stretches_follow_the_line_around_its_corners) {
    const char *const regions[] = {LINE, LINE, SQUARE};
    const char *const settings[] = {"", "'periodic': true", "'outline': true"};
    for (int k = 0; k < NG_COUNT(regions); k++) {
        const NgPoints *points = scatter_cook(regions[k], "out", PACK "%s", settings[k]).points;
        const NgPlan *plan = scatter_cook(regions[k], "shapes", PACK "%s", settings[k]).plan;
        double drawn = 0;
        for (int i = 0; i < plan->shapes.count; i++) {
            drawn += ng_ring_length(plan->shapes.items[i].polygon.rings[0], true);
        }
        ASSERT_NEAR(drawn, sum_of(points, "length"), 1e-9);
        for (int i = 0; i < 300; i++) {
            for (int j = 0; j < i; j++) {
                double gap =
                    fabs(point_number(points, "along", i) - point_number(points, "along", j));
                ASSERT_TRUE(2 * ng_min(gap, (k < 2 ? 7 : 40) - gap) >=
                            point_number(points, "length", i) + point_number(points, "length", j));
            }
            NgVec3 at = points->positions.items[i];
            ASSERT_TRUE(k == 2 || point_number(points, "rotation", i) == (at.y > 0 ? 90 : 0));
        }
    }
}

TEST(solids_come_as_instances_of_a_few_meshes) {
    const char *members = PACK "'shape': 'box', 'proportions': [1, 2, 3], 'count': 60";
    const NgMesh *mesh = scatter_cook(CUBE, "shapes", "%s", members).mesh;
    ASSERT_INT(mesh->instances.count, 60);
    ASSERT_TRUE(mesh->instances.items[0].mesh == mesh->instances.items[59].mesh);
    ASSERT_NEAR(ng_mesh_volume(mesh),
                sum_of(scatter_cook(CUBE, "out", "%s", members).points, "volume"), 1e-12);
}

TEST(overlapping_solids_count_their_volume_once) {
    const NgPoints *points =
        scatter_cook("'a': {'type': 'shape', 'shape': 'box', 'size': 2},"
                     "'b': {'type': 'transform', 'in': 'a', 'translate': [1, 0, 0]},"
                     "'region': {'type': 'merge', 'in': ['a', 'b']},",
                     "out", PACK "'c': 1.1, 'fill': 0.3, 'count': 10")
            .points;
    ASSERT_NEAR(point_number(points, "volume", 0) * zeta_of_1_1 / 0.3, 12, 0.1);
    ASSERT_CONTAINS(test_messages(), "overlap");
}

TEST(mistakes_are_named_with_their_fix) {
    static const char *const cases[][3] = {
        {SQUARE, "'shape': 'sqare'", "did you mean \"square\""},
        {SQUARE, "'shape': 'torus'", "a torus cannot fill a plan"},
        {CUBE, "'shape': 'star'", "a star cannot fill a mesh"},
        {SQUARE, "'c': 1.2, 'first_area': 3", "keep one"},
        {SQUARE, "'first_area': 100", "give less"},
        {SQUARE, "'first_area': 1e-20", "give more"},
        {SQUARE, "'fractal_dimension': 2", "give fewer"},
        {SQUARE, "'coverage': 0.6, 'fill': 0.5", "ask for less"},
        {SQUARE, "'coverage': 0.9, 'c': 1.01", "more than 10000000 shapes"},
        {SQUARE, "'c': 9, 'fill': 0.1", "too small"},
        {SQUARE, "'weights': [1, 2]", "one for each"},
        {"'region': {'type': 'shape', 'shape': 'circle'},", "'periodic': true", "can tile"},
        {"'region': {'type': 'shape', 'size': [500, 1]},", "'c': 1.2", "raise \"offset\" to 256"},
        {"'box': {'type': 'shape', 'shape': 'box'},"
         "'region': {'type': 'filter', 'in': 'box', 'where': 'z < 1'},",
         "", "open edges"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(scatter_error(cases[i][0], PACK "%s", cases[i][1]), cases[i][2]);
    }
}
