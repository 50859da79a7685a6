#include "graph/bind.h"

#include "graph/base/color.h"
#include "graph/base/path.h"
#include "graph/base/suggest.h"

#include <string.h>

/* One parameter on its way into its field. */
typedef struct {
    NgBinder *binder;
    NgArena *arena;
    const NgParam *param;
    void *field;
} Slot;

/* A fix for the usual slips: a number in quotes, or an expression without its "=". */
static const char *hint_for_text(Slot slot, const char *text) {
    NgParamKind kind = slot.param->kind;
    bool literal =
        !isnan(ng_text_number(text)) || strcmp(text, "true") == 0 || strcmp(text, "false") == 0;
    bool is_numeric = kind == NG_PARAM_NUMBER || kind == NG_PARAM_INTEGER ||
                      kind == NG_PARAM_NUMBERS || kind == NG_PARAM_VECTOR;
    if (!is_numeric && kind != NG_PARAM_BOOLEAN) {
        return "";
    }
    if (literal) {
        return ", without the quotes";
    }
    bool computes = ng_scope_find(&slot.binder->scope, text) || strpbrk(text, "+*/(");
    return computes ? ng_format(slot.arena, ", or the expression \"=%s\"", text) : "";
}

static bool refuse(Slot slot, const NgTree *given) {
    const NgParam *param = slot.param;
    const char *fix =
        ng_format(slot.arena, "give %s%s", ng_param_wants(slot.arena, param),
                  given->type == NG_TREE_TEXT ? hint_for_text(slot, given->text) : "");
    if (param->kind == NG_PARAM_CHOICE && given->type == NG_TREE_TEXT) {
        fix = ng_suggest(slot.arena, ng_texts_of(param->choices), given->text);
    }
    return ng_fail_at(slot.binder->scope.log, given->place, "\"%s\" cannot be %s; %s", param->name,
                      ng_tree_describe(slot.arena, given), fix);
}

static bool read_number(Slot slot, const NgTree *given, double *number) {
    if (given->type != NG_TREE_NUMBER || !ng_param_in_range(slot.param, given->number)) {
        return refuse(slot, given);
    }
    *number = given->number;
    return true;
}

static bool read_integer(Slot slot, const NgTree *given) {
    double number = 0;
    if (!read_number(slot, given, &number)) {
        return false;
    }
    if (number != floor(number) || fabs(number) > INT_MAX) {
        return refuse(slot, given);
    }
    *(int *)slot.field = (int)number;
    return true;
}

/* A number serves as a text too, as `--set` cannot tell the two apart. */
static bool read_text(Slot slot, const NgTree *given, const char **text) {
    if (given->type != NG_TREE_TEXT && given->type != NG_TREE_NUMBER) {
        return refuse(slot, given);
    }
    *text = given->type == NG_TREE_TEXT ? given->text
                                        : ng_datum_text(slot.arena, ng_number(given->number));
    return true;
}

/* The items of a list; anything else is its own single item. */
static const NgTree *items_of(const NgTree *given, int *count) {
    *count = given->type == NG_TREE_LIST ? given->count : 1;
    return given->type == NG_TREE_LIST ? given->items : given;
}

static bool read_texts(Slot slot, const NgTree *given) {
    NgTexts *texts = slot.field;
    const NgTree *items = items_of(given, &texts->count);
    texts->items = NG_NEW(slot.arena, const char *, texts->count);
    for (int i = 0; i < texts->count; i++) {
        if (!read_text(slot, &items[i], &texts->items[i])) {
            return false;
        }
    }
    return true;
}

static bool read_numbers(Slot slot, const NgTree *given, NgNumbers *numbers) {
    const NgTree *items = items_of(given, &numbers->count);
    numbers->items = NG_NEW(slot.arena, double, numbers->count);
    for (int i = 0; i < numbers->count; i++) {
        if (!read_number(slot, &items[i], &numbers->items[i])) {
            return false;
        }
    }
    return true;
}

static bool read_vector(Slot slot, const NgTree *given) {
    NgVec3 *vector = slot.field;
    NgNumbers numbers = {0};
    if (given->type == NG_TREE_LIST && (given->count < 2 || given->count > 3)) {
        return refuse(slot, given);
    }
    if (!read_numbers(slot, given, &numbers)) {
        return false;
    }
    double z = ng_number_or(vector->z, 0);
    const double *read = numbers.items;
    *vector = numbers.count == 1 ? (NgVec3){read[0], read[0], read[0]}
                                 : (NgVec3){read[0], read[1], numbers.count == 3 ? read[2] : z};
    return true;
}

static bool read_points(Slot slot, const NgTree *given) {
    NgVec2s *points = slot.field;
    if (given->type != NG_TREE_LIST) {
        return refuse(slot, given);
    }
    for (int i = 0; i < given->count; i++) {
        const NgTree *pair = &given->items[i];
        NgVec2 point;
        if (pair->type != NG_TREE_LIST || pair->count != 2) {
            return refuse(slot, pair);
        }
        if (!read_number(slot, &pair->items[0], &point.x) ||
            !read_number(slot, &pair->items[1], &point.y)) {
            return false;
        }
        NG_PUSH(slot.arena, points, point);
    }
    return true;
}

static bool read_color(Slot slot, const NgTree *given) {
    if (given->type == NG_TREE_LIST && given->count == 3) {
        return read_vector(slot, given);
    }
    return (given->type == NG_TREE_TEXT && ng_color_parse(given->text, slot.field)) ||
           refuse(slot, given);
}

static bool read_file(Slot slot, const NgTree *given) {
    NgBinder *binder = slot.binder;
    if (given->type != NG_TREE_TEXT || !*ng_path_name(given->text)) {
        return refuse(slot, given);
    }
    const char *path = ng_path_portable(slot.arena, given->text);
    bool input = slot.param->kind == NG_PARAM_INPUT_FILE;
    NgFileUse use = {
        ng_path_join(slot.arena, input ? binder->input_folder : binder->output_folder, path),
        given->place};
    NgFileUses *uses = input ? &binder->reads : &binder->writes;
    NG_PUSH(slot.arena, uses, use);
    *(const char **)slot.field = use.path;
    return true;
}

/* For the kinds whose expressions have been worked out. */
static bool read_plain(Slot slot, const NgTree *given) {
    switch (slot.param->kind) {
    case NG_PARAM_NUMBER:
        return read_number(slot, given, slot.field);
    case NG_PARAM_INTEGER:
        return read_integer(slot, given);
    case NG_PARAM_BOOLEAN:
        *(bool *)slot.field = given->type == NG_TREE_BOOLEAN && given->boolean;
        return given->type == NG_TREE_BOOLEAN || refuse(slot, given);
    case NG_PARAM_CHOICE:
        *(int *)slot.field =
            given->type == NG_TREE_TEXT ? ng_text_index(slot.param->choices, given->text) : -1;
        return *(int *)slot.field >= 0 || refuse(slot, given);
    case NG_PARAM_TEXT:
        return read_text(slot, given, slot.field);
    case NG_PARAM_TEXTS:
        return read_texts(slot, given);
    case NG_PARAM_NUMBERS:
        return read_numbers(slot, given, slot.field);
    case NG_PARAM_VECTOR:
        return read_vector(slot, given);
    case NG_PARAM_POINTS:
        return read_points(slot, given);
    case NG_PARAM_COLOR:
        return read_color(slot, given);
    case NG_PARAM_TREE:
        *(const NgTree **)slot.field = NG_COPY(slot.arena, NgTree, given, 1);
        return true;
    default:
        return read_file(slot, given);
    }
}

static bool read_formula(Slot slot, const NgTree *given, const char *name, NgFormula *formula) {
    const NgScope *scope = &slot.binder->scope;
    *formula = (NgFormula){.params = scope->params,
                           .name = name,
                           .place = given->place,
                           .seed = ng_hash_text(scope->seed, name)};
    if (ng_is_expression(given) ||
        (slot.param->kind == NG_PARAM_CONDITION && given->type == NG_TREE_TEXT)) {
        formula->expr = ng_scope_parse(scope, given);
        return formula->expr != NULL;
    }
    NgTree resolved;
    if (!ng_scope_resolve(scope, given, &resolved)) {
        return false;
    }
    bool numeric = slot.param->has_min || slot.param->has_max;
    if (!ng_datum_from_tree(&resolved, &formula->constant)) {
        return refuse(slot, &resolved);
    }
    return !numeric || read_number(slot, &resolved, &formula->constant.number);
}

static bool read_formulas(Slot slot, const NgTree *given) {
    NgFormulas *formulas = slot.field;
    if (given->type != NG_TREE_OBJECT) {
        return refuse(slot, given);
    }
    *formulas = (NgFormulas){NG_NEW(slot.arena, NgFormula, given->count), given->count, 0};
    bool done = true;
    for (int i = 0; i < given->count; i++) {
        done =
            read_formula(slot, &given->items[i], given->items[i].key, &formulas->items[i]) && done;
    }
    return done;
}

static bool read_records(Slot slot, const NgTree *given) {
    NgBinder *binder = slot.binder;
    NgRecords *records = slot.field;
    NgTree whole = *given;
    if (ng_is_expression(given) && !ng_scope_resolve(&binder->scope, given, &whole)) {
        return false;
    }
    if (whole.type != (slot.param->kind == NG_PARAM_RECORDS ? NG_TREE_LIST : NG_TREE_OBJECT)) {
        return refuse(slot, &whole);
    }
    bool done = true;
    uint64_t seed = binder->scope.seed;
    for (int i = 0; i < whole.count; i++) {
        const NgTree *item = &whole.items[i];
        if (item->type != NG_TREE_OBJECT) {
            done = refuse(slot, item);
            continue;
        }
        binder->scope.seed =
            item->key ? ng_hash_text(seed, item->key) : ng_hash_add(seed, (uint64_t)i);
        NgRecord record = {item->key, ng_bind(binder, slot.param->fields, item, (NgTexts){0}),
                           item};
        NG_PUSH(slot.arena, records, record);
        done = done && record.values;
    }
    binder->scope.seed = seed;
    return done;
}

static bool read_value(Slot slot, const NgTree *given) {
    NgTree resolved;
    switch (slot.param->kind) {
    case NG_PARAM_FORMULA:
    case NG_PARAM_CONDITION:
        return read_formula(slot, given, slot.param->name, slot.field);
    case NG_PARAM_FORMULAS:
        return read_formulas(slot, given);
    case NG_PARAM_RECORDS:
    case NG_PARAM_NAMED_RECORDS:
        return read_records(slot, given);
    default:
        if (!ng_scope_resolve(&slot.binder->scope, given, &resolved)) {
            return false;
        }
        return (resolved.type == NG_TREE_NULL && !slot.param->required) ||
               read_plain(slot, &resolved);
    }
}

static void set_default(Slot slot, NgPlace place) {
    NgParamKind kind = slot.param->kind;
    if (kind == NG_PARAM_NUMBER) {
        *(double *)slot.field = NAN;
    } else if (kind == NG_PARAM_INTEGER) {
        *(int *)slot.field = NG_UNSET;
    } else if (kind == NG_PARAM_VECTOR || kind == NG_PARAM_COLOR) {
        *(NgVec3 *)slot.field = (NgVec3){NAN, NAN, NAN};
    }
    if (slot.param->fallback) {
        NgTree fallback = ng_param_default(slot.arena, slot.param);
        fallback.place = place;
        read_value(slot, &fallback);
    }
}

/* Reports the keys that mean nothing here. Returns the names they were probably meant to be. */
static NgTexts refuse_unknown_keys(NgBinder *binder, NgParams params, const NgTree *object,
                                   NgTexts known) {
    NgArena *arena = binder->scope.arena;
    NgTexts meant = {0};
    known.capacity = 0;
    for (int i = 0; i < params.count; i++) {
        NG_PUSH(arena, &known, params.items[i].name);
    }
    for (int i = 0; i < object->count; i++) {
        const NgTree *member = &object->items[i];
        if (ng_texts_find(known, member->key) < 0) {
            ng_fail_at(binder->scope.log, ng_tree_key_place(member),
                       "there is no parameter or input \"%s\"; %s", member->key,
                       ng_suggest(arena, known, member->key));
            NG_PUSH(arena, &meant, ng_nearest_name(known, member->key));
        }
    }
    return meant;
}

void *ng_bind(NgBinder *binder, NgParams params, const NgTree *object, NgTexts other_keys) {
    NgArena *arena = binder->scope.arena;
    char *values = ng_allocate(arena, 1, params.size);
    NgTexts misspelt = refuse_unknown_keys(binder, params, object, other_keys);
    bool done = misspelt.count == 0;
    for (int i = 0; i < params.count; i++) {
        const NgParam *param = &params.items[i];
        Slot slot = {binder, arena, param, values + param->offset};
        const NgTree *given = ng_tree_member(object, param->name);
        set_default(slot, object->place);
        if (given && given->type != NG_TREE_NULL) {
            done = read_value(slot, given) && done;
        } else if (param->required && ng_texts_find(misspelt, param->name) < 0) {
            done =
                ng_fail_at(binder->scope.log, object->place, "\"%s\" is missing; add it, with %s",
                           param->name, ng_param_wants(arena, param));
        }
    }
    return done ? values : NULL;
}
