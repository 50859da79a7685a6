/* Text that has been turned into paths. Its letters must not become rooms, and where the program
 * has left the words, they are still tags. */
#include "io/svg/reader.h"

#include <string.h>

enum { TALLEST_UNMARKED_PIXELS = 72, FEWEST_LETTER_POINTS = 6 };

static NgBox2 bounds_from(const NgSvgDrawing *drawing, int first) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = first; i < drawing->shapes.count; i++) {
        bounds = ng_box2_join(bounds, ng_svg_shape_bounds(&drawing->shapes.items[i]));
    }
    return bounds;
}

static void add_text(NgSvgReader *reader, const char *words, const NgSvgShape *letter,
                     NgBox2 bounds, int line) {
    NgVec2 middle = ng_box2_center(bounds);
    NgVec2 size = ng_box2_size(bounds);
    NG_PUSH(reader->arena, &reader->drawing->texts,
            (NgSvgText){.words = words,
                        .at = middle,
                        .start = {bounds.min.x, middle.y},
                        .end = {bounds.max.x, middle.y},
                        .size = ng_min(size.y, 2 * size.x),
                        .group = letter->group,
                        .clip = letter->clip,
                        .line = line,
                        .outlined = true});
}

static void replace_by_text(NgSvgReader *reader, const char *words, int first, int group,
                            int line) {
    NgSvgDrawing *drawing = reader->drawing;
    if (first < drawing->shapes.count) {
        NgSvgShape *letter = &drawing->shapes.items[first];
        letter->group = group < 0 ? letter->group : group;
        add_text(reader, words, letter, bounds_from(drawing, first), line);
        drawing->shapes.count = first;
    }
}

/* Rooms may have an aria-label too, for screen readers. */
static bool are_letters(const NgSvgDrawing *drawing, const NgSvgElement *element, const char *words,
                        int first) {
    bool dark = true;
    bool stroked = false;
    size_t outline_count = 0;
    for (int i = first; i < drawing->shapes.count; i++) {
        const NgSvgShape *shape = &drawing->shapes.items[i];
        if (!shape->is_path) {
            return false;
        }
        dark &= ng_svg_is_dark(shape->fill);
        stroked |= shape->stroke.painted;
        outline_count += (size_t)shape->subpaths.count;
    }
    size_t letter_count = 0;
    for (; *words; words++) {
        letter_count += !ng_svg_is_space(*words) && (*words & 0xC0) != 0x80;
    }
    const char *id = ng_svg_attribute(element, "id");
    const char *style = ng_svg_attribute(element, "style");
    return (id && (ng_text_starts_with(id, "text") || ng_text_starts_with(id, "flowRoot"))) ||
           (style && strstr(style, "font-")) || ng_svg_attribute(element, "font-size") ||
           (!stroked &&
            (dark || (outline_count >= letter_count && outline_count <= 3 * letter_count)));
}

void ng_svg_recover_labelled_text(NgSvgReader *reader, const NgSvgState *state, int first) {
    const NgSvgElement *element = state->element;
    const char *words = ng_svg_attribute(element, "aria-label");
    NgSvgDrawing *drawing = reader->drawing;
    if (!words || first == drawing->shapes.count || ng_svg_is_layer(reader, element)) {
        return;
    }
    if (are_letters(drawing, element, words, first)) {
        replace_by_text(reader, words, first, state->outer->group, element->line);
    } else if (ng_svg_is_shape(element) && !drawing->shapes.items[first].label.name) {
        drawing->shapes.items[first].label.name = words;
    }
}

const NgSvgElement *ng_svg_recover_commented_text(NgSvgReader *reader, const NgSvgState *state,
                                                  const NgSvgElement *comment) {
    const char *words = comment->name;
    if (!ng_svg_scan_word(&words, "Text:")) {
        return comment;
    }
    int first = reader->drawing->shapes.count;
    const NgSvgElement *last = comment;
    while (last->next && !reader->failed &&
           (last->next->tag == NG_SVG_PATH || (last == comment && last->next->tag == NG_SVG_G))) {
        last = last->next;
        ng_svg_visit(reader, state, last);
        if (last->tag == NG_SVG_G) {
            break;
        }
    }
    replace_by_text(reader, words, first, -1, comment->line);
    return last;
}

/* Small, black, gray or white, and drawn with lines about a tenth as thick as they are tall. */
static bool looks_like_writing(const NgSvgDrawing *drawing, const NgSvgShape *shape) {
    NgVec3 color = shape->fill.color;
    bool gray = fabs(color.x - color.y) + fabs(color.y - color.z) < 0.05;
    if (!shape->is_path || shape->stroke.painted || !shape->fill.has_color ||
        !(gray || ng_svg_is_dark(shape->fill))) {
        return false;
    }
    double area = 0;
    double length = 0;
    double tallest = 0;
    int point_count = 0;
    for (int i = 0; i < shape->subpaths.count; i++) {
        NgRing ring = shape->subpaths.items[i].ring;
        NgVec2 size = ng_box2_size(ng_ring_bounds(ring));
        area += ng_ring_area(ring);
        length += ng_ring_length(ring, false);
        tallest = ng_max(tallest, ng_max(size.x, size.y));
        point_count += ring.count;
    }
    double thickness = 2 * fabs(area) / length;
    return point_count > FEWEST_LETTER_POINTS &&
           tallest <= TALLEST_UNMARKED_PIXELS * drawing->pixel && thickness > 0.04 * tallest &&
           thickness < 0.25 * tallest;
}

void ng_svg_recover_unmarked_text(NgSvgReader *reader) {
    NgSvgDrawing *drawing = reader->drawing;
    if (drawing->program != NG_SVG_FIGMA || drawing->texts.count > 0) {
        return;
    }
    int kept = 0;
    for (int i = 0; i < drawing->shapes.count; i++) {
        const NgSvgShape *shape = &drawing->shapes.items[i];
        const char *name = shape->label.name;
        /* A text is named after its words; what is drawn with the pen is a "Vector". */
        if (!looks_like_writing(drawing, shape) || (name && ng_text_starts_with(name, "Vector"))) {
            drawing->shapes.items[kept++] = *shape;
        } else if (name) {
            add_text(reader, name, shape, ng_svg_shape_bounds(shape), shape->label.line);
        } else {
            drawing->lost_letter_count++;
        }
    }
    drawing->shapes.count = kept;
}
