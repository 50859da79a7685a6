#include "graph/node.h"

static const NgNodeType *const types[] = {
    NULL,
};

const NgFamily ng_color_family = {
    "color", "Paint and light without UVs, and their baking into textures.", types};
