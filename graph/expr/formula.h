/* A parameter that is worked out anew for each element: a constant, or an expression over the
 * element's attributes and measures and the graph's params. Where an attribute is set it hides a
 * measure of the same name, and both hide a param, which `params.name` still reaches. */
#pragma once

#include "graph/data/elements.h"
#include "graph/expr/scope.h"

typedef struct {
    const NgExpr *expr; /* NULL for a constant */
    NgDatum constant;   /* null if the parameter was not given */
    const NgTree *params;
    const char *name; /* of the parameter */
    NgPlace place;
    uint64_t seed;
} NgFormula;

static inline bool ng_formula_is_given(const NgFormula *formula) {
    return formula->expr || formula->constant.type != NG_DATUM_NULL;
}

/* Where each variable of a formula comes from, for one set of elements. */
typedef struct {
    const NgFormula *formula;
    NgElements elements;
    struct NgSource *sources;
} NgBinding;

/* Fails for a name that is no attribute, measure or param. */
bool ng_formula_bind(NgArena *arena, const NgFormula *formula, NgElements elements, NgLog *log,
                     NgBinding *binding);

/* The result for one element; false and an error that names the element after a fault. Edges also
 * see the attributes of their shape, and faces those of their part. New texts go to `arena`. */
bool ng_binding_run(const NgBinding *binding, int index, NgArena *arena, NgLog *log,
                    NgDatum *result);

/* A number for each element, with NaN for null; NULL after an error. */
double *ng_formula_numbers(NgArena *arena, const NgFormula *formula, NgElements elements,
                           NgLog *log);

/* Whether a condition holds, for each element; one that was not given holds for all. NULL after
 * an error. */
bool *ng_formula_select(NgArena *arena, const NgFormula *formula, NgElements elements, NgLog *log);
