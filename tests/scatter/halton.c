#include "nodes/scatter/halton.h"

#include "tests/scatter/support.h"
#include "tests/support/solid.h"

#define SCATTER "'type': 'halton_scatter', 'in': 'ground', "
#define FIELD "'ground': {'type': 'shape', 'size': [20, 10], 'center': [10, 5]},"
#define BALL "'ground': {'type': 'shape', 'shape': 'sphere', 'radius': 2, 'center': [0, 0, -2]},"
#define GIVEN "'given': {'type': 'given', 'slot': 0},"

static double radical_inverse(int64_t index, int base) {
    double value = 0;
    double place = 1;
    for (; index > 0; index /= base) {
        place /= base;
        value += place * (double)(index % base);
    }
    return value;
}

/* An image over FIELD that holds `factor` times x to the power of `power`. */
static void give_image(NgImageKind kind, double factor, double power) {
    NgImage *image =
        ng_image_create(test_arena, kind, 200, 100, (NgBox2){{0, 0}, {20, 10}}, test_log);
    for (int i = 0; i < 200 * 100; i++) {
        image->pixels[i] = (float)(factor * pow(ng_image_position(image, i % 200, 0).x, power));
    }
    test_give(0, ng_image_value(image));
}

static int count_west_of(const NgPoints *points, double x) {
    int count = 0;
    for (int i = 0; i < points->positions.count; i++) {
        count += points->positions.items[i].x < x;
    }
    return count;
}

TEST(steps_give_the_radical_inverse) {
    const int bases[] = {2, 3, 17, 997};
    for (int k = 0; k < NG_COUNT(bases); k++) {
        NgHalton halton = ng_halton(test_arena, bases[k], NULL);
        int64_t start = (int64_t)k * 700000001;
        ng_halton_seek(&halton, start);
        for (int i = 1; i <= 5000; i++) {
            ASSERT_NEAR(ng_halton_next(&halton), radical_inverse(start + i, bases[k]), 1e-15);
        }
    }
}

TEST(a_rectangle_gets_the_textbook_sequence) {
    const NgPoints *points =
        scatter_cook(FIELD, "out", SCATTER "'bases': [5, 3], 'skip': 9, 'scramble': false").points;
    ASSERT_INT(points->positions.count, 1000);
    for (int i = 0; i < 1000; i++) {
        ASSERT_NEAR(points->positions.items[i].x, 20 * radical_inverse(i + 10, 5), 1e-13);
        ASSERT_NEAR(points->positions.items[i].y, 10 * radical_inverse(i + 10, 3), 1e-13);
    }
}

TEST(sparse_ground_is_covered_evenly) {
    const char *islands = "'west': {'type': 'shape', 'size': [20, 10], 'center': [10, 5]},"
                          "'east': {'type': 'shape', 'size': [10, 10], 'center': [9e4, 7e4]},"
                          "'ground': {'type': 'merge', 'in': ['west', 'east']},";
    const NgPoints *points = scatter_cook(islands, "out", SCATTER "'count': 3000").points;
    ASSERT_INT(points->positions.count, 3000);
    for (int x = 0; x <= 20; x += 5) {
        ASSERT_NEAR(count_west_of(points, x), 100 * x, 10);
    }
}

static double diagonality(const NgPoints *points) {
    double sum = 0;
    for (int i = 0; i < points->positions.count; i++) {
        sum +=
            (points->positions.items[i].x / 20 - 0.5) * (points->positions.items[i].y / 10 - 0.5);
    }
    return 12 * sum / points->positions.count;
}

TEST(scrambling_breaks_the_diagonal_of_large_bases_and_keeps_one_point_per_stripe) {
    const char *members = SCATTER "'bases': [101, 103], 'count': 100";
    ASSERT_TRUE(diagonality(scatter_cook(FIELD, "out", "%s, 'scramble': false", members).points) >
                0.9);
    const NgPoints *points = scatter_cook(FIELD, "out", "%s", members).points;
    ASSERT_NEAR(diagonality(points), 0, 0.35);
    for (int stripe = 0; stripe < 101; stripe++) {
        ASSERT_TRUE(count_west_of(points, 20.0 * (stripe + 1) / 101) -
                        count_west_of(points, 20.0 * stripe / 101) <=
                    1);
    }
}

TEST(layers_continue_one_sequence) {
    const NgPoints *layered =
        scatter_cook(FIELD, "out",
                     SCATTER "'layers': [{'kind': 'tree', 'count': 10, 'scale': [2, 3]}, "
                             "{'kind': 'bush', 'count': 1500}, {'kind': 'grass'}]")
            .points;
    assert_prefix(scatter_cook(FIELD, "out", SCATTER "'count': 2509").points, layered);
    ASSERT_TEXT(ng_table_text(&layered->attributes, "kind", 9), "tree");
    ASSERT_TEXT(ng_table_text(&layered->attributes, "kind", 10), "bush");
    ASSERT_INT(point_number(layered, "layer", 1510), 2);
    ASSERT_NEAR(point_number(layered, "scale", 3), 2.5, 0.5);
}

TEST(distances_hold_within_and_between_layers) {
    static const double least[3][3] = {{2}, {0.9, 0.5}, {0.9, 0.2, 0.2}};
    const char *const grounds[] = {FIELD, BALL, BALL};
    for (int k = 0; k < NG_COUNT(grounds); k++) {
        const NgPoints *points =
            scatter_cook(grounds[k], "out",
                         SCATTER "'bases': [2, 3 %s], 'layers': [{'min_distance': 2, 'clearance': "
                                 "0.9, 'count': 4}, {'min_distance': 0.5}, {'min_distance': 0.2}]",
                         k == 2 ? ", 5" : "")
                .points;
        ASSERT_TRUE(points->positions.count > 500);
        int *layers = NG_NEW(test_arena, int, points->positions.count);
        for (int i = 0; i < points->positions.count; i++) {
            layers[i] = (int)point_number(points, "layer", i);
            for (int j = 0; j < i; j++) {
                ASSERT_TRUE(ng_distance3(points->positions.items[i], points->positions.items[j]) >=
                            least[layers[i]][layers[j]]);
            }
        }
    }
}

TEST(a_count_without_room_is_reported) {
    const NgPoints *points =
        scatter_cook(FIELD, "out", SCATTER "'count': 900, 'min_distance': 2").points;
    ASSERT_TRUE(points->positions.count > 30 && points->positions.count < 80);
    ASSERT_CONTAINS(test_messages(), "there is room for only");
    ASSERT_INT(scatter_cook(FIELD, "out", SCATTER "'density': 0").points->positions.count, 0);
}

TEST(points_keep_out_of_holes_and_stand_on_the_topmost_shape) {
    const NgPoints *points =
        scatter_cook("'ring': {'type': 'shape', 'shape': 'ring', 'radius': 4, 'sides': 400},"
                     "'step': {'type': 'shape', 'size': 1, 'center': [3, 0, 2]},"
                     "'ground': {'type': 'merge', 'in': ['ring', 'step']},",
                     "out", SCATTER "'count': 3000")
            .points;
    for (int i = 0; i < 3000; i++) {
        NgVec3 at = points->positions.items[i];
        ASSERT_NEAR(ng_length2(ng_xy(at)), 3, 1.001);
        ASSERT_INT(at.z, fabs(at.x - 3) < 0.5 && fabs(at.y) < 0.5 ? 2 : 0);
    }
}

TEST(a_surface_gets_points_by_area_and_a_solid_by_volume) {
    const NgMesh *ball = test_cook(BALL, "ground").mesh;
    const NgPoints *points = scatter_cook(BALL, "out", SCATTER "'count': 2000").points;
    /* A sphere's area is spread evenly along any axis. */
    ASSERT_NEAR(count_west_of(points, -1), 500, 10);
    for (int i = 0; i < 2000; i += 20) {
        NgVec3 normal = ng_table_get(&points->attributes, "normal", i).vector;
        ASSERT_INT(test_winding(ball, ng_step3(points->positions.items[i], normal, -1e-6)), 1);
        ASSERT_INT(test_winding(ball, ng_step3(points->positions.items[i], normal, 1e-6)), 0);
    }
    points = scatter_cook(BALL, "out", SCATTER "'count': 3200, 'bases': [2, 3, 5]").points;
    ASSERT_NEAR(count_west_of(points, -1), 500, 15);
    ASSERT_TRUE(
        ng_points_bounds(scatter_cook(BALL, "out", SCATTER "'max_slope': 60").points).min.z > 0.8);
}

TEST(a_height_field_lifts_the_points_and_its_steep_part_stays_bare) {
    give_image(NG_IMAGE_HEIGHT, 0.05, 2);
    const char *const inputs[] = {"'in': 'given'", "'in': 'ground', 'terrain': 'given'"};
    for (int k = 0; k < 2; k++) {
        const NgPoints *points =
            scatter_cook(FIELD GIVEN, "out", "'type': 'halton_scatter', 'max_slope': 45, %s",
                         inputs[k])
                .points;
        ASSERT_NEAR(ng_points_bounds(points).max.x, 9.98, 0.03);
        for (int i = 0; i < 1000; i++) {
            NgVec3 at = points->positions.items[i];
            ASSERT_NEAR(at.z, 0.05 * at.x * at.x, 1e-3);
            ASSERT_NEAR(point_number(points, "slope", i), ng_degrees(atan(0.1 * at.x)), 0.6);
        }
    }
}

TEST(masks_and_formulas_set_the_density) {
    give_image(NG_IMAGE_MASK, 0.05, 1);
    const char *const settings[] = {"'mask': 'given'", "'density': '=x / 20'",
                                    "'mask': 'given', 'density': '=1 - mask'",
                                    "'mask': 'given', 'density': '=x / 20'"};
    const double western_shares[] = {0.25, 0.25, 0.75, 0.125};
    for (int k = 0; k < NG_COUNT(settings); k++) {
        const NgPoints *points =
            scatter_cook(FIELD GIVEN, "out", SCATTER "'count': 4000, %s", settings[k]).points;
        ASSERT_NEAR(count_west_of(points, 10), 4000 * western_shares[k], 15);
    }
}

TEST(wrong_bases_are_refused) {
    ASSERT_CONTAINS(scatter_error(FIELD, SCATTER "'bases': [2, 9]"), "such as 11");
    ASSERT_CONTAINS(scatter_error(FIELD, SCATTER "'bases': [3, 3]"), "twice");
    ASSERT_CONTAINS(scatter_error(FIELD, SCATTER "'bases': 3"), "give two primes");
    ASSERT_CONTAINS(scatter_error(FIELD, SCATTER "'bases': [2, 3, 5]"), "is flat");
}
