/* quilt: a large grid stitched together from blocks of a small one. */
#include "nodes/synthesis/discrete/patchwork.h"
#include "nodes/synthesis/grid_job.h"

static const NgParam params[] = {
    NG_GRID_SETTINGS,
    NG_NUMBERS(NgGridSettings, block, .unit = "cells", NG_BETWEEN(1, NG_MAX_SITES),
               .help = "The size of the copied blocks; by default half the exemplar's width, and "
                       "the result's whole height."),
    NG_INTEGER(NgGridSettings, overlap, .unit = "cells", NG_AT_LEAST(0),
               .help = "How far blocks overlap; by default a third of a block."),
    NG_NUMBER(NgGridSettings, variety, .fallback = "0.1", NG_BETWEEN(0, 1),
              .help = "The share of an overlap by which a block may fit worse than the best."),
};

static bool lay_out(const NgGridJob *job, NgPatchwork *patchwork) {
    const int *source = job->tileset.samples.items[0].size;
    const int *target = job->grid->size;
    int overlap = job->settings->overlap;
    for (int axis = 0; axis < 3; axis++) {
        int half = ng_max_int((source[axis] + 1) / 2, ng_min_int(source[axis], 3));
        patchwork->size[axis] = axis == 2 ? target[2] : half;
    }
    ng_cell_counts(job->settings->block, patchwork->size);
    for (int axis = 0; axis < 3; axis++) {
        int size = patchwork->size[axis];
        if (axis < 2 && size > source[axis]) {
            return ng_fail_param(job->cook, "block",
                                 "a block does not fit into the exemplar; use at most [%d, %d]",
                                 source[0], source[1]);
        }
        if (axis < 2 && overlap >= size && size < target[axis]) {
            return ng_fail_param(job->cook, "overlap",
                                 "blocks of %d cells cannot overlap by %d; use at most %d", size,
                                 overlap, size - 1);
        }
        patchwork->overlap[axis] =
            overlap == NG_UNSET ? (size + 1) / 3 : ng_min_int(overlap, size - 1);
    }
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    const NgGridSettings *settings = values;
    NgGridJob job;
    NgPatchwork patchwork = {.variety = settings->variety};
    if (!ng_grid_job_start(&job, cook, settings) || !lay_out(&job, &patchwork)) {
        return false;
    }
    ng_cook_stat(cook, "seam_conflicts", ng_model_quilt(job.model, &job.tileset, patchwork));
    return ng_grid_job_finish(&job);
}

const NgNodeType ng_quilt_node = {
    .name = "quilt",
    .summary = "Stitches a large grid together from blocks of a small example.",
    .details = "Overlapping blocks are chosen to match what is already there, and joined along "
               "the seam with the fewest differences. What still clashes is solved anew, so the "
               "result obeys the same rules as that of discrete_synthesis, but keeps whole "
               "stretches of the exemplar.",
    .inputs = {{"in", NG_GRID, .help = "The exemplar."}, NG_FIXED_PORT},
    .outputs = {{"out", NG_GRID, .help = "The new grid, with the exemplar's labels."}},
    .params = NG_PARAMS(NgGridSettings, params),
    .check = ng_grid_job_check,
    .is_random = true,
    .cook = cook,
};
