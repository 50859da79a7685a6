/* The settings of a grid job that speak of labels by name. */
#pragma once

#include "nodes/synthesis/grid_job.h"

/* The names of a grid's labels, in order; a label without one goes by its number. */
NgTexts ng_label_names(NgArena *arena, const NgGrid *grid);

/* Adds to `set` the states of the label called `name`; an unknown one is an error at `place`. */
bool ng_grid_job_states(const NgGridJob *job, const char *name, NgPlace place, uint64_t *set);

/* Makes the job's tileset from the exemplar, which may be NULL, the rules and the weights. Labels
 * that only the rules have are added to the job's grid. */
bool ng_grid_job_learn(NgGridJob *job, const NgGrid *exemplar);
