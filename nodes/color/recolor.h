/* What the nodes that work on mesh colors ask of their input. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/mesh.h"

/* Fails unless the mesh has faces of its own, and all have mesh colors. */
bool ng_require_colors(const NgMesh *mesh, NgLog *log);

/* A mesh whose colors may be changed. An atlas would no longer match them, so it is taken off, with
 * a warning. */
NgMesh *ng_mesh_to_recolor(NgArena *arena, const NgMesh *mesh, NgLog *log);
