/* The facets that a wavefront leaves behind, and their way to a form that floats can hold. */
#pragma once

#include "nodes/geom/skeleton/skeleton.h"

typedef struct {
    NgFacets facets; /* nodes never go down; the axes are set last */
    NgSweptPlanes planes;
    NgInts same_plane;  /* disjoint sets of facets */
    NgInts level_nodes; /* those at the heights where profiles bend */
} NgWake;

int ng_wake_add_facet(NgArena *arena, NgWake *wake, NgSweptPlane plane);

/* Removes all features smaller than `resolution`, keeping the surface closed, and leaves each facet
 * with one direction and edges that meet only at their ends. */
void ng_wake_mend(NgArena *arena, NgWake *wake, double resolution);

/* Per node, the node that stands for it; those that stand for others are `resolution` apart. */
int *ng_wake_weld(NgArena *arena, const NgWake *wake, double resolution);
