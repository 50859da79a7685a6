/* The edges of triangles. Edge 3f + e is that of face f from its corner e to the next. */
#pragma once

#include "graph/data/mesh.h"

/* Within the same face. */
static inline int ng_next_edge(int edge) {
    return edge % 3 == 2 ? edge - 2 : edge + 1;
}

static inline int ng_previous_edge(int edge) {
    return edge % 3 == 0 ? edge + 2 : edge - 1;
}

/* End 0 is where the edge starts, and 1 where it ends. */
static inline int ng_edge_vertex(const NgMesh *mesh, int edge, int end) {
    return mesh->faces.items[edge / 3].corners[(edge + end) % 3];
}

/* For each edge the one that runs against it, or -1 unless there is exactly one. */
int *ng_mesh_twins(NgArena *arena, const NgMesh *mesh);

/* How many edges are not walked equally often in both directions: 0 for a closed mesh. */
int ng_mesh_open_edges(const NgMesh *mesh);
