/* Rings and polygons, and their measures. */
#pragma once

#include "graph/base/vector.h"

/* The first point is not repeated at the end. Edge i runs from point i to the next. */
typedef struct {
    NgVec2 *points;
    int count;
} NgRing;

/* Ring 0 is the outline, counter-clockwise; the others are holes, clockwise. So the inside is
 * always to the left of an edge. */
typedef struct {
    NgRing *rings;
    int ring_count;
} NgPolygon;

typedef NG_ARRAY(NgRing) NgRings;
typedef NG_ARRAY(NgPolygon) NgPolygons;

/* The end of edge `edge`. */
static inline NgVec2 ng_ring_next(NgRing ring, int edge) {
    return ring.points[edge + 1 < ring.count ? edge + 1 : 0];
}
static inline NgVec2 ng_ring_previous(NgRing ring, int point) {
    return ring.points[(point > 0 ? point : ring.count) - 1];
}

/* Positive if counter-clockwise. */
double ng_ring_area(NgRing ring);
double ng_ring_length(NgRing ring, bool open);
NgBox2 ng_ring_bounds(NgRing ring);

/* How many times the ring winds counter-clockwise around `point`. */
int ng_ring_winding(NgRing ring, NgVec2 point);

NgRing ng_ring_copy(NgArena *arena, NgRing ring);

/* Reverses in place; the first point stays first, so edge i becomes edge count - 1 - i. */
void ng_ring_reverse(NgRing ring);

/* A polygon of one ring, holding a copy of the points as they are. */
NgPolygon ng_polygon_from_points(NgArena *arena, const NgVec2 *points, int count);
NgPolygon ng_polygon_from_box(NgArena *arena, NgBox2 box);
NgPolygon ng_polygon_copy(NgArena *arena, NgPolygon polygon);

/* Reverses, in place, the rings that run the wrong way. */
void ng_polygon_orient(NgPolygon polygon);

/* The points are those of all rings; the area is less that of the holes. */
int ng_polygon_point_count(NgPolygon polygon);
double ng_polygon_area(NgPolygon polygon);
NgBox2 ng_polygon_bounds(NgPolygon polygon);

/* The center of mass; for a polygon without area, the center of its bounds. */
NgVec2 ng_polygon_centroid(NgPolygon polygon);

/* A point on the border may count either way. */
bool ng_polygon_contains(NgPolygon polygon, NgVec2 point);

/* The distance from `point` to the nearest edge. */
double ng_polygon_border_distance(NgPolygon polygon, NgVec2 point);

/* All the rings of the polygons, sharing their points. */
NgRings ng_rings_of(NgArena *arena, NgPolygons polygons);
