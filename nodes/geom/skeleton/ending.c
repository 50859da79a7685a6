/* Flat endings, after section 4.3 of Vining's thesis on content creation.
 *
 * A piece whose whole outline has ended is covered. Where only a run of edges has, the part that
 * they enclose is covered, and the rest goes on upward behind a wall along the cut. That part is
 * found by clipping ears, so the cut never crosses the front. */
#include "nodes/geom/skeleton/front.h"

static void cover_ring(NgFront *front, int first, int facet) {
    int edge = first;
    do {
        ng_front_switch_facet(front, edge, facet);
        edge = ng_front_edge(front, edge)->next;
    } while (edge != first);
    while (ng_front_edge(front, edge)->next >= 0) {
        int next = ng_front_edge(front, edge)->next;
        ng_front_remove(front, edge);
        edge = next;
    }
    front->wake.planes.items[facet].faces_up = true;
}

/* Resolves every corner, so that whatever touches at this height is joined. */
static void settle_all(NgFront *front) {
    for (int edge = 0; edge < front->edges.count; edge++) {
        if (ng_front_edge(front, edge)->next >= 0) {
            ng_front_pin(front, edge);
        }
    }
    ng_front_settle(front);
}

void ng_front_cap(NgFront *front, int facet) {
    for (int edge = 0; edge < front->edges.count; edge++) {
        if (ng_front_edge(front, edge)->next >= 0) {
            cover_ring(front, edge, facet);
        }
    }
}

static bool has_ended(const NgFront *front, int edge) {
    return ng_front_edge(front, edge)->profile < 0;
}

static bool ring_has_ended(const NgFront *front, int first) {
    int edge = first;
    do {
        if (!has_ended(front, edge)) {
            return false;
        }
        edge = ng_front_edge(front, edge)->next;
    } while (edge != first);
    return true;
}

static void cover_ended_pieces(NgFront *front, int facet) {
    NgArena *scratch = front->scratch;
    NgInts firsts = {0};
    NgRings rings = ng_front_rings(scratch, front, &firsts);
    double *areas = NG_NEW(scratch, double, rings.count);
    bool *ended = NG_NEW(scratch, bool, rings.count);
    NgInts outlines = {0};
    for (int ring = 0; ring < rings.count; ring++) {
        areas[ring] = ng_ring_area(rings.items[ring]);
        if (areas[ring] > 0) {
            ended[ring] = ring_has_ended(front, firsts.items[ring]);
            NG_PUSH(scratch, &outlines, ring);
        }
    }
    for (int ring = 0; ring < rings.count; ring++) {
        const NgVec2 *points = rings.items[ring].points;
        int outline = areas[ring] > 0 ? ring : -1;
        for (int i = 0; areas[ring] <= 0 && i < outlines.count; i++) {
            int other = outlines.items[i];
            if (areas[other] > -areas[ring] && (outline < 0 || areas[other] < areas[outline]) &&
                ng_ring_winding(rings.items[other], ng_lerp2(points[0], points[1], 0.5)) != 0) {
                outline = other;
            }
        }
        if (outline >= 0 && ended[outline]) {
            cover_ring(front, firsts.items[ring], facet);
        }
    }
}

/* Whether the triangle at the corner of `index` lies inside the front and holds no other corner. */
static bool is_ear(NgFront *front, int index) {
    const NgFrontEdge *edge = ng_front_edge(front, index);
    const NgVec2 ear[] = {ng_front_start(front, edge->previous), ng_front_start(front, index),
                          ng_front_start(front, edge->next)};
    NgStrip cut = ng_strip_around(ear[0], ear[2], 0);
    double depth = -ng_cross2(cut.axis, ng_sub2(ear[1], ear[0]));
    if (depth < -front->tolerance || cut.half.x <= front->tolerance) {
        return false;
    }
    cut.half.x = ng_max(cut.half.x, fabs(ng_dot2(cut.axis, ng_sub2(ear[1], cut.center))));
    cut.half.y = fabs(depth);
    ng_strip_tree_find(front->arena, &front->tree, cut, false, INT_MAX, &front->found);
    for (int i = 0; i < front->found.count; i++) {
        int other = front->found.items[i];
        NgVec2 at = ng_front_start(front, other);
        bool inside =
            other != index && ng_cross2(cut.axis, ng_sub2(at, ear[0])) < -front->tolerance;
        for (int side = 0; side < 2 && inside; side++) {
            NgVec2 along = ng_unit2(ng_sub2(ear[side + 1], ear[side]));
            inside = ng_cross2(along, ng_sub2(at, ear[side])) > -front->tolerance;
        }
        if (inside) {
            return false;
        }
    }
    return true;
}

/* Replaces the two edges at a corner by one wall, which takes the place of the first. */
static void clip_ear(NgFront *front, int index, int facet) {
    int wall = ng_front_edge(front, index)->previous;
    int after = ng_front_edge(front, index)->next;
    ng_front_switch_facet(front, wall, facet);
    ng_front_switch_facet(front, index, facet);
    ng_front_remove(front, index);
    ng_front_edge(front, wall)->next = after;
    ng_front_edge(front, after)->previous = wall;

    NgVec2 start = ng_front_start(front, wall);
    NgStrip strip = ng_strip_around(start, ng_front_start(front, after), front->tolerance);
    ng_front_make_wall(front, wall, start, strip.axis);
    ng_front_switch_facet(front, wall, ng_front_add_facet(front, wall));
    front->tree.items.items[wall].strip = strip;
    ng_strip_tree_update(&front->tree, wall);
    front->wake.planes.items[facet].faces_up = true;
}

void ng_front_cap_ended(NgFront *front, int facet) {
    settle_all(front);
    if (front->tangled) {
        return;
    }
    cover_ended_pieces(front, facet);
    for (bool clipped = true; clipped;) {
        clipped = false;
        for (int index = 0; index < front->edges.count; index++) {
            const NgFrontEdge *edge = ng_front_edge(front, index);
            if (edge->next >= 0 && edge->next != edge->previous && has_ended(front, index) &&
                has_ended(front, edge->previous) && is_ear(front, index)) {
                clip_ear(front, index, facet);
                clipped = true;
            }
        }
    }
    settle_all(front);
}
