/* Turns a surface given as flat facets into a mesh with no needless vertex.
 *
 * A facet is a bag of directed edges, counter-clockwise seen from outside. Edges that run against
 * each other cancel, so a facet may be put together from small pieces, and have holes and islands.
 * Facets must share their vertices wherever they touch. */
#pragma once

#include "nodes/geom/triangulate.h"

/* The directions in which a facet is laid flat; u turns to v counter-clockwise, seen from outside.
 */
typedef struct {
    NgVec3 u, v;
} NgFacet;

typedef struct {
    NgVec3s positions;
    NG_ARRAY(NgFacet) facets;
    NgEdges edges;
    NgInts edge_facets;
} NgFacets;

/* A facet that faces the way of `normal`, which need not have unit length. */
NgFacet ng_facet_facing(NgVec3 normal);

static inline void ng_facets_add_edge(NgArena *arena, NgFacets *facets, int facet, int from,
                                      int to) {
    if (from != to) {
        NG_PUSH(arena, &facets->edges, (NgEdge){from, to});
        NG_PUSH(arena, &facets->edge_facets, facet);
    }
}

typedef struct {
    NgVec3s positions; /* only those in use */
    NgTriangles faces; /* facet by facet */
    NgInts face_facets;
} NgFacetMesh;

/* Drops each vertex that only divides an edge between two facets and lies at most `straightness`
 * off it, then triangulates in parallel. False if a facet crosses itself; `fault` is then near it.
 */
bool ng_facets_triangulate(NgArena *arena, const NgFacets *facets, double straightness,
                           NgFacetMesh *mesh, NgVec3 *fault);
