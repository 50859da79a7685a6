#include "nodes/geom/triangulate.h"
#include "graph/base/random.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/overlay.h"
#include "nodes/geom/predicates.h"
#include "tests/support/test.h"

static NgVec2 point_of(NgPolygon polygon, int index) {
    const NgRing *ring = polygon.rings;
    for (; index >= ring->count; ring++) {
        index -= ring->count;
    }
    return ring->points[index];
}

/* The triangles are positive, lie inside, and add up to the polygon. */
static NgTriangles check_filled(NgPolygon polygon) {
    NgTriangles triangles = {0};
    ASSERT_TRUE(ng_triangulate_polygon(test_arena, test_arena, polygon, &triangles));
    double area = 0;
    for (int i = 0; i < triangles.count; i++) {
        const int *corners = triangles.items[i].corners;
        NgVec2 points[] = {point_of(polygon, corners[0]), point_of(polygon, corners[1]),
                           point_of(polygon, corners[2])};
        NgRing ring = {points, 3};
        ASSERT_INT(ng_orient(points[0], points[1], points[2]), 1);
        ASSERT_TRUE(ng_ring_area(ring) < 1e-9 ||
                    ng_polygon_contains(polygon, ng_polygon_centroid((NgPolygon){&ring, 1})));
        area += ng_ring_area(ring);
    }
    ASSERT_NEAR(area, ng_polygon_area(polygon), 1e-9 * (1 + area));
    return triangles;
}

TEST(collinear_points_are_kept) {
    NgVec2 points[] = {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 1}, {3, 2}, {0, 2}};
    ASSERT_INT(check_filled(ng_polygon_from_points(test_arena, points, 7)).count, 5);
}

TEST(gridded_rooms_with_touching_holes_are_filled) {
    for (int seed = 0; seed < 150; seed++) {
        NgRandom random = ng_random_stream(1, seed);
        NgPolygon room = ng_polygon_from_box(test_arena, (NgBox2){{0, 0}, {20, 20}});
        NgPolygons holes = {0};
        for (int i = 0; i < 30; i++) {
            NgVec2 corner = {ng_random_below(&random, 19), ng_random_below(&random, 19)};
            NgVec2 size = {1 + ng_random_below(&random, 2), 1 + ng_random_below(&random, 3)};
            NG_PUSH(test_arena, &holes,
                    ng_polygon_from_box(test_arena, (NgBox2){corner, ng_add2(corner, size)}));
        }
        NgPolygons pieces = {0};
        ASSERT_OK(
            ng_overlay(test_arena, NG_DIFFERENCE, ng_one_polygon(&room), holes, test_log, &pieces));
        for (int i = 0; i < pieces.count; i++) {
            check_filled(pieces.items[i]);
        }
    }
}

TEST(tangled_rings_are_filled_once_untangled) {
    for (int seed = 0; seed < 60; seed++) {
        NgRandom random = ng_random_stream(2, seed);
        NgVec2 points[24];
        for (int i = 0; i < NG_COUNT(points); i++) {
            points[i] = (NgVec2){ng_random_below(&random, 9), ng_random_below(&random, 9)};
        }
        NgRing ring = {points, NG_COUNT(points)};
        NgPolygons pieces = {0};
        ASSERT_OK(ng_fill_rings(test_arena, (NgRings){&ring, 1, 0}, seed % 2, test_log, &pieces));
        ASSERT_TRUE(pieces.count > 0);
        for (int i = 0; i < pieces.count; i++) {
            check_filled(pieces.items[i]);
        }
    }
}

TEST(a_convex_polygon_gets_empty_circles) {
    NgRandom random = ng_random_stream(3, 0);
    NgVec2 points[200];
    for (int i = 0; i < NG_COUNT(points); i++) {
        double angle = 2 * NG_PI * (i + ng_random_unit(&random) / 2) / NG_COUNT(points);
        points[i] = (NgVec2){5 * cos(angle), 2 * sin(angle)};
    }
    NgTriangles triangles =
        check_filled(ng_polygon_from_points(test_arena, points, NG_COUNT(points)));
    for (int i = 0; i < triangles.count * NG_COUNT(points); i++) {
        const int *corners = triangles.items[i / NG_COUNT(points)].corners;
        ASSERT_TRUE(!ng_surely_in_circle(points[corners[0]], points[corners[1]], points[corners[2]],
                                         points[i % NG_COUNT(points)]));
    }
}

TEST(crossing_and_backward_rings_are_refused) {
    NgVec2 bow_tie[] = {{0, 0}, {2, 2}, {2, 0}, {0, 2}};
    NgVec2 clockwise[] = {{0, 0}, {0, 2}, {2, 2}, {2, 0}};
    NgTriangles triangles = {0};
    ASSERT_TRUE(!ng_triangulate_polygon(
        test_arena, test_arena, ng_polygon_from_points(test_arena, bow_tie, 4), &triangles));
    ASSERT_TRUE(!ng_triangulate_polygon(
        test_arena, test_arena, ng_polygon_from_points(test_arena, clockwise, 4), &triangles));
}

TEST(orientation_is_exact_an_ulp_off_a_line) {
    for (int i = 0; i < 64 * 64; i++) {
        int steps_x = i % 64;
        int steps_y = i / 64;
        NgVec2 point = {0.5 + steps_x * 0x1p-53, 0.5 + steps_y * 0x1p-53};
        ASSERT_INT(ng_orient(point, (NgVec2){12, 12}, (NgVec2){24, 24}),
                   ng_sign(steps_y - steps_x));
    }
}
