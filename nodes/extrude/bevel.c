#include "nodes/extrude/bevel.h"

/* Corners that turn less than about 30 degrees belong to a curve, and stay as they are. */
static const double gentle_cosine = 0.87;

static int add_region(NgSolid *solid, const NgVec2 *points, int count) {
    NgPolygon polygon = ng_polygon_from_points(solid->arena, points, count);
    return ng_solid_add_region(solid, (NgRings){polygon.rings, 1, 0});
}

static NgVec2 direction_of(NgRing ring, int edge) {
    edge = (edge + ring.count) % ring.count;
    return ng_unit2(ng_sub2(ng_ring_next(ring, edge), ring.points[edge]));
}

/* How far along an edge a wedge of unit size must run past its end to meet the next wedge. */
static double overshoot(NgVec2 before, NgVec2 after) {
    const double most = 4;
    return ng_clamp(-ng_cross2(before, after) / (1 + ng_dot2(before, after)), -most, most);
}

/* Its inner side runs `before` and `after` past the ends of the edge. */
static void add_wedge(NgSolid *solid, int cutter, NgVec2 from, NgVec2 to, NgPlane top, double size,
                      double before, double after) {
    NgVec2 along = ng_unit2(ng_sub2(to, from));
    NgVec2 inward = ng_left2(along);
    const NgVec2 corners[] = {from, to, ng_step2(ng_step2(to, inward, size), along, after),
                              ng_step2(ng_step2(from, inward, size), along, -before)};
    NgPlane chamfer = {ng_at_height(from, ng_plane_height(top, from) - size),
                       ng_add2(top.slope, inward)};
    ng_solid_add_prism(solid, cutter, add_region(solid, corners, NG_COUNT(corners)), chamfer, top);
}

void ng_add_side_bevel(NgSolid *solid, int cutter, NgVec2 from, NgVec2 to, NgPlane top,
                       double size) {
    add_wedge(solid, cutter, from, to, top, size, 0, 0);
}

static void chamfer_edge(NgSolid *solid, int cutter, NgRing ring, int edge, NgBevel bevel) {
    NgVec2 from = ring.points[edge];
    NgVec2 to = ng_ring_next(ring, edge);
    double size = ng_min(bevel.size, bevel.top - bevel.bottom);
    double before = size * overshoot(direction_of(ring, edge - 1), direction_of(ring, edge));
    double after = size * overshoot(direction_of(ring, edge), direction_of(ring, edge + 1));
    /* Mitres that would cross give way to square ends, which overlap their neighbors instead. */
    if (ng_distance2(from, to) + before + after <= 0) {
        before = ng_max(before, 0);
        after = ng_max(after, 0);
    }
    add_wedge(solid, cutter, from, to, ng_level_plane(bevel.top), size, before, after);
}

/* Cuts off the corners, and returns what is left of the ring. */
static NgRing chamfer_corners(NgSolid *solid, int cutter, NgRing ring, NgBevel bevel) {
    NgVec2s left = {0};
    for (int i = 0; i < ring.count; i++) {
        NgVec2 corner = ring.points[i];
        NgVec2 before = direction_of(ring, i - 1);
        NgVec2 after = direction_of(ring, i);
        if (ng_cross2(before, after) <= 0 || ng_dot2(before, after) > gentle_cosine) {
            NG_PUSH(solid->arena, &left, corner);
            continue;
        }
        double room = 0.45 * ng_min(ng_distance2(corner, ng_ring_previous(ring, i)),
                                    ng_distance2(corner, ng_ring_next(ring, i)));
        double size = ng_min(bevel.size, room);
        const NgVec2 sliver[] = {ng_step2(corner, before, -size), corner,
                                 ng_step2(corner, after, size)};
        ng_solid_add_prism(solid, cutter, add_region(solid, sliver, NG_COUNT(sliver)),
                           ng_level_plane(bevel.bottom), ng_level_plane(bevel.top));
        NG_PUSH(solid->arena, &left, sliver[0]);
        NG_PUSH(solid->arena, &left, sliver[2]);
    }
    return (NgRing){left.items, left.count};
}

void ng_add_bevel(NgSolid *solid, NgBevel bevel) {
    if (bevel.top <= bevel.bottom) {
        return;
    }
    int cutter = ng_solid_add_body(solid, bevel.cutter);
    for (int r = 0; r < bevel.outline.count; r++) {
        NgRing ring = chamfer_corners(solid, cutter, bevel.outline.items[r], bevel);
        for (int edge = 0; edge < ring.count && bevel.along_top; edge++) {
            chamfer_edge(solid, cutter, ring, edge, bevel);
        }
    }
}
