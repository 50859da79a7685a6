#include "graph/expr/formula.h"

#include "graph/base/suggest.h"

enum { FEW_VARIABLES = 16 };

/* The first of these that is there gives the value. */
typedef struct NgSource {
    const NgColumn *column;
    int measure;
    const NgColumn *owner_column;
    NgDatum param;
} NgSource;

/* The attributes of what the elements belong to, or NULL. */
static const NgTable *owner_attributes(NgElements elements) {
    if (elements.domain == NG_EDGES) {
        return &elements.value.plan->shape_attributes;
    }
    return elements.domain == NG_FACES ? &elements.value.mesh->part_attributes : NULL;
}

static bool refuse_name(NgArena *arena, const NgFormula *formula, NgElements elements, int variable,
                        NgLog *log) {
    const char *name = formula->expr->variables.items[variable];
    NgTexts known = ng_table_names(arena, elements.attributes);
    for (const char *const *measure = ng_measure_names(elements.domain); *measure; measure++) {
        NG_PUSH(arena, &known, *measure);
    }
    for (int i = 0; formula->params && i < formula->params->count; i++) {
        NG_PUSH(arena, &known, formula->params->items[i].key);
    }
    const char *quoted = ng_nearest_name(known, name) ? "" : ", and put a text in 'quotes'";
    return ng_fail_at(log, ng_expr_variable_place(formula->expr, variable),
                      "\"%s\" is no param, and no attribute of these %s; %s%s", name,
                      ng_domain_names[elements.domain], ng_suggest(arena, known, name), quoted);
}

bool ng_formula_bind(NgArena *arena, const NgFormula *formula, NgElements elements, NgLog *log,
                     NgBinding *binding) {
    int count = formula->expr ? formula->expr->variables.count : 0;
    *binding = (NgBinding){formula, elements, NG_NEW(arena, NgSource, count)};
    const NgTable *owners = owner_attributes(elements);
    NgScope scope = {.params = formula->params};
    for (int i = 0; i < count; i++) {
        const char *name = formula->expr->variables.items[i];
        NgSource *source = &binding->sources[i];
        source->column = ng_table_find(elements.attributes, name);
        source->measure = ng_text_index(ng_measure_names(elements.domain), name);
        source->owner_column = owners ? ng_table_find(owners, name) : NULL;
        const NgTree *param = ng_scope_find(&scope, name);
        bool is_param = param && ng_datum_from_tree(param, &source->param);
        /* Without elements there are no attributes to find, and nothing will be run. */
        if (!source->column && source->measure < 0 && !source->owner_column && !is_param &&
            elements.count > 0) {
            return refuse_name(arena, formula, elements, i, log);
        }
    }
    return true;
}

static NgDatum read_source(const NgSource *source, NgElements elements, int index) {
    NgDatum datum = ng_column_get(source->column, index);
    if (datum.type == NG_DATUM_NULL && source->measure >= 0) {
        datum = ng_measure(elements, source->measure, index);
    }
    if (datum.type == NG_DATUM_NULL && source->owner_column) {
        int owner = elements.domain == NG_EDGES ? ng_shape_of_edge(elements.value.plan, index)
                                                : ng_part_of_face(elements.value.mesh, index);
        datum = ng_column_get(source->owner_column, owner);
    }
    return datum.type == NG_DATUM_NULL ? source->param : datum;
}

bool ng_binding_run(const NgBinding *binding, int index, NgArena *arena, NgLog *log,
                    NgDatum *result) {
    const NgFormula *formula = binding->formula;
    if (!formula->expr) {
        *result = formula->constant;
        return true;
    }
    int count = formula->expr->variables.count;
    NgDatum few[FEW_VARIABLES];
    NgDatum *variables = count <= FEW_VARIABLES ? few : NG_NEW(arena, NgDatum, count);
    for (int i = 0; i < count; i++) {
        variables[i] = read_source(&binding->sources[i], binding->elements, index);
    }
    NgRandom random = ng_random_stream(formula->seed, (uint64_t)index);
    NgExprRun run = {arena, variables, formula->seed, random, NULL};
    *result = ng_expr_run(formula->expr, &run);
    return !run.error ||
           ng_fail_at(log, formula->place, "\"%s\" for %s: %s", formula->name,
                      ng_element_describe(arena, binding->elements, index), run.error);
}

double *ng_formula_numbers(NgArena *arena, const NgFormula *formula, NgElements elements,
                           NgLog *log) {
    NgBinding binding;
    if (!ng_formula_bind(arena, formula, elements, log, &binding)) {
        return NULL;
    }
    double *numbers = NG_NEW(arena, double, elements.count);
    for (int i = 0; i < elements.count; i++) {
        NgDatum result;
        if (!ng_binding_run(&binding, i, arena, log, &result)) {
            return NULL;
        }
        if (result.type != NG_DATUM_NULL && !ng_type_is_scalar(result.type)) {
            ng_fail_at(log, formula->place, "\"%s\" for %s is the %s %s; make it a number",
                       formula->name, ng_element_describe(arena, elements, i),
                       ng_datum_type_name(result.type), ng_datum_text(arena, result));
            return NULL;
        }
        numbers[i] = result.type == NG_DATUM_NULL ? NAN : result.number;
    }
    return numbers;
}

bool *ng_formula_select(NgArena *arena, const NgFormula *formula, NgElements elements, NgLog *log) {
    NgBinding binding;
    if (!ng_formula_bind(arena, formula, elements, log, &binding)) {
        return NULL;
    }
    bool *selected = NG_NEW(arena, bool, elements.count);
    for (int i = 0; i < elements.count; i++) {
        NgDatum result;
        if (!ng_binding_run(&binding, i, arena, log, &result)) {
            return NULL;
        }
        selected[i] = !ng_formula_is_given(formula) || ng_datum_is_true(result);
    }
    return selected;
}
