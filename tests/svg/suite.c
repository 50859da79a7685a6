/* The geometry tests of linebender/resvg-test-suite, against what librsvg and Inkscape draw. */
#include "io/json/read.h"
#include "nodes/geom/overlay.h"
#include "tests/svg/support.h"

static void check_file(const NgTree *expected) {
    const NgPlan *plan =
        svg_import_file(test_data_path(ng_format(test_arena, "svg-suite/%s", expected->key)),
                        "'meter': '1px', 'crop': true");
    NgPolygons fills = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        if (ng_table_flag(&plan->shape_attributes, "filled", i)) {
            NG_PUSH(test_arena, &fills, plan->shapes.items[i].polygon);
        }
    }
    NgPolygons covered = {0};
    ASSERT_OK(ng_overlay(test_arena, NG_UNION, fills, (NgPolygons){0}, test_log, &covered));
    double area = 0;
    NgVec2 moment = {0};
    for (int i = 0; i < covered.count; i++) {
        area += ng_polygon_area(covered.items[i]);
        moment = ng_step2(moment, ng_polygon_centroid(covered.items[i]),
                          ng_polygon_area(covered.items[i]));
    }
    const NgTree *page = ng_tree_member(expected, "page")->items;
    NgVec2 size = {page[0].number, page[1].number};
    double share = ng_tree_member(expected, "covered")->number;
    ASSERT(fabs(area / (size.x * size.y) - share) <= 0.005 * share, "%s covers %g, not %g",
           expected->key, area / (size.x * size.y), share);
    if (share > 0) {
        const NgTree *centroid = ng_tree_member(expected, "centroid")->items;
        NgVec2 found = {moment.x / area / size.x, 1 - moment.y / area / size.y};
        ASSERT(ng_distance2(found, (NgVec2){centroid[0].number, centroid[1].number}) < 0.005,
               "%s has its centroid at (%g, %g)", expected->key, found.x, found.y);
    }
}

DATA_TEST(every_file_covers_its_area_to_half_a_percent) {
    const NgTree *expected =
        ng_json_read_file(test_arena, test_data_path("svg-suite/expected.json"), NULL, test_log);
    ASSERT_OK(expected);
    ASSERT_INT(expected->count, 215);
    for (int i = 0; i < expected->count; i++) {
        check_file(&expected->items[i]);
    }
}
