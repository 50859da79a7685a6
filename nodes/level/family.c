#include "graph/node.h"

extern const NgNodeType ng_classify_rooms_node;
extern const NgNodeType ng_check_level_node;

static const NgNodeType *const types[] = {
    &ng_classify_rooms_node,
    &ng_check_level_node,
    NULL,
};

const NgFamily ng_level_family = {"level", "From tagged shapes to rooms.", types};
