/* Style sheets and the cascade. */
#pragma once

#include "io/svg/selector.h"

/* The properties that bear on a plan. Those that others are measured by come first, and from
 * NG_CSS_DISPLAY on none is inherited. */
typedef enum {
    NG_CSS_VARIABLE,
    NG_CSS_FONT_SIZE,
    NG_CSS_FONT,
    NG_CSS_COLOR,
    NG_CSS_FILL,
    NG_CSS_STROKE,
    NG_CSS_STROKE_WIDTH,
    NG_CSS_FILL_OPACITY,
    NG_CSS_STROKE_OPACITY,
    NG_CSS_FILL_RULE,
    NG_CSS_CLIP_RULE,
    NG_CSS_STROKE_LINEJOIN,
    NG_CSS_STROKE_LINECAP,
    NG_CSS_STROKE_MITERLIMIT,
    NG_CSS_VISIBILITY,
    NG_CSS_TEXT_ANCHOR,
    NG_CSS_DOMINANT_BASELINE,
    NG_CSS_DIRECTION,
    NG_CSS_WHITE_SPACE,
    NG_CSS_DISPLAY,
    NG_CSS_OPACITY,
    NG_CSS_TRANSFORM,
    NG_CSS_TRANSFORM_ORIGIN,
    NG_CSS_TRANSFORM_BOX,
    NG_CSS_CLIP_PATH,
    NG_CSS_MASK,
    NG_CSS_MASK_TYPE,
    NG_CSS_OVERFLOW,
    NG_CSS_VECTOR_EFFECT,
    NG_CSS_STOP_COLOR,
    NG_CSS_SHAPE_INSIDE,
    NG_CSS_PROPERTY_COUNT,
} NgCssProperty;

typedef struct {
    NgCssProperty property;
    bool important;
    const char *name;
    const char *value;
} NgCssDeclaration;

typedef NG_ARRAY(NgCssDeclaration) NgCssDeclarations;

typedef struct {
    NgSvgSelector selector;
    NgCssDeclarations declarations;
    int earlier; /* the rule before it with the same key, or -1 */
} NgCssRule;

/* Start one as `NgCssSheet sheet = {.arena = arena, .steps_left = ...}`. */
typedef struct {
    NgArena *arena;
    long long
        steps_left; /* each piece of work takes its rough cost; below 0, results are partial */
    NG_ARRAY(NgCssRule) rules;
    NgMap last_with_key;
    bool imports; /* it names another sheet, which is not loaded */
    /* Reused by each cascade. */
    NgArena *scratch;
    NgInts matching;
    NgCssDeclarations cascade;
    /* Drawings repeat a few style attributes many times. */
    NgNames inline_texts;
    NG_ARRAY(NgCssDeclarations) inline_styles;
} NgCssSheet;

/* Adds the rules of a style element. As in a browser, what cannot be read is passed over. */
void ng_css_add(NgCssSheet *sheet, const char *text);

/* All that attributes, rules and its style attribute declare for an element, weakest first. Valid
 * until the next call. */
NgCssDeclarations ng_css_cascade(NgCssSheet *sheet, const NgSvgElement *element);

/* The first of the letters `stops` outside quotes and brackets, or the end of the text. */
const char *ng_css_find(const char *text, const char *stops);
