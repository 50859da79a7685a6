#include "tests/skeleton/shapes.h"

/* The distance to the nearest edge, measured along the larger of the two axes. */
static double square_distance(NgPolygon polygon, NgVec2 point) {
    double nearest = INFINITY;
    for (const NgRing *ring = polygon.rings; ring < polygon.rings + polygon.ring_count; ring++) {
        for (int i = 0; i < ring->count; i++) {
            NgBox2 edge =
                ng_box2_add((NgBox2){ring->points[i], ring->points[i]}, ng_ring_next(*ring, i));
            nearest = fmin(nearest, fmax(fmax(edge.min.x - point.x, point.x - edge.max.x),
                                         fmax(edge.min.y - point.y, point.y - edge.max.y)));
        }
    }
    return nearest;
}

/* Over upright and level edges, a roof and a flare are both the graph of that distance. */
TEST(rectilinear_roofs_and_flares_follow_the_square_distance) {
    for (int seed = 0; seed < 30; seed++) {
        NgRandom random = ng_random_stream(1, seed);
        NgPolygon board = test_board(&random, 8).items[0];
        TestSwept roof = test_sweep_all(board, ROOF({0, 0}, {1, 1}));
        TestSwept flare = test_sweep_all(board, FLAT({0, 0}, {-2, 2}));
        for (int probe = 0; probe < 60; probe++) {
            NgVec2 at = {ng_random_between(&random, -1, 9), ng_random_between(&random, -1, 9)};
            double distance = square_distance(board, at);
            if (ng_polygon_contains(board, at)) {
                ASSERT_NEAR(test_height_under(&roof.mesh, ng_at_height(at, 99)), distance, 1e-9);
            } else if (distance < 1.99) {
                ASSERT_INT(test_winding(&flare.mesh, ng_at_height(at, distance - 1e-6)), 0);
                ASSERT_INT(test_winding(&flare.mesh, ng_at_height(at, distance + 1e-6)), 1);
            }
        }
    }
}

TEST(boards_with_touching_rings_take_any_profiles) {
    for (int seed = 0; seed < 120; seed++) {
        NgRandom random = ng_random_stream(2, seed);
        NgPolygon board = test_placed(test_arena, test_board(&random, 5).items[0], false,
                                      seed % 2 ? 0 : seed, (NgVec2){0, 0});
        const char *label = ng_format(test_arena, "seed %d", seed);
        test_sweep(test_arena, test_mixed_weights(test_arena, &random, board, 0.5), label);
        test_sweep(test_arena, test_wild_profiles(test_arena, &random, board, 1), label);
    }
}

TEST(corners_may_be_off_their_grid_by_any_amount) {
    for (int seed = 0; seed < 150; seed++) {
        NgRandom random = ng_random_stream(3, seed);
        NgPolygon board = test_board(&random, 7).items[0];
        board.ring_count = 1;
        double volume = test_sweep_all(board, ROOF({0, 0}, {1, 1})).volume;
        double noise = pow(10, -15 + seed / 12.5);
        for (NgVec2 *at = board.rings->points; at < board.rings->points + board.rings->count;
             at++) {
            *at = ng_step2(*at, ng_direction_at(360 * ng_random_unit(&random)), noise);
        }
        ASSERT_NEAR(test_sweep_all(board, ROOF({0, 0}, {1, 1})).volume, volume, 1e-4 + 100 * noise);
        test_sweep(test_arena, test_mixed_weights(test_arena, &random, board, 0.5),
                   ng_format(test_arena, "seed %d", seed));
    }
}

/* With one slope all over, the roof is the same multiple of the ground that it covers. */
TEST(large_stars_are_covered_once) {
    enum { CORNERS = 3000 };
    for (int seed = 0; seed < 3; seed++) {
        NgRandom random = ng_random_stream(4, seed);
        NgVec2 *points = NG_NEW(test_arena, NgVec2, CORNERS);
        for (int i = 0; i < CORNERS; i++) {
            double radius = 100 * (1 - 0.5 * pow(0.02, seed) * ng_random_unit(&random));
            points[i] = ng_scale2(ng_direction_at(360.0 * i / CORNERS), radius);
        }
        NgPolygon star = ng_polygon_from_points(test_arena, points, CORNERS);
        TestSwept roof = test_sweep_all(star, ROOF({0, 0}, {1, 1}));
        ASSERT_NEAR(ng_mesh_area(&roof.mesh) / ng_polygon_area(star), 1 + sqrt(2), 1e-5);
    }
}
