/* The computed style of an element. */
#pragma once

#include "io/svg/css.h"
#include "io/svg/drawing.h"
#include "io/svg/values.h"

typedef enum { NG_SVG_NO_PAINT, NG_SVG_COLOR, NG_SVG_CURRENT_COLOR } NgSvgBrushKind;

/* A paint as it is written. With a `url`, the rest is what to fall back on. */
typedef struct {
    NgSvgBrushKind kind;
    const char *url;
    NgVec3 color;
    double alpha;
    double opacity; /* a property of its own */
} NgSvgBrush;

/* Keywords, in the order of their names in style.c. */
enum { NG_SVG_VISIBLE, NG_SVG_HIDDEN, NG_SVG_COLLAPSED };
enum { NG_SVG_NORMAL, NG_SVG_NOWRAP, NG_SVG_PRE }; /* from NG_SVG_PRE on, line breaks are kept */

typedef struct NgSvgVariable NgSvgVariable;

typedef struct {
    const NgSvgVariable *variables;
    NgSvgBrush fill, stroke, color;
    double font_size;
    double stroke_width;
    double miter_limit;
    int join, cap;            /* NgSvgJoin, NgSvgCap */
    int fill_rule, clip_rule; /* 1 for evenodd */
    int visibility;           /* NG_SVG_VISIBLE and so on */
    int anchor;               /* 0 for start, 1 for middle, 2 for end */
    double middle_rise;       /* of the letters over the anchor, in font sizes */
    int direction;            /* 1 for right to left */
    int white_space;          /* NG_SVG_NORMAL and so on */
    /* Not inherited. */
    double opacity;
    const char *written[NG_CSS_PROPERTY_COUNT - NG_CSS_DISPLAY];
    const NgCssDeclaration *unread; /* a paint that could not be read and has no stand-in */
} NgSvgStyle;

NgSvgStyle ng_svg_initial_style(void);

/* The `whole` of the ruler is what a stroke's percentage refers to. */
NgSvgStyle ng_svg_compute_style(NgCssSheet *sheet, const NgSvgStyle *parent,
                                const NgSvgElement *element, NgSvgRuler ruler);

/* The value of a property from NG_CSS_DISPLAY on, none of which is inherited; or NULL. */
static inline const char *ng_svg_written(const NgSvgStyle *style, NgCssProperty property) {
    return style->written[property - NG_CSS_DISPLAY];
}

/* Whether such a property is set to the keyword. */
static inline bool ng_svg_style_is(const NgSvgStyle *style, NgCssProperty property,
                                   const char *keyword) {
    return ng_svg_is_word(ng_svg_written(style, property), keyword);
}
