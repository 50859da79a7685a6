#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_extrude_family = {"extrude", "From plans to solids.", types};
