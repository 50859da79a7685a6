#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_plan_family = {"plan", "Drawing and changing 2D shapes.", types};
