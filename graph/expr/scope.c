#include "graph/expr/scope.h"

#include "graph/base/limits.h"
#include "graph/base/suggest.h"

#include <string.h>

enum { LONGEST_TEXT = 1 << 20 };

typedef enum { WAITING, WORKING, DONE, FAILED } Progress;

typedef struct {
    const NgScope *scope;
    uint64_t stream;
    /* Only while the params themselves are worked out: */
    NgTree *params;
    Progress *progress;
    int depth;
} Resolver;

static bool resolve(Resolver resolver, const NgTree *tree, NgTree *resolved);

bool ng_is_expression(const NgTree *tree) {
    return tree->type == NG_TREE_TEXT && tree->text[0] == '=';
}

const NgTree *ng_scope_find(const NgScope *scope, const char *variable) {
    const char *prefix = "params.";
    return ng_tree_member(scope->params,
                          variable + (ng_text_starts_with(variable, prefix) ? strlen(prefix) : 0));
}

NgTexts ng_scope_names(const NgScope *scope) {
    NgTexts names = {0};
    for (int i = 0; scope->params && i < scope->params->count; i++) {
        NG_PUSH(scope->arena, &names, scope->params->items[i].key);
    }
    return names;
}

static bool settle_param(Resolver resolver, int index) {
    NgTree *param = &resolver.params[index];
    Progress *progress = &resolver.progress[index];
    if (*progress == WORKING) {
        return ng_fail_at(
            resolver.scope->log, param->place,
            "param \"%s\" depends on itself; give one param in the circle a plain value",
            param->key);
    }
    if (*progress == WAITING) {
        if (++resolver.depth > NG_MAX_NESTING) {
            return ng_fail_at(
                resolver.scope->log, param->place,
                "params depend on one another more than %d deep; declare each after those it uses",
                NG_MAX_NESTING);
        }
        NgTree written = *param;
        resolver.stream = 0;
        *progress = WORKING;
        *progress = resolve(resolver, &written, param) ? DONE : FAILED;
    }
    return *progress == DONE;
}

static const NgTree *look_up(Resolver resolver, const NgExpr *expr, int variable) {
    const NgScope *scope = resolver.scope;
    const char *name = expr->variables.items[variable];
    const NgTree *param = ng_scope_find(scope, name);
    if (!param) {
        const char *nearest = ng_nearest_name(ng_scope_names(scope), name);
        const char *hint = nearest ? ng_format(scope->arena, "did you mean \"%s\"?", nearest)
                                   : "add it to \"params\", or put a text in 'quotes'";
        ng_fail_at(scope->log, ng_expr_variable_place(expr, variable),
                   "there is no param \"%s\"; %s", name, hint);
        return NULL;
    }
    int index = (int)(param - scope->params->items);
    bool sound =
        resolver.params ? settle_param(resolver, index) : !scope->broken || !scope->broken[index];
    return sound ? param : NULL;
}

static bool run_expression(Resolver resolver, const NgExpr *expr, NgDatum *result) {
    const NgScope *scope = resolver.scope;
    NgDatum *variables = NG_NEW(scope->arena, NgDatum, expr->variables.count);
    for (int i = 0; i < expr->variables.count; i++) {
        const NgTree *param = look_up(resolver, expr, i);
        if (!param) {
            return false;
        }
        if (!ng_datum_from_tree(param, &variables[i])) {
            return ng_fail_at(scope->log, ng_expr_variable_place(expr, i),
                              "cannot calculate with \"%s\", which is %s; use it alone, as \"=%s\"",
                              param->key, ng_tree_describe(scope->arena, param), param->key);
        }
    }
    NgExprRun run = {scope->arena, variables, scope->seed,
                     ng_random_stream(scope->seed, resolver.stream), NULL};
    *result = ng_expr_run(expr, &run);
    if (result->type == NG_DATUM_TEXT && strlen(result->text) > LONGEST_TEXT) {
        run.error = "the text grows past a megabyte; make it shorter";
    }
    return !run.error || ng_fail_at(scope->log, expr->place, "%s", run.error);
}

/* The place of a character of a text value, counting the opening quote. */
static NgPlace place_within(const NgTree *text, ptrdiff_t offset) {
    NgPlace place = text->place;
    place.column += place.column > 0 ? (int)offset + 1 : 0;
    return place;
}

/* The text with each "${...}" replaced; NULL after an error. */
static const char *interpolate(Resolver resolver, const NgTree *tree) {
    const NgScope *scope = resolver.scope;
    NgBuffer text = {.arena = scope->arena};
    const char *rest = tree->text;
    for (const char *open = strstr(rest, "${"); open; open = strstr(rest, "${")) {
        NgPlace place = place_within(tree, open + 2 - tree->text);
        const char *close = strchr(open, '}');
        if (!close || text.size > LONGEST_TEXT) {
            ng_fail_at(scope->log, place,
                       close ? "the text grows past a megabyte; make it shorter"
                             : "this \"${\" never ends; close it with \"}\"");
            return NULL;
        }
        const char *inner = ng_text_slice(scope->arena, open + 2, (size_t)(close - open - 2));
        const NgExpr *expr = ng_expr_parse(scope->arena, inner, place, scope->log);
        NgDatum result;
        resolver.stream++;
        if (!expr || !run_expression(resolver, expr, &result)) {
            return NULL;
        }
        ng_buffer_add(&text, rest, (size_t)(open - rest));
        ng_buffer_add_text(&text, ng_datum_text(scope->arena, result));
        rest = close + 1;
    }
    if (rest == tree->text) {
        return rest;
    }
    ng_buffer_add_text(&text, rest);
    return ng_buffer_text(&text);
}

static const NgExpr *parse(Resolver resolver, const NgTree *tree) {
    const char *text = interpolate(resolver, tree);
    int skipped = ng_is_expression(tree);
    return text ? ng_expr_parse(resolver.scope->arena, text + skipped, place_within(tree, skipped),
                                resolver.scope->log)
                : NULL;
}

static bool resolve_expression(Resolver resolver, const NgTree *tree, NgTree *resolved) {
    const NgExpr *expr = parse(resolver, tree);
    if (!expr) {
        return false;
    }
    /* A param alone stands for its whole value, which may be a list or an object. */
    if (expr->variables.count == 1 && strcmp(expr->variables.items[0], tree->text + 1) == 0) {
        const NgTree *param = look_up(resolver, expr, 0);
        *resolved = param ? *param : *tree;
        return param != NULL;
    }
    NgDatum result = NG_NULL;
    bool done = run_expression(resolver, expr, &result);
    *resolved = ng_datum_to_tree(resolver.scope->arena, result, tree->place);
    return done;
}

static bool resolve(Resolver resolver, const NgTree *tree, NgTree *resolved) {
    NgTree result = *tree;
    bool done = true;
    resolver.stream = tree->key ? ng_hash_text(resolver.stream, tree->key) : resolver.stream;
    if (ng_is_expression(tree)) {
        done = resolve_expression(resolver, tree, &result);
    } else if (tree->type == NG_TREE_TEXT) {
        const char *text = interpolate(resolver, tree);
        done = text != NULL;
        result.text = done ? text : tree->text;
    } else if (tree->type == NG_TREE_LIST || tree->type == NG_TREE_OBJECT) {
        result.items = NG_NEW(resolver.scope->arena, NgTree, tree->count);
        for (int i = 0; i < tree->count; i++) {
            Resolver inner = resolver;
            inner.stream = tree->type == NG_TREE_LIST ? ng_hash_add(resolver.stream, (uint64_t)i)
                                                      : resolver.stream;
            done = resolve(inner, &tree->items[i], &result.items[i]) && done;
        }
    }
    result.place = tree->place;
    result.key = tree->key;
    result.key_line = tree->key_line;
    result.key_column = tree->key_column;
    *resolved = result;
    return done;
}

const NgExpr *ng_scope_parse(const NgScope *scope, const NgTree *text) {
    return parse((Resolver){.scope = scope}, text);
}

bool ng_scope_resolve(const NgScope *scope, const NgTree *tree, NgTree *resolved) {
    return resolve((Resolver){.scope = scope}, tree, resolved);
}

bool ng_scope_define(NgScope *scope, const NgTree *params) {
    NgTree *all = NG_NEW(scope->arena, NgTree, 1);
    all->type = NG_TREE_OBJECT;
    if (params) {
        all->items = NG_COPY(scope->arena, NgTree, params->items, params->count);
        all->count = params->count;
    }
    if (!ng_tree_member(all, "seed")) {
        ng_tree_set_member(scope->arena, all, (NgTree){.type = NG_TREE_NUMBER, .key = "seed"});
    }
    scope->params = all;
    Resolver resolver = {.scope = scope,
                         .params = all->items,
                         .progress = NG_NEW(scope->arena, Progress, all->count)};
    const NgTree *seed = ng_tree_member(all, "seed");
    bool done = settle_param(resolver, (int)(seed - all->items));
    if (done && (seed->type != NG_TREE_NUMBER || seed->number != floor(seed->number))) {
        done = ng_fail_at(scope->log, seed->place, "\"seed\" is %s; give a whole number",
                          ng_tree_describe(scope->arena, seed));
    }
    scope->seed = ng_hash_number(0, done ? seed->number : 0);
    bool *broken = NG_NEW(scope->arena, bool, all->count);
    for (int i = 0; i < all->count; i++) {
        broken[i] = !settle_param(resolver, i);
        done = done && !broken[i];
    }
    scope->broken = broken;
    return done;
}
