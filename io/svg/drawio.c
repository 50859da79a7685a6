/* draw.io keeps the names of layers only in the copy of its own model that it embeds in the root's
 * "content": XML, in which a diagram may be URL-encoded, deflated and then written in base 64. */
#include "io/format/uri.h"
#include "io/svg/reader.h"

#include <libdeflate.h>
#include <string.h>

enum { MAX_MODEL_BYTES = 16 << 20, MAX_GROWTH = 200 };

/* Empty if the text is no base 64. It may be broken into lines. */
static NgBytes from_base64(NgArena *arena, const char *text) {
    NgBuffer digits = {.arena = arena};
    while (*(text = ng_svg_skip_spaces(text))) {
        ng_buffer_add_char(&digits, *text++);
    }
    NgBytes bytes;
    return ng_base64_decode(arena, ng_buffer_text(&digits), &bytes) ? bytes : (NgBytes){"", 0};
}

static const char *unpack(NgArena *arena, const char *text) {
    NgBytes packed = from_base64(arena, text);
    size_t room = (size_t)ng_min((double)packed.size * MAX_GROWTH, MAX_MODEL_BYTES);
    char *model = NG_NEW(arena, char, room + 1);
    struct libdeflate_decompressor *unpacker = libdeflate_alloc_decompressor();
    if (!unpacker) {
        ng_out_of_memory();
    }
    size_t size = 0;
    bool whole = libdeflate_deflate_decompress(unpacker, packed.data, packed.size, model, room,
                                               &size) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(unpacker);
    model[whole ? size : 0] = '\0';
    return ng_percent_decode(arena, model);
}

static const NgSvgElement *parse(NgSvgReader *reader, const char *text) {
    NgSvgDocument model;
    NgLog unheard = {.arena = reader->arena};
    return ng_svg_parse_xml(reader->arena, (NgBytes){text, strlen(text)}, reader->path, &unheard,
                            &model)
               ? model.root
               : NULL;
}

static const NgSvgElement *child_named(const NgSvgElement *element, const char *name) {
    const NgSvgElement *child = element ? element->children : NULL;
    while (child && !(ng_svg_is_element(child) && strcmp(child->name, name) == 0)) {
        child = child->next;
    }
    return child;
}

/* The element that holds the cells of the first diagram, or NULL. */
static const NgSvgElement *find_cells(NgSvgReader *reader, const char *content) {
    const NgSvgElement *file = parse(reader, content);
    const NgSvgElement *diagram = child_named(file, "diagram");
    const NgSvgElement *model = diagram ? child_named(diagram, "mxGraphModel") : file;
    if (diagram && !model) {
        model = parse(reader, unpack(reader->arena, ng_svg_content(reader->arena, diagram)));
    }
    return child_named(model, "root");
}

void ng_svg_read_cells(NgSvgReader *reader) {
    const char *content = ng_svg_attribute(reader->document.root, "content");
    const NgSvgElement *cells = content ? find_cells(reader, content) : NULL;
    if (content && !cells) {
        ng_svg_warn(reader, reader->document.root,
                    "the embedded diagram cannot be read, so layers "
                    "have no names; export the drawing again");
    }
    /* The first cell is the root of the model, and the cells in it are layers. */
    const char *top = NULL;
    for (const NgSvgElement *cell = cells ? cells->children : NULL; cell; cell = cell->next) {
        const char *id = ng_svg_attribute(cell, "id");
        const NgSvgElement *wrapped = child_named(cell, "mxCell");
        const char *parent = ng_svg_attribute(wrapped ? wrapped : cell, "parent");
        top = top ? top : id;
        if (id && ng_text_equal(parent, top) &&
            ng_names_add(reader->arena, &reader->cell_ids, id) == reader->cell_names.count) {
            NG_PUSH(reader->arena, &reader->cell_names,
                    ng_svg_attribute(cell, wrapped ? "label" : "value"));
        }
    }
}
