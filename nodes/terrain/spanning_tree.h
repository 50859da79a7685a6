#pragma once

#include "nodes/geom/triangulate.h"

/* The shortest set of edges that joins all points in the plane. Of points in one place only the
 * first is joined. */
NgEdges ng_spanning_tree(NgArena *arena, NgVec3s points);
