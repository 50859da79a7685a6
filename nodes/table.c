#include "nodes/table.h"

extern const NgFamily ng_file_family;
extern const NgFamily ng_general_family;
extern const NgFamily ng_flow_family;
extern const NgFamily ng_plan_family;
extern const NgFamily ng_level_family;
extern const NgFamily ng_extrude_family;
extern const NgFamily ng_synthesis_family;
extern const NgFamily ng_voxel_family;
extern const NgFamily ng_scatter_family;
extern const NgFamily ng_terrain_family;
extern const NgFamily ng_color_family;

const NgFamily *const ng_node_table[] = {
    &ng_file_family,    &ng_general_family, &ng_flow_family,      &ng_plan_family,
    &ng_level_family,   &ng_extrude_family, &ng_synthesis_family, &ng_voxel_family,
    &ng_scatter_family, &ng_terrain_family, &ng_color_family,     NULL,
};
