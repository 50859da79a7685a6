/* discrete_synthesis: a large grid in which all neighbors are neighbors in a small one. */
#include "nodes/synthesis/discrete/balance.h"
#include "nodes/synthesis/grid_job.h"

static const NgParam rule_fields[] = {
    NG_TEXTS(NgRule, beside, .help = "The labels that may lie on any of its four sides."),
    NG_TEXTS(NgRule, east, .help = "The labels that may lie east of it."),
    NG_TEXTS(NgRule, west, .help = "The labels that may lie west of it."),
    NG_TEXTS(NgRule, north, .help = "The labels that may lie north of it."),
    NG_TEXTS(NgRule, south, .help = "The labels that may lie south of it."),
    NG_TEXTS(NgRule, above, .help = "The labels that may lie above it."),
    NG_TEXTS(NgRule, below, .help = "The labels that may lie below it."),
    NG_COLOR(NgRule, color, .help = "Its color."),
};

static const NgParam params[] = {
    NG_GRID_SETTINGS,
    NG_NAMED_RECORDS(NgGridSettings, rules, .fields = NG_PARAMS(NgRule, rule_fields),
                     .help = "Labels and their neighbors, in place of an exemplar or added to it."),
    NG_NUMBERS(NgGridSettings, block, .unit = "cells", NG_BETWEEN(2, NG_MAX_SITES),
               .help = "The size of the blocks that are solved at once: 30, or 18 in 3D."),
};

static bool check(NgCheck *check, const void *values) {
    const NgGridSettings *settings = values;
    const char *const learning[] = {"rotations", "mirrors", "turned", "mirrored",
                                    "periodic_exemplar"};
    bool has_exemplar = ng_node_has(check->node, "in");
    if (!has_exemplar && settings->rules.count == 0) {
        return ng_fail(check->log, "there is nothing to learn from; wire an exemplar to \"in\", or "
                                   "give \"rules\"");
    }
    if (settings->rules.count > 0 && settings->pattern > 1) {
        return ng_fail_param(check, "pattern",
                             "rules are about single cells; leave out \"pattern\" or \"rules\"");
    }
    for (int i = 0; i < NG_COUNT(learning) && !has_exemplar; i++) {
        if (ng_node_has(check->node, learning[i])) {
            return ng_fail_param(check, learning[i],
                                 "\"%s\" is about the exemplar, and there is none; leave it out, "
                                 "and use \"beside\" in rules that hold on every side",
                                 learning[i]);
        }
    }
    return ng_grid_job_check(check, values);
}

/* Whether there are several labels, and any may lie beside any other. */
static bool allows_everything(const NgTileset *tileset) {
    int count = tileset->labels.count;
    int used = 0;
    for (int a = 0; a < count; a++) {
        used += tileset->weights[a] > 0;
        for (int b = 0; b < count; b++) {
            if (tileset->weights[a] > 0 && tileset->weights[b] > 0 &&
                !(ng_states_have(ng_adjacent(&tileset->adjacency, a, NG_EAST), b) &&
                  ng_states_have(ng_adjacent(&tileset->adjacency, a, NG_NORTH), b))) {
                return false;
            }
        }
    }
    return used > 1;
}

static bool cook(NgCook *cook, const void *values) {
    NgGridJob job;
    if (!ng_grid_job_start(&job, cook, values)) {
        return false;
    }
    if (ng_node_has(cook->node, "in") && !ng_node_has(cook->node, "pattern") &&
        allows_everything(&job.tileset)) {
        ng_warn(cook->log,
                "every label lies beside every other in the exemplar, so the result is noise; set "
                "\"pattern\" to 2 or 3 to keep its shapes, or to 1 to have noise");
    }
    int block[3] = {0};
    ng_cell_counts(job.settings->block, block);

    ng_model_balance(job.model);
    ng_model_sweep(job.model, ng_blocks(job.model->space, block));
    ng_cook_stat(cook, "blocks", job.model->blocks);
    ng_cook_stat(cook, "failed_blocks", job.model->failed_blocks);
    ng_cook_stat(cook, "restarts", job.model->restarted);
    return ng_grid_job_finish(&job);
}

const NgNodeType ng_discrete_synthesis_node = {
    .name = "discrete_synthesis",
    .summary = "Grows a large grid from a small example, or from rules.",
    .details = "Any two neighboring cells of the result are neighbors in the same direction "
               "somewhere in the exemplar, or by a rule. The grid is solved in overlapping blocks, "
               "so a dead end costs one block and not the run.",
    .inputs = {{"in", NG_GRID, "The exemplar.", .optional = true}, NG_FIXED_PORT},
    .outputs = {{"out", NG_GRID, .help = "The new grid, with the exemplar's labels."}},
    .params = NG_PARAMS(NgGridSettings, params),
    .check = check,
    .is_random = true,
    .cook = cook,
};
