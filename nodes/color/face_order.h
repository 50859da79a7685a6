/* An order of faces in which each page of mesh colors covers one small patch. */
#pragma once

#include "graph/data/mesh.h"

/* The mesh with the faces of each part along a Hilbert curve, as seen from above. `values`, which
 * has one for each face, is put in the same order. */
const NgMesh *ng_mesh_in_page_order(NgArena *arena, NgArena *scratch, const NgMesh *source,
                                    double *values);
