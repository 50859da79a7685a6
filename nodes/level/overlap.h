/* Rooms that cross: where they do, and the two ways to set it right. */
#pragma once

#include "nodes/geom/level.h"
#include "nodes/level/relate.h"

typedef enum { NG_OVERLAP_ERROR, NG_OVERLAP_MERGE, NG_OVERLAP_STACK } NgOverlap;

/* A point in the largest area that two crossing rooms share. */
NgVec2 ng_crossing_place(NgArena *scratch, const NgLevel *level, NgRelation crossing);

/* The level's plan with the outermost crossings merged or stacked. Those further in may be cured
 * by that, so they wait for the next round. A merged room has its first member's attributes.
 * NULL after an error. */
const NgPlan *ng_resolve_crossings(NgArena *arena, NgArena *scratch, const NgLevel *level,
                                   NgRelations crossings, NgOverlap overlap, NgLog *log);
