/* The name that a designer gave an element, from wherever the drawing program put it. */
#include "io/svg/reader.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONG_SUFFIX = 20 };

static const char digits[] = "0123456789";

/* Programs make up ids such as "rect812-3", "svg_370", "path-1" and "XMLID_4_". */
static bool is_made_up(const NgSvgReader *reader, const char *id) {
    static const char *const stems[] = {
        "rect",     "path",  "g",     "use",   "circle", "ellipse", "polygon",
        "polyline", "line",  "text",  "svg",   "id",     "a",       "switch",
        "symbol",   "XMLID", "SVGID", "shape", "group",  "cell",    NULL};
    id += ng_text_starts_with(id, "container-") ? strlen("container-") : 0;
    size_t length = strcspn(id, "0123456789-_");
    if (!id[length] || id[length + strspn(id + length, "0123456789-_")]) {
        return false;
    }
    for (int i = 0; stems[i]; i++) {
        if (strlen(stems[i]) == length && strncmp(id, stems[i], length) == 0) {
            return true;
        }
    }
    return length == 0 && reader->drawing->program == NG_SVG_CAD;
}

/* The length of an escape such as "_x3B_" at `text`, or 0. */
static size_t escape_length(const char *text) {
    size_t count =
        text[0] == '_' && text[1] == 'x' ? strspn(text + 2, "0123456789ABCDEFabcdef") : 0;
    return count >= 2 && count <= 5 && text[2 + count] == '_' ? count + 3 : 0;
}

/* Whether `text` is what Illustrator appends to a repeated name: "_1_", or a long run of digits. */
static bool is_repeat_mark(const char *text) {
    size_t count = text[0] == '_' ? strspn(text + 1, digits) : 0;
    return count > 0 &&
           (strcmp(text + 1 + count, "_") == 0 || (count > LONG_SUFFIX && !text[1 + count]));
}

static const char *unescape_illustrator(NgArena *arena, const char *id) {
    NgBuffer name = {.arena = arena};
    while (*id && !(name.size > 0 && is_repeat_mark(id))) {
        size_t length = escape_length(id);
        if (length > 0) {
            unsigned code = (unsigned)strtoul(id + 2, NULL, 16);
            bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
            ng_buffer_add_code_point(&name, code == 0 || is_surrogate ? '?' : code);
            id += length;
        } else {
            ng_buffer_add_char(&name, *id == '_' ? ' ' : *id);
            id++;
        }
    }
    return ng_buffer_text(&name);
}

static bool is_escaped(const char *id) {
    for (id = strchr(id, '_'); id; id = strchr(id + 1, '_')) {
        if (escape_length(id) > 0 || is_repeat_mark(id)) {
            return true;
        }
    }
    return false;
}

/* Figma writes each byte of a UTF-8 name as a character of its own. */
static const char *decode_again(NgArena *arena, const char *id) {
    if (!strpbrk(id, "\xC2\xC3")) {
        return id;
    }
    NgBuffer bytes = {.arena = arena};
    for (const unsigned char *at = (const unsigned char *)id; *at; at++) {
        if (*at > 0xC3) {
            return id;
        }
        bool pair = *at >= 0xC2 && at[1];
        ng_buffer_add_char(&bytes, (char)(pair ? at[0] << 6 | (at[1] & 0x3F) : at[0]));
        at += pair;
    }
    for (size_t i = 0, length; i < bytes.size; i += length) {
        length = (size_t)ng_utf8_length(bytes.data + i, bytes.size - i);
        if (length == 0) {
            return id;
        }
    }
    return ng_buffer_text(&bytes);
}

/* Figma calls the second "door" "door_2". */
static const char *without_count(NgSvgReader *reader, const char *id) {
    const char *mark = strrchr(id, '_');
    if (!mark || !mark[1] || mark[1 + strspn(mark + 1, digits)]) {
        return id;
    }
    const char *stem = ng_text_slice(reader->arena, id, (size_t)(mark - id));
    bool is_figma = reader->drawing->program == NG_SVG_FIGMA;
    bool has_tags = strpbrk(stem, ";@") || isdigit((unsigned char)stem[0]);
    return has_tags || (is_figma && ng_svg_find(&reader->document, stem)) ? stem : id;
}

static const char *name_from_id(NgSvgReader *reader, const char *id) {
    if (!id || is_made_up(reader, id)) {
        return NULL;
    }
    if (reader->drawing->program == NG_SVG_ILLUSTRATOR || is_escaped(id)) {
        return unescape_illustrator(reader->arena, id);
    }
    return decode_again(reader->arena, without_count(reader, id));
}

static int cell_of(const NgSvgReader *reader, const NgSvgElement *element) {
    const char *id = ng_svg_attribute(element, "data-cell-id");
    return id ? ng_names_find(&reader->cell_ids, id) : -1;
}

static const char *given_name(NgSvgReader *reader, const NgSvgElement *element) {
    static const char *const attributes[] = {"inkscape:label", "data-name", "serif:id",
                                             "lc:layername", "lc:blockname"};
    for (int i = 0; i < NG_COUNT(attributes); i++) {
        const char *name = ng_svg_attribute(element, attributes[i]);
        if (name && *ng_svg_skip_spaces(name)) {
            return name;
        }
    }
    int cell = cell_of(reader, element);
    if (cell >= 0) {
        return reader->cell_names.items[cell];
    }
    const NgSvgElement *title = element->parent ? ng_svg_child(element, NG_SVG_TITLE) : NULL;
    const char *name = title ? ng_svg_content(reader->arena, title) : "";
    reader->visits_left -= (long long)strlen(name) / NG_SVG_BYTES_PER_VISIT;
    return *ng_svg_skip_spaces(name) ? name : NULL;
}

NgSvgLabel ng_svg_label(NgSvgReader *reader, const NgSvgElement *element) {
    NgSvgLabel label = {given_name(reader, element), ng_svg_attribute(element, "id"),
                        ng_svg_attribute(element, "data-tags"), element->line};
    /* Only Illustrator makes a layer the root, when there is but one. */
    if (!label.name && (element->parent || reader->drawing->program == NG_SVG_ILLUSTRATOR)) {
        label.name = name_from_id(reader, label.id);
    }
    return label;
}

bool ng_svg_is_layer(const NgSvgReader *reader, const NgSvgElement *element) {
    return ng_text_equal(ng_svg_attribute(element, "inkscape:groupmode"), "layer") ||
           ng_text_equal(ng_svg_attribute(element, "class"), "layer") ||
           ng_svg_attribute(element, "lc:layername") || cell_of(reader, element) >= 0;
}
