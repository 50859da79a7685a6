/* How closely an atlas keeps the mesh colors that it came from. The benchmark uses this too. */
#pragma once

#include "graph/data/mesh.h"

/* The peak signal-to-noise ratio in decibels, in sRGB, over `count` random points that are spread
 * evenly by area. */
double atlas_fidelity(const NgMesh *mesh, NgChannel channel, int count);

/* The share of the atlas that the faces cover. */
double atlas_coverage(const NgMesh *mesh, NgChannel channel);
