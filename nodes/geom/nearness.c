#include "nodes/geom/nearness.h"

#include "nodes/geom/predicates.h"

/* Every corner starts an edge, so the ends need not be tried. */
static bool edge_near_ring(NgVec2 from, NgVec2 to, NgBox2 reach, NgRing ring, double gap) {
    for (int i = 0; i < ring.count; i++) {
        NgVec2 start = ring.points[i];
        NgVec2 end = ng_ring_next(ring, i);
        if (ng_box2_overlaps(reach, ng_box2_between(start, end)) &&
            (ng_segments_cross(from, to, start, end) ||
             ng_distance_to_segment(start, from, to) < gap ||
             ng_distance_to_segment(from, start, end) < gap)) {
            return true;
        }
    }
    return false;
}

bool ng_rings_near(NgRing a, NgRing b, double gap) {
    NgBox2 bounds = ng_ring_bounds(b);
    for (int i = 0; i < a.count; i++) {
        NgVec2 to = ng_ring_next(a, i);
        NgBox2 reach = ng_box2_grow(ng_box2_between(a.points[i], to), gap);
        if (ng_box2_overlaps(reach, bounds) && edge_near_ring(a.points[i], to, reach, b, gap)) {
            return true;
        }
    }
    return false;
}

bool ng_polygons_near(NgPolygon a, NgPolygon b, double gap) {
    for (int i = 0; i < a.ring_count * b.ring_count; i++) {
        if (ng_rings_near(a.rings[i / b.ring_count], b.rings[i % b.ring_count], gap)) {
            return true;
        }
    }
    return ng_polygon_contains(a, b.rings[0].points[0]) ||
           ng_polygon_contains(b, a.rings[0].points[0]);
}
