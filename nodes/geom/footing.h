/* What there is to stand on at a point of a classified level, storey by storey. */
#pragma once

#include "nodes/geom/level.h"

typedef struct {
    int piece; /* the innermost room there, or a solid on its floor */
    int root;  /* the outermost */
    double height;
    bool is_void; /* over a hole, or in a room without floor */
} NgFooting;

typedef NG_ARRAY(NgFooting) NgFootings;

/* One for each root that holds the point, in the order of the plan. With `to_wall_face` a root's
 * floor counts as far as the outer face of its wall, where it really ends. */
NgFootings ng_footings_at(NgArena *arena, const NgLevel *level, NgVec2 point, bool to_wall_face);

/* Whether one can stand at that height there, counting floors out to the faces of their walls. */
bool ng_has_footing(NgArena *arena, const NgLevel *level, NgVec3 point);
