#include "graph/node.h"

extern const NgNodeType ng_zeta_pack_node;
extern const NgNodeType ng_halton_scatter_node;
extern const NgNodeType ng_instance_node;
extern const NgNodeType ng_rasterize_node;

static const NgNodeType *const types[] = {
    &ng_zeta_pack_node, &ng_halton_scatter_node, &ng_instance_node, &ng_rasterize_node, NULL,
};

const NgFamily ng_scatter_family = {"scatter", "Filling regions with points and shapes.", types};
