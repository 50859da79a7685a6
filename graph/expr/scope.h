/* The graph's params, and the replacing of "=..." and "${...}" by what they come to. */
#pragma once

#include "graph/expr/expr.h"

typedef struct {
    NgArena *arena;
    NgLog *log;
    const NgTree *params; /* an object of plain values */
    const bool *broken;   /* per param: it has an error, so what uses it fails without another */
    uint64_t seed;        /* for rand and noise */
} NgScope;

/* Whether the tree is a text that starts with "=". */
bool ng_is_expression(const NgTree *tree);

/* Parses a text, less its "=" if it has one, with "${...}" replaced. NULL after an error. */
const NgExpr *ng_scope_parse(const NgScope *scope, const NgTree *text);

/* The param that a variable, `name` or `params.name`, stands for; or NULL. */
const NgTree *ng_scope_find(const NgScope *scope, const char *variable);

NgTexts ng_scope_names(const NgScope *scope);

/* A copy of the tree with every expression in it worked out. Key and place are kept. */
bool ng_scope_resolve(const NgScope *scope, const NgTree *tree, NgTree *resolved);

/* Works out an object of params that may use one another in any order, and makes it the scope's.
 * A `seed` among them, which is 0 if missing, becomes the scope's seed. */
bool ng_scope_define(NgScope *scope, const NgTree *params);
