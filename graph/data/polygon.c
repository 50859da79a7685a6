/* Sums are taken relative to a ring's first point, so they stay accurate far from the origin. */
#include "graph/data/polygon.h"

double ng_ring_area(NgRing ring) {
    double doubled = 0;
    for (int i = 1; i + 1 < ring.count; i++) {
        doubled += ng_cross2(ng_sub2(ring.points[i], ring.points[0]),
                             ng_sub2(ring.points[i + 1], ring.points[0]));
    }
    return doubled / 2;
}

double ng_ring_length(NgRing ring, bool open) {
    double length = 0;
    for (int i = 0; i < ring.count - open; i++) {
        length += ng_distance2(ring.points[i], ng_ring_next(ring, i));
    }
    return length;
}

NgBox2 ng_ring_bounds(NgRing ring) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < ring.count; i++) {
        bounds = ng_box2_add(bounds, ring.points[i]);
    }
    return bounds;
}

int ng_ring_winding(NgRing ring, NgVec2 point) {
    int winding = 0;
    for (int i = 0; i < ring.count; i++) {
        NgVec2 from = ng_sub2(ring.points[i], point);
        NgVec2 to = ng_sub2(ng_ring_next(ring, i), point);
        int rise = (to.y > 0) - (from.y > 0);
        winding += rise * ng_cross2(from, to) > 0 ? rise : 0;
    }
    return winding;
}

NgRing ng_ring_copy(NgArena *arena, NgRing ring) {
    return (NgRing){NG_COPY(arena, NgVec2, ring.points, ring.count), ring.count};
}

void ng_ring_reverse(NgRing ring) {
    for (int low = 1, high = ring.count - 1; low < high; low++, high--) {
        NG_SWAP(NgVec2, ring.points[low], ring.points[high]);
    }
}

NgPolygon ng_polygon_from_points(NgArena *arena, const NgVec2 *points, int count) {
    NgRing ring = {NG_COPY(arena, NgVec2, points, count), count};
    return (NgPolygon){NG_COPY(arena, NgRing, &ring, 1), 1};
}

NgPolygon ng_polygon_from_box(NgArena *arena, NgBox2 box) {
    const NgVec2 corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    return ng_polygon_from_points(arena, corners, NG_COUNT(corners));
}

NgPolygon ng_polygon_copy(NgArena *arena, NgPolygon polygon) {
    NgRing *rings = NG_COPY(arena, NgRing, polygon.rings, polygon.ring_count);
    for (int r = 0; r < polygon.ring_count; r++) {
        rings[r].points = NG_COPY(arena, NgVec2, rings[r].points, rings[r].count);
    }
    return (NgPolygon){rings, polygon.ring_count};
}

void ng_polygon_orient(NgPolygon polygon) {
    for (int r = 0; r < polygon.ring_count; r++) {
        if ((ng_ring_area(polygon.rings[r]) > 0) != (r == 0)) {
            ng_ring_reverse(polygon.rings[r]);
        }
    }
}

int ng_polygon_point_count(NgPolygon polygon) {
    int count = 0;
    for (int r = 0; r < polygon.ring_count; r++) {
        count += polygon.rings[r].count;
    }
    return count;
}

double ng_polygon_area(NgPolygon polygon) {
    double area = 0;
    for (int r = 0; r < polygon.ring_count; r++) {
        area += ng_ring_area(polygon.rings[r]);
    }
    return area;
}

NgBox2 ng_polygon_bounds(NgPolygon polygon) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int r = 0; r < polygon.ring_count; r++) {
        bounds = ng_box2_join(bounds, ng_ring_bounds(polygon.rings[r]));
    }
    return bounds;
}

NgVec2 ng_polygon_centroid(NgPolygon polygon) {
    NgVec2 center = ng_box2_center(ng_polygon_bounds(polygon));
    NgVec2 moment = {0, 0};
    double doubled_area = 0;
    for (int r = 0; r < polygon.ring_count; r++) {
        NgRing ring = polygon.rings[r];
        for (int i = 0; i < ring.count; i++) {
            NgVec2 from = ng_sub2(ring.points[i], center);
            NgVec2 to = ng_sub2(ng_ring_next(ring, i), center);
            moment = ng_step2(moment, ng_add2(from, to), ng_cross2(from, to));
            doubled_area += ng_cross2(from, to);
        }
    }
    return doubled_area != 0 ? ng_step2(center, moment, 1 / (3 * doubled_area)) : center;
}

bool ng_polygon_contains(NgPolygon polygon, NgVec2 point) {
    int winding = 0;
    for (int r = 0; r < polygon.ring_count; r++) {
        winding += ng_ring_winding(polygon.rings[r], point);
    }
    return winding > 0;
}

double ng_polygon_border_distance(NgPolygon polygon, NgVec2 point) {
    double least = INFINITY;
    for (int r = 0; r < polygon.ring_count; r++) {
        NgRing ring = polygon.rings[r];
        for (int i = 0; i < ring.count; i++) {
            least =
                ng_min(least, ng_distance_to_segment(point, ring.points[i], ng_ring_next(ring, i)));
        }
    }
    return least;
}

NgRings ng_rings_of(NgArena *arena, NgPolygons polygons) {
    NgRings rings = {0};
    for (int i = 0; i < polygons.count; i++) {
        for (int r = 0; r < polygons.items[i].ring_count; r++) {
            NG_PUSH(arena, &rings, polygons.items[i].rings[r]);
        }
    }
    return rings;
}
