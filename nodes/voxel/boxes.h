#pragma once

#include "graph/data/grid.h"
#include "graph/data/mesh.h"

/* Makes `mesh` the closed surface around the cells whose label is `solid`, as one part. Faces of
 * one label in one plane are merged, and have the label's attributes, its name as `label`. */
bool ng_mesh_boxes(NgArena *arena, NgArena *scratch, const NgGrid *grid, const bool *solid,
                   NgLog *log, NgMesh *mesh);
