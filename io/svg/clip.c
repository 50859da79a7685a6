/* Clip paths, masks and viewports, all as clips. A mask is read as hard-edged: its light shapes let
 * through, and its dark ones cut. */
#include "io/svg/reader.h"

#include <string.h>

static void narrow(NgSvgReader *reader, NgSvgState *state, NgSvgShapes shapes) {
    state->clip = NG_PUSH(reader->arena, &reader->drawing->clips, (NgSvgClip){shapes, state->clip});
}

void ng_svg_clip_to_box(NgSvgReader *reader, NgSvgState *state, NgBox2 box) {
    NgSvgShape shape = {.subpaths = ng_svg_box_outline(reader, state, box), .clip = -1};
    narrow(reader, state, (NgSvgShapes){NG_COPY(reader->arena, NgSvgShape, &shape, 1), 1, 0});
}

static bool is_inside(const NgSvgState *state, const NgSvgElement *element) {
    while (state && state->element != element) {
        state = state->outer;
    }
    return state;
}

static void apply_clip(NgSvgReader *reader, NgSvgState *state, const NgSvgElement *source) {
    if (is_inside(state, source) || !ng_svg_may_descend(reader, state)) {
        return;
    }
    bool is_mask = source->tag == NG_SVG_MASK;
    NgSvgState inner = ng_svg_enter(reader, state, source);
    inner.style = ng_svg_style_in_place(reader, source);
    inner.clip = -1;
    bool by_light = is_mask && !ng_svg_style_is(&inner.style, NG_CSS_MASK_TYPE, "alpha");
    inner.purpose = by_light ? NG_SVG_MASKING : NG_SVG_CLIPPING;
    ng_svg_apply_clips(reader, &inner);
    bool visible = is_mask || ng_svg_apply_transform(reader, &inner);
    const char *units = ng_svg_attribute(source, is_mask ? "maskContentUnits" : "clipPathUnits");
    if (ng_text_equal(units, "objectBoundingBox")) {
        NgBox2 box = ng_svg_measure(reader, state);
        visible &= !ng_box2_is_empty(box);
        inner.map = ng_affine_compose(inner.map, ng_svg_fit((NgBox2){{0, 0}, {1, 1}}, box, "none"));
    }
    int first = reader->drawing->shapes.count;
    int pictures = reader->drawing->picture_count;
    if (visible) {
        ng_svg_visit_children(reader, &inner);
    }
    NgSvgShapes shapes = ng_svg_take_shapes(reader, first);
    if (reader->drawing->picture_count > pictures) {
        ng_svg_warn(reader, source, "a mask made of a picture is not applied; make it of shapes");
        return;
    }
    narrow(reader, state, shapes);
}

/* Figma draws a stroke that lies inside or outside a shape by masking it with the shape. */
static bool is_border_mask(const NgSvgElement *mask) {
    const char *id = ng_svg_attribute(mask, "id");
    return id && (strstr(id, "-inside-") || strstr(id, "-outside-"));
}

static const NgSvgElement *source_of(NgSvgReader *reader, const NgSvgState *state,
                                     NgCssProperty property, NgSvgTag tag) {
    const char *written = ng_svg_written(&state->style, property);
    const NgSvgElement *source = ng_svg_follow_url(reader, written);
    return source && source->tag == tag ? source : NULL;
}

void ng_svg_apply_clips(NgSvgReader *reader, NgSvgState *state) {
    if (state->purpose == NG_SVG_MEASURING) {
        return;
    }
    const NgSvgElement *path = source_of(reader, state, NG_CSS_CLIP_PATH, NG_SVG_CLIP_PATH);
    const char *written = ng_svg_written(&state->style, NG_CSS_CLIP_PATH);
    if (path) {
        apply_clip(reader, state, path);
    } else if (written && !ng_svg_is_word(written, "none")) {
        ng_svg_warn(reader, state->element,
                    "the clip \"%.60s\" is no clipPath of this file, and is "
                    "not applied; release the clip, or set it again",
                    written);
    }
    const NgSvgElement *mask = source_of(reader, state, NG_CSS_MASK, NG_SVG_MASK);
    if (mask && !is_border_mask(mask)) {
        apply_clip(reader, state, mask);
    }
}

const NgSvgElement *ng_svg_bordered_shape(NgSvgReader *reader, const NgSvgState *state) {
    const NgSvgElement *mask = source_of(reader, state, NG_CSS_MASK, NG_SVG_MASK);
    if (!mask || !is_border_mask(mask) || state->style.stroke.kind != NG_SVG_NO_PAINT) {
        return NULL;
    }
    const NgSvgElement *last = NULL;
    for (const NgSvgElement *child = mask->children; child; child = child->next) {
        last = ng_svg_is_shape(child) ? child : last;
        reader->visits_left--;
    }
    return last;
}
