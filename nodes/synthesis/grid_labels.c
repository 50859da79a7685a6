#include "nodes/synthesis/grid_labels.h"

#include "graph/base/suggest.h"

NgTexts ng_label_names(NgArena *arena, const NgGrid *grid) {
    NgTexts names = {0};
    for (int label = 0; label < grid->label_count; label++) {
        const char *name = ng_datum_text(arena, ng_table_get(&grid->palette, "name", label));
        NG_PUSH(arena, &names, *name ? name : ng_format(arena, "%d", label));
    }
    return names;
}

/* The label called `name`; -1 and an error if there is none. */
static int find_label(const NgGridJob *job, const char *name, NgPlace place) {
    int label = ng_texts_find(job->names, name);
    if (label < 0) {
        ng_fail_at(job->cook->log, place, "there is no label \"%s\"; %s", name,
                   ng_suggest(job->cook->scratch, job->names, name));
    }
    return label;
}

bool ng_grid_job_states(const NgGridJob *job, const char *name, NgPlace place, uint64_t *set) {
    for (int state = 0; state < job->tileset.labels.count; state++) {
        if (ng_text_equal(job->names.items[job->tileset.labels.items[state]], name)) {
            ng_states_add(set, state);
        }
    }
    return find_label(job, name, place) >= 0;
}

/* What each label becomes under `changes`, which may be NULL; NULL after an error. */
static int *read_changes(const NgGridJob *job, const NgTree *changes, bool both_ways) {
    int *labels = ng_ints_counting(job->cook->scratch, job->names.count);
    for (int i = 0; changes && i < changes->count; i++) {
        const NgTree *change = &changes->items[i];
        int from = find_label(job, change->key, ng_tree_key_place(change));
        int to = find_label(job, change->text, change->place);
        if (from < 0 || to < 0) {
            return NULL;
        }
        labels[from] = to;
        labels[to] = both_ways ? from : labels[to];
    }
    return labels;
}

/* Labels that no rule gives a color are told apart by pastels, a golden angle from each other. */
static NgVec3 spare_color(int label) {
    double hue = 2.39996 * label;
    return (NgVec3){0.4 + 0.25 * cos(hue), 0.4 + 0.25 * cos(hue - 2 * NG_PI / 3),
                    0.4 + 0.25 * cos(hue + 2 * NG_PI / 3)};
}

static void add_rule_labels(NgGridJob *job) {
    NgArena *arena = job->cook->arena;
    for (int i = 0; i < job->settings->rules.count; i++) {
        NgRecord record = job->settings->rules.items[i];
        const NgRule *rule = record.values;
        int label = ng_texts_find(job->names, record.name);
        if (label < 0) {
            label = NG_PUSH(job->cook->scratch, &job->names, record.name);
            ng_grid_add_label(arena, job->grid, ng_text_copy(arena, record.name),
                              spare_color(label));
        }
        if (!isnan(rule->color.x)) {
            ng_table_set(arena, &job->grid->palette, "color", label, ng_color(rule->color));
        }
    }
}

static bool apply_rule(NgGridJob *job, NgRecord record, bool *mentioned) {
    const NgRule *rule = record.values;
    const struct {
        const char *key;
        NgTexts names;
        int first_side, last_side;
    } entries[] = {
        {"beside", rule->beside, NG_EAST, NG_SOUTH}, {"east", rule->east, NG_EAST, NG_EAST},
        {"west", rule->west, NG_WEST, NG_WEST},      {"north", rule->north, NG_NORTH, NG_NORTH},
        {"south", rule->south, NG_SOUTH, NG_SOUTH},  {"above", rule->above, NG_UP, NG_UP},
        {"below", rule->below, NG_DOWN, NG_DOWN},
    };
    int label = ng_texts_find(job->names, record.name);
    mentioned[label] = true;
    for (int i = 0; i < NG_COUNT(entries); i++) {
        for (int k = 0; k < entries[i].names.count; k++) {
            NgPlace place = ng_tree_member(record.source, entries[i].key)->place;
            int neighbor = find_label(job, entries[i].names.items[k], place);
            if (neighbor < 0) {
                return false;
            }
            mentioned[neighbor] = true;
            for (int side = entries[i].first_side; side <= entries[i].last_side; side++) {
                ng_adjacency_allow(&job->tileset.adjacency, label, side, neighbor);
            }
        }
    }
    return true;
}

static bool apply_rules(NgGridJob *job, bool has_exemplar) {
    bool *mentioned = NG_NEW(job->cook->scratch, bool, job->names.count);
    for (int i = 0; i < job->settings->rules.count; i++) {
        if (!apply_rule(job, job->settings->rules.items[i], mentioned)) {
            return false;
        }
    }
    for (int label = 0; label < job->names.count && job->settings->rules.count > 0; label++) {
        double *weight = &job->tileset.weights[label];
        *weight = has_exemplar ? ng_max(*weight, mentioned[label]) : mentioned[label];
    }
    return true;
}

static bool apply_weights(NgGridJob *job) {
    const NgTree *weights = job->settings->weights;
    for (int i = 0; weights && i < weights->count; i++) {
        const NgTree *weight = &weights->items[i];
        uint64_t states[NG_MAX_STATE_WORDS] = {0};
        if (!ng_grid_job_states(job, weight->key, ng_tree_key_place(weight), states)) {
            return false;
        }
        for (int state = 0; state < job->tileset.labels.count; state++) {
            job->tileset.weights[state] *= ng_states_have(states, state) ? weight->number : 1;
        }
    }
    return true;
}

bool ng_grid_job_learn(NgGridJob *job, const NgGrid *exemplar) {
    const NgGridSettings *settings = job->settings;
    NgCook *cook = job->cook;
    job->names = ng_label_names(cook->scratch, job->grid);
    add_rule_labels(job);
    if (!exemplar) {
        return ng_tileset_of_labels(cook->scratch, job->names.count, cook->log, &job->tileset) &&
               apply_rules(job, false) && apply_weights(job);
    }
    NgLearning learning = {.pattern = settings->pattern,
                           .rotations = settings->rotations,
                           .mirrors = settings->mirrors,
                           .periodic_exemplar = settings->periodic_exemplar,
                           .turned = read_changes(job, settings->turned, false),
                           .mirrored = read_changes(job, settings->mirrored, true)};
    NgGrid extended = *exemplar;
    extended.label_count = job->names.count;
    return learning.turned && learning.mirrored &&
           ng_tileset_learn(cook->scratch, &extended, learning, cook->log, &job->tileset) &&
           apply_rules(job, true) && apply_weights(job);
}
