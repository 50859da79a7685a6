#pragma once

#include "nodes/plan/dungeon/layout.h"

/* The layout as a tagged plan: the shapes of `source` in place, the passages, a portal for each
 * pair of joined doors, and one spawn. */
NgPlan *ng_draw_layout(NgArena *arena, NgArena *scratch, const NgLayout *layout,
                       const NgPlan *source);
