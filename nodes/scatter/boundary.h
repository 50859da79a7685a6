/* The border of an area or of a solid, indexed to tell how far a point is from it, and on which
 * side. Areas lie in the plane z = 0. Any thread may ask. */
#pragma once

#include "graph/data/mesh.h"
#include "graph/data/polygon.h"

/* A triangle of a solid, or in its first two corners an edge of an area. */
typedef struct {
    NgVec3 corners[3];
} NgBoundaryPiece;

/* Of a triangle; it points outward, and is twice as long as the area. */
static inline NgVec3 ng_piece_normal(const NgBoundaryPiece *triangle) {
    const NgVec3 *corners = triangle->corners;
    return ng_triangle_cross(corners[0], corners[1], corners[2]);
}

/* A box of the tree. Its first child follows it. */
typedef struct {
    NgBox3 box;
    int first, count; /* its pieces */
    int second_child; /* 0 for a leaf */
} NgBranch;

typedef struct {
    int dimension;
    NG_ARRAY(NgBoundaryPiece) pieces; /* near ones follow one another */
    NG_ARRAY(NgBranch) branches;
    NgBox3 bounds;
} NgBoundary;

/* There must be a polygon, and the polygons must not overlap. */
const NgBoundary *ng_boundary_of_polygons(NgArena *arena, NgPolygons polygons);

/* Of the mesh's own faces, of which there must be one. Sides mean something if it is closed. */
const NgBoundary *ng_boundary_of_mesh(NgArena *arena, const NgMesh *mesh);

/* How many times the border wraps a point. A point on the border may count either way. */
int ng_boundary_winding(const NgBoundary *boundary, NgVec3 point);

static inline bool ng_boundary_contains(const NgBoundary *boundary, NgVec3 point) {
    return ng_boundary_winding(boundary, point) != 0;
}

/* The distance to the border, or `limit` if that is less. */
double ng_boundary_distance(const NgBoundary *boundary, NgVec3 point, double limit);

/* The same, but negative outside. */
double ng_boundary_depth(const NgBoundary *boundary, NgVec3 point, double limit);

/* The center of an area's largest inscribed circle, to about a hundredth of its radius. */
NgVec3 ng_boundary_deepest(NgArena *scratch, const NgBoundary *boundary);

typedef bool NgBoundaryTest(const void *context, const NgBoundaryPiece *piece);

/* Whether `test` holds for a piece. It is asked at least of all within `reach` of `point`. */
bool ng_boundary_any_near(const NgBoundary *boundary, NgVec3 point, double reach,
                          NgBoundaryTest *test, const void *context);
