#include "graph/node.h"

extern const NgNodeType ng_extrude_node;

static const NgNodeType *const types[] = {
    &ng_extrude_node,
    NULL,
};

const NgFamily ng_extrude_family = {"extrude", "From plans to solids.", types};
