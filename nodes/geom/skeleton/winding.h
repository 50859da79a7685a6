#pragma once

#include "nodes/geom/predicates.h"

/* What a directed edge adds to the winding number around a point: 0 unless it passes east of it. */
static inline int ng_winding_step(NgVec2 from, NgVec2 to, NgVec2 point) {
    int rising = (to.y > point.y) - (from.y > point.y);
    return rising == ng_orient(from, to, point) ? rising : 0;
}
