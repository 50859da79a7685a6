#include "nodes/level/relate.h"
#include "graph/base/random.h"
#include "nodes/geom/overlay.h"
#include "tests/support/measure.h"
#include "tests/support/test.h"

enum { COUNT = 12 };

/* A box, a frame or a triangle with whole coordinates. */
static NgPolygon random_shape(NgRandom *random, int size) {
    NgVec2 points[3];
    for (;;) {
        for (int i = 0; i < 3; i++) {
            points[i] = (NgVec2){ng_random_below(random, size), ng_random_below(random, size)};
        }
        NgBox2 box = ng_ring_bounds((NgRing){points, 3});
        NgPolygon shape = ng_random_below(random, 2)
                              ? ng_polygon_from_box(test_arena, box)
                              : ng_polygon_from_points(test_arena, points, 3);
        if (shape.rings[0].count == 4 && ng_min(ng_box2_size(box).x, ng_box2_size(box).y) > 2 &&
            ng_random_below(random, 2)) {
            NgRing rings[] = {shape.rings[0],
                              ng_polygon_from_box(test_arena, ng_box2_grow(box, -1)).rings[0]};
            shape = (NgPolygon){NG_COPY(test_arena, NgRing, rings, 2), 2};
        }
        ng_polygon_orient(shape);
        if (ng_polygon_area(shape) > 0) {
            return shape;
        }
    }
}

static double shared_area(const NgPolygon *a, const NgPolygon *b) {
    return test_overlay_area(NG_INTERSECTION, ng_one_polygon(a), ng_one_polygon(b));
}

static bool corner_touches(NgPolygon a, NgPolygon b) {
    for (int r = 0; r < a.ring_count; r++) {
        for (int i = 0; i < a.rings[r].count; i++) {
            if (ng_polygon_border_distance(b, a.rings[r].points[i]) < 1e-9) {
                return true;
            }
        }
    }
    return false;
}

TEST(relations_agree_with_the_areas_that_geos_finds) {
    for (int seed = 0; seed < 60; seed++) {
        NgRandom random = ng_random_stream(4, seed);
        NgPolygon shapes[COUNT];
        for (int i = 0; i < COUNT; i++) {
            shapes[i] = random_shape(&random, seed % 3 == 0 ? 60 : 3 + seed % 6);
        }
        NgRelations relations;
        ASSERT_TRUE(ng_relate(test_arena, (NgPolygons){shapes, COUNT, 0}, 1000000, &relations));
        const NgRelation *found[COUNT][COUNT] = {{NULL}};
        for (int i = 0; i < relations.count; i++) {
            found[relations.items[i].first][relations.items[i].second] = &relations.items[i];
        }
        for (int a = 0; a < COUNT; a++) {
            for (int b = a + 1; b < COUNT; b++) {
                double shared = shared_area(&shapes[a], &shapes[b]);
                NgRelation relation = found[a][b] ? *found[a][b] : (NgRelation){0};
                ASSERT_INT(found[a][b] != NULL, shared > 1e-9 ||
                                                    corner_touches(shapes[a], shapes[b]) ||
                                                    corner_touches(shapes[b], shapes[a]));
                ASSERT_INT(relation.overlap, shared > 1e-9);
                ASSERT_INT(relation.first_inside, shared > ng_polygon_area(shapes[a]) - 1e-9);
                ASSERT_INT(relation.second_inside, shared > ng_polygon_area(shapes[b]) - 1e-9);
            }
        }
    }
}

TEST(a_deep_pile_is_given_up_at_the_limit) {
    NgPolygons pile = {0};
    for (int i = 0; i < 20; i++) {
        NG_PUSH(test_arena, &pile,
                ng_polygon_from_box(test_arena, (NgBox2){{i, i}, {i + 30, i + 30}}));
    }
    NgRelations relations;
    ASSERT_TRUE(!ng_relate(test_arena, pile, 1000, &relations));
    ASSERT_TRUE(ng_relate(test_arena, pile, 1000000, &relations));
    ASSERT_INT(2 * relations.count, 20 * 19);
}
