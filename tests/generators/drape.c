#include "tests/level/plans.h"

/* The plane z = x / 2 + y / 4, with a spike of 30 m on the pixel at (50.5, 50.5). */
static void give_slope(NgImageKind kind) {
    NgImage *field =
        ng_image_create(test_arena, kind, 100, 100, (NgBox2){{0, 0}, {100, 100}}, test_log);
    for (int y = 0; y < 100; y++) {
        for (int x = 0; x < 100; x++) {
            *ng_image_pixel(field, x, y) = (float)((x + 0.5) / 2 + (y + 0.5) / 4);
        }
    }
    *ng_image_pixel(field, 50, 50) += 30;
    test_give(1, ng_image_value(field));
}

static const char *draping(const char *settings) {
    return ng_format(test_arena,
                     "'things': {'type': 'given'}, 'land': {'type': 'given', 'slot': 1},"
                     "'draped': {'type': 'drape', 'in': 'things', 'terrain': 'land' %s}",
                     settings);
}

TEST(shapes_rest_on_the_lowest_middle_or_highest_land_under_them) {
    NgPlan plan = {0};
    test_add_box(&plan, 10, 20, 18, 24, "'base': 1");
    test_add_box(&plan, 44, 44, 56, 56, "");
    test_give(0, ng_plan_value(&plan));
    give_slope(NG_IMAGE_HEIGHT);
    const char *settings[] = {", 'plinth': -1", ", 'plinth': -1, 'rest_on': 'middle'",
                              ", 'plinth': -1, 'rest_on': 'highest'"};
    for (int i = 0; i < NG_COUNT(settings); i++) {
        const NgTable *draped = &test_cook(draping(settings[i]), "draped").plan->shape_attributes;
        ASSERT_NEAR(ng_table_number(draped, "ground", 0, NAN), 9 + 2.5 * i, 1e-6);
        ASSERT_NEAR(ng_table_number(draped, "base", 0, NAN), 10 + 2.5 * i, 1e-6);
        ASSERT_NEAR(ng_table_number(draped, "rise", 0, NAN), 5, 1e-6);
        ASSERT_NEAR(ng_table_number(draped, "rise", 1, NAN), 0.75 * 50.5 + 30 - 33, 1e-6);
    }
    ASSERT_TEXT(test_messages(), "");
}

TEST(points_keep_their_height_above_the_land_and_those_off_it_are_told_of) {
    NgPoints points = {0};
    NG_PUSH(test_arena, &points.positions, (NgVec3){12.3, 40, 2});
    NG_PUSH(test_arena, &points.positions, (NgVec3){-7, 40, 0});
    test_give(0, ng_points_value(&points));
    give_slope(NG_IMAGE_HEIGHT);
    const NgVec3 *draped = test_cook(draping(""), "draped").points->positions.items;
    ASSERT_NEAR(draped[0].z, 12.3 / 2 + 10 + 2, 1e-6);
    ASSERT_NEAR(draped[1].z, 0.25 + 10, 1e-6);
    ASSERT_CONTAINS(test_messages(), "lies off the terrain");
    give_slope(NG_IMAGE_MASK);
    ASSERT_CONTAINS(test_cook_error(draping("")), "wire a height field");
}
