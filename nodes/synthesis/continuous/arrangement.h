/* The vertices in which planes meet, as sites that are linked along the lines between them. */
#pragma once

#include "nodes/synthesis/continuous/planes.h"

typedef struct {
    NgVec3s positions;
    NgSolver *solver; /* prepared; every vertex is outside, and the box's border has to stay so */
} NgPlaneArrangement;

/* False if there would be more than `limit` vertices. */
bool ng_arrange_planes(NgArena *arena, const NgStyle *style, const NgPlanes *planes, int limit,
                       NgPlaneArrangement *arrangement);

/* The next vertex in a direction, or -1. */
int ng_next_vertex(const NgPlaneArrangement *arrangement, int vertex, int direction);
