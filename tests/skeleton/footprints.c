/* Outlines of real buildings and game levels. Each test prints its counts. */
#include "io/json/read.h"
#include "tests/skeleton/shapes.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name;
    NgPolygon polygon;
    double height, volume; /* of its hip roof; 0 without a reference */
} Footprint;

typedef NG_ARRAY(Footprint) Footprints;

static NgRing read_ring(const NgTree *list) {
    NgRing ring = {NG_NEW(test_arena, NgVec2, list->count), list->count};
    for (int i = 0; i < ring.count; i++) {
        ring.points[i] = (NgVec2){list->items[i].items[0].number, list->items[i].items[1].number};
    }
    return ring;
}

static Footprint read_footprint(NgBytes line) {
    const NgTree *tree = ng_json_parse(test_arena, line, "footprints", test_log);
    ASSERT_OK(tree);
    const NgTree *holes = ng_tree_member(tree, "holes");
    const NgTree *volume = ng_tree_member(tree, "volume");
    NgPolygon polygon = {NG_NEW(test_arena, NgRing, holes->count + 1), holes->count + 1};
    for (int ring = 0; ring < polygon.ring_count; ring++) {
        polygon.rings[ring] =
            read_ring(ring ? &holes->items[ring - 1] : ng_tree_member(tree, "outer"));
    }
    ng_polygon_orient(polygon);
    return (Footprint){ng_tree_member(tree, "name")->text, polygon,
                       volume ? ng_tree_member(tree, "height")->number : 0,
                       volume ? volume->number : 0};
}

static Footprints read_footprints(void) {
    static const char *const files[] = {"osm-buildings", "freedoom-rooms", "freedoom-levels"};
    Footprints all = {0};
    for (int i = 0; i < NG_COUNT(files); i++) {
        NgBytes text =
            test_read(test_data_path(ng_format(test_arena, "footprints/%s.jsonl", files[i])));
        for (const char *line = text.data; *line; line += strspn(line, "\n")) {
            size_t length = strcspn(line, "\n");
            NG_PUSH(test_arena, &all,
                    read_footprint((NgBytes){ng_text_slice(test_arena, line, length), length}));
            line += length;
        }
    }
    ASSERT_INT(all.count, 1281);
    return all;
}

static void check_footprints(const char *title, bool moved, bool mixed) {
    Footprints all = read_footprints();
    NgArena *arena = ng_arena_child(test_arena);
    NgProfile hip = ROOF({0, 0}, {1, 1});
    int retried = 0;
    int compared = 0;
    double worst = 0;
    for (int i = 0; i < all.count; i++) {
        const Footprint *footprint = &all.items[i];
        NgRandom random = ng_random_stream(5, i);
        NgPolygon polygon =
            moved ? test_placed(arena, footprint->polygon, i % 2, 360 * ng_random_unit(&random),
                                (NgVec2){5123.4, -7345.6})
                  : footprint->polygon;
        double unit =
            exp2(round(log2(ng_polygon_area(polygon) / ng_ring_length(polygon.rings[0], false))));
        NgSweep sweep = mixed ? test_mixed_weights(arena, &random, polygon, unit)
                              : (NgSweep){polygon, &hip, .profile_count = 1};
        TestSwept solid = test_sweep(arena, sweep, footprint->name);
        retried += solid.retries > 0;
        if (!mixed && footprint->volume > 0) {
            double error = fmax(fabs(solid.volume / footprint->volume - 1),
                                fabs(solid.height / footprint->height - 1));
            ASSERT(error <= 1e-5, "%s is off by %g", footprint->name, error);
            worst = fmax(worst, error);
            compared++;
        }
        ng_arena_reset(arena);
    }
    printf("footprints, %s: %d closed, %d after a retry", title, all.count, retried);
    printf(compared ? "; %d references met to %.1e\n" : "\n", compared, worst);
    fflush(stdout);
}

DATA_TEST(hip_roofs_match_their_references) {
    check_footprints("as given", false, false);
}

DATA_TEST(hip_roofs_match_when_turned_mirrored_and_far_away) {
    check_footprints("moved", true, false);
}

DATA_TEST(weights_of_mixed_sign_give_closed_solids) {
    check_footprints("mixed weights", false, true);
}
