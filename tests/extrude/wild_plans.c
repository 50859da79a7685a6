/* Plans that nobody would draw: everything crosses everything, at any angle or nearly none. There
 * is no closed form for them, but the solid must be clean all the same. */
#include "graph/base/random.h"
#include "nodes/geom/primitives.h"
#include "tests/level/plans.h"
#include "tests/support/solid.h"

static const char *const tags[] = {
    "",
    "'roof': true",
    "'height': 1",
    "'height': -1.5",
    "'base': 1, 'height': 2.5, 'roof': true",
    "'bottomless': true",
    "'ground': 4.2",
    "'bevel': 0.05",
    "'height': 0.7, 'bevel': 0.3",
    "'height': -1, 'bevel': 0.1",
    "'nowalls': true, 'base': 2",
    "'kind': 'portal'",
    "'kind': 'portal', 'sill': 1, 'height': 1",
    "'kind': 'solid', 'height': 2",
    "'kind': 'solid', 'bevel': 0.1, 'height': 4",
    "'kind': 'ramp', 'base': 0, 'height': 2",
    "'kind': 'ramp', 'base': -1, 'height': 5.2, 'stairs': true",
    "'kind': 'floor', 'base': 0.5, 'height': 3",
    "'kind': 'floor', 'base': 0, 'height': 4, 'bevel': 0.05",
    "'kind': 'wall-connector', 'height': 3",
    "'kind': 'roof-connector', 'base': 4, 'height': 0.2",
};

/* On a grid of meters, but for `jitter`. */
static NgPolygon wild_shape(NgRandom *random, double jitter) {
    NgVec2 size = {2 + 2 * ng_random_below(random, 4), 2 + 2 * ng_random_below(random, 4)};
    int form = ng_random_below(random, 8);
    NgPolygon shape =
        form == 0   ? ng_star_polygon(test_arena, size, 5, 0.5)
        : form == 1 ? ng_ring_polygon(test_arena, size, 12, 0.5)
        : form == 2 ? ng_regular_polygon(test_arena, size, 3 + ng_random_below(random, 20))
                    : ng_polygon_from_box(test_arena,
                                          (NgBox2){ng_scale2(size, -0.5), ng_scale2(size, 0.5)});
    NgVec3 center = {ng_random_below(random, 10), ng_random_below(random, 10), 0};
    double degrees = ng_random_below(random, 4) ? 0 : 15 * ng_random_below(random, 24);
    NgAffine map = ng_affine_place(center, (NgVec3){0, 0, degrees}, (NgVec3){1, 1, 1});
    for (NgRing *ring = shape.rings; ring < shape.rings + shape.ring_count; ring++) {
        for (int i = 0; i < ring->count; i++) {
            NgVec2 slip = {ng_random_between(random, -jitter, jitter),
                           ng_random_between(random, -jitter, jitter)};
            ring->points[i] = ng_add2(ng_affine_point2(map, ring->points[i]), slip);
        }
    }
    return shape;
}

TEST(wild_plans_give_clean_solids) {
    static const double jitters[] = {0, 1e-12, 1e-6, 1e-4, 3e-4, 2e-3, 0.03};
    for (int seed = test_first_round(); seed < test_rounds(56); seed++) {
        NgRandom random = ng_random_stream(6, seed);
        NgPlan plan = {0};
        test_add_box(&plan, 0, 0, 10, 10, "");
        for (int i = 0; i < 12; i++) {
            NgPolygon shape = wild_shape(&random, jitters[seed % NG_COUNT(jitters)]);
            test_add_polygon(&plan, shape, tags[ng_random_below(&random, NG_COUNT(tags))]);
        }
        const char *settings = ng_format(test_arena, ", 'overlap': '%s', 'snap': %g",
                                         seed % 2 ? "merge" : "stack", seed % 3 ? 0.01 : 0);
        test_solid_volume(
            test_build(test_moved(&plan, seed % 5 ? ng_random_between(&random, 0, 360) : 0, false,
                                  (NgVec2){0, 0}),
                       settings),
            ng_format(test_arena, "seed %d", seed));
        test_forget();
    }
}
