/* Triangles for the faces of imported models; here because io/ cannot include nodes/geom. */
#pragma once

#include "graph/data/mesh.h"

/* Fills a face of a model, flat or nearly so. It is an NgFaceFiller. */
bool ng_fill_face(NgArena *scratch, NgVec3s corners, NgTriangles *triangles);
