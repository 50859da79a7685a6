/* Declared parameters. One declaration gives a parameter its place in a node's struct, its
 * validation, its help, its schema and its line in the reference.
 *
 * A parameter that is neither given nor has a `fallback` is NaN, NG_UNSET, NULL, false or empty;
 * a choice is then the first one. */
#pragma once

#include "graph/expr/formula.h"

#include <limits.h>
#include <stddef.h>

#define NG_UNSET INT_MIN

static inline int ng_integer_or(int given, int fallback) {
    return given == NG_UNSET ? fallback : given;
}

/* Each with the C type of its field. */
typedef enum {
    NG_PARAM_NUMBER,  /* double */
    NG_PARAM_INTEGER, /* int */
    NG_PARAM_BOOLEAN, /* bool */
    NG_PARAM_CHOICE,  /* int: an index into `choices` */
    NG_PARAM_TEXT,    /* const char * */
    NG_PARAM_TEXTS,   /* NgTexts: one text, or a list */
    NG_PARAM_NUMBERS, /* NgNumbers: one number, or a list */
    NG_PARAM_VECTOR,  /* NgVec3: one number for all axes; [x, y] takes z from the fallback, or 0 */
    NG_PARAM_POINTS,  /* NgVec2s: a list of [x, y] */
    NG_PARAM_COLOR,   /* NgVec3, linear: "#rrggbb", a CSS name, or linear [r, g, b] */
    NG_PARAM_INPUT_FILE,    /* const char *: a path ready to open */
    NG_PARAM_OUTPUT_FILE,   /* const char *: likewise; giving one makes the node a root */
    NG_PARAM_FORMULA,       /* NgFormula: a constant, or "=..." per element */
    NG_PARAM_CONDITION,     /* NgFormula: an expression per element, with or without "=" */
    NG_PARAM_FORMULAS,      /* NgFormulas: an object of formulas */
    NG_PARAM_RECORDS,       /* NgRecords: a list of objects that hold `fields` */
    NG_PARAM_NAMED_RECORDS, /* NgRecords: an object of such objects */
    NG_PARAM_TREE,          /* const NgTree *: any value; the node's `check` judges it */
} NgParamKind;

typedef struct NgParam NgParam;

/* The parameters of a node or of a record, and the size of the struct that they fill. */
typedef struct {
    const NgParam *items;
    int count;
    size_t size;
} NgParams;

#define NG_PARAMS(Struct, table) \
    { (table), NG_COUNT(table), sizeof(Struct) }

struct NgParam {
    const char *name;
    NgParamKind kind;
    size_t offset;
    const char *help;     /* one sentence */
    const char *unit;     /* "m", "degrees", ... */
    const char *fallback; /* the default: a text, choice or color as it is; else "4", "[1, 1]" */
    bool required;
    bool has_min, above_min, has_max; /* set through NG_AT_LEAST and its kin */
    double min, max;
    const char *const *choices; /* ending with NULL */
    NgParams fields;            /* of records */
};

typedef NG_ARRAY(NgFormula) NgFormulas;

typedef struct {
    const char *name; /* NULL in a list */
    const void *values;
    const NgTree *source; /* for the places of errors */
} NgRecord;

typedef NG_ARRAY(NgRecord) NgRecords;

/* Ranges hold for numbers, for each item of lists and vectors, and for constant formulas. */
#define NG_AT_LEAST(low) .has_min = true, .min = (low)
#define NG_ABOVE(low) NG_AT_LEAST(low), .above_min = true
#define NG_AT_MOST(high) .has_max = true, .max = (high)
#define NG_BETWEEN(low, high) NG_AT_LEAST(low), NG_AT_MOST(high)

/* The _Generic makes a field of the wrong type a compile error. */
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses)
#define NG_PARAM(KIND, Type, Struct, field, ...) \
    {.name = #field, .kind = NG_PARAM_##KIND, \
     .offset = _Generic(((Struct *)0)->field, Type: offsetof(Struct, field)), __VA_ARGS__}
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on
#define NG_NUMBER(...) NG_PARAM(NUMBER, double, __VA_ARGS__)
#define NG_INTEGER(...) NG_PARAM(INTEGER, int, __VA_ARGS__)
#define NG_BOOLEAN(...) NG_PARAM(BOOLEAN, bool, __VA_ARGS__)
#define NG_CHOICE(...) NG_PARAM(CHOICE, int, __VA_ARGS__)
#define NG_TEXT(...) NG_PARAM(TEXT, const char *, __VA_ARGS__)
#define NG_TEXTS(...) NG_PARAM(TEXTS, NgTexts, __VA_ARGS__)
#define NG_NUMBERS(...) NG_PARAM(NUMBERS, NgNumbers, __VA_ARGS__)
#define NG_VECTOR(...) NG_PARAM(VECTOR, NgVec3, __VA_ARGS__)
#define NG_POINT_LIST(...) NG_PARAM(POINTS, NgVec2s, __VA_ARGS__)
#define NG_COLOR(...) NG_PARAM(COLOR, NgVec3, __VA_ARGS__)
#define NG_INPUT_FILE(...) NG_PARAM(INPUT_FILE, const char *, __VA_ARGS__)
#define NG_OUTPUT_FILE(...) NG_PARAM(OUTPUT_FILE, const char *, __VA_ARGS__)
#define NG_FORMULA(...) NG_PARAM(FORMULA, NgFormula, __VA_ARGS__)
#define NG_CONDITION(...) NG_PARAM(CONDITION, NgFormula, __VA_ARGS__)
#define NG_FORMULAS(...) NG_PARAM(FORMULAS, NgFormulas, __VA_ARGS__)
#define NG_RECORDS(...) NG_PARAM(RECORDS, NgRecords, __VA_ARGS__)
#define NG_NAMED_RECORDS(...) NG_PARAM(NAMED_RECORDS, NgRecords, __VA_ARGS__)
#define NG_TREE(...) NG_PARAM(TREE, const NgTree *, __VA_ARGS__)

/* The declaration, or NULL. */
const NgParam *ng_params_find(NgParams params, const char *name);

/* One word for the kind, as listings show it: "number", "color", ... */
const char *ng_param_kind_name(NgParamKind kind);

/* What to give, in words: "a number above 0", `"mitre" or "round"`. */
const char *ng_param_wants(NgArena *arena, const NgParam *param);

/* The range in words: "from 0 to 1"; "" if there is none. */
const char *ng_param_range(NgArena *arena, const NgParam *param);

bool ng_param_in_range(const NgParam *param, double number);

/* The default as a graph file would give it; of type null if there is none. */
NgTree ng_param_default(NgArena *arena, const NgParam *param);
