#include "graph/node.h"

extern const NgNodeType ng_shape_node;
extern const NgNodeType ng_transform_node;
extern const NgNodeType ng_merge_node;
extern const NgNodeType ng_filter_node;
extern const NgNodeType ng_attribute_node;

static const NgNodeType *const types[] = {
    &ng_shape_node, &ng_transform_node, &ng_merge_node, &ng_filter_node, &ng_attribute_node, NULL,
};

const NgFamily ng_general_family = {"general", "Nodes for values of any type.", types};
