/* Places a graph's nodes in columns from left to right, with room for the wires between them. */
#pragma once

#include "graph/base/vector.h"

typedef struct {
    int from, to;
    NgVec2s bends; /* set: where it passes the columns between its ends, from left to right */
} NgArc;

/* `heights` are the nodes' own, and every arc runs from an earlier to a later node of `order`.
 * Returns the middle of each node: x is its column, and y counts like the heights, from 0. */
NgVec2 *ng_layout(NgArena *arena, const double *heights, NgInts order, NgArc *arcs, int arc_count);
