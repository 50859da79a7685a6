/* Points that keep their distance: one added within `tolerance` of an earlier one becomes that one.
 */
#pragma once

#include "graph/base/map.h"
#include "graph/base/vector.h"

/* Start one as `NgPointSet set = {.arena = arena, .tolerance = tolerance}`. */
typedef struct {
    NgArena *arena;
    double tolerance;
    NgVec2s points;
    NgMap last_in_cell;
    NgInts earlier_in_cell;
} NgPointSet;

/* The index of the nearest point within the tolerance, or else of `point`, added as it is. */
int ng_point_set_add(NgPointSet *set, NgVec2 point);
