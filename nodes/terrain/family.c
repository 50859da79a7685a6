#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_terrain_family = {"terrain", "Landscapes as height fields and meshes.", types};
