/* What a state means for the element that it is in: lengths, references and paints. */
#include "graph/base/limits.h"
#include "io/format/uri.h"
#include "io/svg/css_color.h"
#include "io/svg/reader.h"

#include <string.h>

enum { MAX_GRADIENT_LINKS = 16 };

NgSvgRuler ng_svg_ruler(const NgSvgReader *reader, const NgSvgState *state, NgSvgAxis axis) {
    NgVec2 size = state->viewport;
    double whole = axis == NG_SVG_ACROSS ? size.x
                   : axis == NG_SVG_DOWN ? size.y
                                         : ng_length2(size) / sqrt(2);
    return (NgSvgRuler){reader->drawing->pixels_per_inch, state->style.font_size, whole};
}

NgSvgState ng_svg_enter(NgSvgReader *reader, const NgSvgState *outer, const NgSvgElement *element) {
    NgSvgState state = *outer;
    state.outer = outer;
    state.element = element;
    state.depth++;
    state.style = ng_svg_compute_style(&reader->sheet, &outer->style, element,
                                       ng_svg_ruler(reader, outer, NG_SVG_DIAGONAL));
    if (state.style.unread) {
        ng_svg_warn(reader, element,
                    "the %s \"%.40s\" is no color and is passed over; write it as "
                    "#rrggbb",
                    state.style.unread->name, state.style.unread->value);
    }
    if (reader->sheet.steps_left < 0) {
        ng_svg_refuse(reader, element,
                      "the style sheets take more than the limit of %d steps to "
                      "apply; export with presentation attributes",
                      NG_SVG_MAX_STYLE_STEPS);
    }
    /* Long attributes cost their share each time that they are copied. */
    reader->visits_left -= 1 + element->size / NG_SVG_BYTES_PER_VISIT;
    if (reader->visits_left < 0) {
        ng_svg_refuse(reader, element,
                      "clones and clips make more than the limit of %d copies of "
                      "elements; use fewer clones of clones",
                      NG_SVG_MAX_COPIES);
    }
    return state;
}

NgSvgStyle ng_svg_style_in_place(NgSvgReader *reader, const NgSvgElement *element) {
    NgSvgStyle parent =
        element->parent ? ng_svg_style_in_place(reader, element->parent) : ng_svg_initial_style();
    reader->sheet.steps_left -= 16 + element->size / 64;
    return ng_svg_compute_style(&reader->sheet, &parent, element,
                                (NgSvgRuler){reader->drawing->pixels_per_inch, NAN, NAN});
}

double ng_svg_length(NgSvgReader *reader, const NgSvgState *state, const char *name, NgSvgAxis axis,
                     double fallback) {
    const char *text = ng_svg_attribute(state->element, name);
    if (text && !ng_svg_parse_length(text, ng_svg_ruler(reader, state, axis), &fallback) &&
        !ng_svg_is_word(text, "auto")) {
        ng_svg_warn(reader, state->element,
                    "%s=\"%.40s\" is no length and is passed over; write a "
                    "number such as 12.5",
                    name, text);
    }
    return fallback;
}

NgVec2 ng_svg_point(NgSvgReader *reader, const NgSvgState *state, const char *x, const char *y) {
    double across = ng_svg_length(reader, state, x, NG_SVG_ACROSS, 0);
    return (NgVec2){across, ng_svg_length(reader, state, y, NG_SVG_DOWN, 0)};
}

static const NgSvgElement *follow(NgSvgReader *reader, const char *address) {
    address = ng_svg_skip_spaces(address);
    if (*address != '#') {
        return NULL;
    }
    const NgSvgElement *target = ng_svg_find(&reader->document, address + 1);
    return target ? target
                  : ng_svg_find(&reader->document, ng_percent_decode(reader->arena, address + 1));
}

const NgSvgElement *ng_svg_follow_url(NgSvgReader *reader, const char *text) {
    if (!text || !ng_svg_scan_word(&text, "url(")) {
        return NULL;
    }
    const char *end = ng_svg_scan_word(&text, "\"")  ? "\""
                      : ng_svg_scan_word(&text, "'") ? "'"
                                                     : ")";
    size_t length = strcspn(text, end);
    reader->visits_left -= (long long)length / NG_SVG_BYTES_PER_VISIT;
    return follow(reader, ng_svg_trimmed(reader->arena, text, text + length));
}

const char *ng_svg_link(const NgSvgElement *element) {
    const char *address = ng_svg_attribute(element, "href");
    address = address ? address : ng_svg_attribute(element, "xlink:href");
    return address ? address : "";
}

const NgSvgElement *ng_svg_follow_link(NgSvgReader *reader, const NgSvgElement *element) {
    return follow(reader, ng_svg_link(element));
}

static NgSvgPaint mean_of_stops(NgSvgReader *reader, const NgSvgElement *gradient) {
    for (int i = 0; i < MAX_GRADIENT_LINKS && gradient && !ng_svg_child(gradient, NG_SVG_STOP);
         i++) {
        gradient = ng_svg_follow_link(reader, gradient);
    }
    NgVec3 sum = {0};
    int count = 0;
    for (const NgSvgElement *stop = gradient ? gradient->children : NULL; stop; stop = stop->next) {
        if (stop->tag == NG_SVG_STOP && reader->sheet.steps_left >= 0) {
            NgSvgStyle style = ng_svg_style_in_place(reader, stop);
            const char *written = ng_svg_written(&style, NG_CSS_STOP_COLOR);
            NgVec3 color = style.color.color;
            double alpha;
            ng_svg_parse_color(written ? written : "black", &color, &alpha);
            sum = ng_add3(sum, color);
            count++;
        }
    }
    return (NgSvgPaint){count > 0, count > 0, ng_scale3(sum, 1.0 / ng_max_int(count, 1))};
}

static NgSvgPaint server_paint(NgSvgReader *reader, const NgSvgElement *server) {
    if (server->tag != NG_SVG_LINEAR_GRADIENT && server->tag != NG_SVG_RADIAL_GRADIENT) {
        return (NgSvgPaint){.painted = true};
    }
    int *known = ng_map_slot(reader->arena, &reader->gradients, (uintptr_t)server);
    if (*known < 0) {
        *known = NG_PUSH(reader->arena, &reader->gradient_paints, mean_of_stops(reader, server));
    }
    return reader->gradient_paints.items[*known];
}

NgSvgPaint ng_svg_paint(NgSvgReader *reader, const NgSvgState *state, const NgSvgBrush *brush) {
    if (brush->opacity <= 0) {
        return (NgSvgPaint){0};
    }
    const NgSvgElement *server = ng_svg_follow_url(reader, brush->url);
    if (server && !ng_svg_is_graphic(server)) {
        return server_paint(reader, server);
    }
    if (brush->url && brush->kind == NG_SVG_NO_PAINT) {
        ng_svg_warn(reader, state->element,
                    "%.60s is no gradient or pattern of this file, and paints nothing; give the "
                    "shape a plain color",
                    brush->url);
    }
    const NgSvgBrush *source = brush->kind == NG_SVG_CURRENT_COLOR ? &state->style.color : brush;
    bool painted = source->kind == NG_SVG_COLOR && source->alpha > 0;
    return (NgSvgPaint){painted, painted, source->color};
}

bool ng_svg_may_descend(NgSvgReader *reader, const NgSvgState *state) {
    if (state->depth > NG_MAX_NESTING) {
        ng_svg_refuse(reader, state->element,
                      "clones and clips are nested deeper than the limit of "
                      "%d; unlink some",
                      NG_MAX_NESTING);
    }
    return !reader->failed;
}
