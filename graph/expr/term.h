/* The inside of an expression, shared by the parser, the evaluator and the functions. */
#pragma once

#include "graph/expr/expr.h"

typedef enum {
    NG_TERM_CONSTANT,
    NG_TERM_VARIABLE,
    NG_TERM_CALL,
    NG_TERM_COMPONENT,
    NG_TERM_CHOOSE,
    NG_TERM_OTHERWISE,
    NG_TERM_OR,
    NG_TERM_AND,
    NG_TERM_NOT,
    NG_TERM_EQUAL,
    NG_TERM_UNEQUAL,
    NG_TERM_LESS,
    NG_TERM_AT_MOST,
    NG_TERM_GREATER,
    NG_TERM_AT_LEAST,
    NG_TERM_ADD,
    NG_TERM_SUBTRACT,
    NG_TERM_MULTIPLY,
    NG_TERM_DIVIDE,
    NG_TERM_MODULO,
    NG_TERM_POWER,
} NgTermType;

enum { NG_MAX_ARGUMENTS = 16 };

typedef struct {
    const char *name;
    int least; /* arguments */
    int most;
    /* Exactly one of these is set. The first two are applied to each component of vectors. */
    double (*unary)(double);
    double (*numeric)(const double *arguments, int count);
    NgDatum (*general)(NgExprRun *run, const NgDatum *arguments, int count);
    bool is_random;
} NgFunction;

struct NgTerm {
    NgTermType type;
    int height;
    int index; /* of a variable or a component */
    NgDatum constant;
    const NgFunction *function;
    NG_ARRAY(const NgTerm *) operands;
};

/* The function, or NULL. */
const NgFunction *ng_function_find(const char *name);
NgTexts ng_function_names(NgArena *arena);

/* Records the first fault of a run, and gives null. */
NG_PRINTF(2, 3) NgDatum ng_expr_fault(NgExprRun *run, const char *format, ...);
