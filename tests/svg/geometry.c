/* Shapes, paths, transforms, units, fill rules, strokes and clips, against closed forms. */
#include "graph/base/random.h"
#include "nodes/geom/fill.h"
#include "tests/svg/support.h"

static double path_area(const char *data) {
    return svg_area(
        svg_import(ng_format(test_arena, "<path d='%s'/>", data), "'tolerance': 0.0001"));
}

TEST(basic_shapes_have_their_areas) {
    const NgPlan *plan =
        svg_import("<rect x='1' y='2' width='10' height='4'/>"
                   "<rect y='10' width='10' height='8' ry='2'/>"
                   "<circle cx='30' cy='30' r='5'/><ellipse cx='60' cy='30' rx='6' ry='2'/>"
                   "<polygon points='0,50 10,50 0,56'/><polyline points='0,60 10,60 0,64'/>",
                   "'tolerance': 0.0001");
    const double areas[] = {40, 80 - 4 * (4 - NG_PI), 25 * NG_PI, 12 * NG_PI, 30, 20};
    ASSERT_INT(plan->shapes.count, NG_COUNT(areas));
    for (int i = 0; i < NG_COUNT(areas); i++) {
        ASSERT_NEAR(ng_polygon_area(plan->shapes.items[i].polygon), areas[i], 0.003);
    }
    ASSERT_BOX(plan, 0, 1, 2, 10, 4);
    ASSERT_INT(plan->shapes.items[0].polygon.rings[0].count, 4);
}

TEST(path_commands_have_their_areas) {
    ASSERT_NEAR(path_area("m10 10 20 0 0 10-20 0z"), 200, 1e-9);
    ASSERT_NEAR(path_area("M0,0H1e1V.5e1h-10Z"), 50, 1e-9);
    ASSERT_NEAR(path_area("M0 30Q15 0 30 30z"), 2.0 / 3 * 30 * 15, 0.01);
    ASSERT_NEAR(path_area("M0 30q15-30 30 0t30 0"), 2 * 2.0 / 3 * 30 * 15, 0.01);
    ASSERT_NEAR(path_area("M0 30C0 10 30 10 30 30z"), 0.6 * 30 * 20, 0.01);
    ASSERT_NEAR(path_area("M0 30c0-20 30-20 30 0s30 20 30 0"), 2 * 0.6 * 30 * 20, 0.02);
    ASSERT_NEAR(path_area("M20 20h10a10 10 0 11-10-10z"), 75 * NG_PI, 0.01);
    ASSERT_NEAR(path_area("M20 20h10A10 10 0 0020 10z"), 25 * NG_PI, 0.01);
    ASSERT_NEAR(path_area("M10 20a1 1 0 0 1 20 0z"), 50 * NG_PI, 0.01);
    ASSERT_NEAR(path_area("M10 20a10 4 90 0 1 0 20z"), 20 * NG_PI, 0.01);
    ASSERT_NEAR(path_area("M0 0h10a1e-9 0 0 0 1 0 10h-10a5 5 0 0 1 0 0z"), 100, 1e-9);
    ASSERT_NO_WARNING();
}

TEST(after_a_close_the_path_goes_on_from_its_start) {
    const NgPlan *plan =
        svg_import("<path d='m10 10h5v5h-5zm20 0h5v5h-5z' fill='none' stroke='black'/>", "");
    ASSERT_BOX(plan, 1, 30, 10, 5, 5);
}

TEST(a_broken_path_is_read_up_to_the_fault) {
    ASSERT_NEAR(path_area("M0 0h10v10h-10zM20 0h10 oops"), 100, 1e-9);
    ASSERT_CONTAINS(test_messages(), "plan.svg:2: warning");
    ASSERT_CONTAINS(test_messages(), "\"oops\"");
}

TEST(curves_keep_to_the_tolerance_under_any_transform) {
    NgRandom random = ng_random_stream(5, 0);
    for (int round = 0; round < 20; round++) {
        double radius = 1 + 20 * ng_random_unit(&random);
        double tolerance = 0.001 + 0.1 * ng_random_unit(&random);
        const NgPlan *plan =
            svg_import(ng_format(test_arena,
                                 "<ellipse rx='%.17g' ry='%.17g' transform='translate(50 50) "
                                 "rotate(%d) scale(-4 .5)'/>",
                                 radius / 4, radius * 2, round * 19),
                       ng_format(test_arena, "'tolerance': %g", tolerance));
        NgRing ring = plan->shapes.items[0].polygon.rings[0];
        ASSERT_TRUE(ng_ring_area(ring) > 0);
        ASSERT_TRUE(ring.count < 8 + 1.1 * NG_PI * sqrt(radius / (2 * tolerance)));
        for (int i = 0; i < ring.count; i++) {
            NgVec2 middle = ng_lerp2(ring.points[i], ng_ring_next(ring, i), 0.5);
            ASSERT_NEAR(ng_distance2(ring.points[i], (NgVec2){50, 50}), radius, 1e-8);
            ASSERT_NEAR(ng_distance2(middle, (NgVec2){50, 50}), radius, tolerance * 1.0001);
        }
    }
}

TEST(transforms_apply_from_the_right_and_only_to_their_element) {
    const NgPlan *plan = svg_import(
        "<g transform='translate(10,20) scale(2)'><rect width='3' height='1' transform='rotate(90 "
        "1 1) '/>"
        "<rect width='3' height='1'/></g><rect y='50' width='2' height='2' transform='skewX(45)'/>"
        "<rect x='40' y='40' width='6' height='2' style='transform: rotate(.25turn); "
        "transform-origin: center; transform-box: fill-box'/>",
        "");
    ASSERT_BOX(plan, 0, 12, 20, 2, 6);
    ASSERT_BOX(plan, 1, 10, 20, 6, 2);
    ASSERT_BOX(plan, 2, 50, 50, 4, 2);
    ASSERT_BOX(plan, 3, 42, 38, 2, 6);
}

static double width_of(const char *root, const char *width, const char *parameters) {
    const NgPlan *plan = svg_import_document(
        ng_format(test_arena, "<svg %s><rect x='1' y='1' width='%s' height='50'/></svg>", root,
                  width),
        parameters);
    return ng_box2_size(ng_plan_bounds(plan)).x;
}

TEST(units_apply_once) {
    const char *widths[] = {"96",  "96px",   "1in", "2.54cm", "25.4mm", "72pt",
                            "6pc", "101.6Q", "6em", "12ex",   "50%"};
    for (int i = 0; i < NG_COUNT(widths); i++) {
        ASSERT_NEAR(width_of("width='192' height='192'", widths[i], ""), 2.54, 1e-8);
    }
    ASSERT_NEAR(width_of("width='20cm' height='10cm' viewBox='0 0 400 200'", "100", ""), 5, 1e-8);
    ASSERT_NEAR(width_of("width='20cm' viewBox='0 0 400 200'", "100", "'meter': '5 mm'"), 10, 1e-8);
    ASSERT_NEAR(width_of("width='20cm' viewBox='0 0 400 200'", "100", "'meter': 25"), 4, 1e-8);
    ASSERT_NEAR(width_of("width='800' viewBox='0 0 400 200'", "80", "'meter': '32px'"), 5, 1e-8);
    ASSERT_NEAR(
        width_of("width='100%' height='100%' viewBox='0 0 400 200'", "96", "'meter': '32px'"), 3,
        1e-8);
    ASSERT_NEAR(width_of("", "96", "'meter': '32'"), 3, 1e-8);
}

TEST(holes_follow_the_fill_rule_in_any_ring_order) {
    const char *rings[] = {"M10 10h30v30h-30z", "M15 15h20v20h-20z", "M20 20h10v10h-10z"};
    for (int first = 0; first < 3; first++) {
        const char *data = ng_format(test_arena, "%s%s%s", rings[first], rings[(first + 1) % 3],
                                     rings[(first + 2) % 3]);
        const NgPlan *plan = svg_import(
            ng_format(test_arena, "<path id='keep' fill-rule='evenodd' d='%s'/>", data), "");
        ASSERT_TEXT(svg_column(plan, "name"), "keep|keep");
        ASSERT_NEAR(svg_area(plan), 900 - 400 + 100, 1e-9);
        ASSERT_NEAR(path_area(data), 900, 1e-9);
    }
    ASSERT_NEAR(path_area("M15 15v20h20v-20zM10 10h30v30h-30z"), 500, 1e-9);
}

TEST(scribbles_become_valid_polygons_that_follow_their_rule) {
    NgRandom random = ng_random_stream(9, 0);
    for (int round = 0; round < 30; round++) {
        NgVec2 points[9];
        NgBuffer body = {.arena = test_arena};
        ng_buffer_print(&body, "<polygon fill-rule='%s' points='",
                        round % 2 ? "evenodd" : "nonzero");
        for (int i = 0; i < NG_COUNT(points); i++) {
            points[i].x = 10 * floor(8 * ng_random_unit(&random));
            points[i].y = 10 * floor(8 * ng_random_unit(&random));
            ng_buffer_print(&body, "%g,%g ", points[i].x, 100 - points[i].y);
        }
        ng_buffer_add_text(&body, "'/>");
        const NgPlan *plan = svg_import(ng_buffer_text(&body), "");
        for (int sample = 0; sample < 100; sample++) {
            NgVec2 point = {70 * ng_random_unit(&random), 70 * ng_random_unit(&random)};
            int winding = ng_ring_winding((NgRing){points, NG_COUNT(points)}, point);
            int covers = 0;
            for (int i = 0; i < plan->shapes.count; i++) {
                covers += ng_polygon_contains(plan->shapes.items[i].polygon, point);
                ASSERT_TRUE(sample > 0 || ng_polygon_is_valid(plan->shapes.items[i].polygon));
            }
            ASSERT_INT(covers, round % 2 ? winding % 2 != 0 : winding != 0);
        }
    }
}

TEST(open_unfilled_shapes_are_polylines_in_their_own_direction) {
    const NgPlan *plan =
        svg_import("<g fill='none' stroke='black'><path id='house' d='M10 50v-3h-1l2-2'/>"
                   "<rect width='5' height='5'/><polyline points='20,0 25,0 25,5 20,0'/></g>"
                   "<path d='M0 70h10' stroke='black'/>",
                   "");
    ASSERT_TEXT(svg_column(plan, "filled"), "false|false|false|false");
    ASSERT_TEXT(svg_attribute(plan, 0, "stroke"), "#000000");
    ASSERT_NEAR(ng_table_number(&plan->shape_attributes, "stroke_width", 0, 0), 1, 1e-9);
    const NgShape *shapes = plan->shapes.items;
    ASSERT_TRUE(shapes[0].open && !shapes[1].open && !shapes[2].open && shapes[3].open);
    ASSERT_TEXT(svg_attribute(plan, 0, "name"), "house");
    const NgVec2 expected[] = {{10, 50}, {10, 53}, {9, 53}, {11, 55}};
    ASSERT_INT(shapes[0].polygon.rings[0].count, 4);
    for (int i = 0; i < 4; i++) {
        ASSERT_TRUE(ng_equal2(shapes[0].polygon.rings[0].points[i], expected[i]));
    }
}

TEST(strokes_become_polygons_of_their_drawn_width) {
    const char *body =
        "<g fill='none' stroke='black' stroke-width='2'><rect x='10' y='10' width='10' "
        "height='10'/>"
        "<path d='M30 10h10' stroke-linecap='square'/><path d='M5 10h2' transform='scale(10 3)'/>"
        "<path d='M5 20h2' transform='scale(10 3)' vector-effect='non-scaling-stroke' "
        "stroke-width='1cm'/></g>";
    ASSERT_NEAR(svg_area(svg_import(body, "")), 100, 1e-9);
    const NgPlan *plan = svg_import(body, "'strokes': true");
    ASSERT_NEAR(ng_polygon_area(plan->shapes.items[0].polygon), 144 - 64, 1e-6);
    ASSERT_BOX(plan, 1, 29, 9, 12, 2);
    ASSERT_BOX(plan, 2, 50, 27, 20, 6);
    ASSERT_BOX(plan, 3, 50, 59.5, 20, 1);
}

TEST(clips_cut_shapes_and_lines) {
    const NgPlan *plan = svg_import(
        "<clipPath id='a'><rect width='10' height='10' transform='translate(5)' "
        "fill='none'/></clipPath>"
        "<clipPath id='b' clipPathUnits='objectBoundingBox'><rect width='.5' "
        "height='.25'/></clipPath>"
        "<clipPath id='c' clip-path='url(#a)'><use href='#low'/></clipPath><clipPath id='empty'/>"
        "<defs><rect id='low' y='6' width='50' height='50'/></defs>"
        "<g clip-path='url(#a)' transform='translate(0 20)'><rect width='30' height='4'/>"
        "<path d='M0 8h30' stroke='black'/><rect x='60' width='5' height='5'/></g>"
        "<rect x='40' y='40' width='20' height='20' style='clip-path: url(\"#b\")'/>"
        "<rect width='30' height='30' clip-path='url(#c)'/><rect width='9' height='9' "
        "clip-path='url(#empty)'/>",
        "");
    ASSERT_INT(plan->shapes.count, 4);
    ASSERT_BOX(plan, 0, 5, 20, 10, 4);
    ASSERT_BOX(plan, 1, 5, 28, 10, 0);
    ASSERT_BOX(plan, 2, 40, 40, 10, 5);
    ASSERT_BOX(plan, 3, 5, 6, 10, 4);
}

TEST(a_mask_lets_through_what_is_light) {
    const NgPlan *plan = svg_import("<mask id='m'><rect width='10' height='10' fill='white'/>"
                                    "<rect x='2' y='2' width='3' height='3'/></mask>"
                                    "<rect width='20' height='20' mask='url(#m)'/>",
                                    "");
    ASSERT_INT(plan->shapes.count, 1);
    ASSERT_NEAR(svg_area(plan), 91, 1e-9);
}

TEST(the_page_cuts_only_when_asked) {
    const char *body = "<rect x='90' y='10' width='20' height='10'/>";
    ASSERT_NEAR(svg_area(svg_import(body, "")), 200, 1e-9);
    ASSERT_NEAR(svg_area(svg_import(body, "'crop': true")), 100, 1e-6);
}

TEST(clones_symbols_and_inner_pages_are_placed) {
    const NgPlan *plan =
        svg_import("<defs><rect id='cell' width='4' height='2'/><rect id='unused' width='9' "
                   "height='9'/></defs>"
                   "<symbol id='s' viewBox='0 0 10 10'><rect width='20' height='5'/></symbol>\n"
                   "<use xlink:href='#cell' x='3' y='1' transform='scale(2)'/>\n"
                   "<use href='#cell' y='20' inkscape:label='Guard room;3'/>"
                   "<use href='#s' x='50' y='50' width='40' height='20' inkscape:label='@1'/>"
                   "<svg y='80' width='10' height='10' viewBox='0 0 1 2' "
                   "preserveAspectRatio='xMaxYMin'><rect width='1' height='1'/></svg>",
                   "");
    ASSERT_TEXT(svg_column(plan, "name"), "cell|Guard room|s|");
    ASSERT_TEXT(svg_column(plan, "base"), "||1|");
    ASSERT_BOX(plan, 0, 6, 2, 8, 4);
    ASSERT_BOX(plan, 2, 60, 50, 30, 10);
    ASSERT_BOX(plan, 3, 5, 80, 5, 5);
    ASSERT_INT(plan->shapes.items[1].origin.place.line, 4);
}

TEST(loose_lines_are_joined_into_rooms) {
    const char *body =
        "<g stroke='black'><path d='M10 10h19.98M30 10.02V20M30.3 20H10M10 19.97V10.01'/>"
        "<line x1='18' y1='10.03' x2='18' y2='19.98'/><line x1='50' y1='50' x2='60' y2='50'/></g>"
        "<text x='12' y='15'>West;3</text>";
    ASSERT_NEAR(svg_area(svg_import(body, "")), 0, 0);
    ASSERT_CONTAINS(test_messages(), "\"join_lines\": true");
    const NgPlan *plan = svg_import(body, "'join_lines': true");
    ASSERT_TEXT(svg_column(plan, "name"), "|West|");
    ASSERT_NEAR(ng_polygon_area(plan->shapes.items[0].polygon), 120, 1e-6);
    ASSERT_NEAR(ng_polygon_area(plan->shapes.items[1].polygon), 80, 1e-6);
    ASSERT_TRUE(plan->shapes.items[2].open);
}

TEST(a_shaky_grid_of_lines_gives_its_cells_at_any_angle) {
    NgRandom random = ng_random_stream(3, 0);
    for (int degrees = 0; degrees < 90; degrees += 7) {
        NgBuffer body = {.arena = test_arena};
        ng_buffer_print(&body, "<g stroke='black' transform='rotate(%d)'>", degrees);
        for (int i = 0; i < 40; i++) {
            double across = i % 5 * 4;
            double along = floor(i % 20 / 5.0) * 4;
            double shake[4];
            for (int j = 0; j < 4; j++) {
                shake[j] = 0.03 * (ng_random_unit(&random) - 0.5);
            }
            ng_buffer_print(&body,
                            i < 20 ? "<line x1='%g' x2='%g' y1='%g' y2='%g'/>"
                                   : "<line y1='%g' y2='%g' x1='%g' x2='%g'/>",
                            across + shake[0], across + shake[1], along + shake[2],
                            along + 4 + shake[3]);
        }
        ng_buffer_add_text(&body, "</g>");
        const NgPlan *plan = svg_import(ng_buffer_text(&body), "'join_lines': true");
        ASSERT_INT(plan->shapes.count, 16);
        for (int i = 0; i < 16; i++) {
            ASSERT_NEAR(ng_polygon_area(plan->shapes.items[i].polygon), 16, 0.25);
        }
    }
}

TEST(the_root_may_turn_about_its_own_contents) {
    const NgPlan *plan =
        svg_import_document("<svg width='200' height='200' style='transform: rotate(90deg); "
                            "transform-box: fill-box'><rect width='96' height='48'/></svg>",
                            "'meter': 48");
    ASSERT_NEAR(ng_box2_size(ng_plan_bounds(plan)).y, 2, 1e-6);
}

TEST(percentages_in_a_transform_refer_to_its_box) {
    const NgPlan *plan = svg_import("<rect width='40' height='20' style='transform-box: fill-box; "
                                    "transform: translate(50%, 50%) scale(50%, 25%)'/>",
                                    "");
    ASSERT_BOX(plan, 0, 20, 10, 20, 5);
}
