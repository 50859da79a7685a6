/* An SVG file as a plain drawing: what is visible, in draw order, with styles, transforms and
 * references resolved. Points are meters from the page's bottom-left corner, y up. */
#pragma once

#include "graph/base/affine.h"
#include "graph/base/log.h"
#include "graph/data/polygon.h"

enum {
    NG_SVG_MAX_UNPACKED_BYTES = 256 << 20, /* of an .svgz */
    NG_SVG_MAX_ELEMENTS = 2000000,
    NG_SVG_MAX_ATTRIBUTES = 4096,       /* of one element */
    NG_SVG_MAX_ENTITY_BYTES = 16 << 20, /* beyond ten times the size of the file */
    NG_SVG_MAX_COPIES = 500000,         /* of elements, by use, clip-path and mask */
    NG_SVG_MAX_POINTS = 5000000,
    NG_SVG_MAX_STYLE_STEPS = 100000000, /* tests of a selector and uses of a declaration */
};

typedef enum {
    NG_SVG_ANY_PROGRAM,
    NG_SVG_INKSCAPE,
    NG_SVG_ILLUSTRATOR,
    NG_SVG_FIGMA,
    NG_SVG_AFFINITY,
    NG_SVG_DRAWIO,
    NG_SVG_CAD,
} NgSvgProgram;

/* How an element is known. Each text may be NULL. */
typedef struct {
    const char *name; /* as the designer typed it; never one that a program made up as an id */
    const char *id;   /* as written in the file */
    const char *tags; /* data-tags */
    int line;
} NgSvgLabel;

/* Group 0 is the whole drawing; a group comes after its parent. */
typedef struct {
    NgSvgLabel label;
    int parent;    /* or -1 */
    bool is_layer; /* the file says so */
    bool is_copy;  /* it stands for a use element, or lies in one */
    bool hidden;   /* nothing in it was read */
} NgSvgGroup;

typedef struct {
    bool painted;
    bool has_color; /* a pattern has none, and a gradient the mean of its stops */
    NgVec3 color;
} NgSvgPaint;

/* Neighboring points differ, and a closed one does not repeat its first. */
typedef struct {
    NgRing ring;
    bool closed;
} NgSvgSubpath;

typedef NG_ARRAY(NgSvgSubpath) NgSvgSubpaths;

typedef enum { NG_SVG_JOIN_MITER, NG_SVG_JOIN_ROUND, NG_SVG_JOIN_BEVEL } NgSvgJoin;
typedef enum { NG_SVG_CAP_BUTT, NG_SVG_CAP_ROUND, NG_SVG_CAP_SQUARE } NgSvgCap;

typedef struct {
    NgVec2 x, y; /* where the transform takes a step of one stroke width along each axis */
    double miter_limit;
    NgSvgJoin join;
    NgSvgCap cap;
} NgSvgPen;

typedef struct {
    NgSvgLabel label;
    NgSvgSubpaths subpaths;
    NgSvgPaint fill, stroke;
    NgSvgPen pen;
    int group;
    int clip; /* or -1 */
    bool even_odd;
    bool is_path; /* not one of the basic shapes */
    bool cuts;    /* in a clip: it takes away from the shapes before it */
} NgSvgShape;

typedef NG_ARRAY(NgSvgShape) NgSvgShapes;

/* Lets through what its shapes fill, as far as its parent does. */
typedef struct {
    NgSvgShapes shapes;
    int parent; /* or -1 */
} NgSvgClip;

typedef struct {
    const char *words; /* with "\n" between lines */
    NgVec2 at;         /* its anchor; the middle of a text that has none */
    NgVec2 start, end; /* of a line through the middle of the first row's letters, estimated */
    double size;       /* of the font */
    int group;
    int clip; /* or -1 */
    int line;
    bool outlined; /* its line breaks may have become spaces */
} NgSvgText;

/* Outlined text whose words are unknown; its paths are left out. */
typedef struct {
    int group;
    int line;
} NgSvgLostText;

typedef struct {
    NgSvgShapes shapes;
    NG_ARRAY(NgSvgText) texts;
    NG_ARRAY(NgSvgLostText) lost_texts;
    NG_ARRAY(NgSvgGroup) groups;
    NG_ARRAY(NgSvgClip) clips;
    NgBox2 page;  /* empty if the file gives no size */
    double pixel; /* the length of one px */
    double pixels_per_inch;
    NgSvgProgram program;
    int picture_count; /* of image elements, which are not read */
} NgSvgDrawing;

typedef struct {
    const char *meter; /* the length on the page that stands for a meter */
    double tolerance;  /* of curves */
    /* Optional: whether to read a group although it is hidden. */
    bool (*reveals)(const void *context, NgSvgLabel label);
    const void *context;
} NgSvgOptions;

/* Whether `meter` is a positive number, bare or with an absolute unit. */
bool ng_svg_meter_is_valid(const char *meter);

/* Reads SVG or gzipped SVG; `path` is for messages. Nothing but `bytes` is ever loaded. */
bool ng_svg_read(NgArena *arena, NgBytes bytes, const char *path, NgSvgOptions options, NgLog *log,
                 NgSvgDrawing *drawing);

NgBox2 ng_svg_shape_bounds(const NgSvgShape *shape);

/* The mean width of the stroke. */
double ng_svg_pen_width(NgSvgPen pen);
