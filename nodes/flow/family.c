#include "graph/node.h"

extern const NgNodeType ng_subgraph_node;
extern const NgNodeType ng_for_each_node;
extern const NgNodeType ng_input_node;
extern const NgNodeType ng_output_node;
extern const NgNodeType ng_switch_node;

static const NgNodeType *const types[] = {
    &ng_subgraph_node, &ng_for_each_node, &ng_input_node, &ng_output_node, &ng_switch_node, NULL,
};

const NgFamily ng_flow_family = {"flow", "Graphs that call graphs, and choices between branches.",
                                 types};
