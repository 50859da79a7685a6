/* Growing and shrinking polygons, and giving lines a width. Each adds its result to a list. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/polygon.h"

typedef enum { NG_JOIN_MITRE, NG_JOIN_ROUND, NG_JOIN_BEVEL } NgJoin;
typedef enum { NG_CAP_BUTT, NG_CAP_ROUND, NG_CAP_SQUARE } NgCap;

/* Zeroed, it gives mitres, butt ends, and the limit and tolerance of graph/base/tolerance.h. */
typedef struct {
    NgJoin join;
    NgCap cap;
    double mitre_limit;
    double tolerance; /* of round joins and caps */
} NgOffsetStyle;

/* A negative distance shrinks, and may leave several pieces or none. */
bool ng_offset_polygon(NgArena *arena, NgPolygon polygon, double distance, NgOffsetStyle style,
                       NgLog *log, NgPolygons *result);

/* All that lies within `distance` of the lines, which are joined at their ends unless `open`. */
bool ng_offset_lines(NgArena *arena, NgRings lines, bool open, double distance, NgOffsetStyle style,
                     NgLog *log, NgPolygons *result);
