#pragma once

#include "nodes/geom/facets.h"

/* Flips away each triangle whose corners fall on one line when the mesh, moved by `shift`, is
 * stored as floats. False if one stays; `fault` is then a corner of it. */
bool ng_flip_slivers(NgArena *scratch, NgFacetMesh *mesh, NgVec3 shift, NgVec3 *fault);
