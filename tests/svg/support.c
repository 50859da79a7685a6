#include "tests/svg/support.h"

const char *svg_page(const char *body) {
    return ng_format(
        test_arena,
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
        "xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' width='100cm' "
        "height='100cm' viewBox='0 0 100 100' font-size='1'>\n%s</svg>",
        body);
}

static const char *node_for(const char *path, const char *parameters) {
    return ng_format(test_arena, "'plan': {'type': 'svg_import', 'file': '%s', %s}", path,
                     parameters);
}

const NgPlan *svg_import_file(const char *path, const char *parameters) {
    return test_cook(node_for(path, parameters), "plan").plan;
}

const NgPlan *svg_import_document(const char *document, const char *parameters) {
    test_write("plan.svg", document);
    return svg_import_file("plan.svg", parameters);
}

const char *svg_import_error(NgBytes document, const char *parameters) {
    test_write_bytes("plan.svg", document);
    *test_log = (NgLog){.arena = test_arena};
    return test_cook_error(node_for("plan.svg", parameters));
}

const char *svg_attribute(const NgPlan *plan, int shape, const char *name) {
    return ng_datum_text(test_arena, ng_table_get(&plan->shape_attributes, name, shape));
}

const char *svg_column(const NgPlan *plan, const char *name) {
    NgBuffer column = {.arena = test_arena};
    for (int i = 0; i < plan->shapes.count; i++) {
        ng_buffer_print(&column, "%s%s", i > 0 ? "|" : "", svg_attribute(plan, i, name));
    }
    return ng_buffer_text(&column);
}

double svg_area(const NgPlan *plan) {
    double area = 0;
    for (int i = 0; i < plan->shapes.count; i++) {
        area += plan->shapes.items[i].open ? 0 : ng_polygon_area(plan->shapes.items[i].polygon);
    }
    return area;
}

void svg_assert_box(const char *file, int line, const NgPlan *plan, int shape, NgBox2 expected) {
    if (shape >= plan->shapes.count) {
        test_fail(file, line, "there are only %d shapes\n%s", plan->shapes.count, test_messages());
    }
    NgBox2 box = ng_polygon_bounds(plan->shapes.items[shape].polygon);
    if (ng_distance2(box.min, expected.min) + ng_distance2(box.max, expected.max) > 0.025) {
        test_fail(file, line, "shape %d spans (%g, %g) to (%g, %g), not (%g, %g) to (%g, %g)",
                  shape, box.min.x, box.min.y, box.max.x, box.max.y, expected.min.x, expected.min.y,
                  expected.max.x, expected.max.y);
    }
}
