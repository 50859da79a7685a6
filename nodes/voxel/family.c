#include "graph/node.h"

extern const NgNodeType ng_grid_mesh_node;
extern const NgNodeType ng_labyrinth_node;
extern const NgNodeType ng_autotile_node;
extern const NgNodeType ng_grow_trees_node;

static const NgNodeType *const types[] = {
    &ng_grid_mesh_node, &ng_labyrinth_node, &ng_autotile_node, &ng_grow_trees_node, NULL,
};

const NgFamily ng_voxel_family = {"voxel", "Grids of labelled cells.", types};
