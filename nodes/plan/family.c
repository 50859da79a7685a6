#include "graph/node.h"

extern const NgNodeType ng_svg_import_node;
extern const NgNodeType ng_boolean_node;
extern const NgNodeType ng_offset_node;
extern const NgNodeType ng_dungeon_node;

static const NgNodeType *const types[] = {
    &ng_svg_import_node, &ng_boolean_node, &ng_offset_node, &ng_dungeon_node, NULL,
};

const NgFamily ng_plan_family = {"plan", "Drawing and changing 2D shapes.", types};
