/* Panels: the flat pieces that a mesh is remeshed in, and how the edges between them are divided.
 * Edge 3f + c runs from corner c of face f to the next. */
#pragma once

#include "graph/base/sort.h"
#include "graph/data/edges.h"
#include "graph/data/mesh.h"

/* An old edge that stays. Its new vertices follow one another from its lower vertex on. */
typedef struct {
    int edge; /* one of the half-edges */
    double spacing;
    int pieces;
    int first_vertex;
} NgRim;

typedef struct {
    const NgMesh *mesh;
    double size;
    const int *twins;
    int *panel_of;
    NgGroups faces; /* by panel */
    int *rim_of;    /* per half-edge, or -1 inside a panel */
    NG_ARRAY(NgRim) rims;
    double
        rim_vertices; /* how many the rims add; above NG_MAX_VERTICES their numbers are not valid */
} NgPaneling;

/* Joins coplanar faces that are alike, and divides the rims about `size` apart. */
NgPaneling ng_paneling(NgArena *arena, const NgMesh *mesh, double size);

/* Whether a face is too thin to have a plane. It is then a panel of its own. */
bool ng_face_is_degenerate(const NgMesh *mesh, int face);

static inline NgVec3 ng_edge_end(const NgMesh *mesh, int edge, int end) {
    return mesh->positions.items[ng_edge_vertex(mesh, edge, end)];
}

static inline double ng_edge_length(const NgMesh *mesh, int edge) {
    return ng_distance3(ng_edge_end(mesh, edge, 0), ng_edge_end(mesh, edge, 1));
}

static inline double ng_steps_over(double length, double spacing) {
    return ng_max(ceil(length / spacing - 1e-6), 1);
}
