/* The outlines of the basic shapes and of paths. */
#include "io/svg/tracer.h"

static void trace_box(NgSvgTracer *tracer, NgBox2 box, NgVec2 radii) {
    const NgVec2 corners[] = {{box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}, box.min};
    NgVec2 heading = {1, 0};
    ng_svg_move_to(tracer, (NgVec2){box.min.x + radii.x, box.min.y});
    for (int i = 0; i < 4; i++) {
        ng_svg_line_to(tracer,
                       ng_sub2(corners[i], (NgVec2){heading.x * radii.x, heading.y * radii.y}));
        heading = ng_left2(heading);
        if (radii.x > 0) {
            ng_svg_arc_to(tracer, (NgSvgArc){.radii = radii, .sweep = true},
                          ng_add2(corners[i], (NgVec2){heading.x * radii.x, heading.y * radii.y}));
        }
    }
    ng_svg_close(tracer);
}

static double length_of(NgSvgTracer *tracer, const char *name, NgSvgAxis axis) {
    return ng_svg_length(tracer->reader, tracer->state, name, axis, -1);
}

/* A radius that is missing or negative is the same as the other. */
static NgVec2 radii_of(NgSvgTracer *tracer) {
    double x = length_of(tracer, "rx", NG_SVG_ACROSS);
    double y = length_of(tracer, "ry", NG_SVG_DOWN);
    NgVec2 radii = {x < 0 ? y : x, y < 0 ? x : y};
    return radii.x > 0 && radii.y > 0 ? radii : (NgVec2){0};
}

static void trace_rect(NgSvgTracer *tracer) {
    NgVec2 corner = ng_svg_point(tracer->reader, tracer->state, "x", "y");
    NgVec2 size = ng_svg_point(tracer->reader, tracer->state, "width", "height");
    NgVec2 radii = radii_of(tracer);
    if (size.x > 0 && size.y > 0) {
        trace_box(tracer, (NgBox2){corner, ng_add2(corner, size)},
                  (NgVec2){ng_min(radii.x, size.x / 2), ng_min(radii.y, size.y / 2)});
    } else if (size.x < 0 || size.y < 0) {
        ng_svg_warn(
            tracer->reader, tracer->state->element,
            "a rectangle of negative size is not drawn; make its width and height positive");
    }
}

static void trace_ellipse(NgSvgTracer *tracer, NgVec2 radii) {
    NgVec2 center = ng_svg_point(tracer->reader, tracer->state, "cx", "cy");
    if (radii.x > 0) {
        trace_box(tracer, (NgBox2){ng_sub2(center, radii), ng_add2(center, radii)}, radii);
    }
}

/* Returns what cannot be read, or NULL. */
static const char *trace_points(NgSvgTracer *tracer, const char *text) {
    for (bool first = true; *(text = ng_svg_skip_comma(text)); first = false) {
        const char *start = text;
        NgVec2 point;
        if (!ng_svg_scan_number(&text, &point.x)) {
            return start;
        }
        text = ng_svg_skip_comma(text);
        if (!ng_svg_scan_number(&text, &point.y)) {
            return start;
        }
        (first ? ng_svg_move_to : ng_svg_line_to)(tracer, point);
    }
    return NULL;
}

static void trace_data(NgSvgTracer *tracer, const NgSvgElement *element) {
    bool is_path = element->tag == NG_SVG_PATH;
    const char *data = ng_svg_attribute(element, is_path ? "d" : "points");
    const char *rest = data ? (is_path ? ng_svg_trace_path : trace_points)(tracer, data) : NULL;
    if (rest && !ng_svg_is_word(data, "none")) {
        ng_svg_warn(tracer->reader, element,
                    "the %s cannot be read from \"%.20s\" on, and ends "
                    "there; mend or redraw it",
                    element->name, rest);
    }
    if (element->tag == NG_SVG_POLYGON) {
        ng_svg_close(tracer);
    }
}

NgSvgSubpaths ng_svg_outline(NgSvgReader *reader, const NgSvgState *state) {
    NgSvgTracer tracer = {.reader = reader, .state = state};
    switch (state->element->tag) {
    case NG_SVG_RECT:
        trace_rect(&tracer);
        break;
    case NG_SVG_CIRCLE: {
        double radius = length_of(&tracer, "r", NG_SVG_DIAGONAL);
        trace_ellipse(&tracer, (NgVec2){radius, radius});
        break;
    }
    case NG_SVG_ELLIPSE:
        trace_ellipse(&tracer, radii_of(&tracer));
        break;
    case NG_SVG_LINE:
        ng_svg_move_to(&tracer, ng_svg_point(reader, state, "x1", "y1"));
        ng_svg_line_to(&tracer, ng_svg_point(reader, state, "x2", "y2"));
        break;
    default:
        trace_data(&tracer, state->element);
    }
    return ng_svg_traced(&tracer);
}

NgSvgSubpaths ng_svg_box_outline(NgSvgReader *reader, const NgSvgState *state, NgBox2 box) {
    NgSvgTracer tracer = {.reader = reader, .state = state};
    trace_box(&tracer, box, (NgVec2){0});
    return ng_svg_traced(&tracer);
}

NgBox2 ng_svg_shape_bounds(const NgSvgShape *shape) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < shape->subpaths.count; i++) {
        bounds = ng_box2_join(bounds, ng_ring_bounds(shape->subpaths.items[i].ring));
    }
    return bounds;
}

double ng_svg_pen_width(NgSvgPen pen) {
    return sqrt(fabs(ng_cross2(pen.x, pen.y)));
}
