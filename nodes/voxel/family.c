#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_voxel_family = {"voxel", "Grids of labelled cells.", types};
