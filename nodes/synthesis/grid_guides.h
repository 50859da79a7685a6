#pragma once

#include "nodes/synthesis/grid_job.h"

/* Limits each cell of the job's model to what the `fixed` inputs allow there, later ones over
 * earlier ones, and every other cell to the states that have a weight. */
bool ng_grid_job_apply_guides(NgGridJob *job);
