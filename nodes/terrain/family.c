#include "graph/node.h"

extern const NgNodeType ng_drape_node;
extern const NgNodeType ng_mst_terrain_node;
extern const NgNodeType ng_terrain_mesh_node;

static const NgNodeType *const types[] = {
    &ng_mst_terrain_node,
    &ng_terrain_mesh_node,
    &ng_drape_node,
    NULL,
};

const NgFamily ng_terrain_family = {"terrain", "Landscapes as height fields and meshes.", types};
