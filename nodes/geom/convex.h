/* Convex rings, counter-clockwise. */
#pragma once

#include "graph/data/polygon.h"

/* What lies left of the line from `from` to `to`. */
NgRing ng_convex_clip(NgArena *arena, NgRing ring, NgVec2 from, NgVec2 to);

/* What lies in both; a sliver if they are apart. */
NgRing ng_convex_overlap(NgArena *arena, NgRing a, NgRing b);

/* Whether the ring is too thin to matter. */
bool ng_ring_is_sliver(NgRing ring);

/* It starts at the lowest of the leftmost points. */
NgRing ng_convex_hull(NgArena *arena, const NgVec2 *points, int count);

/* The hull of both rings, without the corners that are all but straight. */
NgRing ng_convex_join(NgArena *arena, NgRing a, NgRing b);
