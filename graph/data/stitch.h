/* Keeps mesh colors continuous across edges. */
#pragma once

#include "graph/data/lattice.h"

/* How the faces of a mesh hang together in one channel. Corners are numbered like edges. */
typedef struct {
    int *twins;   /* -1 where the channel is split, or a face has no mesh colors */
    int *corners; /* the first of the corners that share their sample with each */
} NgJoins;

NgJoins ng_mesh_joins(NgArena *arena, const NgMesh *mesh, NgChannel channel);

/* Replaces the copies of each shared sample by their mean, weighted by the positive `weights` (one
 * per sample) unless that is NULL. Where resolutions differ, the finer face's further edge samples
 * are put in line with the coarser one's, so that both filter to the same values along the edge. */
void ng_lattice_stitch(NgArena *scratch, NgLattice *lattice, NgJoins joins, const float *weights);
