/* From rings as people draw them, which may cross and run either way, to valid polygons. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/polygon.h"

/* Which winding numbers count as inside. */
typedef enum { NG_FILL_NONZERO, NG_FILL_EVENODD, NG_FILL_POSITIVE } NgFillRule;

/* Whether the ring goes around once and never turns back; straight corners are allowed. */
bool ng_ring_is_convex(NgRing ring);

/* Whether no ring crosses itself or another, and the holes lie inside. Directions do not matter. */
bool ng_polygon_is_valid(NgPolygon polygon);

/* Adds the polygons that the rule fills. A single simple ring keeps its points and its start. */
bool ng_fill_rings(NgArena *arena, NgRings rings, NgFillRule rule, NgLog *log, NgPolygons *result);
