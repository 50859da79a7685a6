#include "nodes/geom/sweep.h"
#include "graph/base/random.h"
#include "nodes/geom/predicates.h"
#include "tests/support/test.h"

enum { COUNT = 40 };

typedef struct {
    bool met[COUNT][COUNT];
    NgVec2s points;
} Seen;

static void note_event(void *context, const NgSweepEvent *event) {
    Seen *seen = context;
    NG_PUSH(test_arena, &seen->points, event->point);
    int count = event->before.count + event->after.count;
    for (int i = 0; i < count * count; i++) {
        int pair[] = {i / count, i % count};
        for (int side = 0; side < 2; side++) {
            pair[side] = pair[side] < event->before.count
                             ? event->before.items[pair[side]]
                             : event->after.items[pair[side] - event->before.count];
        }
        seen->met[pair[0]][pair[1]] = true;
    }
}

/* In whole numbers, so that this shares nothing with the sweep's predicates. */
static int side_of(NgVec2 a, NgVec2 b, NgVec2 c) {
    long long cross = (long long)(b.x - a.x) * (long long)(c.y - a.y) -
                      (long long)(b.y - a.y) * (long long)(c.x - a.x);
    return (cross > 0) - (cross < 0);
}

static bool meet(NgSegment a, NgSegment b) {
    return side_of(a.from, a.to, b.from) * side_of(a.from, a.to, b.to) <= 0 &&
           side_of(b.from, b.to, a.from) * side_of(b.from, b.to, a.to) <= 0 &&
           ng_box2_overlaps(ng_box2_add((NgBox2){a.from, a.from}, a.to),
                            ng_box2_add((NgBox2){b.from, b.from}, b.to));
}

static NgSegment ordered(NgVec2 a, NgVec2 b) {
    return ng_compare_points(a, b) < 0 ? (NgSegment){a, b} : (NgSegment){b, a};
}

/* On a grid of `size`; with `jitter`, blown up and moved by one part in a hundred million. */
static void compare_with_brute_force(int size, bool jitter, int seed) {
    NgRandom random = ng_random_stream((uint64_t)size, (uint64_t)seed);
    NgSegment segments[COUNT];
    for (int i = 0; i < COUNT;) {
        double at[4];
        for (int j = 0; j < 4; j++) {
            at[j] = jitter
                        ? ng_random_below(&random, size) * 100000007.0 + ng_random_below(&random, 2)
                        : ng_random_below(&random, size);
        }
        segments[i] = ordered((NgVec2){at[0], at[1]}, (NgVec2){at[2], at[3]});
        i += !ng_equal2(segments[i].from, segments[i].to);
    }
    Seen seen = {0};
    ng_sweep(segments, COUNT, note_event, &seen);
    for (int i = 0; i < COUNT * COUNT; i++) {
        ASSERT(seen.met[i / COUNT][i % COUNT] == meet(segments[i / COUNT], segments[i % COUNT]),
               "size %d, seed %d: segments %d and %d", size, seed, i / COUNT, i % COUNT);
    }
}

TEST(random_segments_meet_as_brute_force_says) {
    for (int seed = 0; seed < 100; seed++) {
        compare_with_brute_force(1000000, false, seed);
    }
}

TEST(gridded_segments_meet_as_brute_force_says) {
    for (int seed = 0; seed < 400; seed++) {
        compare_with_brute_force(2 + seed % 7, false, seed);
    }
}

TEST(nearly_degenerate_segments_meet_as_brute_force_says) {
    for (int seed = 0; seed < 100; seed++) {
        compare_with_brute_force(3 + seed % 4, true, seed);
    }
}

TEST(many_segments_through_a_point_that_doubles_cannot_hold_make_one_event) {
    NgSegment segments[COUNT];
    for (int i = 0; i < COUNT; i++) {
        /* Each passes through (1/3, 1/3), a third of its way along. */
        segments[i] = ordered((NgVec2){-i - 1, -2 * COUNT}, (NgVec2){2 * i + 3, 4 * COUNT + 1});
    }
    Seen seen = {0};
    ng_sweep(segments, COUNT, note_event, &seen);
    ASSERT_INT(seen.points.count, 2 * COUNT + 1);
    ASSERT_NEAR(ng_distance2(seen.points.items[COUNT], (NgVec2){1.0 / 3, 1.0 / 3}), 0, 1e-13);
}
