/* The geometry that readers need, and that io/ cannot include. */
#pragma once

#include "graph/data/value.h"

/* Fills a face of a model, flat or nearly so. It is an NgFaceFiller. */
bool ng_fill_face(NgArena *scratch, NgVec3s corners, NgTriangles *triangles);

/* The plan with each invalid polygon replaced, after a warning, by what its outline winds around
 * less what its holes do. NULL after an error. */
const NgPlan *ng_mend_plan(NgArena *arena, const NgPlan *plan, NgLog *log);
