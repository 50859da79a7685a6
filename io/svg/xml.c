/* Builds the tree from libxml2's SAX events.
 *
 * The parser learns of entities only through this file, which declares each as internal and counts
 * each use. So it never has an address to load, and its own size limits can be lifted for the sake
 * of embedded pictures. */
#include "io/svg/xml.h"

#include "graph/base/limits.h"
#include "io/svg/drawing.h"
#include "io/svg/source.h"

#include <libxml/entities.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ENTITY_NESTING = 32, ENTITY_USE_BYTES = 64 };

typedef struct {
    NgSvgElement *element;
    NgSvgElement *last_child;
    NgSvgElement *last_element;
    bool keeps_characters;
} OpenElement;

typedef struct {
    NgArena *arena;
    NgLog *log;
    const char *path;
    NgSvgSource source;
    NgSvgDocument *document;
    xmlParserCtxtPtr parser;
    xmlDocPtr entities;
    long long entity_bytes_left;
    OpenElement open[NG_MAX_NESTING + 1];
    int depth;
    NgNames names;
    NgBuffer characters;
    NgBuffer scratch;
    bool forgave; /* an error that does no harm */
    bool failed;
} Builder;

static const char *const tag_names[NG_SVG_TAG_COUNT] = {
    [NG_SVG_RECT] = "rect",
    [NG_SVG_PATH] = "path",
    [NG_SVG_LINE] = "line",
    [NG_SVG_CIRCLE] = "circle",
    [NG_SVG_ELLIPSE] = "ellipse",
    [NG_SVG_POLYGON] = "polygon",
    [NG_SVG_POLYLINE] = "polyline",
    [NG_SVG_G] = "g",
    [NG_SVG_A] = "a",
    [NG_SVG_SVG] = "svg",
    [NG_SVG_SWITCH] = "switch",
    [NG_SVG_USE] = "use",
    [NG_SVG_TEXT] = "text",
    [NG_SVG_FLOW_ROOT] = "flowRoot",
    [NG_SVG_FOREIGN_OBJECT] = "foreignObject",
    [NG_SVG_IMAGE] = "image",
    [NG_SVG_SYMBOL] = "symbol",
    [NG_SVG_CLIP_PATH] = "clipPath",
    [NG_SVG_MASK] = "mask",
    [NG_SVG_STYLE] = "style",
    [NG_SVG_TITLE] = "title",
    [NG_SVG_TSPAN] = "tspan",
    [NG_SVG_TEXT_PATH] = "textPath",
    [NG_SVG_FLOW_REGION] = "flowRegion",
    [NG_SVG_FLOW_PARA] = "flowPara",
    [NG_SVG_FLOW_DIV] = "flowDiv",
    [NG_SVG_FLOW_SPAN] = "flowSpan",
    [NG_SVG_LINEAR_GRADIENT] = "linearGradient",
    [NG_SVG_RADIAL_GRADIENT] = "radialGradient",
    [NG_SVG_STOP] = "stop",
};

static NgPlace here(const Builder *builder) {
    int line = builder->parser->inputNr > 0 ? builder->parser->inputTab[0]->line : 1;
    return (NgPlace){builder->path, line + builder->source.skipped_lines, 0};
}

static void refuse(Builder *builder, const char *message) {
    if (!builder->failed) {
        ng_log_add(builder->log, NG_ERROR, here(builder), "%s", message);
    }
    builder->failed = true;
}

/* The parser stands at the end of a start tag, which may span many lines. */
static int start_line(const Builder *builder) {
    const xmlParserInput *input = builder->parser->input;
    int line = here(builder).line;
    for (const xmlChar *at = input->cur; at > input->base && at[-1] != '<'; at--) {
        line -= at[-1] == '\n';
    }
    return line;
}

static void declare_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                           const xmlChar *system_id, xmlChar *content) {
    Builder *builder = context;
    if (type != XML_INTERNAL_GENERAL_ENTITY && type != XML_INTERNAL_PARAMETER_ENTITY) {
        ng_warn_at(builder->log, here(builder),
                   "the entity \"%s\" lies outside the file and is not loaded; write its text "
                   "into the drawing",
                   (const char *)name);
    }
    bool general = type != XML_INTERNAL_PARAMETER_ENTITY && type != XML_EXTERNAL_PARAMETER_ENTITY;
    if (general && !xmlGetDocEntity(builder->entities, name)) {
        xmlAddDocEntity(builder->entities, name, XML_INTERNAL_GENERAL_ENTITY, NULL, NULL,
                        type == XML_INTERNAL_GENERAL_ENTITY && content ? content : BAD_CAST "");
    }
}

/* Counts text that the DOCTYPE brings into the document. */
static void count_expansion(Builder *builder, long long size) {
    builder->entity_bytes_left -= ENTITY_USE_BYTES + size;
    if (builder->entity_bytes_left < 0) {
        refuse(builder, ng_format(builder->arena,
                                  "entities expand to more than the limit of %d MB; "
                                  "save the drawing without them",
                                  NG_SVG_MAX_ENTITY_BYTES >> 20));
        builder->entity_bytes_left = LLONG_MAX / 2;
    }
}

static xmlEntityPtr use_entity(void *context, const xmlChar *name) {
    Builder *builder = context;
    xmlEntityPtr entity = xmlGetDocEntity(builder->entities, name);
    count_expansion(builder, entity ? entity->length : 0);
    return builder->failed ? NULL : entity;
}

/* Adds an attribute's value to `scratch`. The parser leaves entities and "&#38;" in it. */
static void expand(Builder *builder, const char *text, const char *end, int depth) {
    while (text < end && !builder->failed) {
        const char *start = memchr(text, '&', (size_t)(end - text));
        const char *stop = start ? memchr(start, ';', (size_t)(end - start)) : NULL;
        ng_buffer_add(&builder->scratch, text, (size_t)((stop ? start : end) - text));
        if (!stop) {
            return;
        }
        text = stop + 1;
        if (start[1] == '#') {
            bool hex = start[2] == 'x';
            unsigned long code = strtoul(start + 2 + hex, NULL, hex ? 16 : 10);
            ng_buffer_add_code_point(&builder->scratch, code > 0 && code < 0x110000 ? code : '?');
            continue;
        }
        const char *name = ng_text_slice(builder->arena, start + 1, (size_t)(stop - start - 1));
        const xmlEntity *entity = use_entity(builder, BAD_CAST name);
        const char *content = entity ? (const char *)entity->content : NULL;
        if (depth == MAX_ENTITY_NESTING) {
            refuse(builder, "an entity contains itself; save the drawing without entities");
        } else if (content) {
            expand(builder, content, content + strlen(content), depth + 1);
        }
    }
}

static const char *expanded(Builder *builder, const char *text, size_t size) {
    if (!memchr(text, '&', size)) {
        return ng_text_slice(builder->arena, text, size);
    }
    builder->scratch.size = 0;
    expand(builder, text, text + size, 0);
    return ng_text_copy(builder->arena, ng_buffer_text(&builder->scratch));
}

/* The customary prefix of a namespace: "" for SVG's own. */
static const char *usual_prefix(Builder *builder, const xmlChar *prefix, const xmlChar *address) {
    static const char *const known[][2] = {
        {"www.w3.org/2000/svg", ""},
        {"www.w3.org/1999/xlink", "xlink"},
        {"www.inkscape.org/namespaces/inkscape", "inkscape"},
        {"sodipodi.sourceforge.net", "sodipodi"},
        {"www.serif.com", "serif"},
        {"librecad.org", "lc"},
        {"qcad.org", "qs"},
    };
    const char *text = (const char *)address;
    if (!text) {
        return !prefix || xmlStrEqual(prefix, BAD_CAST "svg") ? "" : (const char *)prefix;
    }
    text = text[0] == '&' ? expanded(builder, text, strlen(text)) : text;
    for (int i = 0; i < NG_COUNT(known); i++) {
        if (strstr(text, known[i][0])) {
            return known[i][1];
        }
    }
    return prefix ? (const char *)prefix : "foreign";
}

/* One lasting copy of each name. */
static const char *keep_name(Builder *builder, const char *prefix, const xmlChar *local) {
    const char *name = (const char *)local;
    if (prefix[0]) {
        builder->scratch.size = 0;
        ng_buffer_add_text(&builder->scratch, prefix);
        ng_buffer_add_char(&builder->scratch, ':');
        ng_buffer_add_text(&builder->scratch, name);
        name = ng_buffer_text(&builder->scratch);
    }
    int index = ng_names_find(&builder->names, name);
    if (index < 0) {
        index = ng_names_add(builder->arena, &builder->names, ng_text_copy(builder->arena, name));
    }
    return builder->names.names.items[index];
}

static NgSvgElement *add_child(Builder *builder, NgSvgTag tag, const char *name) {
    OpenElement *open = &builder->open[builder->depth];
    NgSvgElement *child = NG_NEW(builder->arena, NgSvgElement, 1);
    *child = (NgSvgElement){
        .tag = tag, .name = name, .parent = open->element, .previous = open->last_element};
    if (open->element) {
        *(open->last_child ? &open->last_child->next : &open->element->children) = child;
    }
    child->rank = child->previous ? child->previous->rank + 1 : 1;
    open->last_child = child;
    open->last_element = ng_svg_is_element(child) ? child : open->last_element;
    if (++builder->document->element_count > NG_SVG_MAX_ELEMENTS) {
        refuse(builder, ng_format(builder->arena,
                                  "the drawing has more than the limit of %d "
                                  "elements; split it",
                                  NG_SVG_MAX_ELEMENTS));
    }
    return child;
}

static void end_characters(Builder *builder) {
    NgBuffer *characters = &builder->characters;
    if (characters->size > 0) {
        add_child(builder, NG_SVG_CHARACTERS,
                  ng_text_slice(builder->arena, characters->data, characters->size));
    }
    characters->size = 0;
}

static void add_characters(void *context, const xmlChar *text, int size) {
    Builder *builder = context;
    if (builder->open[builder->depth].keeps_characters && !builder->failed) {
        ng_buffer_add(&builder->characters, text, (size_t)size);
    }
}

static void add_comment(void *context, const xmlChar *comment) {
    Builder *builder = context;
    if (builder->failed) {
        return;
    }
    const char *text = ng_text_copy(builder->arena, (const char *)comment);
    if (!builder->document->generator && strstr(text, "Generator:")) {
        builder->document->generator = text;
    }
    end_characters(builder);
    add_child(builder, NG_SVG_COMMENT, text)->line = here(builder).line;
}

/* Each attribute comes as five pointers: name, prefix, namespace, and the two ends of its value. */
static void add_attributes(Builder *builder, NgSvgElement *element, const xmlChar **fields,
                           int count) {
    element->attributes = NG_NEW(builder->arena, NgSvgAttribute, count);
    for (int i = 0; i < count; i++, fields += 5) {
        if (element->tag == NG_SVG_IMAGE && xmlStrEqual(fields[0], BAD_CAST "href")) {
            continue;
        }
        size_t size = (size_t)(fields[4] - fields[3]);
        const char *name =
            keep_name(builder, usual_prefix(builder, fields[1], fields[2]), fields[0]);
        const char *value = expanded(builder, (const char *)fields[3], size);
        element->attributes[element->attribute_count++] = (NgSvgAttribute){name, value};
        element->size += (int)strnlen(value, (size_t)(INT_MAX - element->size));
    }
    NgSvgDocument *document = builder->document;
    const char *id = ng_svg_attribute(element, "id");
    if (id && ng_names_add(builder->arena, &document->ids, id) == document->by_id.count) {
        NG_PUSH(builder->arena, &document->by_id, element);
    }
}

static NgSvgTag tag_named(const char *name) {
    for (NgSvgTag tag = NG_SVG_RECT; tag < NG_SVG_TAG_COUNT; tag++) {
        if (name[0] == tag_names[tag][0] && strcmp(name, tag_names[tag]) == 0) {
            return tag;
        }
    }
    return NG_SVG_UNKNOWN;
}

static void start_element(void *context, const xmlChar *local, const xmlChar *prefix,
                          const xmlChar *address, int namespace_count, const xmlChar **namespaces,
                          int attribute_count, int defaulted_count, const xmlChar **attributes) {
    Builder *builder = context;
    if (builder->depth == NG_MAX_NESTING) {
        refuse(builder, ng_format(builder->arena,
                                  "elements are nested deeper than the limit of "
                                  "%d; ungroup some",
                                  NG_MAX_NESTING));
    }
    if (builder->failed) {
        xmlStopParser(builder->parser);
        return;
    }
    /* The parser skips entities, "&amp;" too, in a document that it holds to be damaged. */
    builder->parser->wellFormed |= builder->forgave;
    end_characters(builder);
    NgSvgDocument *document = builder->document;
    for (int i = 0; i < 2 * namespace_count; i += 2) {
        const char *usual = usual_prefix(builder, namespaces[i], namespaces[i + 1]);
        ng_names_add(builder->arena, &document->prefixes, keep_name(builder, "", BAD_CAST usual));
    }
    const char *name = keep_name(builder, "", local);
    NgSvgTag tag = usual_prefix(builder, prefix, address)[0] ? NG_SVG_UNKNOWN : tag_named(name);
    NgSvgElement *element = add_child(builder, tag, name);
    element->line = start_line(builder);
    for (int i = attribute_count - defaulted_count; i < attribute_count; i++) {
        count_expansion(builder, attributes[5 * i + 4] - attributes[5 * i + 3]);
    }
    add_attributes(builder, element, attributes, attribute_count);
    document->root = document->root ? document->root : element;
    if (tag == NG_SVG_STYLE) {
        NG_PUSH(builder->arena, &document->styles, element);
    }
    bool keeps = builder->open[builder->depth].keeps_characters || tag == NG_SVG_TEXT ||
                 tag == NG_SVG_FLOW_ROOT || tag == NG_SVG_FOREIGN_OBJECT || tag == NG_SVG_STYLE ||
                 tag == NG_SVG_TITLE || strcmp(name, "diagram") == 0;
    builder->open[++builder->depth] = (OpenElement){.element = element, .keeps_characters = keeps};
}

static void end_element(void *context, const xmlChar *local, const xmlChar *prefix,
                        const xmlChar *address) {
    Builder *builder = context;
    if (!builder->failed && builder->depth > 0) {
        end_characters(builder);
        builder->depth--;
    }
}

#if LIBXML_VERSION >= 21200
typedef const xmlError XmlError;
#else
typedef xmlError XmlError;
#endif

static void report_error(void *context, XmlError *error) {
    Builder *builder = context;
    if (builder->failed || error->level == XML_ERR_WARNING || error->domain == XML_FROM_NAMESPACE) {
        return;
    }
    const char *message = error->message ? error->message : "unknown error";
    const char *cause = ng_text_slice(builder->arena, message, strcspn(message, "\n"));
    if (error->code == XML_ERR_ATTRIBUTE_REDEFINED) {
        builder->forgave = true;
        ng_warn_at(builder->log, here(builder),
                   "the attribute \"%s\" is given twice, and the first counts; remove one",
                   error->str2   ? error->str2
                   : error->str1 ? error->str1
                                 : "");
    } else if (error->domain == XML_FROM_I18N || strstr(message, "UTF-8") ||
               error->code == XML_ERR_UNSUPPORTED_ENCODING) {
        refuse(builder, "the file declares another encoding than it is in, or an unknown one; save "
                        "the file as UTF-8");
    } else if (error->code == XML_ERR_ENTITY_LOOP) {
        refuse(builder, "entities contain themselves or expand beyond the limit; save the drawing "
                        "without them");
    } else if (error->level == XML_ERR_FATAL) {
        refuse(builder, ng_format(builder->arena,
                                  "the XML is damaged or cut short (%s); mend this "
                                  "line, or export the drawing again",
                                  cause));
    } else {
        ng_warn_at(builder->log, here(builder), "the XML is faulty (%s); mend this line", cause);
    }
}

static void run_parser(Builder *builder) {
    xmlParserCtxtPtr parser = builder->parser;
    *parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                   .entityDecl = declare_entity,
                                   .getEntity = use_entity,
                                   .startElementNs = start_element,
                                   .endElementNs = end_element,
                                   .characters = add_characters,
                                   .ignorableWhitespace = add_characters,
                                   .cdataBlock = add_characters,
                                   .comment = add_comment,
                                   .serror = report_error};
    parser->userData = builder;
    xmlCtxtUseOptions(parser, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_RECOVER |
                                  (builder->source.is_utf8 ? XML_PARSE_IGNORE_ENC : 0));
    /* Errors of encoding go to this thread's handler, and by default to the terminal. */
    xmlSetStructuredErrorFunc(builder, report_error);
    xmlParseDocument(parser);
    xmlSetStructuredErrorFunc(NULL, NULL);
    if (!builder->document->root || builder->depth > 0) {
        refuse(builder, "the XML is cut short; export the drawing again");
    }
}

bool ng_svg_parse_xml(NgArena *arena, NgBytes bytes, const char *path, NgLog *log,
                      NgSvgDocument *document) {
    Builder builder = {.arena = arena,
                       .log = log,
                       .path = path,
                       .document = document,
                       .characters = {.arena = arena},
                       .scratch = {.arena = arena}};
    if (!ng_svg_source(arena, bytes, path, log, &builder.source)) {
        return false;
    }
    bytes = builder.source.bytes;
    *document = (NgSvgDocument){.size = bytes.size};
    builder.entity_bytes_left = NG_SVG_MAX_ENTITY_BYTES + 10 * (long long)bytes.size;
#pragma omp critical(libxml2)
    xmlInitParser();
    builder.parser = xmlCreateMemoryParserCtxt(bytes.data, (int)bytes.size);
    builder.entities = xmlNewDoc(NULL);
    if (!builder.parser || !builder.entities ||
        !xmlCreateIntSubset(builder.entities, BAD_CAST "svg", NULL, NULL)) {
        ng_out_of_memory();
    }
    run_parser(&builder);
    xmlFreeDoc(builder.parser->myDoc);
    xmlFreeParserCtxt(builder.parser);
    xmlFreeDoc(builder.entities);
    return !builder.failed;
}
