#include "nodes/file/fill_face.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "nodes/geom/facets.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/predicates.h"

/* Most faces are convex quads. Their shorter diagonal gives the better triangles. */
static bool fill_quad(NgArena *scratch, const NgVec2 *points, NgTriangles *triangles) {
    for (int i = 0; i < 4; i++) {
        if (ng_orient(points[i], points[(i + 1) % 4], points[(i + 2) % 4]) <= 0) {
            return false;
        }
    }
    int first = ng_distance2(points[1], points[3]) < 0.999 * ng_distance2(points[0], points[2]);
    NG_PUSH(scratch, triangles, (NgTriangle){{first, first + 1, first + 2}});
    NG_PUSH(scratch, triangles, (NgTriangle){{first, first + 2, (first + 3) % 4}});
    return true;
}

/* A face with a hole runs to it and back along one edge; the two directions cancel. */
static NgEdges border_of(NgArena *scratch, NgVec3s corners, NgVec2s points) {
    NgEdges edges = {0};
    NgMap firsts = {0};
    NgMap open = {0};
    int *first = NG_NEW(scratch, int, points.count);
    for (int i = 0; i < points.count; i++) {
        int *slot = ng_map_slot(scratch, &firsts, ng_hash_vec2(0, points.items[i]));
        *slot = first[i] =
            *slot >= 0 && ng_equal3(corners.items[*slot], corners.items[i]) ? *slot : i;
    }
    for (int i = 0; i < points.count; i++) {
        *ng_map_slot(scratch, &open, ng_pair_key(first[i], first[(i + 1) % points.count])) = 1;
    }
    for (int i = 0; i < points.count; i++) {
        NgEdge edge = {first[i], first[(i + 1) % points.count]};
        if (ng_map_get(&open, ng_pair_key(edge.to, edge.from)) < 0) {
            NG_PUSH(scratch, &edges, edge);
        }
    }
    return edges;
}

bool ng_fill_face(NgArena *scratch, NgVec3s corners, NgTriangles *triangles) {
    NgVec3 normal = {0, 0, 0};
    for (int i = 2; i < corners.count; i++) {
        normal = ng_add3(normal, ng_cross3(ng_sub3(corners.items[i - 1], corners.items[0]),
                                           ng_sub3(corners.items[i], corners.items[0])));
    }
    if (!isnormal(ng_dot3(normal, normal))) {
        return false;
    }
    NgFacet facet = ng_facet_facing(normal);
    NgVec2s points = {0};
    for (int i = 0; i < corners.count; i++) {
        NG_PUSH(scratch, &points,
                (NgVec2){ng_dot3(corners.items[i], facet.u), ng_dot3(corners.items[i], facet.v)});
    }
    if (points.count == 4 && fill_quad(scratch, points.items, triangles)) {
        return true;
    }
    NgEdges edges = border_of(scratch, corners, points);
    return ng_triangulate(scratch, scratch, points, edges, triangles) && triangles->count > 0;
}
