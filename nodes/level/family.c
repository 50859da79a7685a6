#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_level_family = {"level", "From tagged shapes to rooms.", types};
