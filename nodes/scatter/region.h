/* The inside of a plan or of a closed mesh, as a place to fill. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/plan.h"
#include "nodes/scatter/boundary.h"

typedef struct {
    const NgBoundary *boundary;
    double measure; /* area or volume */
} NgRegion;

/* The union of the closed shapes. Fails if they cover nothing. */
bool ng_region_of_plan(NgArena *arena, const NgPlan *plan, NgLog *log, NgRegion *region);

/* Fails unless the mesh is closed and has volume. */
bool ng_region_of_mesh(NgArena *arena, const NgMesh *mesh, NgLog *log, NgRegion *region);

/* The share of its bounds that the region fills. */
double ng_region_fullness(NgRegion region);
