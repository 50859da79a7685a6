/* Valid polygons for imported plans; here because io/ cannot include nodes/geom. */
#pragma once

#include "graph/data/plan.h"

/* The plan with each invalid polygon replaced, after a warning, by what its outline winds around
 * less what its holes do. NULL after an error. */
const NgPlan *ng_mend_plan(NgArena *arena, const NgPlan *plan, NgLog *log);
