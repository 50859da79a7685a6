#include "nodes/plan/dungeon/footprint.h"

#include "nodes/geom/predicates.h"

NgFootprint ng_footprint_moved(NgArena *arena, NgRings rings, NgAffine placement) {
    NgFootprint moved = {.bounds = NG_EMPTY_BOX2};
    for (int r = 0; r < rings.count; r++) {
        NgRing ring = {NG_NEW(arena, NgVec2, rings.items[r].count), rings.items[r].count};
        for (int i = 0; i < ring.count; i++) {
            ring.points[i] = ng_affine_point2(placement, rings.items[r].points[i]);
            moved.bounds = ng_box2_add(moved.bounds, ring.points[i]);
        }
        NG_PUSH(arena, &moved.rings, ring);
    }
    return moved;
}

static NgBox2 edge_bounds(NgVec2 from, NgVec2 to) {
    return ng_box2_add((NgBox2){from, from}, to);
}

/* Corners are tried by distance, which catches two copies of a room in one place. */
static bool edge_meets_ring(NgVec2 from, NgVec2 to, NgRing ring) {
    NgBox2 reach = ng_box2_grow(edge_bounds(from, to), NG_FEATURE);
    for (int i = 0; i < ring.count; i++) {
        NgVec2 start = ring.points[i];
        NgVec2 end = ng_ring_next(ring, i);
        if (ng_box2_overlaps(reach, edge_bounds(start, end)) &&
            (ng_segments_cross(from, to, start, end) ||
             ng_distance_to_segment(start, from, to) < NG_FEATURE ||
             ng_distance_to_segment(from, start, end) < NG_FEATURE)) {
            return true;
        }
    }
    return false;
}

static bool rings_meet(NgRing a, NgRing b, NgBox2 bounds_of_b) {
    for (int i = 0; i < a.count; i++) {
        NgVec2 end = ng_ring_next(a, i);
        if (ng_box2_overlaps(edge_bounds(a.points[i], end), bounds_of_b) &&
            edge_meets_ring(a.points[i], end, b)) {
            return true;
        }
    }
    return ng_ring_winding(a, b.points[0]) != 0 || ng_ring_winding(b, a.points[0]) != 0;
}

bool ng_footprints_meet(const NgFootprint *a, const NgFootprint *b) {
    NgBox2 reach = ng_box2_grow(b->bounds, NG_FEATURE);
    for (int i = 0; i < a->rings.count; i++) {
        for (int j = 0; j < b->rings.count; j++) {
            if (rings_meet(a->rings.items[i], b->rings.items[j], reach)) {
                return true;
            }
        }
    }
    return false;
}
