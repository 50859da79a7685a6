#pragma once

#include "nodes/synthesis/discrete/model.h"
#include "nodes/synthesis/discrete/tileset.h"

typedef struct {
    int size[3];    /* of a patch; along x and y within the exemplar's */
    int overlap[3]; /* below the size, where one patch does not span the axis */
    double variety; /* how much worse than the best match a patch may be, per cell compared */
} NgPatchwork;

/* Covers a prepared model with patches of the tileset's samples. Cells at which the result would
 * not be consistent are left without a state, for ng_model_repair; returns how many. */
int ng_model_quilt(NgModel *model, const NgTileset *tileset, NgPatchwork patchwork);
