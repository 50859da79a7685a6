/* Which room stands in which, and so what each is, where it starts and how high it is. */
#pragma once

#include "nodes/geom/level.h"
#include "nodes/level/relate.h"

/* Sets `parent`, `role`, `base` and `height` of every room. `heights` gives, per piece, the height
 * of a root that has none. Returns the pairs of rooms that cross while their spans overlap. */
NgRelations ng_nest_rooms(NgArena *arena, NgLevel *level, NgRelations relations,
                          const double *heights);

/* How many rooms stand around a room. */
int ng_nesting_depth(const NgLevel *level, int room);
