/* A vertex attribute at a point of a face. */
#pragma once

#include "graph/data/mesh.h"

/* Numbers and vectors are blended, and the rest comes from the nearest corner. What is unset at a
 * corner that counts stays unset. */
NgDatum ng_vertex_blend(const NgColumn *column, NgTriangle face, NgFacePoint point);
