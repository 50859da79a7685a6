#pragma once

#include "nodes/geom/crossing.h"
#include "nodes/terrain/patch.h"

typedef NG_ARRAY(NgSegment) NgSegments;

/* For each pixel, the exact distance to the nearest segment. There must be one; a segment may be a
 * point. */
double *ng_distance_field(NgArena *arena, const NgPatch *patch, NgSegments segments);
