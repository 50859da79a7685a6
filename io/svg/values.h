/* The small grammars of SVG: numbers, lengths, transforms and view boxes.
 *
 * A `scan` function moves its cursor past what it reads, and leaves it alone if it fails. */
#pragma once

#include "graph/base/affine.h"
#include "graph/base/text.h"

/* What lengths are measured against, in user units. */
typedef struct {
    double inch;
    double em;
    double whole; /* 100% */
} NgSvgRuler;

static inline bool ng_svg_is_space(char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

static inline const char *ng_svg_skip_spaces(const char *text) {
    while (ng_svg_is_space(*text)) {
        text++;
    }
    return text;
}

/* Skips spaces with at most one comma among them. */
const char *ng_svg_skip_comma(const char *text);

/* A copy of the text from `start` to `end` without the spaces around it. */
char *ng_svg_trimmed(NgArena *arena, const char *start, const char *end);

/* Scans `word` in any letter case, after spaces. */
bool ng_svg_scan_word(const char **cursor, const char *word);

/* Whether the text is `word` in any letter case, with nothing but spaces around it. */
bool ng_svg_is_word(const char *text, const char *word);

/* Scans a finite number, after spaces. */
bool ng_svg_scan_number(const char **cursor, double *number);
bool ng_svg_scan_length(const char **cursor, NgSvgRuler ruler, double *length);

/* Scans an angle with or without a unit, in degrees. */
bool ng_svg_scan_angle(const char **cursor, double *degrees);

/* Reads a text that holds one length; false for NULL. */
bool ng_svg_parse_length(const char *text, NgSvgRuler ruler, double *length);

/* Reads a list of transforms, as an attribute or CSS writes it. `box` is the size of 100%. */
bool ng_svg_parse_transform(const char *text, NgSvgRuler ruler, NgVec2 box, NgAffine *map);

/* False for NULL and for a negative size. */
bool ng_svg_parse_view_box(const char *text, NgBox2 *box);

/* The map from a view box into a viewport, by `aspect`: a preserveAspectRatio, or NULL. */
NgAffine ng_svg_fit(NgBox2 view_box, NgBox2 viewport, const char *aspect);

/* The map that SVG writes as matrix(a b c d e f). */
static inline NgAffine ng_svg_matrix(double a, double b, double c, double d, double e, double f) {
    return (NgAffine){{a, b, 0}, {c, d, 0}, {0, 0, 1}, {e, f, 0}};
}

static inline NgAffine ng_svg_translation(NgVec2 offset) {
    return ng_svg_matrix(1, 0, 0, 1, offset.x, offset.y);
}
