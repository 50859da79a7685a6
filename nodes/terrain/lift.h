/* Setting the shapes of a plan on the land, each at a height of its own. */
#pragma once

#include "graph/data/plan.h"

/* Adds shape `index` of `source` with all its attributes, `height` meters higher. */
static inline void ng_plan_add_lifted(NgArena *arena, NgArena *scratch, NgPlan *plan,
                                      const NgPlan *source, int index, double height) {
    NgAffine lift = NG_IDENTITY;
    lift.origin.z = height;
    NgPlan single = {0};
    ng_plan_add_copy(scratch, &single, source, index);
    ng_plan_append(arena, plan, &single, lift);
}
