/* The packers against the method as published: plain trials, each tested against every shape. */
#include "graph/base/random.h"
#include "nodes/geom/overlay.h"
#include "nodes/scatter/pack.h"
#include "nodes/scatter/pack_line.h"
#include "nodes/scatter/sieve.h"
#include "tests/scatter/support.h"

enum { MOST_SHAPES = 400, MOST_TRIALS = 200000 };

/* Circles, spheres or squares along the axes, in the unit square or cube. */
typedef struct {
    int dimension;
    bool squares;
    bool periodic;
    double c;
    int count;
    int runs;
} Setting;

typedef struct {
    NgVec3 centers[MOST_SHAPES];
    double radii[MOST_SHAPES];
} Layout;

/* From a point to the nearest of the first `count` shapes or to a wall. */
static double room_at(Setting setting, const Layout *layout, int count, NgVec3 point,
                      double enough) {
    double room = INFINITY;
    for (int axis = 0; axis < setting.dimension && !setting.periodic; axis++) {
        room = ng_min(room, 0.5 - fabs(ng_axis3(point, axis) - 0.5));
    }
    for (int i = 0; i < count && room >= enough; i++) {
        NgVec3 gap = ng_sub3(point, layout->centers[i]);
        if (setting.periodic) {
            gap = ng_sub3(gap, (NgVec3){round(gap.x), round(gap.y), round(gap.z)});
        }
        double distance = setting.squares ? ng_max(fabs(gap.x), fabs(gap.y)) : ng_length3(gap);
        room = ng_min(room, distance - layout->radii[i]);
    }
    return room;
}

static bool draw_plainly(Setting setting, const Layout *layout, int index, NgRandom *random,
                         NgVec3 *point) {
    double radius = layout->radii[index];
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
        point->x = ng_random_unit(random);
        point->y = ng_random_unit(random);
        point->z = setting.dimension > 2 ? ng_random_unit(random) : 0;
        if (room_at(setting, layout, index, *point, radius) >= radius) {
            return true;
        }
    }
    return false;
}

static NgPack pack_of(Setting setting) {
    NgPolygon square = ng_polygon_from_box(test_arena, (NgBox2){{0, 0}, {1, 1}});
    NgForm form =
        setting.squares ? ng_form_polygon(test_arena, square) : ng_form_ball(setting.dimension);
    return (NgPack){setting.dimension,
                    {{0, 0, 0}, {1, 1, setting.dimension - 2}},
                    1,
                    setting.periodic ? NULL
                                     : ng_boundary_of_polygons(test_arena, ng_one_polygon(&square)),
                    NG_COPY(test_arena, NgForm, &form, 1),
                    .form_count = 1};
}

/* For each shape of the later half of each run, draws a twin by plain rejection among the same
 * earlier shapes. Shapes and twins must be alike in where they lie and how tightly they fit. */
static void assert_like_plain_rejection(Setting setting) {
    enum { X, Y, TIGHTNESS, STEP, STATISTICS };
    static const char *const labels[] = {"x", "y", "tightness", "step from the last shape"};
    NgNumbers samples[2][STATISTICS] = {0};
    NgPack pack = pack_of(setting);
    NgRandom random = ng_random_stream(99, 0);
    for (int run = 0; run < setting.runs; run++) {
        NgBodies bodies =
            ng_pack(test_arena, &pack, ng_series(1, setting.c, 0), (uint64_t)run, setting.count);
        Layout layout;
        for (int i = 0; i < bodies.count; i++) {
            layout.radii[i] = bodies.items[i].scale / 2;
            NgVec3 pair[2] = {layout.centers[i] = bodies.items[i].center};
            if (i < setting.count / 2 || !draw_plainly(setting, &layout, i, &random, &pair[1])) {
                continue;
            }
            for (int k = 0; k < 2; k++) {
                double values[] = {pair[k].x, pair[k].y,
                                   room_at(setting, &layout, i, pair[k], 0) / layout.radii[i],
                                   ng_distance3(pair[k], layout.centers[ng_max_int(i - 1, 0)])};
                for (int s = 0; s < STATISTICS; s++) {
                    NG_PUSH(test_arena, &samples[k][s], values[s]);
                }
            }
        }
    }
    ASSERT_TRUE(samples[0][X].count > setting.runs * setting.count / 4);
    for (int s = 0; s < STATISTICS; s++) {
        assert_same_distribution(samples[0][s].items, samples[1][s].items, samples[0][s].count,
                                 labels[s]);
    }
}

TEST(circles_fall_as_plain_rejection_puts_them) {
    assert_like_plain_rejection((Setting){2, .c = 1.3, .count = 400, .runs = 50});
    assert_like_plain_rejection((Setting){2, .c = 1.4, .count = 60, .runs = 150});
}

TEST(the_first_few_circles_fall_as_plain_rejection_puts_them) {
    assert_like_plain_rejection((Setting){2, .c = 1.25, .count = 4, .runs = 2000});
}

TEST(squares_in_a_tile_fall_as_plain_rejection_puts_them) {
    assert_like_plain_rejection((Setting){2, true, true, .c = 1.25, .count = 150, .runs = 60});
}

TEST(spheres_fall_as_plain_rejection_puts_them) {
    assert_like_plain_rejection((Setting){3, false, true, .c = 1.15, .count = 200, .runs = 50});
}

TEST(a_sieve_that_thins_its_trials_stays_uniform) {
    NgBall ball = {{0.3, 0.4, 0}, 0.2};
    NgSieve sieve = {{{0, 0, 0}, {1, 1, 0}}, {&ball, 1, 0}, .least = 0.05, .most = 0.1,
                     .trials = 1e9,          .limit = 20000};
    NgRandom random = ng_random_stream(3, 0);
    NgSifted sifted = ng_sieve(test_arena, &sieve, &random);
    int count = sifted.spots.count;
    ASSERT_TRUE(count > sieve.limit / 3 && count <= sieve.limit);
    ASSERT_NEAR(count / sifted.trials, 1 - NG_PI * 0.25 * 0.25, 0.03);
    double *sums = NG_NEW(test_arena, double, 2 * count);
    for (int i = 0; i < count; i++) {
        NgVec3 point = ng_spot_position(sieve.bounds.min, ng_lattice_step(sieve.bounds),
                                        sifted.spots.items[i]);
        sums[i] = point.x + point.y;
        do {
            point.x = ng_random_unit(&random);
            point.y = ng_random_unit(&random);
        } while (ng_distance3(point, ball.center) < 0.25);
        sums[count + i] = point.x + point.y;
    }
    assert_same_distribution(sums, sums + count, count, "x + y");
}

static bool is_free(NgStretches placed, int count, double start, double length) {
    for (int i = 0; i < count; i++) {
        if (start < placed.items[i].start + placed.items[i].length &&
            placed.items[i].start < start + length) {
            return false;
        }
    }
    return true;
}

static double gap_before(NgStretches placed, int count, double start) {
    double gap = start;
    for (int i = 0; i < count; i++) {
        double own = start - placed.items[i].start - placed.items[i].length;
        gap = own >= 0 ? ng_min(gap, own) : gap;
    }
    return gap;
}

TEST(stretches_fall_as_plain_rejection_puts_them) {
    enum { RUNS = 500, COUNT = 20 };
    NgVec2 ends[] = {{0, 0}, {1, 0}};
    NgTracks tracks = {0};
    ng_tracks_add(test_arena, &tracks, (NgRing){ends, 2}, true, false);
    NgRandom random = ng_random_stream(5, 0);
    NgNumbers starts[2] = {0};
    NgNumbers gaps[2] = {0};
    for (int run = 0; run < RUNS; run++) {
        NgStretches placed =
            ng_pack_tracks(test_arena, tracks, ng_series(1, 1.5, 0), (uint64_t)run, COUNT);
        ASSERT_INT(placed.count, COUNT);
        for (int i = 0; i < COUNT; i++) {
            double length = placed.items[i].length;
            double pair[2] = {placed.items[i].start};
            ASSERT_TRUE(pair[0] + length <= 1 && is_free(placed, i, pair[0], length));
            do {
                pair[1] = ng_random_unit(&random) * (1 - length);
            } while (!is_free(placed, i, pair[1], length));
            for (int k = 0; k < 2; k++) {
                NG_PUSH(test_arena, &starts[k], pair[k]);
                NG_PUSH(test_arena, &gaps[k], gap_before(placed, i, pair[k]) / length);
            }
        }
    }
    assert_same_distribution(starts[0].items, starts[1].items, RUNS * COUNT, "start");
    assert_same_distribution(gaps[0].items, gaps[1].items, RUNS * COUNT, "gap before");
}
