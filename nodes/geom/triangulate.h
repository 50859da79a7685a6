/* Constrained Delaunay triangulation of regions. Every point of the boundary is kept, collinear
 * or not, and none is added, so neighboring regions meet without T-junctions. */
#pragma once

#include "graph/data/mesh.h"
#include "graph/data/polygon.h"

typedef struct {
    int from, to;
} NgEdge;

typedef NG_ARRAY(NgEdge) NgEdges;

/* Adds to `triangles` counter-clockwise ones that fill what lies left of `edges`. The edges come
 * in any order and may bound several pieces with holes, which may touch. Other points inside are
 * used too. Of points in one place the first is used. False if the edges cross or do not close.
 * Triangles go to `arena`, which may be `scratch`. */
bool ng_triangulate(NgArena *arena, NgArena *scratch, NgVec2s points, NgEdges edges,
                    NgTriangles *triangles);

/* The same for a polygon, whose points are numbered ring after ring. */
bool ng_triangulate_polygon(NgArena *arena, NgArena *scratch, NgPolygon polygon,
                            NgTriangles *triangles);
