#include "io/preview/blueprint.h"

#include "graph/base/color.h"
#include "graph/base/random.h"
#include "io/preview/storeys.h"
#include "tests/preview/picture.h"

#include <stdlib.h>
#include <string.h>

enum { RED = 0xC03020, BLUE = 0x2040C0, WALL = 0x1F2F47 };

#define ROOT "'role': 'root', 'wall': 0.4, 'height': 4, "

/* A thumbnail has no legend, so all that has a color is drawing. */
#define THUMBNAIL "'width': 400, 'height': 160"

static NgVec2 within(NgBox2 box, double east, double north) {
    return (NgVec2){ng_lerp(box.min.x, box.max.x, east), ng_lerp(box.max.y, box.min.y, north)};
}

TEST(shapes_keep_their_colors_and_proportions_far_from_the_origin) {
    NgPlan plan = {0};
    double far = 9e7;
    add_rectangle(&plan, (NgBox2){{far, far}, {far + 2, far + 1}}, "{'color': '#c03020'}");
    add_rectangle(&plan, (NgBox2){{far + 1, far + 0.5}, {far + 1.5, far + 0.75}},
                  "{'color': '#2040c0'}");
    NgRaster picture = picture_of(ng_plan_value(&plan), "'width': 800");
    NgBox2 red = picture_find(picture, RED);
    ASSERT_NEAR(ng_box2_size(red).x / ng_box2_size(red).y, 2, 0.03);
    NgBox2 blue = picture_find(picture, BLUE);
    ASSERT_NEAR(ng_distance2(ng_box2_center(blue), within(red, 0.625, 0.625)), 0, 1.5);
}

TEST(walls_have_their_thickness_and_kinds_their_hues) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {20, 8}}, "{" ROOT "'id': 0}");
    add_rectangle(&plan, (NgBox2){{2, -0.2}, {4, 0.2}}, "{'kind': 'portal'}");
    add_rectangle(&plan, (NgBox2){{2, 2}, {4, 6}}, "{'kind': 'floor'}");
    add_rectangle(&plan, (NgBox2){{6, 2}, {8, 6}}, "{'kind': 'ramp'}");
    NgRaster picture = picture_of(ng_plan_value(&plan), THUMBNAIL);
    NgBox2 walls = picture_find(picture, WALL);
    double scale = ng_box2_size(walls).x / 20.4;
    int thickness = 0;
    for (int y = 0; y < 80; y++) {
        thickness += color_difference(picture_color(picture, (NgVec2){300, y}), WALL) < 90;
    }
    ASSERT_NEAR(thickness, 0.4 * scale, 1);
    const NgVec2 places[] = {{3.2, 0.2}, {7.2, 4.2}, {3.2, 4.2}};
    for (int channel = 0; channel < 3; channel++) {
        NgVec3 color = ng_color_from_hex(picture_color(
            picture, within(walls, places[channel].x / 20.4, places[channel].y / 8.4)));
        ASSERT_TRUE(ng_axis3(color, channel) > 1.3 * ng_axis3(color, (channel + 1) % 3));
        ASSERT_TRUE(ng_axis3(color, channel) > 1.3 * ng_axis3(color, (channel + 2) % 3));
    }
}

TEST(the_legend_names_only_what_is_used) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {20, 10}}, "{" ROOT "'id': 0, 'spawn': true}");
    add_rectangle(&plan, (NgBox2){{2, 2}, {8, 8}}, "{'role': 'pit', 'parent': 0, 'height': -2}");
    add_rectangle(&plan, (NgBox2){{12, -1}, {14, 1}}, "{'kind': 'portal', 'base': 1}");
    const char *svg = drawing_of(ng_plan_value(&plan), "");
    const char *shown[] = {">room<", ">pit<", ">wall<", ">window<", ">spawn<", ">−2 m<", ">N<"};
    for (int i = 0; i < NG_COUNT(shown); i++) {
        ASSERT_CONTAINS(svg, shown[i]);
    }
    ASSERT_TRUE(!strstr(svg, ">ramp<") && !strstr(svg, ">portal<") && !strstr(svg, "Storey"));
}

TEST(names_stay_text_whatever_they_hold) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {20, 10}}, "{}");
    ng_table_set(test_arena, &plan.shape_attributes, "name", 0,
                 ng_text("<b>Köln & ]]>\x01\xFF\xEF\xBF\xBF 大厅"));
    ASSERT_CONTAINS(drawing_of(ng_plan_value(&plan), "'title': '</title>'"),
                    ">&lt;b&gt;Köln &amp; ]]&gt; ???? 大厅</text>");
    ASSERT_INT(picture_of(ng_plan_value(&plan), "'width': 640").height, 400);
}

/* Letters are what differs from the picture without them, so cairo's own metrics judge the fit. */
TEST(labels_stay_within_what_shows_of_their_shapes) {
    NgRandom random = ng_random_stream(3, 0);
    NgPlan plan = {0};
    for (int i = 0; i < 60; i++) {
        NgVec2 low = {ng_random_between(&random, 0, 60), ng_random_between(&random, 0, 30)};
        NgVec2 size = {ng_random_between(&random, 1, 12), ng_random_between(&random, 1, 9)};
        const char *name = i % 2 ? "Wide WOMM hall" : "Ölmühle";
        add_rectangle(
            &plan, (NgBox2){low, ng_add2(low, size)},
            ng_format(test_arena, "{'name': '%s', 'height': 2.5, 'color': '#ffeecc'}", name));
    }
    NgRaster with = picture_of(ng_plan_value(&plan), "");
    NgRaster without = picture_of(ng_plan_value(&plan), "'labels': false");
    int lettered = 0;
    for (int y = 0; y < with.height; y++) {
        for (int x = 0; x < with.width; x++) {
            NgVec2 pixel = {x, y};
            if (color_difference(picture_color(with, pixel), picture_color(without, pixel)) > 20) {
                ASSERT_COLOR(without, pixel, 0xFFEECC);
                lettered++;
            }
        }
    }
    ASSERT_TRUE(lettered > 8000);
}

TEST(the_key_of_the_storey_below_has_its_color_on_any_paper) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {10, 10}}, "{'ground': 0}");
    add_rectangle(&plan, (NgBox2){{0, 0}, {5, 5}}, "{'ground': 4}");
    const char *svg = drawing_of(ng_plan_value(&plan), "'background': 'black'");
    const char *swatch = strstr(svg, ">storey below<");
    ASSERT_TRUE(swatch);
    while (!ng_text_starts_with(swatch, "<path")) {
        swatch--;
    }
    const char *fill = strstr(swatch, "fill=");
    ASSERT_CONTAINS(fill + 1, ng_text_slice(test_arena, fill, strlen("fill='#rrggbb'")));
}

TEST(storeys_follow_grounds_and_rooms_that_stand_over_others) {
    NgPlan plan = {0};
    NgBox2 west = {{0, 0}, {10, 10}};
    NgBox2 east = {{10, 0}, {20, 10}};
    add_rectangle(&plan, west, "{" ROOT "'id': 0, 'base': -4}");
    add_rectangle(&plan, west, "{" ROOT "'id': 1, 'base': 0}");
    add_rectangle(&plan, east, "{" ROOT "'id': 2, 'base': 1}");
    add_rectangle(&plan, west, "{" ROOT "'id': 3, 'base': 4.2}");
    add_rectangle(&plan, east, "{'role': 'block', 'id': 4, 'parent': 2, 'base': 4.5, 'height': 1}");
    add_rectangle(&plan, east, "{" ROOT "'id': 5, 'ground': 9, 'base': 9}");
    add_rectangle(&plan, east, "{'kind': 'portal', 'id': 6, 'base': 5}");
    NgStoreys storeys = ng_storeys_find(test_arena, &plan);
    const int *assigned = ng_storeys_assign(test_arena, storeys, &plan);
    const int expected[] = {0, 1, 1, 2, 1, 3, 2};
    for (int i = 0; i < NG_COUNT(expected); i++) {
        ASSERT_INT(assigned[i], expected[i]);
    }
    const char *svg = drawing_of(ng_plan_value(&plan), "");
    ASSERT_CONTAINS(svg, "at −4 m<");
    ASSERT_CONTAINS(svg, "at 4.2 m<");
    ASSERT_CONTAINS(svg, "at 9 m<");
}

TEST(a_plinth_lies_under_its_room_and_a_crate_over_its_pit) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {10, 8}},
                  "{" ROOT "'id': 0, 'base': 1.5, 'name': 'Garden'}");
    add_rectangle(&plan, (NgBox2){{0, 0}, {10, 8}},
                  "{'kind': 'solid', 'height': 1.3, 'name': 'Plinth'}");
    add_rectangle(&plan, (NgBox2){{14, 3}, {16, 5}},
                  "{'kind': 'solid', 'base': -2, 'height': 1, 'name': 'Crate'}");
    add_rectangle(&plan, (NgBox2){{10, 0}, {20, 8}}, "{" ROOT "'id': 3}");
    add_rectangle(&plan, (NgBox2){{12, 1}, {18, 7}}, "{'role': 'pit', 'parent': 3, 'height': -2}");
    const char *svg = drawing_of(ng_plan_value(&plan), "");
    ASSERT_TRUE(strstr(svg, ">Garden<") && strstr(svg, ">Crate<") && !strstr(svg, ">Plinth<"));
}

TEST(the_scale_bar_is_as_long_as_it_says) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {70, 30}}, "{'color': '#c03020'}");
    double scale = ng_box2_size(picture_find(picture_of(ng_plan_value(&plan), ""), RED)).x / 70;
    const char *svg = drawing_of(ng_plan_value(&plan), "");
    const char *end = strstr(svg, ">5 m<");
    ASSERT_TRUE(end);
    double xs[2];
    for (int i = 0; i < 2; i++) {
        do {
            end--;
        } while (!ng_text_starts_with(end, " x=\""));
        xs[i] = strtod(end + 4, NULL);
    }
    ASSERT_NEAR(xs[0] - xs[1], 5 * scale, 0.5);
}

TEST(marks_are_numbered_and_listed) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {4, 4}}, "{}");
    add_rectangle(&plan, (NgBox2){{2, 2}, {6, 6}}, "{}");
    NgMapMark mark = {{4, 2}, "a crosses b", {(int[]){0, 1}, 2, 0}};
    NgBytes svg = ng_blueprint_svg(test_arena, &plan, (NgBlueprint){.marks = {&mark, 1, 0}});
    ASSERT_CONTAINS(svg.data, ">1: a crosses b<");
    ASSERT_CONTAINS(svg.data, "stroke=\"#e0197d\"");
}

TEST(points_lie_over_their_plan_and_grow_with_their_scale) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {20, 10}}, "{'color': '#ffeecc'}");
    NgPoints points = {0};
    for (int i = 0; i < 2; i++) {
        NG_PUSH(test_arena, &points.positions, (NgVec3){5 + 10 * i, 2 + 5 * i, i});
        ng_table_set(test_arena, &points.attributes, "scale", i, ng_number(1 + i));
        ng_table_set(test_arena, &points.attributes, "color", i,
                     ng_color(ng_color_from_hex(i ? BLUE : RED)));
    }
    NgRaster picture = picture_of_two(ng_plan_value(&plan), ng_points_value(&points), "");
    NgBox2 room = picture_find(picture, 0xFFEECC);
    NgBox2 small = picture_find(picture, RED);
    NgBox2 large = picture_find(picture, BLUE);
    ASSERT_NEAR(ng_distance2(ng_box2_center(small), within(room, 0.25, 0.2)), 0, 2);
    ASSERT_NEAR(ng_distance2(ng_box2_center(large), within(room, 0.75, 0.7)), 0, 2);
    ASSERT_NEAR(ng_box2_size(large).x + 2, 2 * (ng_box2_size(small).x + 2), 3);
}

TEST(color_by_shows_numbers_on_a_ramp_and_texts_as_keys) {
    NgPlan plan = {0};
    add_rectangle(&plan, (NgBox2){{0, 0}, {4, 4}}, "{'walk': 12.5, 'team': 'north'}");
    add_rectangle(&plan, (NgBox2){{4, 0}, {8, 4}}, "{'walk': 71, 'team': 'south'}");
    const char *svg = drawing_of(ng_plan_value(&plan), "'color_by': 'walk'");
    ASSERT_CONTAINS(svg, ">walk: 12.5<");
    ASSERT_CONTAINS(svg, ">71<");
    ASSERT_CONTAINS(drawing_of(ng_plan_value(&plan), "'color_by': 'team'"), ">south<");
}

TEST(a_flat_grid_is_a_map_with_north_up) {
    NgGrid *grid = ng_grid_create(test_arena, (int[]){2, 2, 1}, test_log);
    grid->cells[0] = ng_grid_add_label(test_arena, grid, "lava", ng_color_from_hex(RED));
    grid->cells[3] = ng_grid_add_label(test_arena, grid, "water", ng_color_from_hex(BLUE));
    ng_grid_add_label(test_arena, grid, "unused", (NgVec3){0, 0, 0});
    NgRaster picture = picture_of(ng_grid_value(grid), THUMBNAIL);
    NgBox2 red = picture_find(picture, RED);
    NgBox2 blue = picture_find(picture, BLUE);
    ASSERT_TRUE(red.max.x <= blue.min.x && red.min.y >= blue.max.y);
    const char *svg = drawing_of(ng_grid_value(grid), "");
    ASSERT_TRUE(strstr(svg, ">lava<") && !strstr(svg, ">unused<"));
}

TEST(hills_are_lit_from_the_north_west) {
    NgImage *image =
        ng_image_create(test_arena, NG_IMAGE_HEIGHT, 64, 64, (NgBox2){{-8, -8}, {8, 8}}, test_log);
    for (int y = 0; y < 64; y++) {
        for (int x = 0; x < 64; x++) {
            *ng_image_pixel(image, x, y) = (float)(12 - ng_length2(ng_image_position(image, x, y)));
        }
    }
    NgRaster picture = picture_of(ng_image_value(image), THUMBNAIL);
    int lit = (int)(picture_color(picture, (NgVec2){170, 50}) >> 16);
    int shaded = (int)(picture_color(picture, (NgVec2){230, 110}) >> 16);
    ASSERT_TRUE(lit > shaded + 60);
}

TEST(images_show_their_colors) {
    const struct {
        NgImageKind kind;
        float pixel[4];
        unsigned color;
    } cases[] = {{NG_IMAGE_COLOR, {1, 0.2158F, 0, 1}, 0xFF8000},
                 {NG_IMAGE_MASK, {0.25F}, 0x404040},
                 {NG_IMAGE_NORMAL, {0, 0, 1}, 0x8080FF}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        NgImage *image =
            ng_image_create(test_arena, cases[i].kind, 1, 1, (NgBox2){{0, 0}, {1, 1}}, test_log);
        memcpy(image->pixels, cases[i].pixel, sizeof(float) * image->channels);
        ASSERT_COLOR(picture_of(ng_image_value(image), THUMBNAIL), ((NgVec2){200, 80}),
                     cases[i].color);
    }
}
