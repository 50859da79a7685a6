/* A constrained Delaunay triangulation of points, inside one huge triangle.
 *
 * Triangle t owns the half-edges 3t to 3t + 2, counter-clockwise. The three points after the
 * given ones are the corners of the huge triangle. */
#pragma once

#include "graph/base/vector.h"

typedef struct {
    int origin;
    int twin;   /* -1 on the huge triangle */
    int weight; /* how many constraints run its way, less those that run against it */
    bool fixed;
} NgHalfEdge;

typedef struct {
    NgArena *arena;
    NgVec2 *points;
    int point_count; /* without the three corners */
    NgHalfEdge *edges;
    int edge_count;
    int *leaving;  /* per point, a half-edge that starts there */
    int *same_as;  /* per point, itself, or the point in the same place that stands for it */
    NgInts unsure; /* half-edges that may not be Delaunay */
} NgDelaunay;

/* Copies the points, which keep their numbers and may repeat. */
NgDelaunay ng_delaunay(NgArena *arena, const NgVec2 *points, int count);

/* Makes the segment a chain of fixed edges, split at the points on it. False if it crosses an
 * earlier one. */
bool ng_delaunay_constrain(NgDelaunay *mesh, int from, int to);

/* Makes all that is not fixed Delaunay again, after the constraints. */
void ng_delaunay_restore(NgDelaunay *mesh);
