#include "graph/param.h"

#include <assert.h>
#include <string.h>

static const struct {
    const char *name;
    const char *wants;
} kinds[] = {
    [NG_PARAM_NUMBER] = {"number", "a number"},
    [NG_PARAM_INTEGER] = {"integer", "a whole number"},
    [NG_PARAM_BOOLEAN] = {"boolean", "true or false"},
    [NG_PARAM_CHOICE] = {"choice", NULL},
    [NG_PARAM_TEXT] = {"text", "a text in quotes"},
    [NG_PARAM_TEXTS] = {"texts", "a text or a list of texts"},
    [NG_PARAM_NUMBERS] = {"numbers", "a number or a list of numbers"},
    [NG_PARAM_VECTOR] = {"vector", "[x, y], [x, y, z] or one number"},
    [NG_PARAM_POINTS] = {"points", "a list of [x, y] points"},
    [NG_PARAM_COLOR] = {"color", "a color such as \"#c08040\" or \"tan\""},
    [NG_PARAM_INPUT_FILE] = {"input file", "a file name"},
    [NG_PARAM_OUTPUT_FILE] = {"output file", "a file name"},
    [NG_PARAM_FORMULA] = {"formula", "an \"=expression\" or a value"},
    [NG_PARAM_CONDITION] = {"condition", "a condition such as \"area > 20\""},
    [NG_PARAM_FORMULAS] = {"formulas", "an object such as {\"height\": \"=area / 10\"}"},
    [NG_PARAM_RECORDS] = {"records", "a list of objects"},
    [NG_PARAM_NAMED_RECORDS] = {"named records", "an object that holds an object under each name"},
    [NG_PARAM_TREE] = {"value", "a value"},
};

const NgParam *ng_params_find(NgParams params, const char *name) {
    for (int i = 0; i < params.count; i++) {
        if (strcmp(params.items[i].name, name) == 0) {
            return &params.items[i];
        }
    }
    return NULL;
}

const char *ng_param_kind_name(NgParamKind kind) {
    return kinds[kind].name;
}

const char *ng_param_range(NgArena *arena, const NgParam *param) {
    if (param->has_min && param->has_max) {
        return ng_format(arena, "%s %.15g %s %.15g", param->above_min ? "above" : "from",
                         param->min, param->above_min ? "up to" : "to", param->max);
    }
    if (param->has_min) {
        return ng_format(arena, "%s %.15g%s", param->above_min ? "above" : "from", param->min,
                         param->above_min ? "" : " up");
    }
    return param->has_max ? ng_format(arena, "up to %.15g", param->max) : "";
}

const char *ng_param_wants(NgArena *arena, const NgParam *param) {
    if (param->kind == NG_PARAM_CHOICE) {
        return ng_texts_join(arena, ng_texts_of(param->choices), "\"", "or");
    }
    const char *range = ng_param_range(arena, param);
    return ng_format(arena, "%s%s%s", kinds[param->kind].wants, *range ? " " : "", range);
}

bool ng_param_in_range(const NgParam *param, double number) {
    bool too_low =
        param->has_min && (param->above_min ? number <= param->min : number < param->min);
    return !too_low && !(param->has_max && number > param->max);
}

static bool default_is_text(NgParamKind kind) {
    return kind == NG_PARAM_CHOICE || kind == NG_PARAM_TEXT || kind == NG_PARAM_TEXTS ||
           kind == NG_PARAM_COLOR || kind == NG_PARAM_CONDITION;
}

NgTree ng_param_default(NgArena *arena, const NgParam *param) {
    const char *fallback = param->fallback;
    if (!fallback && param->kind == NG_PARAM_CHOICE && !param->required) {
        fallback = param->choices[0];
    }
    if (!fallback && param->kind == NG_PARAM_BOOLEAN) {
        fallback = "false";
    }
    if (!fallback || fallback[0] == '=' || default_is_text(param->kind)) {
        return ng_datum_to_tree(arena, ng_text(fallback), (NgPlace){0});
    }
    NgLog log = {.arena = arena};
    const NgExpr *expr = ng_expr_parse(arena, fallback, log.place, &log);
    assert(expr && expr->variables.count == 0);
    NgTree tree =
        ng_datum_to_tree(arena, ng_expr_run(expr, &(NgExprRun){.arena = arena}), log.place);
    if (tree.type == NG_TREE_LIST && strchr(fallback, ',') == strrchr(fallback, ',')) {
        tree.count = 2; /* an expression makes [x, y] a vector of three */
    }
    return tree;
}
