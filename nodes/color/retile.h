/* Cutting a surface into triangles of even size and good shape. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/mesh.h"

/* The same surface with vertices about `spacing` apart, and with all its vertices, parts, instances
 * and attributes. NULL and an error if that would be too many. */
NgMesh *ng_retile(NgArena *arena, NgArena *scratch, const NgMesh *mesh, double spacing, NgLog *log);
