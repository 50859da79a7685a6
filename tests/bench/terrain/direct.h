/* Terrain the direct way: every pixel visits every edge and every summit. The baseline of the
 * benchmark, and the tests' second opinion. */
#pragma once

#include "nodes/terrain/mountains.h"

/* Prim's algorithm over all pairs. */
NgEdges direct_spanning_tree(NgArena *arena, NgVec3s summits);

/* Leaves out roughness. */
void direct_mountains(NgArena *arena, const NgMountains *mountains, NgImage *field);
