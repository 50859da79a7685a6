/* Normals from painted heights. */
#pragma once

#include "graph/data/lattice.h"

/* The mesh's normal channel, or else its own normals, tilted by the slope of `heights`: meters, one
 * for each sample. The result is stitched. */
NgLattice ng_relief_normals(NgArena *arena, NgArena *scratch, const NgMesh *mesh,
                            const float *heights);
