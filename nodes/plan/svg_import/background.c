/* Telling a page's background from a room that the page was fitted to. */
#include "graph/base/color.h"
#include "io/svg/values.h"
#include "nodes/plan/svg_import/importer.h"

#include <string.h>

static bool covers_page(const NgSvgDrawing *drawing, const NgSvgShape *shape) {
    if (shape->subpaths.count != 1 || ng_box2_is_empty(drawing->page)) {
        return false;
    }
    NgRing ring = shape->subpaths.items[0].ring;
    NgBox2 bounds = ng_ring_bounds(ring);
    NgVec2 size = ng_box2_size(bounds);
    NgVec2 page = ng_box2_size(drawing->page);
    /* Exports round the page up to whole pixels. */
    bounds = ng_box2_grow(bounds, ng_min(1.01 * drawing->pixel, 0.01 * ng_min(page.x, page.y)));
    return ring.count == 4 && fabs(ng_ring_area(ring)) > 0.999 * size.x * size.y &&
           ng_box2_encloses(bounds, drawing->page);
}

static bool is_named_so(const char *name) {
    static const char *const names[] = {"background", "bg", "page", "artboard", "canvas", "paper"};
    for (int i = 0; name && i < NG_COUNT(names); i++) {
        const char *rest = name;
        if (ng_svg_scan_word(&rest, names[i]) && !rest[strspn(rest, " -_0123456789")]) {
            return true;
        }
    }
    return false;
}

/* The color that rooms have by convention. */
static bool is_beige(NgVec3 color) {
    return color.x >= color.y && color.y > color.z &&
           ng_linear_to_srgb(color.x) - ng_linear_to_srgb(color.z) > 0.095;
}

bool ng_import_is_background(const NgImporter *importer, int index) {
    const NgSvgShape *shape = &importer->drawing.shapes.items[index];
    if (!covers_page(&importer->drawing, shape) ||
        ng_tags_say_more_than_name(importer->own_tags[index]) ||
        ng_text_equal(shape->label.name, "room")) {
        return false;
    }
    if (is_named_so(shape->label.name) || is_named_so(importer->scopes[shape->group].name)) {
        return true;
    }
    if (shape->stroke.painted) {
        return false;
    }
    bool alone = index == importer->drawing.shapes.count - 1;
    NgVec3 color = shape->fill.color;
    return ng_hue_of(color) == NG_HUE_WHITE || (!alone && !is_beige(color));
}
