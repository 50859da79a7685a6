#include "nodes/plan/dungeon/rules.h"

#include <stdlib.h>

typedef struct {
    const NgPlan *plan;
    NgLog *log;
    const double *weights, *least, *most; /* per shape, NaN where the tag decides */
} Rules;

/* NaN if neither the parameter nor the tag says. A column with one word in it is all text. */
static bool read_number(const Rules *rules, int room, const double *given, const char *tag,
                        bool whole, double *number) {
    NgDatum datum = given && !isnan(given[room])
                        ? ng_number(given[room])
                        : ng_table_get(&rules->plan->shape_attributes, tag, room);
    const char *text = ng_datum_text(rules->log->arena, datum);
    char *end = NULL;
    *number = datum.type == NG_DATUM_NULL ? NAN : strtod(text, &end);
    return !end ||
           (!*end && *number >= 0 && isfinite(*number) && (!whole || *number == floor(*number))) ||
           ng_fail(rules->log, "%s has the %s \"%s\"; give a %snumber, 0 or more",
                   ng_plan_describe(rules->log->arena, rules->plan, room), tag, text,
                   whole ? "whole " : "");
}

/* Leaves the weight NaN if it is not given. */
static bool read_prefab_rules(const Rules *rules, NgPrefab *prefab) {
    double count;
    double least;
    double most;
    if (!read_number(rules, prefab->room, rules->weights, "weight", false, &prefab->weight) ||
        !read_number(rules, prefab->room, NULL, "count", true, &count) ||
        !read_number(rules, prefab->room, rules->least, "min", true, &least) ||
        !read_number(rules, prefab->room, rules->most, "max", true, &most)) {
        return false;
    }
    prefab->least = (int)ng_clamp(ng_number_or(least, count), 0, NG_MOST_ROOMS + 1);
    prefab->most = (int)ng_min(ng_number_or(most, count), NG_MOST_ROOMS + 1);
    prefab->through = ng_table_flag(&rules->plan->shape_attributes, "through", prefab->room);
    const char *room = ng_plan_describe(rules->log->arena, rules->plan, prefab->room);
    if (prefab->through && prefab->doorways.count < 2) {
        return ng_fail(rules->log, "%s is tagged \"through\" but has one doorway; draw a second",
                       room);
    }
    return prefab->least <= prefab->most ||
           ng_fail(rules->log,
                   "%s is to appear at least %d and at most %d times; change \"min\" or \"max\"",
                   room, prefab->least, prefab->most);
}

/* Rooms that are marked as starts appear nowhere else, unless a weight or a lack of others says so.
 */
static bool choose_starts(const NgPlan *plan, const bool *chosen, NgLog *log, NgLibrary *library) {
    int marked = 0;
    for (NgPrefab *prefab = library->items; prefab < library->items + library->count; prefab++) {
        prefab->starts = chosen ? chosen[prefab->room]
                                : prefab->spawn >= 0 ||
                                      ng_table_flag(&plan->shape_attributes, "start", prefab->room);
        marked += prefab->starts;
    }
    int starts = 0;
    for (NgPrefab *prefab = library->items; prefab < library->items + library->count; prefab++) {
        if (isnan(prefab->weight)) {
            prefab->weight = prefab->starts && marked < library->count ? 0 : 1;
        }
        bool usable = prefab->weight > 0 || prefab->least > 0;
        prefab->starts = prefab->most > 0 && (marked > 0 || chosen ? prefab->starts : usable);
        starts += prefab->starts;
    }
    return starts > 0 || ng_fail(log, "no room can be the start; %s",
                                 chosen ? "make \"start\" hold for one whose \"max\" is above 0"
                                        : "give one a \"weight\" and a \"max\" above 0");
}

bool ng_read_rules(NgArena *arena, const NgPlan *plan, NgRuleFormulas formulas, NgLog *log,
                   NgLibrary *library) {
    NgElements shapes = ng_elements(ng_plan_value(plan), NG_SHAPES);
    Rules rules = {.plan = plan, .log = log};
    rules.weights = ng_formula_numbers(arena, formulas.weight, shapes, log);
    rules.least = ng_formula_numbers(arena, formulas.min, shapes, log);
    rules.most = ng_formula_numbers(arena, formulas.max, shapes, log);
    const bool *chosen = ng_formula_select(arena, formulas.start, shapes, log);
    if (!rules.weights || !rules.least || !rules.most || !chosen) {
        return false;
    }
    bool sound = true;
    for (int i = 0; i < library->count; i++) {
        sound = read_prefab_rules(&rules, &library->items[i]) && sound;
    }
    return sound &&
           choose_starts(plan, ng_formula_is_given(formulas.start) ? chosen : NULL, log, library);
}
