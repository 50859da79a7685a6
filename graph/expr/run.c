/* Evaluates a term tree. Null, the value of an unset attribute, passes through arithmetic and makes
 * every ordering false, so one expression serves elements with and without the attribute. */
#include "graph/expr/term.h"

#include <string.h>

NgDatum ng_expr_fault(NgExprRun *run, const char *format, ...) {
    if (!run->error) {
        va_list arguments;
        va_start(arguments, format);
        run->error = ng_format_list(run->arena, format, arguments);
        va_end(arguments);
    }
    return NG_NULL;
}

static double compute(const NgTerm *term, const double *numbers, int count) {
    double a = numbers[0];
    double b = numbers[count - 1];
    switch (term->type) {
    case NG_TERM_ADD:
        return a + b;
    case NG_TERM_SUBTRACT:
        return a - b;
    case NG_TERM_MULTIPLY:
        return a * b;
    case NG_TERM_DIVIDE:
        return a / b;
    case NG_TERM_MODULO:
        return a - b * floor(a / b);
    case NG_TERM_POWER:
        return pow(a, b);
    default:
        return term->function->unary ? term->function->unary(a)
                                     : term->function->numeric(numbers, count);
    }
}

static NgDatum not_finite(const NgTerm *term, NgExprRun *run, const double *numbers, int count) {
    if (term->type == NG_TERM_CALL) {
        return ng_expr_fault(
            run, "%s has no finite result for %g; keep its argument in range with clamp",
            term->function->name, numbers[0]);
    }
    bool divides = term->type == NG_TERM_DIVIDE || term->type == NG_TERM_MODULO;
    if (divides && numbers[count - 1] == 0) {
        return ng_expr_fault(run, "division by zero; guard it, as in \"b == 0 ? 0 : a / b\"");
    }
    return ng_expr_fault(run, "%g and %g give no finite number; keep them in range with clamp",
                         numbers[0], numbers[count - 1]);
}

/* Applies arithmetic to numbers, or to each component if there is a vector among them. */
static NgDatum calculate(const NgTerm *term, NgExprRun *run, const NgDatum *operands, int count) {
    NgDatumType type = NG_DATUM_NUMBER;
    for (int i = 0; i < count; i++) {
        if (operands[i].type == NG_DATUM_NULL) {
            return NG_NULL;
        }
        if (operands[i].type == NG_DATUM_TEXT) {
            return ng_expr_fault(
                run, "cannot calculate with the text '%.40s'; use a number, or number(text)",
                operands[i].text);
        }
        type = operands[i].type > type ? operands[i].type : type;
    }
    double results[3] = {0};
    for (int axis = 0; axis < (type == NG_DATUM_NUMBER ? 1 : 3); axis++) {
        double numbers[NG_MAX_ARGUMENTS] = {0};
        for (int i = 0; i < count; i++) {
            numbers[i] = ng_type_is_triple(operands[i].type) ? ng_axis3(operands[i].vector, axis)
                                                             : operands[i].number;
        }
        results[axis] = compute(term, numbers, count);
        if (!isfinite(results[axis])) {
            return not_finite(term, run, numbers, count);
        }
    }
    return type == NG_DATUM_NUMBER
               ? ng_number(results[0])
               : (NgDatum){.type = type, .vector = {results[0], results[1], results[2]}};
}

static NgDatum compare(NgTermType type, NgExprRun *run, NgDatum a, NgDatum b) {
    int order = 0;
    if (a.type == NG_DATUM_NULL || b.type == NG_DATUM_NULL) {
        return ng_boolean(false);
    }
    if (ng_type_is_scalar(a.type) && ng_type_is_scalar(b.type)) {
        order = ng_sign(a.number - b.number);
    } else if (a.type == NG_DATUM_TEXT && b.type == NG_DATUM_TEXT) {
        order = strcmp(a.text, b.text);
    } else {
        return ng_expr_fault(run, "cannot order a %s and a %s; compare two numbers or two texts",
                             ng_datum_type_name(a.type), ng_datum_type_name(b.type));
    }
    if (order == 0) {
        return ng_boolean(type == NG_TERM_AT_MOST || type == NG_TERM_AT_LEAST);
    }
    return ng_boolean((order < 0) == (type == NG_TERM_LESS || type == NG_TERM_AT_MOST));
}

static NgDatum component(NgExprRun *run, NgDatum datum, int axis) {
    if (datum.type != NG_DATUM_NULL && !ng_type_is_triple(datum.type)) {
        return ng_expr_fault(run, "a %s has no components; take them from a vector",
                             ng_datum_type_name(datum.type));
    }
    return datum.type == NG_DATUM_NULL ? datum : ng_number(ng_axis3(datum.vector, axis));
}

static NgDatum evaluate(const NgTerm *term, NgExprRun *run);

/* The terms that need all their operands. */
static NgDatum combine(const NgTerm *term, NgExprRun *run) {
    NgDatum operands[NG_MAX_ARGUMENTS];
    int count = term->operands.count;
    operands[0] = operands[1] = NG_NULL;
    for (int i = 0; i < count; i++) {
        operands[i] = evaluate(term->operands.items[i], run);
    }
    NgDatum a = operands[0];
    NgDatum b = operands[1];
    if (term->type == NG_TERM_CALL && term->function->general) {
        return term->function->general(run, operands, count);
    }
    if (term->type == NG_TERM_EQUAL || term->type == NG_TERM_UNEQUAL) {
        return ng_boolean(ng_datum_equal(a, b) == (term->type == NG_TERM_EQUAL));
    }
    if (term->type >= NG_TERM_LESS && term->type <= NG_TERM_AT_LEAST) {
        return compare(term->type, run, a, b);
    }
    if (term->type == NG_TERM_ADD && (a.type == NG_DATUM_TEXT || b.type == NG_DATUM_TEXT)) {
        return ng_text(ng_format(run->arena, "%s%s", ng_datum_text(run->arena, a),
                                 ng_datum_text(run->arena, b)));
    }
    return count > 0 ? calculate(term, run, operands, count) : NG_NULL;
}

static bool holds(const NgTerm *term, int operand, NgExprRun *run) {
    return ng_datum_is_true(evaluate(term->operands.items[operand], run));
}

static NgDatum evaluate(const NgTerm *term, NgExprRun *run) {
    switch (term->type) {
    case NG_TERM_CONSTANT:
        return term->constant;
    case NG_TERM_VARIABLE:
        return run->variables[term->index];
    case NG_TERM_COMPONENT:
        return component(run, evaluate(term->operands.items[0], run), term->index);
    case NG_TERM_CHOOSE:
        return evaluate(term->operands.items[holds(term, 0, run) ? 1 : 2], run);
    case NG_TERM_OTHERWISE: {
        NgDatum first = evaluate(term->operands.items[0], run);
        return first.type != NG_DATUM_NULL ? first : evaluate(term->operands.items[1], run);
    }
    case NG_TERM_OR:
        return ng_boolean(holds(term, 0, run) || holds(term, 1, run));
    case NG_TERM_AND:
        return ng_boolean(holds(term, 0, run) && holds(term, 1, run));
    case NG_TERM_NOT:
        return ng_boolean(!holds(term, 0, run));
    default:
        return combine(term, run);
    }
}

NgDatum ng_expr_run(const NgExpr *expr, NgExprRun *run) {
    NgDatum result = evaluate(expr->root, run);
    return run->error ? NG_NULL : result;
}
