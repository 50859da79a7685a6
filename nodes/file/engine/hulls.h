/* Convex pieces that fill a mesh, for engines that collide with nothing else. */
#pragma once

#include "graph/data/mesh.h"

/* Gives a mesh with one closed, convex part per piece, and in `owners` for each the part of `mesh`
 * that has its top; every part owns one at least. Together they are the solid. Where an open mesh
 * has no underside, as terrain has none, they reach a little below its faces. Instances are not
 * looked at. */
const NgMesh *ng_convex_pieces(NgArena *arena, const NgMesh *mesh, NgInts *owners);
