#include "nodes/synthesis/grid_job.h"

#include "nodes/synthesis/discrete/connect.h"
#include "nodes/synthesis/grid_guides.h"
#include "nodes/synthesis/grid_labels.h"

/* Of all sets of states that the solver keeps per cell: 512 MB. */
enum { MAX_WORDS = 1 << 26 };

const char *const ng_border_names[] = {"ground", "closed", "open", NULL};

static bool is_text(const NgTree *tree) {
    return tree->type == NG_TREE_TEXT;
}

static bool is_weight(const NgTree *tree) {
    return tree->type == NG_TREE_NUMBER && tree->number >= 0 && tree->number <= 1e12;
}

static bool is_texts(const NgTree *tree) {
    bool texts = tree->type == NG_TREE_LIST && tree->count > 0;
    for (int i = 0; texts && i < tree->count; i++) {
        texts = is_text(&tree->items[i]);
    }
    return texts || is_text(tree);
}

static bool check_members(NgCheck *check, const char *key, const NgTree *object,
                          bool (*is_valid)(const NgTree *), const char *wanted) {
    if (object && object->type != NG_TREE_OBJECT) {
        return ng_fail_param(check, key, "\"%s\" is %s; give an object with %s for each name", key,
                             ng_tree_describe(check->arena, object), wanted);
    }
    for (int i = 0; object && i < object->count; i++) {
        const NgTree *member = &object->items[i];
        if (!is_valid(member)) {
            return ng_fail_at(check->log, member->place, "\"%s\" in \"%s\" is %s; give %s",
                              member->key, key, ng_tree_describe(check->arena, member), wanted);
        }
    }
    return true;
}

static bool check_cells(NgCheck *check, const char *key, NgNumbers numbers) {
    bool whole = numbers.count <= 3 && (numbers.count > 0 || !ng_node_has(check->node, key));
    for (int i = 0; i < numbers.count; i++) {
        whole = whole && numbers.items[i] == floor(numbers.items[i]);
    }
    return whole ||
           ng_fail_param(check, key,
                         "\"%s\" counts cells; give whole numbers as [x, y] or [x, y, z]", key);
}

bool ng_grid_job_check(NgCheck *check, const void *values) {
    const NgGridSettings *settings = values;
    int errors = check->log->error_count;
    check_cells(check, "size", settings->size);
    check_cells(check, "block", settings->block);
    check_members(check, "turned", settings->turned, is_text, "a label");
    check_members(check, "mirrored", settings->mirrored, is_text, "a label");
    check_members(check, "weights", settings->weights, is_weight, "a number from 0 to 1e12");
    check_members(check, "zones", settings->zones, is_texts, "a label or a list of labels");
    if (settings->cell_size.z == 0) {
        ng_fail_param(check, "cell_size", "cells would have no height; give one number, or three");
    }
    return check->log->error_count == errors;
}

void ng_cell_counts(NgNumbers given, int size[3]) {
    for (int axis = 0; axis < 3; axis++) {
        if (axis < given.count || (axis == 1 && given.count == 1)) {
            size[axis] = (int)given.items[ng_min_int(axis, given.count - 1)];
        }
    }
}

static bool create_grid(NgGridJob *job, const NgGrid *exemplar) {
    NgCook *cook = job->cook;
    int size[3] = {1, 1, exemplar ? exemplar->size[2] : 1};
    ng_cell_counts(job->settings->size, size);
    if ((double)size[0] * size[1] * size[2] > NG_MAX_SITES) {
        return ng_fail_param(cook, "size", "%d x %d x %d cells are too many; use at most %d in all",
                             size[0], size[1], size[2], NG_MAX_SITES);
    }
    if (exemplar && exemplar->size[2] == 1 && size[2] > 1 && job->settings->rules.count == 0) {
        return ng_fail_param(cook, "size",
                             "the exemplar is one cell high, so nothing is known to fit above cell "
                             "(0, 0, 0); make the size [%d, %d, 1], or use a 3D exemplar",
                             size[0], size[1]);
    }
    NgGrid *grid = job->grid = ng_grid_create(cook->arena, size, cook->log);
    if (exemplar) {
        grid->palette = ng_table_share(cook->arena, &exemplar->palette);
        grid->label_count = exemplar->label_count;
        grid->cell_size = exemplar->cell_size;
    }
    if (!isnan(job->settings->cell_size.x)) {
        grid->cell_size = job->settings->cell_size;
    }
    return true;
}

static void limit_border(NgGridJob *job) {
    NgCellSpace space = job->model->space;
    int border = job->settings->border;
    for (int side = 0; side < NG_SIDES && job->tileset.samples.count > 0; side++) {
        bool limited =
            border == NG_BORDER_CLOSED || (border == NG_BORDER_GROUND && side == NG_DOWN);
        if (!limited || space.periodic[side / 2] || space.size[side / 2] == 1 ||
            job->tileset.samples.items[0].size[side / 2] == 1) {
            continue;
        }
        uint64_t set[NG_MAX_STATE_WORDS] = {0};
        ng_tileset_side(&job->tileset, side, set);
        for (int cell = 0; cell < ng_cell_count(space.size); cell++) {
            if (ng_cell_is_on_side(space.size, ng_cell_at(space.size, cell), side)) {
                ng_solver_limit(job->model->solver, cell, set);
            }
        }
    }
}

static const char *describe_cell(const NgGridJob *job, int index) {
    NgCell cell = ng_cell_at(job->grid->size, index);
    return ng_format(job->cook->scratch, "cell (%d, %d, %d)", cell.at[0], cell.at[1], cell.at[2]);
}

static bool fail_at_conflict(const NgGridJob *job, NgSolveOutcome outcome) {
    const char *const suspects[] = {"fixed", "weights", "periodic", "border", "pattern", "rules"};
    NgTexts keys = {0};
    for (int i = 0; i < NG_COUNT(suspects); i++) {
        if (ng_node_has(job->cook->node, suspects[i])) {
            NG_PUSH(job->cook->scratch, &keys, suspects[i]);
        }
    }
    NG_PUSH(job->cook->scratch, &keys, "size");
    return ng_fail(job->cook->log,
                   "%s %s and agrees with its neighbors; allow more pairs of labels, or change %s",
                   outcome == NG_IMPOSSIBLE ? "no label fits"
                                            : "a long search found no label that fits",
                   describe_cell(job, job->model->solver->conflict),
                   ng_texts_join(job->cook->scratch, keys, "\"", "or"));
}

bool ng_grid_job_start(NgGridJob *job, NgCook *cook, const NgGridSettings *settings) {
    *job = (NgGridJob){.cook = cook, .settings = settings};
    NgValue input = ng_cook_input(cook, "in");
    const NgGrid *exemplar = input.type == NG_GRID ? input.grid : NULL;
    if (!create_grid(job, exemplar) || !ng_grid_job_learn(job, exemplar)) {
        return false;
    }
    for (int i = 0; i < settings->walkable.count; i++) {
        if (!ng_grid_job_states(job, settings->walkable.items[i],
                                ng_node_place(cook->node, "walkable"), job->walkable)) {
            return false;
        }
    }
    const int *size = job->grid->size;
    NgAdjacency adjacency = job->tileset.adjacency;
    if (2.0 * adjacency.words * ng_cell_count(size) > MAX_WORDS) {
        return ng_fail_param(
            cook, "size", "%d cells are too many for %d labels or patterns; use at most %d",
            ng_cell_count(size), adjacency.state_count, MAX_WORDS / 2 / adjacency.words);
    }
    NgCellSpace space = {{size[0], size[1], size[2]}, {settings->periodic, settings->periodic}};
    job->model = ng_model_create(cook->scratch, space, adjacency, job->tileset.weights, cook->seed);
    limit_border(job);
    return ng_grid_job_apply_guides(job) &&
           (ng_solver_prepare(job->model->solver) || fail_at_conflict(job, NG_IMPOSSIBLE));
}

bool ng_grid_job_finish(NgGridJob *job) {
    NgSolveOutcome outcome = ng_model_repair(job->model);
    if (outcome != NG_SOLVED) {
        return fail_at_conflict(job, outcome);
    }
    int apart[2];
    if (job->settings->walkable.count > 0 && !ng_model_connect(job->model, job->walkable, apart)) {
        return ng_fail_param(job->cook, "walkable",
                             "no way was found from %s to %s; add doors or crossings to the "
                             "exemplar and to \"walkable\", or fix fewer cells",
                             describe_cell(job, apart[1]), describe_cell(job, apart[0]));
    }
    for (int cell = 0; cell < ng_grid_cell_count(job->grid); cell++) {
        job->grid->cells[cell] = job->tileset.labels.items[job->model->solver->states[cell]];
    }
    ng_cook_stat(job->cook, "states", job->tileset.labels.count);
    return ng_cook_return(job->cook, ng_grid_value(job->grid));
}
