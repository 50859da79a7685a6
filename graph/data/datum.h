/* One small typed value: an entry of an attribute, or the result of an expression. */
#pragma once

#include "graph/base/tree.h"
#include "graph/base/vector.h"

typedef enum {
    NG_DATUM_NULL, /* not set */
    NG_DATUM_BOOLEAN,
    NG_DATUM_NUMBER,
    NG_DATUM_TEXT,
    NG_DATUM_VECTOR,
    NG_DATUM_COLOR,
} NgDatumType;

typedef struct {
    NgDatumType type;
    union {
        double number;    /* also a boolean, as 0 or 1 */
        const char *text; /* kept by reference */
        NgVec3 vector;    /* also a color, in linear RGB */
    };
} NgDatum;

#define NG_NULL ((NgDatum){.type = NG_DATUM_NULL})

static inline NgDatum ng_boolean(bool value) {
    return (NgDatum){.type = NG_DATUM_BOOLEAN, .number = value};
}

/* NaN gives null. */
static inline NgDatum ng_number(double value) {
    return isnan(value) ? NG_NULL : (NgDatum){.type = NG_DATUM_NUMBER, .number = value};
}

/* NULL gives null. */
static inline NgDatum ng_text(const char *value) {
    return value ? (NgDatum){.type = NG_DATUM_TEXT, .text = value} : NG_NULL;
}
static inline NgDatum ng_vector(NgVec3 value) {
    return (NgDatum){.type = NG_DATUM_VECTOR, .vector = value};
}
static inline NgDatum ng_color(NgVec3 value) {
    return (NgDatum){.type = NG_DATUM_COLOR, .vector = value};
}

static inline bool ng_type_is_scalar(NgDatumType type) {
    return type == NG_DATUM_BOOLEAN || type == NG_DATUM_NUMBER;
}
static inline bool ng_type_is_triple(NgDatumType type) {
    return type == NG_DATUM_VECTOR || type == NG_DATUM_COLOR;
}

/* "number", "text" and so on. */
const char *ng_datum_type_name(NgDatumType type);

/* Null, false, zero and the empty text are false. */
bool ng_datum_is_true(NgDatum datum);

/* True equals 1, and a color the vector of its channels; otherwise types must agree. */
bool ng_datum_equal(NgDatum a, NgDatum b);

/* As people read it: 4, true, hall, [1, 2, 0], #ff8000; "" for null. */
const char *ng_datum_text(NgArena *arena, NgDatum datum);

/* Reads a simple value, or a list of two or three numbers as a vector; false for anything else. */
bool ng_datum_from_tree(const NgTree *tree, NgDatum *datum);

/* A vector becomes a list, and a color its "#rrggbb". */
NgTree ng_datum_to_tree(NgArena *arena, NgDatum datum, NgPlace place);
