#include "graph/base/map.h"
#include "graph/base/random.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/offset.h"
#include "nodes/geom/overlay.h"
#include "tests/support/measure.h"
#include "tests/support/run.h"
#include "tests/synthesis/exemplars.h"

#define ELL "0,0 12,0 12,5 5,5 5,10 0,10"

static NgPlan *give(int slot, const char *shape) {
    NgPlan *plan = NG_NEW(test_arena, NgPlan, 1);
    test_add_shape(test_arena, plan, shape);
    test_give(slot, ng_plan_value(plan));
    return plan;
}

static const char *graph(const char *settings) {
    return ng_format(test_arena,
                     "'e': {'type': 'given', 'slot': 0}, 'other': {'type': 'given', 'slot': 1},"
                     "'s': {'type': 'continuous_synthesis', 'in': 'e', %s}",
                     settings);
}

static const NgPlan *synthesize(const char *settings) {
    return test_cook(graph(settings), "s").plan;
}

typedef struct {
    NgVec2 at, in, out;
    const char *profile_in, *profile_out;
} Corner;

typedef NG_ARRAY(Corner) Corners;

static Corners corners_of(const NgPlan *plan) {
    Corners corners = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        NgShape shape = plan->shapes.items[i];
        for (int r = 0, row = shape.first_edge; r < shape.polygon.ring_count; r++) {
            NgRing ring = shape.polygon.rings[r];
            for (int k = 0; k < ring.count; k++) {
                NgVec2 at = ring.points[k];
                NG_PUSH(test_arena, &corners,
                        (Corner){at, ng_unit2(ng_sub2(at, ng_ring_previous(ring, k))),
                                 ng_unit2(ng_sub2(ng_ring_next(ring, k), at)),
                                 ng_table_text(&plan->edge_attributes, "edge_profile",
                                               row + (k + ring.count - 1) % ring.count),
                                 ng_table_text(&plan->edge_attributes, "edge_profile", row + k)});
            }
            row += ring.count;
        }
    }
    return corners;
}

static bool has_corner(Corners models, Corner corner) {
    for (int i = 0; i < models.count; i++) {
        Corner model = models.items[i];
        if (ng_distance2(model.in, corner.in) < 1e-9 &&
            ng_distance2(model.out, corner.out) < 1e-9 &&
            ng_text_equal(model.profile_in, corner.profile_in) &&
            ng_text_equal(model.profile_out, corner.profile_out)) {
            return true;
        }
    }
    return false;
}

static NgPolygons polygons_of(const NgPlan *plan, double growth) {
    NgPolygons polygons = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        ASSERT_OK(ng_offset_polygon(test_arena, plan->shapes.items[i].polygon, growth,
                                    (NgOffsetStyle){.join = NG_JOIN_ROUND}, test_log, &polygons));
    }
    return polygons;
}

static void assert_apart(const NgPlan *plan, double gap) {
    NgPolygons grown = polygons_of(plan, gap / 2);
    ASSERT_NEAR(test_overlay_area(NG_UNION, grown, (NgPolygons){0}), test_area(grown), 1e-6);
}

static void assert_similar(const NgPlan *plan, const NgPlan *exemplar) {
    Corners models = corners_of(exemplar);
    Corners corners = corners_of(plan);
    ASSERT_TRUE(corners.count > 0);
    for (int i = 0; i < corners.count; i++) {
        ASSERT(has_corner(models, corners.items[i]), "the corner at (%g, %g) is not the exemplar's",
               corners.items[i].at.x, corners.items[i].at.y);
    }
    for (int i = 0; i < plan->shapes.count; i++) {
        ASSERT_TRUE(ng_polygon_is_valid(plan->shapes.items[i].polygon));
    }
    assert_apart(plan, 0.01);
}

TEST(every_corner_is_one_of_the_exemplars) {
    const char *const exemplars[] = {
        ELL,
        "0,0 11,1 3,9",
        "0,0 12,0 gable 12,5 5,5 5,10 gable 0,10",
        "0,0 shop 6,0 12,0 12,7 0,7 blind",
        "0,0 10,0 14,4 apse 14,8 8,8 8,12 3,12 0,9",
        "0,0 9,-1 13,4 10,7.3 11,12 4,10.6 -1.5,6",
        "0,0 14,0 14,12 0,12 / 4,4 yard 4,8 yard 10,8 yard 10,4 yard",
        "0,0 15,0 15,12 0,12 / 7,3 4,6 7,9 10,6",
    };
    for (int i = 0; i < NG_COUNT(exemplars); i++) {
        const NgPlan *exemplar = give(0, exemplars[i]);
        for (int seed = 0; seed < 8; seed++) {
            const NgPlan *plan =
                synthesize(ng_format(test_arena, "'size': [70, 60], 'seed': %d", seed));
            assert_similar(plan, exemplar);
            ASSERT(test_area(polygons_of(plan, 0)) > 0.28 * 70 * 60, "%s fills too little",
                   exemplars[i]);
        }
    }
    ASSERT_TEXT(test_messages(), "");
}

TEST(random_polygons_work_as_exemplars) {
    for (int seed = 0; seed < 12; seed++) {
        NgRandom random = ng_random_stream(seed, 0);
        NgBuffer text = {.arena = test_arena};
        for (int i = 0, count = 4 + seed % 6; i < count; i++) {
            NgVec2 at =
                ng_scale2(ng_direction_at(360 * (i + 0.7 * ng_random_unit(&random)) / count),
                          ng_random_between(&random, 3, 8));
            ng_buffer_print(&text, "%s%g,%g", i > 0 ? " " : "", at.x, at.y);
        }
        const NgPlan *exemplar = give(0, ng_buffer_text(&text));
        assert_similar(synthesize("'size': 45, 'density': 0.2"), exemplar);
    }
}

TEST(the_defaults_give_new_shapes_of_many_sizes) {
    give(0, ELL);
    const NgPlan *plan = synthesize("'size': 150");
    NgMap areas = {0};
    NgMap corner_counts = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        NgPolygon polygon = plan->shapes.items[i].polygon;
        ng_map_slot(test_arena, &areas, llround(100 * ng_polygon_area(polygon)));
        *ng_map_slot(test_arena, &corner_counts, ng_polygon_point_count(polygon)) = 1;
    }
    ASSERT_TRUE(areas.count > 25);
    ASSERT_TRUE(ng_map_get(&corner_counts, 4) > 0 && ng_map_get(&corner_counts, 6) > 0 &&
                ng_map_get(&corner_counts, 8) > 0);
}

TEST(corners_lie_on_lines_at_the_spacing) {
    give(0, ELL);
    Corners corners = corners_of(synthesize("'size': 80, 'spacing': 2.5"));
    for (int i = 0; i < corners.count; i++) {
        ASSERT_NEAR(remainder(corners.items[i].at.x, 2.5), 0, 1e-9);
        ASSERT_NEAR(remainder(corners.items[i].at.y, 2.5), 0, 1e-9);
    }
}

TEST(pieces_have_the_attributes_and_holes_of_their_shape) {
    NgPlan *exemplar = give(0, "0,0 14,0 14,12 0,12 / 4,4 4,8 10,8 10,4");
    test_add_shape(test_arena, exemplar, "20,0 28,1 23,8");
    ng_table_set(test_arena, &exemplar->shape_attributes, "height", 0, ng_number(3));
    ng_table_set(test_arena, &exemplar->shape_attributes, "height", 1, ng_number(9));
    ng_table_set(test_arena, &exemplar->shape_attributes, "weight", 1, ng_number(3));
    const NgPlan *plan = synthesize("'size': 150, 'density': 0.2");
    assert_similar(plan, exemplar);
    int towers = 0;
    for (int i = 0; i < plan->shapes.count; i++) {
        NgPolygon polygon = plan->shapes.items[i].polygon;
        bool is_tower = polygon.rings[0].count == 3;
        towers += is_tower;
        ASSERT_INT(polygon.ring_count, is_tower ? 1 : 2);
        ASSERT_INT(ng_table_number(&plan->shape_attributes, "height", i, 0), is_tower ? 9 : 3);
    }
    ASSERT_NEAR((double)towers / plan->shapes.count, 0.75, 0.05);
}

TEST(rotations_and_mirrors_add_the_corners_of_the_turned_exemplar) {
    NgPlan *exemplar = give(0, "0,0 front 12,0 gable 12,6 0,6");
    const NgPlan *mirrored = synthesize("'size': 80, 'mirrors': true");
    const NgPlan *turned = synthesize("'size': 80, 'rotations': true");
    Corner west_gable = {.in = {0, -1}, .out = {1, 0}, "gable", "front"};
    ASSERT_TRUE(has_corner(corners_of(mirrored), west_gable));
    NgPlan *both = ng_plan_share(test_arena, exemplar);
    test_add_shape(test_arena, both, "0,0 front 12,0 12,6 0,6 gable");
    assert_similar(mirrored, both);
    test_add_shape(test_arena, exemplar, "0,0 6,0 front 6,12 gable 0,12");
    test_add_shape(test_arena, exemplar, "0,0 12,0 12,6 front 0,6 gable");
    test_add_shape(test_arena, exemplar, "0,0 gable 6,0 6,12 0,12 front");
    assert_similar(turned, exemplar);
    ASSERT_TRUE(
        has_corner(corners_of(turned), (Corner){.in = {0, -1}, .out = {1, 0}, "front", "gable"}));
}

TEST(density_gap_and_piece_sizes_are_kept) {
    give(0, "0,0 10,0 14,4 14,8 8,8 8,12 3,12 0,9");
    for (int tenths = 1; tenths <= 5; tenths += 2) {
        const NgPlan *plan =
            synthesize(ng_format(test_arena, "'size': 120, 'gap': 1, 'density': 0.%d", tenths));
        ASSERT_NEAR(test_area(polygons_of(plan, 0)) / 120 / 120, tenths / 10.0, 0.01);
    }
    const double limits[][2] = {{10, 30}, {100, 130}, {500, 900}};
    for (int i = 0; i < NG_COUNT(limits); i++) {
        const NgPlan *plan =
            synthesize(ng_format(test_arena, "'size': 90, 'gap': 4, 'min_area': %g, 'max_area': %g",
                                 limits[i][0], limits[i][1]));
        assert_apart(plan, 3.99);
        for (int k = 0; k < plan->shapes.count; k++) {
            double area = ng_polygon_area(plan->shapes.items[k].polygon);
            ASSERT_TRUE(area >= limits[i][0] && area <= limits[i][1]);
        }
    }
    ASSERT_TEXT(test_messages(), "");
    synthesize("'size': 60, 'density': 0.95");
    ASSERT_CONTAINS(test_messages(), "there was room for a density of 0.");
}

TEST(pieces_stay_in_the_region_and_out_of_what_they_avoid) {
    give(0, ELL);
    NgPlan *other = give(1, "10,5 95,20 60,50 80,95 5,80 / 30,40 30.2,40.4 30.4,40");
    NgPolygons area = polygons_of(other, 0);
    for (int seed = 0; seed < 10; seed++) {
        NgPolygons inside = polygons_of(
            synthesize(ng_format(test_arena, "'region': 'other', 'seed': %d", seed)), 0);
        ASSERT_NEAR(test_overlay_area(NG_DIFFERENCE, inside, area), 0, 1e-9);
        ASSERT_TRUE(test_area(inside) > 0.35 * test_area(area));
        NgPolygons outside = polygons_of(
            synthesize(ng_format(test_arena, "'size': 120, 'avoid': 'other', 'seed': %d", seed)),
            0);
        ASSERT_NEAR(test_overlay_area(NG_INTERSECTION, outside, area), 0, 1e-9);
    }
    NgPlan *street = give(1, "0,40 100,40");
    street->shapes.items[0].open = true;
    ng_table_set(test_arena, &street->shape_attributes, "width", 0, ng_number(10));
    Corners corners = corners_of(synthesize("'size': 80, 'avoid': 'other'"));
    for (int i = 0; i < corners.count; i++) {
        ASSERT_TRUE(fabs(corners.items[i].at.y - 40) > 5);
    }
}

TEST(what_cannot_work_is_refused_with_a_fix) {
    give(0, ELL);
    give(1, "-9,-9 99,-9 99,99 -9,99");
    ASSERT_CONTAINS(test_cook_error(graph("'gap': 1")), "give \"size\"");
    ASSERT_CONTAINS(test_cook_error(graph("'size': 50, 'avoid': 'other'")), "no area is left");
    ASSERT_CONTAINS(test_cook_error(graph("'size': 50, 'spacing': 0.002")), "raise \"spacing\"");
    ASSERT_CONTAINS(test_cook_error(graph("'size': 50, 'min_area': 9, 'max_area': 8")), "swap");
    ASSERT_CONTAINS(test_cook_error(graph("'size': 50, 'min_area': 9000")), "no piece");
    ASSERT_CONTAINS(test_cook_error(graph("'size': 1e7")), "use a smaller area");
    ASSERT_CONTAINS(test_cook_error("'e': {'type': 'shape', 'shape': 'circle', 'sides': 200},"
                                    "'s': {'type': 'continuous_synthesis', 'in': 'e', 'size': 9}"),
                    "more than 64 directions");
}
