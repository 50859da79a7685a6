/* The facets that a wavefront leaves behind, and their way to a form that floats can hold. */
#pragma once

#include "nodes/geom/facets.h"

typedef struct {
    NgVec3 normal; /* outward, of unit length */
    NgVec3 point;
    int source; /* the polygon's edge, or -1 */

    /* A level facet collects all that is horizontal at one height, whichever way it faces. */
    bool level;
    bool faces_up;
    bool faces_down;
} NgSweptPlane;

typedef struct {
    NgFacets facets; /* nodes never go down; the axes are set last */
    NG_ARRAY(NgSweptPlane) planes;
    NgInts same_plane;  /* disjoint sets of facets */
    NgInts level_nodes; /* those at the heights where profiles bend */
} NgSurface;

int ng_surface_add_facet(NgArena *arena, NgSurface *surface, NgSweptPlane plane);

/* Removes all features smaller than `resolution`, keeping the surface closed, and leaves each facet
 * with one direction and edges that meet only at their ends. */
void ng_surface_mend(NgArena *arena, NgSurface *surface, double resolution);

/* Per node, the node that stands for it; those that stand for others are `resolution` apart. */
int *ng_surface_weld(NgArena *arena, const NgSurface *surface, double resolution);
