/* A sample inside a solid, such as the floor under a crate, is black, and filtering would draw that
 * out as a seam. It takes the light of the nearest samples that are outside. */
#pragma once

#include "graph/data/lattice.h"

/* Fills in, face by face, the samples whose weight is 0. Each gets a small positive weight, the
 * smaller the deeper it lies, so that stitching prefers the samples that were measured. */
void ng_fill_buried(NgArena *scratch, NgLattice *lattice, float *weights);
