/* Convex rings, counter-clockwise. */
#pragma once

#include "graph/data/polygon.h"

/* What lies left of the line from `from` to `to`. */
NgRing ng_convex_clip(NgArena *arena, NgRing ring, NgVec2 from, NgVec2 to);

NgRing ng_convex_overlap(NgArena *arena, NgRing a, NgRing b);

/* Whether the ring is too thin to matter. */
bool ng_is_sliver(NgRing ring);

/* The hull of both rings, without the points that lie on its edges. */
NgRing ng_convex_hull(NgArena *arena, NgRing a, NgRing b);
