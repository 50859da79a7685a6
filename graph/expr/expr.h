/* Expressions such as `kind == 'room' and area > 20`. docs/graphs.md describes the language. */
#pragma once

#include "graph/base/random.h"
#include "graph/data/datum.h"

typedef struct NgTerm NgTerm;

typedef struct {
    const char *text;
    const NgTerm *root;
    bool is_random;    /* it calls a function that goes by the seed */
    NgTexts variables; /* the distinct names that it reads */
    NgInts columns;    /* where each first stands */
    NgPlace place;
} NgExpr;

/* `place` is that of the text's first character. NULL and an error if the text is malformed. */
const NgExpr *ng_expr_parse(NgArena *arena, const char *text, NgPlace place, NgLog *log);

/* Where a variable first stands. */
NgPlace ng_expr_variable_place(const NgExpr *expr, int variable);

/* One evaluation. Several threads may run one expression, each with its own NgExprRun. */
typedef struct {
    NgArena *arena;           /* for new texts */
    const NgDatum *variables; /* in the order of the expression's */
    uint64_t noise_seed;
    NgRandom random;
    const char *error; /* cause and fix of the first fault, or NULL */
} NgExprRun;

/* After a fault the result is null and `run->error` is set. */
NgDatum ng_expr_run(const NgExpr *expr, NgExprRun *run);
