/* Walks the document in draw order, and follows its references. */
#include "io/svg/reader.h"

#include <string.h>
#include <strings.h>

static void draw(NgSvgReader *reader, NgSvgState *state);

static bool speaks_english(const char *languages) {
    for (const char *at = languages; at; at = strchr(at, ',')) {
        at = ng_svg_skip_comma(at);
        if (strncasecmp(at, "en", 2) == 0 && strchr("-, ", at[2])) {
            return true;
        }
    }
    return false;
}

/* The language is fixed, so that a drawing gives the same plan on every machine. */
static bool conditions_hold(const NgSvgElement *element) {
    const char *features = ng_svg_attribute(element, "requiredFeatures");
    const char *languages = ng_svg_attribute(element, "systemLanguage");
    return !ng_svg_attribute(element, "requiredExtensions") &&
           (!features || (features[0] && !strstr(features, "#Extensibility"))) &&
           (!languages || speaks_english(languages));
}

NgSvgShapes ng_svg_take_shapes(NgSvgReader *reader, int first) {
    NgSvgShapes *shapes = &reader->drawing->shapes;
    int count = shapes->count - first;
    shapes->count = first;
    return (NgSvgShapes){
        count ? NG_COPY(reader->arena, NgSvgShape, shapes->items + first, count) : NULL, count, 0};
}

NgBox2 ng_svg_measure(NgSvgReader *reader, const NgSvgState *state) {
    NgSvgState probe = *state;
    probe.purpose = NG_SVG_MEASURING;
    NgSvgShapes *shapes = &reader->drawing->shapes;
    int first = shapes->count;
    draw(reader, &probe);
    NgAffine back = ng_affine_inverse(state->map);
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (; shapes->count > first; shapes->count--) {
        NgSvgSubpaths subpaths = NG_LAST(shapes).subpaths;
        for (int s = 0; s < subpaths.count; s++) {
            NgRing ring = subpaths.items[s].ring;
            for (int i = 0; i < ring.count; i++) {
                bounds = ng_box2_add(bounds, ng_affine_point2(back, ring.points[i]));
            }
        }
    }
    return bounds;
}

static int add_group(NgSvgReader *reader, NgSvgGroup group) {
    group.is_copy |= reader->drawing->groups.items[group.parent].is_copy;
    group.is_layer &= !group.is_copy;
    return NG_PUSH(reader->arena, &reader->drawing->groups, group);
}

static void open_group(NgSvgReader *reader, NgSvgState *state) {
    if (state->purpose == NG_SVG_DRAWING) {
        state->group =
            add_group(reader, (NgSvgGroup){.label = ng_svg_label(reader, state->element),
                                           .parent = state->group,
                                           .is_layer = ng_svg_is_layer(reader, state->element),
                                           .is_copy = state->element->tag == NG_SVG_USE});
    }
}

/* QCAD names the layer on each entity. */
static void enter_cad_layer(NgSvgReader *reader, NgSvgState *state) {
    const char *name = ng_svg_attribute(state->element, "qs:layer");
    if (!name || state->purpose != NG_SVG_DRAWING) {
        return;
    }
    const char *key = ng_format(reader->arena, "%d %s", state->group, name);
    int index = ng_names_add(reader->arena, &reader->cad_layers, key);
    if (index == reader->cad_groups.count) {
        NgSvgGroup layer = {
            {.name = name, .line = state->element->line}, state->group, .is_layer = true};
        NG_PUSH(reader->arena, &reader->cad_groups, add_group(reader, layer));
    }
    state->group = reader->cad_groups.items[index];
}

/* A clone of a single shape goes by its own name, and else by that of the original. */
static NgSvgLabel shape_label(NgSvgReader *reader, const NgSvgState *state) {
    NgSvgLabel label = ng_svg_label(reader, state->element);
    for (state = state->outer; state->element->tag == NG_SVG_USE; state = state->outer) {
        NgSvgLabel clone = ng_svg_label(reader, state->element);
        label = (NgSvgLabel){clone.name ? clone.name : label.name, clone.id ? clone.id : label.id,
                             clone.tags ? clone.tags : label.tags, clone.line};
    }
    return label;
}

static NgSvgPen pen_of(const NgSvgReader *reader, const NgSvgState *state) {
    const NgSvgStyle *style = &state->style;
    NgAffine map = state->map;
    if (ng_svg_style_is(style, NG_CSS_VECTOR_EFFECT, "non-scaling-stroke")) {
        map = ng_svg_matrix(reader->drawing->pixel, 0, 0, reader->drawing->pixel, 0, 0);
    }
    return (NgSvgPen){ng_scale2(ng_xy(map.x), style->stroke_width),
                      ng_scale2(ng_xy(map.y), style->stroke_width), ng_max(style->miter_limit, 1),
                      (NgSvgJoin)style->join, (NgSvgCap)style->cap};
}

/* draw.io puts a label's background just before its text, with a stroke of no width. */
static bool is_label_background(const NgSvgReader *reader, const NgSvgElement *element) {
    if (reader->drawing->program != NG_SVG_DRAWIO || element->tag != NG_SVG_RECT ||
        !ng_text_equal(ng_svg_attribute(element, "stroke-width"), "0")) {
        return false;
    }
    const NgSvgElement *next = element->next;
    while (next && !ng_svg_is_element(next)) {
        next = next->next;
    }
    return next && next->tag == NG_SVG_TEXT;
}

static void draw_shape(NgSvgReader *reader, const NgSvgState *state) {
    const NgSvgStyle *style = &state->style;
    NgSvgShape shape = {
        .fill = ng_svg_paint(reader, state, &style->fill),
        .stroke =
            style->stroke_width > 0 ? ng_svg_paint(reader, state, &style->stroke) : (NgSvgPaint){0},
        .pen = pen_of(reader, state),
        .group = state->group,
        .clip = state->clip,
        .even_odd = state->purpose == NG_SVG_CLIPPING ? style->clip_rule : style->fill_rule,
        .is_path = state->element->tag == NG_SVG_PATH};
    bool shows = state->purpose == NG_SVG_DRAWING   ? shape.fill.painted || shape.stroke.painted
                 : state->purpose == NG_SVG_MASKING ? shape.fill.painted
                                                    : true;
    if (!shows || style->visibility != NG_SVG_VISIBLE ||
        is_label_background(reader, state->element)) {
        return;
    }
    shape.cuts = state->purpose == NG_SVG_MASKING && ng_svg_is_dark(shape.fill);
    shape.label = shape_label(reader, state);
    const NgSvgElement *bordered = ng_svg_bordered_shape(reader, state);
    if (bordered) {
        NgSvgState border = ng_svg_enter(reader, state, bordered);
        ng_svg_apply_transform(reader, &border);
        shape.stroke = shape.fill;
        shape.fill = (NgSvgPaint){0};
        shape.subpaths = ng_svg_outline(reader, &border);
    } else {
        shape.subpaths = ng_svg_outline(reader, state);
    }
    if (shape.subpaths.count > 0) {
        NG_PUSH(reader->arena, &reader->drawing->shapes, shape);
    }
}

/* A symbol or a nested svg; a use element that shows it may give its size. */
static void draw_viewport(NgSvgReader *reader, NgSvgState *state) {
    NgVec2 corner = ng_svg_point(reader, state, "x", "y");
    NgVec2 size = {ng_svg_length(reader, state, "width", NG_SVG_ACROSS, state->viewport.x),
                   ng_svg_length(reader, state, "height", NG_SVG_DOWN, state->viewport.y)};
    if (state->outer->element && state->outer->element->tag == NG_SVG_USE) {
        size.x = ng_svg_length(reader, state->outer, "width", NG_SVG_ACROSS, size.x);
        size.y = ng_svg_length(reader, state->outer, "height", NG_SVG_DOWN, size.y);
    }
    NgBox2 viewport = {corner, ng_add2(corner, size)};
    NgBox2 view_box;
    if (!ng_svg_parse_view_box(ng_svg_attribute(state->element, "viewBox"), &view_box)) {
        view_box = (NgBox2){{0, 0}, size};
    }
    NgVec2 inner_size = ng_box2_size(view_box);
    if (size.x <= 0 || size.y <= 0 || inner_size.x <= 0 || inner_size.y <= 0) {
        return;
    }
    const char *overflow = ng_svg_written(&state->style, NG_CSS_OVERFLOW);
    if (!ng_svg_is_word(overflow, "visible") && !ng_svg_is_word(overflow, "auto")) {
        ng_svg_clip_to_box(reader, state, viewport);
    }
    const char *aspect = ng_svg_attribute(state->element, "preserveAspectRatio");
    state->map = ng_affine_compose(state->map, ng_svg_fit(view_box, viewport, aspect));
    state->viewport = inner_size;
    open_group(reader, state);
    ng_svg_visit_children(reader, state);
}

static void draw_use(NgSvgReader *reader, NgSvgState *state) {
    const NgSvgElement *target = ng_svg_follow_link(reader, state->element);
    const char *link = ng_svg_link(state->element);
    if (!target) {
        ng_svg_warn(reader, state->element,
                    "the original \"%.60s\" of a clone is not in this file, "
                    "and nothing else is loaded; copy it into the drawing",
                    link);
        return;
    }
    for (const NgSvgState *outer = state; outer; outer = outer->outer) {
        if (outer->element == target) {
            ng_svg_refuse(reader, state->element,
                          "the clone of \"%.60s\" contains itself; unlink it", link);
            return;
        }
    }
    /* Text that has been through PDF or cairo is made of such clones, and its words are lost. */
    if (ng_text_starts_with(link, "#glyph")) {
        NG_PUSH(reader->arena, &reader->drawing->lost_texts,
                (NgSvgLostText){state->group, state->element->line});
        return;
    }
    if (!ng_svg_is_shape(target) && target->tag != NG_SVG_USE) {
        open_group(reader, state);
    }
    if (ng_svg_is_graphic(target) || target->tag == NG_SVG_SYMBOL) {
        ng_svg_visit(reader, state, target);
    }
}

static void draw_switch(NgSvgReader *reader, NgSvgState *state) {
    open_group(reader, state);
    for (const NgSvgElement *child = state->element->children; child; child = child->next) {
        reader->visits_left--;
        bool has_fallback = child->tag == NG_SVG_FOREIGN_OBJECT && child->next;
        if (ng_svg_is_graphic(child) && !has_fallback && conditions_hold(child)) {
            /* draw.io ends with a link to its help, for viewers that show no XHTML. */
            const char *link = child->tag == NG_SVG_A ? ng_svg_link(child) : "";
            if (!strstr(link, "/faq/svg-export") && !strstr(link, "desk.draw.io")) {
                ng_svg_visit(reader, state, child);
            }
            return;
        }
    }
}

static void draw(NgSvgReader *reader, NgSvgState *state) {
    switch (state->element->tag) {
    case NG_SVG_G:
    case NG_SVG_A:
        open_group(reader, state);
        ng_svg_visit_children(reader, state);
        break;
    case NG_SVG_SVG:
    case NG_SVG_SYMBOL:
        draw_viewport(reader, state);
        break;
    case NG_SVG_SWITCH:
        draw_switch(reader, state);
        break;
    case NG_SVG_USE:
        draw_use(reader, state);
        break;
    case NG_SVG_TEXT:
    case NG_SVG_FLOW_ROOT:
    case NG_SVG_FOREIGN_OBJECT:
        if (state->purpose == NG_SVG_DRAWING) {
            ng_svg_add_text(reader, state);
        }
        break;
    case NG_SVG_IMAGE:
        reader->drawing->picture_count++;
        break;
    default:
        if (ng_svg_is_shape(state->element)) {
            draw_shape(reader, state);
        }
    }
}

/* A hidden group is shown if it is asked for, and else only listed. */
static bool is_shown(NgSvgReader *reader, NgSvgState *state) {
    const NgSvgElement *element = state->element;
    bool shown = !ng_svg_style_is(&state->style, NG_CSS_DISPLAY, "none") &&
                 (state->style.opacity > 0 || state->purpose == NG_SVG_CLIPPING) &&
                 !ng_svg_is_word(ng_svg_attribute(element, "lc:is_construction"), "true");
    if ((shown && state->style.visibility == NG_SVG_VISIBLE) || element->tag != NG_SVG_G ||
        state->purpose != NG_SVG_DRAWING) {
        return shown;
    }
    NgSvgOptions options = reader->options;
    if (options.reveals && options.reveals(options.context, ng_svg_label(reader, element))) {
        state->style.visibility = NG_SVG_VISIBLE;
        return true;
    }
    if (!shown) {
        open_group(reader, state);
        NG_LAST(&reader->drawing->groups).hidden = true;
    }
    return shown;
}

void ng_svg_visit(NgSvgReader *reader, const NgSvgState *outer, const NgSvgElement *element) {
    NgSvgState state = ng_svg_enter(reader, outer, element);
    if (!ng_svg_may_descend(reader, &state) || !conditions_hold(element) ||
        !is_shown(reader, &state) || !ng_svg_apply_transform(reader, &state)) {
        return;
    }
    if (element->tag == NG_SVG_USE) {
        state.map = ng_affine_compose(state.map,
                                      ng_svg_translation(ng_svg_point(reader, &state, "x", "y")));
    }
    enter_cad_layer(reader, &state);
    ng_svg_apply_clips(reader, &state);
    int first = reader->drawing->shapes.count;
    draw(reader, &state);
    if (state.purpose == NG_SVG_DRAWING) {
        ng_svg_recover_labelled_text(reader, &state, first);
    }
}

void ng_svg_visit_children(NgSvgReader *reader, const NgSvgState *state) {
    for (const NgSvgElement *child = state->element->children; child && !reader->failed;
         child = child->next) {
        if (ng_svg_is_graphic(child)) {
            ng_svg_visit(reader, state, child);
            continue;
        }
        reader->visits_left--;
        if (child->tag == NG_SVG_COMMENT && state->purpose == NG_SVG_DRAWING) {
            child = ng_svg_recover_commented_text(reader, state, child);
        }
    }
}
