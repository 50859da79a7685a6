#include "graph/node.h"

extern const NgNodeType ng_grid_mesh_node;

static const NgNodeType *const types[] = {
    &ng_grid_mesh_node,
    NULL,
};

const NgFamily ng_voxel_family = {"voxel", "Grids of labelled cells.", types};
