#pragma once

#include "graph/data/mesh.h"

/* For each vertex, the unit mean of the normals of its faces, weighted by their areas. */
NgVec3 *ng_vertex_normals(NgArena *arena, const NgMesh *mesh);
