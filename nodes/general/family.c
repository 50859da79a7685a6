#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_general_family = {"general", "Nodes for values of any type.", types};
