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

/* Makes a text of the shapes from `first` on, in `group`, or with -1 in their own. */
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

/* A letter has one to three outlines. */
static bool could_spell(const char *words, size_t outline_count) {
    size_t letter_count = 0;
    for (; *words; words++) {
        letter_count += !ng_svg_is_space(*words) && (*words & 0xC0) != 0x80;
    }
    return outline_count >= letter_count && outline_count <= 3 * letter_count;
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

    const char *id = ng_svg_attribute(element, "id");
    const char *style = ng_svg_attribute(element, "style");
    return (id && (ng_text_starts_with(id, "text") || ng_text_starts_with(id, "flowRoot"))) ||
           (style && strstr(style, "font-")) || ng_svg_attribute(element, "font-size") ||
           (!stroked && (dark || could_spell(words, outline_count)));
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

static double signed_area(const NgSvgShape *shape) {
    double area = 0;
    for (int i = 0; i < shape->subpaths.count; i++) {
        area += ng_ring_area(shape->subpaths.items[i].ring);
    }
    return area;
}

/* Small, black, gray or white, and drawn with lines about a tenth as thick as they are tall. */
static bool is_inked_like_letters(const NgSvgDrawing *drawing, const NgSvgShape *shape) {
    NgVec3 color = shape->fill.color;
    bool gray = fabs(color.x - color.y) + fabs(color.y - color.z) < 0.05;
    if (shape->stroke.painted || !shape->fill.has_color || !(gray || ng_svg_is_dark(shape->fill))) {
        return false;
    }
    double length = 0;
    double tallest = 0;
    for (int i = 0; i < shape->subpaths.count; i++) {
        NgRing ring = shape->subpaths.items[i].ring;
        NgVec2 size = ng_box2_size(ng_ring_bounds(ring));
        length += ng_ring_length(ring, false);
        tallest = ng_max(tallest, ng_max(size.x, size.y));
    }
    double thickness = 2 * fabs(signed_area(shape)) / length;
    return shape->is_path && tallest <= TALLEST_UNMARKED_PIXELS * drawing->pixel &&
           thickness > 0.04 * tallest && thickness < 0.25 * tallest;
}

static bool is_intricate(const NgSvgShape *shape) {
    return shape->subpaths.count > 1 || shape->subpaths.items[0].ring.count > FEWEST_LETTER_POINTS;
}

/* Outlines that follow each other on a line, as the letters of a word do. */
typedef struct {
    NgBox2 last;
    int count;     /* of the outlines so far, without the holes in them */
    int followers; /* of those, the ones that stand right after another */
    int unlike;    /* of those, the ones that are no rectangle and differ from the one before */
} Row;

static bool follows(NgBox2 before, NgBox2 box) {
    double height = ng_max(ng_box2_size(before).y, ng_box2_size(box).y);
    return fabs(box.min.y - before.min.y) < 0.35 * height && box.min.x > ng_box2_center(before).x &&
           box.min.x < before.max.x + 0.8 * height;
}

static void extend_row(Row *row, const NgSvgShape *shape) {
    double area = signed_area(shape);
    for (int i = 0; i < shape->subpaths.count; i++) {
        NgRing ring = shape->subpaths.items[i].ring;
        if (ng_ring_area(ring) * area < 0) {
            continue;
        }
        NgBox2 box = ng_ring_bounds(ring);
        if (row->count > 0 && (ng_box2_contains(row->last, ng_box2_center(box)) ||
                               ng_box2_contains(box, ng_box2_center(row->last)))) {
            row->last = ng_box2_join(row->last, box);
            continue;
        }
        if (row->count++ > 0 && follows(row->last, box)) {
            NgVec2 size = ng_box2_size(box);
            row->followers++;
            row->unlike +=
                ring.count > 4 && ng_distance2(size, ng_box2_size(row->last)) > 0.02 * size.y;
        }
        row->last = box;
    }
}

/* How many shapes from `first` on stand in a row; sets whether they are writing. A row of chairs
 * or of stalls is not, as its members are alike. */
static int scan_row(const NgSvgDrawing *drawing, int first, bool *is_writing) {
    const NgSvgShape *shapes = drawing->shapes.items;
    Row row = {0};
    int end = first;
    while (end < drawing->shapes.count && !shapes[end].label.name && !shapes[end].label.tags &&
           shapes[end].group == shapes[first].group &&
           is_inked_like_letters(drawing, &shapes[end]) &&
           (end == first || follows(row.last, ng_svg_shape_bounds(&shapes[end])))) {
        extend_row(&row, &shapes[end++]);
    }
    *is_writing = row.unlike >= 2 && 2 * row.followers > row.count;
    return ng_max_int(end - first, 1);
}

/* Figma writes a whole text as one path, and names it after its words. */
static bool is_figma_text(const NgSvgDrawing *drawing, const NgSvgShape *shape) {
    if (!is_inked_like_letters(drawing, shape) || !is_intricate(shape)) {
        return false;
    }
    Row row = {0};
    extend_row(&row, shape);
    NgVec2 size = ng_box2_size(row.last);
    const char *name = shape->label.name;
    bool is_worded = !name || (could_spell(name, (size_t)shape->subpaths.count) &&
                               !ng_text_starts_with(name, "Vector"));
    bool is_digit = size.x < 0.9 * size.y && 2 * size.y < TALLEST_UNMARKED_PIXELS * drawing->pixel;
    return is_worded && (row.count == 1 ? is_digit : name || row.followers > 0);
}

void ng_svg_recover_unmarked_text(NgSvgReader *reader) {
    NgSvgDrawing *drawing = reader->drawing;
    bool outlined_by_figma = drawing->program == NG_SVG_FIGMA && drawing->texts.count == 0;
    int kept = 0;
    for (int i = 0, count; i < drawing->shapes.count; i += count) {
        const NgSvgShape *shape = &drawing->shapes.items[i];
        bool is_writing = outlined_by_figma && is_figma_text(drawing, shape);
        count = is_writing ? 1 : scan_row(drawing, i, &is_writing);
        if (!is_writing) {
            memmove(&drawing->shapes.items[kept], shape, (size_t)count * sizeof *shape);
            kept += count;
        } else if (shape->label.name) {
            add_text(reader, shape->label.name, shape, ng_svg_shape_bounds(shape),
                     shape->label.line);
        } else {
            NG_PUSH(reader->arena, &drawing->lost_texts,
                    (NgSvgLostText){shape->group, shape->label.line});
        }
    }
    drawing->shapes.count = kept;
}
