/* CSS selectors: type, class, id, attribute, all four combinators, :root, :not() of one test and
 * the pseudo-classes that count children. */
#pragma once

#include "io/svg/xml.h"

typedef struct NgSvgTest NgSvgTest;

typedef struct {
    NG_ARRAY(NgSvgTest) tests;
    int specificity;
    uint64_t key; /* one that every matching element has; see ng_svg_selector_key */
} NgSvgSelector;

/* False for one that cannot be read or, like :hover, never holds in a still picture. */
bool ng_svg_parse_selector(NgArena *arena, const char *text, NgSvgSelector *selector);

/* Takes its work off `steps_left`, and gives up when that is negative. */
bool ng_svg_selector_matches(const NgSvgSelector *selector, const NgSvgElement *element,
                             long long *steps_left);

/* The key for an id ('#'), a class ('.'), a type ('<') or, with no name, for anything ('*'). */
uint64_t ng_svg_selector_key(char mark, const char *name, size_t length);
