/* A sweep seen from above, as lines of a plan. */
#pragma once

#include "graph/data/plan.h"
#include "nodes/geom/skeleton/skeleton.h"

typedef struct {
    NgArena *arena;
    NgPlan *skeleton;   /* a line for each ridge, hip and valley, with `from_at` and `to_at` */
    NgPlan *wavefronts; /* a line that returns to its start for each ring, with its `level` */
} NgSkeletonDrawing;

NgSkeletonDrawing ng_skeleton_drawing(NgArena *arena);

/* Sweeps shape `index` of `plan`, with a wavefront every `spacing` meters of height, and adds its
 * lines. They have the shape's origin, and its number as `shape`. */
bool ng_draw_skeleton(const NgSkeletonDrawing *drawing, const NgPlan *plan, int index,
                      NgSweep sweep, double spacing, NgLog *log);

/* Logs why a sweep of shape `index` failed; always false. */
bool ng_fail_sweep(NgLog *log, const NgPlan *plan, int index, NgSweepStatus status, NgVec3 fault);
