/* The transform of an element, about its transform-origin. */
#include "io/svg/reader.h"

/* What the percentages of a transform and its origin refer to. */
static NgBox2 transform_box(NgSvgReader *reader, const NgSvgState *state) {
    NgBox2 box = {{0, 0}, state->viewport};
    if (ng_svg_style_is(&state->style, NG_CSS_TRANSFORM_BOX, "fill-box")) {
        NgBox2 own = ng_svg_measure(reader, state);
        box = ng_box2_is_empty(own) ? box : own;
    }
    return box;
}

static NgVec2 transform_origin(NgSvgReader *reader, const NgSvgState *state, NgBox2 box) {
    const char *text = ng_svg_written(&state->style, NG_CSS_TRANSFORM_ORIGIN);
    if (!text) {
        return box.min;
    }
    NgVec2 origin = ng_box2_center(box);
    NgSvgRuler ruler = ng_svg_ruler(reader, state, NG_SVG_ACROSS);
    for (int axis = 0; axis < 2; axis++) {
        double length;
        ruler.whole = axis ? ng_box2_size(box).y : ng_box2_size(box).x;
        if (ng_svg_scan_length(&text, ruler, &length)) {
            *(axis ? &origin.y : &origin.x) = (axis ? box.min.y : box.min.x) + length;
        } else if (ng_svg_scan_word(&text, "left")) {
            origin.x = box.min.x;
        } else if (ng_svg_scan_word(&text, "right")) {
            origin.x = box.max.x;
        } else if (ng_svg_scan_word(&text, "top")) {
            origin.y = box.min.y;
        } else if (ng_svg_scan_word(&text, "bottom")) {
            origin.y = box.max.y;
        } else {
            ng_svg_scan_word(&text, "center");
        }
    }
    return origin;
}

bool ng_svg_apply_transform(NgSvgReader *reader, NgSvgState *state) {
    const char *text = ng_svg_written(&state->style, NG_CSS_TRANSFORM);
    NgAffine map;
    if (!text) {
        return true;
    }
    NgBox2 box = transform_box(reader, state);
    if (!ng_svg_parse_transform(text, ng_svg_ruler(reader, state, NG_SVG_ACROSS), ng_box2_size(box),
                                &map)) {
        ng_svg_warn(reader, state->element,
                    "the transform \"%.60s\" cannot be read and is passed "
                    "over; mend it",
                    text);
        return true;
    }
    NgVec3 origin = ng_at_height(transform_origin(reader, state, box), 0);
    map.origin = ng_add3(map.origin, ng_sub3(origin, ng_affine_direction(map, origin)));
    state->map = ng_affine_compose(state->map, map);
    return ng_affine_determinant(state->map) != 0;
}
