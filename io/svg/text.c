/* Text, read for its words and its place. No font is loaded: widths are estimates.
 *
 * Characters on one baseline are one line, however kerning has split them; a new baseline is a new
 * line; and a jump across the page starts another text. */
#include "io/svg/reader.h"

#include <string.h>

enum { LONGEST_JOINED_TEXT = 256 }; /* bytes */

/* In font sizes. */
static const double letter_width = 0.55;
static const double baseline_slack = 0.4;
static const double smallest_full_letter = 0.85;
static const double farthest_index = 0.55;
static const double farthest_line = 3;
static const double widest_gap = 4;

typedef struct {
    NgSvgReader *reader;
    const NgSvgState *state; /* of the whole text */
    NgBuffer words;
    NgVec2 pen;         /* where the next character goes */
    NgVec2 anchor;      /* of the first line */
    NgVec2 line_at;     /* the anchor of the current line */
    double width;       /* of the first line */
    double size;        /* of the first character */
    double middle_rise; /* of the first character's style */
    double line_size;   /* of the current line's first character */
    double share;       /* of the first line that lies before the anchor */
    int line_count;     /* that hold a character */
    int line_length;    /* in characters */
    bool breaks;        /* the next character starts a line */
    bool spaced;        /* a space comes before the next character */
} Writer;

/* Affinity starts another text element where the style changes within a word. */
static bool continues(const NgSvgText *before, const NgSvgText *text) {
    NgVec2 along = ng_unit2(ng_sub2(before->end, before->start));
    NgVec2 gap = ng_sub2(text->start, before->end);
    double slack = 0.35 * ng_distance2(before->start, before->end) + 0.2 * before->size;
    return before->group == text->group && !strchr(before->words, '\n') &&
           fabs(ng_cross2(along, ng_sub2(text->at, before->at))) < 0.05 * before->size &&
           fabs(ng_dot2(along, gap)) < slack;
}

static void flush(Writer *writer) {
    if (writer->line_count == 0) {
        return;
    }
    NgSvgReader *reader = writer->reader;
    const NgSvgState *state = writer->state;
    NgVec2 start = {writer->anchor.x - writer->share * writer->width,
                    writer->anchor.y - writer->middle_rise * writer->size};
    NgSvgText text = {.words = ng_buffer_text(&writer->words),
                      .at = ng_affine_point2(state->map, writer->anchor),
                      .start = ng_affine_point2(state->map, start),
                      .end =
                          ng_affine_point2(state->map, (NgVec2){start.x + writer->width, start.y}),
                      .size = writer->size * ng_length3(state->map.y),
                      .group = state->group,
                      .clip = state->clip,
                      .line = state->element->line};
    NgSvgDrawing *drawing = reader->drawing;
    NgSvgText *before = drawing->texts.count > 0 ? &NG_LAST(&drawing->texts) : NULL;
    if (drawing->program == NG_SVG_AFFINITY && before && continues(before, &text) &&
        strlen(before->words) < LONGEST_JOINED_TEXT) {
        before->words = ng_format(reader->arena, "%s%s%s", before->words,
                                  reader->text_ends_in_space ? " " : "", text.words);
        before->end = text.end;
    } else if (isfinite(ng_length2(text.at) + ng_distance2(text.start, text.end) + text.size)) {
        NG_PUSH(reader->arena, &drawing->texts, text);
    }
    reader->text_ends_in_space = writer->spaced;
    writer->words = (NgBuffer){.arena = reader->arena};
    writer->line_count = 0;
}

/* How much of a line lies to the left of its anchor. */
static double share_before_anchor(const NgSvgStyle *style) {
    return style->direction ? 1 - style->anchor / 2.0 : style->anchor / 2.0;
}

/* Starts a line or a text if the pen has moved away from the last character. */
static void place_character(Writer *writer, const NgSvgStyle *style) {
    double size = style->font_size;
    NgVec2 jump = ng_sub2(writer->pen, writer->line_at);
    /* The small letters of "m²" or "H₂" leave the baseline, but not the line. */
    double slack = size < smallest_full_letter * writer->line_size
                       ? farthest_index * writer->line_size
                       : baseline_slack * size;
    if (fabs(jump.y) > farthest_line * size ||
        fabs(jump.x) > (writer->line_length + widest_gap) * size) {
        flush(writer);
    }
    if (writer->line_count == 0) {
        writer->anchor = writer->pen;
        writer->size = size;
        writer->middle_rise = style->middle_rise;
        writer->share = share_before_anchor(style);
        writer->width = 0;
    } else if (writer->breaks || fabs(jump.y) > slack) {
        ng_buffer_add_char(&writer->words, '\n');
    } else {
        if (writer->spaced) {
            ng_buffer_add_char(&writer->words, ' ');
        }
        return;
    }
    writer->line_count++;
    writer->line_at = writer->pen;
    writer->line_size = size;
    writer->line_length = 0;
    writer->spaced = false;
}

static void write_characters(Writer *writer, const NgSvgStyle *style, const char *text) {
    writer->reader->visits_left -= 1 + (long long)strlen(text) / NG_SVG_BYTES_PER_VISIT;
    for (; *text && style->visibility == NG_SVG_VISIBLE; text++) {
        if (ng_svg_is_space(*text)) {
            writer->breaks |= *text == '\n' && style->white_space >= NG_SVG_PRE;
            writer->spaced = true;
            continue;
        }
        if ((*text & 0xC0) != 0x80) {
            place_character(writer, style);
            int count = 1 + writer->spaced;
            double advance = count * letter_width * style->font_size;
            writer->pen.x += advance;
            writer->width += writer->line_count == 1 ? advance : 0;
            writer->line_length += count;
            writer->breaks = false;
            writer->spaced = false;
        }
        ng_buffer_add_char(&writer->words, *text);
    }
}

/* The first length in a list, or `fallback`. */
static double first_of(const Writer *writer, const NgSvgState *state, const char *name,
                       NgSvgAxis axis, double fallback) {
    const char *list = ng_svg_attribute(state->element, name);
    if (list) {
        ng_svg_scan_length(&list, ng_svg_ruler(writer->reader, state, axis), &fallback);
    }
    return fallback;
}

static void move_pen(Writer *writer, const NgSvgState *state) {
    const NgSvgElement *element = state->element;
    bool is_line = ng_text_equal(ng_svg_attribute(element, "sodipodi:role"), "line");
    writer->breaks |= is_line;
    /* Inkscape draws the first line at the text's position, whatever numbers the line has kept. */
    if (is_line && !element->previous && ng_svg_attribute(element->parent, "y")) {
        return;
    }
    double x = is_line && writer->line_count > 0 ? writer->line_at.x : writer->pen.x;
    writer->pen.x = first_of(writer, state, "x", NG_SVG_ACROSS, x) +
                    first_of(writer, state, "dx", NG_SVG_ACROSS, 0);
    writer->pen.y = first_of(writer, state, "y", NG_SVG_DOWN, writer->pen.y) +
                    first_of(writer, state, "dy", NG_SVG_DOWN, 0);
}

/* The bounds of a frame or path that text is set in, in the text's units; empty if it has none.
 * Otherwise sets `first_point` to where its outline starts. */
static NgBox2 frame_bounds(Writer *writer, const NgSvgElement *frame, NgVec2 *first_point) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    if (frame && frame->tag == NG_SVG_USE) {
        frame = ng_svg_follow_link(writer->reader, frame);
    }
    if (!frame || !ng_svg_is_shape(frame)) {
        return bounds;
    }
    NgSvgState state = ng_svg_enter(writer->reader, writer->state, frame);
    ng_svg_apply_transform(writer->reader, &state);
    NgSvgSubpaths subpaths = ng_svg_outline(writer->reader, &state);
    NgAffine back = ng_affine_inverse(writer->state->map);
    for (int i = subpaths.count > 0 ? subpaths.items[0].ring.count - 1 : -1; i >= 0; i--) {
        *first_point = ng_affine_point2(back, subpaths.items[0].ring.points[i]);
        bounds = ng_box2_add(bounds, *first_point);
    }
    return bounds;
}

/* Puts the pen on the first line of a frame. */
static void start_in_frame(Writer *writer, const NgSvgState *state, NgBox2 frame) {
    if (!ng_box2_is_empty(frame)) {
        double size = state->style.font_size;
        double margin = ng_min(size, ng_box2_size(frame).x) / 4;
        writer->pen.x =
            ng_lerp(frame.min.x + margin, frame.max.x - margin, share_before_anchor(&state->style));
        writer->pen.y = ng_min(frame.min.y + size, ng_box2_center(frame).y);
    }
}

static bool is_block(const NgSvgElement *element) {
    static const char *const blocks[] = {"flowPara", "flowDiv", "flowLine", "tbreak", "div",
                                         "p",        "br",      "li",       "tr",     "h1",
                                         "h2",       "h3",      NULL};
    return ng_text_index(blocks, element->name) >= 0;
}

static void write_xhtml(Writer *writer, const NgSvgElement *element) {
    for (const NgSvgElement *child = element->children; child; child = child->next) {
        writer->reader->visits_left--;
        if (child->tag == NG_SVG_CHARACTERS) {
            write_characters(writer, &writer->state->style, child->name);
        } else if (ng_svg_is_element(child) && strcmp(child->name, "style") != 0) {
            writer->breaks |= is_block(child);
            write_xhtml(writer, child);
            writer->breaks |= is_block(child);
        }
        if (writer->breaks && writer->line_count > 0) {
            writer->pen = writer->line_at;
        }
    }
}

static bool holds_words(const NgSvgElement *element) {
    return element->tag == NG_SVG_TSPAN || element->tag == NG_SVG_A ||
           element->tag == NG_SVG_TEXT_PATH || element->tag == NG_SVG_FLOW_SPAN ||
           (ng_svg_is_element(element) && is_block(element));
}

static void write_children(Writer *writer, const NgSvgState *state) {
    NgSvgReader *reader = writer->reader;
    for (const NgSvgElement *child = state->element->children; child && !reader->failed;
         child = child->next) {
        if (child->tag == NG_SVG_CHARACTERS) {
            write_characters(writer, &state->style, child->name);
        }
        if (!holds_words(child)) {
            continue;
        }
        NgSvgState inner = ng_svg_enter(reader, state, child);
        if (ng_svg_style_is(&inner.style, NG_CSS_DISPLAY, "none")) {
            continue;
        }
        if (child->tag == NG_SVG_TEXT_PATH) {
            frame_bounds(writer, ng_svg_follow_link(reader, child), &writer->pen);
        } else if (is_block(child) && writer->line_count > 0) {
            writer->breaks = true;
            writer->pen = writer->line_at;
        }
        move_pen(writer, &inner);
        write_children(writer, &inner);
    }
}

void ng_svg_add_text(NgSvgReader *reader, const NgSvgState *state) {
    const NgSvgElement *element = state->element;
    Writer writer = {.reader = reader, .state = state, .words = {.arena = reader->arena}};
    const NgSvgElement *region = ng_svg_child(element, NG_SVG_FLOW_REGION);
    const NgSvgElement *frame =
        region ? region->children
               : ng_svg_follow_url(reader, ng_svg_written(&state->style, NG_CSS_SHAPE_INSIDE));
    while (frame && !ng_svg_is_element(frame)) {
        frame = frame->next;
    }
    NgVec2 unused;
    move_pen(&writer, state);
    start_in_frame(&writer, state, frame_bounds(&writer, frame, &unused));
    /* draw.io's fallback text has the place, but may be cut short; the XHTML has the words. */
    const NgSvgElement *xhtml = element->previous;
    if (element->tag == NG_SVG_FOREIGN_OBJECT) {
        NgVec2 size = ng_svg_point(reader, state, "width", "height");
        start_in_frame(&writer, state, (NgBox2){writer.pen, ng_add2(writer.pen, size)});
        write_xhtml(&writer, element);
    } else if (xhtml && xhtml->tag == NG_SVG_FOREIGN_OBJECT &&
               element->parent->tag == NG_SVG_SWITCH) {
        write_xhtml(&writer, xhtml);
    }
    if (writer.line_count == 0) {
        write_children(&writer, state);
    }
    flush(&writer);
}
