#include "graph/node.h"

extern const NgNodeType ng_remesh_node;
extern const NgNodeType ng_mesh_colors_node;
extern const NgNodeType ng_paint_node;
extern const NgNodeType ng_bake_light_node;
extern const NgNodeType ng_bake_atlas_node;
extern const NgNodeType ng_barycentric_node;

static const NgNodeType *const types[] = {
    &ng_remesh_node,     &ng_mesh_colors_node, &ng_paint_node, &ng_bake_light_node,
    &ng_bake_atlas_node, &ng_barycentric_node, NULL,
};

const NgFamily ng_color_family = {
    "color", "Paint and light without UVs, and their baking into textures.", types};
