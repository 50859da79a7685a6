#include "graph/node.h"

extern const NgNodeType ng_continuous_synthesis_node;
extern const NgNodeType ng_discrete_synthesis_node;
extern const NgNodeType ng_quilt_node;

static const NgNodeType *const types[] = {
    &ng_continuous_synthesis_node,
    &ng_discrete_synthesis_node,
    &ng_quilt_node,
    NULL,
};

const NgFamily ng_synthesis_family = {"synthesis", "Large models from small examples.", types};
