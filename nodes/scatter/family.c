#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_scatter_family = {"scatter", "Filling regions with points and shapes.", types};
