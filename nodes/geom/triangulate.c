#include "nodes/geom/triangulate.h"

#include "nodes/geom/delaunay.h"
#include "nodes/geom/predicates.h"

enum { UNREACHED = -1 };

/* Spreads winding numbers inward from the huge triangle; NULL unless each is 0 or 1. */
static int *find_windings(NgArena *scratch, const NgDelaunay *mesh) {
    int *windings = ng_ints_filled(scratch, mesh->edge_count / 3, UNREACHED);
    int *stack = NG_NEW(scratch, int, mesh->edge_count / 3);
    int count = 0;
    stack[count++] = mesh->leaving[mesh->point_count] / 3;
    windings[stack[0]] = 0;
    while (count > 0) {
        int triangle = stack[--count];
        for (int side = 0; side < 3; side++) {
            NgHalfEdge edge = mesh->edges[3 * triangle + side];
            int winding = windings[triangle] - edge.weight;
            if (edge.twin < 0 || (windings[edge.twin / 3] == winding && winding != UNREACHED)) {
                continue;
            }
            if (windings[edge.twin / 3] != UNREACHED || winding < 0 || winding > 1) {
                return NULL;
            }
            windings[edge.twin / 3] = winding;
            stack[count++] = edge.twin / 3;
        }
    }
    return windings;
}

/* Most faces of a level are convex quadrilaterals, which need none of the machinery. */
static bool split_quadrilateral(NgArena *arena, NgVec2s points, NgEdges edges,
                                NgTriangles *triangles) {
    if (points.count != 4 || edges.count != 4) {
        return false;
    }
    int next[4] = {0};
    for (int i = 0; i < 4; i++) {
        next[edges.items[i].from] = edges.items[i].to;
    }
    const int ring[] = {0, next[0], next[next[0]], next[next[next[0]]]};
    const NgVec2 *at = points.items;
    for (int i = 0; i < 4; i++) {
        NgEdge edge = edges.items[i];
        if (ring[i] == ring[(i + 2) % 4] || next[ring[i]] != ring[(i + 1) % 4] ||
            next[edge.from] != edge.to ||
            ng_orient(at[ring[i]], at[ring[(i + 1) % 4]], at[ring[(i + 2) % 4]]) <= 0) {
            return false;
        }
    }
    int first = ng_surely_in_circle(at[ring[0]], at[ring[1]], at[ring[2]], at[ring[3]]);
    NG_PUSH(arena, triangles, (NgTriangle){{ring[first], ring[first + 1], ring[first + 2]}});
    NG_PUSH(arena, triangles, (NgTriangle){{ring[first], ring[first + 2], ring[(first + 3) % 4]}});
    return true;
}

bool ng_triangulate(NgArena *arena, NgArena *scratch, NgVec2s points, NgEdges edges,
                    NgTriangles *triangles) {
    if (split_quadrilateral(arena, points, edges, triangles)) {
        return true;
    }
    NgDelaunay mesh = ng_delaunay(scratch, points.items, points.count);
    for (int i = 0; i < edges.count; i++) {
        if (!ng_delaunay_constrain(&mesh, edges.items[i].from, edges.items[i].to)) {
            return false;
        }
    }
    ng_delaunay_restore(&mesh);
    const int *windings = find_windings(scratch, &mesh);
    for (int edge = 0; windings && edge < mesh.edge_count; edge += 3) {
        if (windings[edge / 3] == 1) {
            const NgHalfEdge *sides = &mesh.edges[edge];
            NG_PUSH(arena, triangles,
                    (NgTriangle){{sides[0].origin, sides[1].origin, sides[2].origin}});
        }
    }
    return windings != NULL;
}

bool ng_triangulate_polygon(NgArena *arena, NgArena *scratch, NgPolygon polygon,
                            NgTriangles *triangles) {
    NgVec2s points = {0};
    NgEdges edges = {0};
    for (int r = 0; r < polygon.ring_count; r++) {
        NgRing ring = polygon.rings[r];
        int first = points.count;
        for (int i = 0; i < ring.count; i++) {
            NG_PUSH(scratch, &points, ring.points[i]);
            NG_PUSH(scratch, &edges, (NgEdge){first + i, first + (i + 1) % ring.count});
        }
    }
    return ng_triangulate(arena, scratch, points, edges, triangles);
}
