/* Mends what nobody draws exactly: corners and edges that nearly meet are made to meet. */
#pragma once

#include "nodes/geom/level.h"

typedef struct {
    const NgPlan *plan;
    /* Per shape of that plan, for rooms: its outline with a corner wherever another room's corner
     * lies on it. Doubles cannot put a point on a slanted edge, but they can share a corner. */
    NgPolygons shared_outlines;
} NgTidyPlan;

/* Rooms keep their places before other shapes, and earlier shapes before later ones. A shape that
 * is thinner than `snap` is left out, with a warning. The plan goes to `arena`. */
bool ng_tidy_plan(NgArena *arena, NgArena *scratch, const NgLevel *level, double snap, NgLog *log,
                  NgTidyPlan *tidy);
