/* An XML document as a small tree in an arena, with entities expanded. */
#pragma once

#include "graph/base/log.h"
#include "graph/base/map.h"

typedef enum {
    NG_SVG_CHARACTERS,
    NG_SVG_COMMENT,
    NG_SVG_UNKNOWN, /* also every element of another namespace */
    NG_SVG_RECT,
    NG_SVG_PATH,
    NG_SVG_LINE,
    NG_SVG_CIRCLE,
    NG_SVG_ELLIPSE,
    NG_SVG_POLYGON,
    NG_SVG_POLYLINE,
    NG_SVG_G,
    NG_SVG_A,
    NG_SVG_SVG,
    NG_SVG_SWITCH,
    NG_SVG_USE,
    NG_SVG_TEXT,
    NG_SVG_FLOW_ROOT,
    NG_SVG_FOREIGN_OBJECT,
    NG_SVG_IMAGE,
    NG_SVG_SYMBOL,
    NG_SVG_CLIP_PATH,
    NG_SVG_MASK,
    NG_SVG_STYLE,
    NG_SVG_TITLE,
    NG_SVG_TSPAN,
    NG_SVG_TEXT_PATH,
    NG_SVG_FLOW_REGION,
    NG_SVG_FLOW_PARA,
    NG_SVG_FLOW_DIV,
    NG_SVG_FLOW_SPAN,
    NG_SVG_LINEAR_GRADIENT,
    NG_SVG_RADIAL_GRADIENT,
    NG_SVG_STOP,
    NG_SVG_TAG_COUNT,
} NgSvgTag;

typedef struct {
    const char *name; /* with the customary prefix of its namespace, whichever the file uses */
    const char *value;
} NgSvgAttribute;

typedef struct NgSvgElement NgSvgElement;
struct NgSvgElement {
    NgSvgTag tag;
    int line;         /* where it starts */
    const char *name; /* without a prefix; for characters and comments, their text */
    NgSvgAttribute *attributes;
    int attribute_count;
    int size; /* of the attributes' values, in bytes */
    int rank; /* among the elements of its parent, from 1 */
    NgSvgElement *parent, *children, *next;
    NgSvgElement *previous; /* the sibling before it, not counting characters and comments */
};

typedef struct {
    NgSvgElement *root;
    NG_ARRAY(const NgSvgElement *) styles;
    NgNames ids;
    NG_ARRAY(const NgSvgElement *) by_id; /* the first element that has each */
    NgNames prefixes;                     /* of the namespaces that are declared */
    const char *generator;                /* a comment that names the program, or NULL */
    size_t size;                          /* in bytes */
    int element_count;
} NgSvgDocument;

bool ng_svg_parse_xml(NgArena *arena, NgBytes bytes, const char *path, NgLog *log,
                      NgSvgDocument *document);

/* The value, or NULL. */
const char *ng_svg_attribute(const NgSvgElement *element, const char *name);

/* The first child with the tag, or NULL. */
const NgSvgElement *ng_svg_child(const NgSvgElement *element, NgSvgTag tag);

/* The characters that stand directly in the element. */
const char *ng_svg_content(NgArena *arena, const NgSvgElement *element);

/* The element with the id, or NULL. */
const NgSvgElement *ng_svg_find(const NgSvgDocument *document, const char *id);

static inline bool ng_svg_is_element(const NgSvgElement *element) {
    return element->tag >= NG_SVG_UNKNOWN;
}

static inline bool ng_svg_is_shape(const NgSvgElement *element) {
    return element->tag >= NG_SVG_RECT && element->tag <= NG_SVG_POLYLINE;
}

/* Whether it draws something when it stands in a group. */
static inline bool ng_svg_is_graphic(const NgSvgElement *element) {
    return element->tag >= NG_SVG_RECT && element->tag <= NG_SVG_IMAGE;
}
