#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_synthesis_family = {"synthesis", "Large models from small examples.", types};
