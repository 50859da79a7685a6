/* Grids as MagicaVoxel files, whose axes are ours: x east, y north, z up. */
#pragma once

#include "io/format/job.h"

enum {
    NG_VOX_COLORS = 256, /* with 0, which is empty */
    NG_VOX_SIDE = 256,   /* the most cells that a model has along an axis */
};

/* A larger grid becomes several models. Fails if more than 255 labels are in use. */
bool ng_vox_write(const NgFileJob *job, const NgGrid *grid);

/* Joins the visible models in one grid, with a label for each palette entry that they use, named
 * by its number. NULL after an error. */
NgGrid *ng_vox_read(const NgFileJob *job, NgBytes file);
