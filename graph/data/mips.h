/* Filtering mesh colors, and their mip levels. */
#pragma once

#include "graph/data/stitch.h"

/* Fills `target` with `source` under a tent filter, and stitches it. Each face of `target` has the
 * same resolution as in `source`, or half of it. */
void ng_lattice_filter(NgArena *scratch, NgLattice *target, const NgLattice *source, NgJoins joins);

/* Each level halves the resolution of the one before, down to vertex colors. */
typedef struct {
    NgLattice levels[NG_MAX_ORDER + 1];
    int count;
} NgMips;

/* The levels of a lattice of the mesh; level 0 is that lattice itself. */
NgMips ng_mips_create(NgArena *arena, const NgMesh *mesh, NgLattice finest, NgJoins joins);

/* Filters linearly within the two levels around `level`, and between them. */
NgVec3 ng_mips_trilinear(const NgMips *mips, int face, NgFacePoint point, double level);
