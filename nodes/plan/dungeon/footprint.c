#include "nodes/plan/dungeon/footprint.h"

#include "nodes/geom/nearness.h"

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

static bool rings_meet(NgRing a, NgRing b) {
    return ng_rings_near(a, b, NG_FEATURE) || ng_ring_winding(a, b.points[0]) != 0 ||
           ng_ring_winding(b, a.points[0]) != 0;
}

bool ng_footprints_meet(const NgFootprint *a, const NgFootprint *b) {
    for (int i = 0; i < a->rings.count; i++) {
        for (int j = 0; j < b->rings.count; j++) {
            if (rings_meet(a->rings.items[i], b->rings.items[j])) {
                return true;
            }
        }
    }
    return false;
}
