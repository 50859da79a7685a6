/* Set operations on polygons. Each adds its result to the list that it is given. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/polygon.h"

typedef enum { NG_UNION, NG_INTERSECTION, NG_DIFFERENCE, NG_XOR } NgOverlay;

/* One polygon as a list, borrowed. */
static inline NgPolygons ng_one_polygon(const NgPolygon *polygon) {
    return (NgPolygons){(NgPolygon *)polygon, 1, 0};
}

/* The polygons within `a` or within `b` may overlap, and either may be empty. */
bool ng_overlay(NgArena *arena, NgOverlay operation, NgPolygons a, NgPolygons b, NgLog *log,
                NgPolygons *result);

/* The pieces of a polyline inside the region, or outside it. */
bool ng_clip_line(NgArena *arena, NgRing line, NgPolygons region, bool inside, NgLog *log,
                  NgRings *result);
