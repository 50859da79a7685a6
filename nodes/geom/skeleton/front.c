#include "nodes/geom/skeleton/front.h"

void ng_front_fail(NgFront *front, NgVec2 near) {
    if (!front->tangled) {
        front->tangled = true;
        front->fault = ng_at_height(near, ng_front_height(front));
    }
}

int ng_front_add_node(NgFront *front, NgVec2 at) {
    NgWake *wake = &front->wake;
    double height = ng_front_height(front);
    int node = NG_PUSH(front->arena, &wake->facets.positions, ng_at_height(at, height));
    if (height == front->level_height) {
        NG_PUSH(front->arena, &wake->level_nodes, node);
    }
    return node;
}

/* Adds a border that runs forward in facet `left` and backward in facet `right`. */
static void add_border(NgFront *front, int left, int right, int from, int to) {
    if (left != right) {
        ng_facets_add_edge(front->arena, &front->wake.facets, left, from, to);
        ng_facets_add_edge(front->arena, &front->wake.facets, right, to, from);
    }
}

void ng_front_end_corner(NgFront *front, int edge, int node) {
    const NgFrontEdge *own = ng_front_edge(front, edge);
    add_border(front, ng_front_edge(front, own->previous)->facet, own->facet, own->corner.node,
               node);
}

void ng_front_pin(NgFront *front, int edge) {
    NgCorner *corner = &ng_front_edge(front, edge)->corner;
    if (corner->state == NG_CORNER_MOVING) {
        NgVec2 at = ng_corner_at(corner, front->now);
        int node = corner->born == front->now ? corner->node : ng_front_add_node(front, at);
        ng_front_end_corner(front, edge, node);
        *corner = (NgCorner){at, {0, 0}, front->now, node, NG_CORNER_PINNED};
        NG_PUSH(front->arena, &front->waiting, edge);
    }
}

void ng_front_switch_facet(NgFront *front, int edge, int facet) {
    NgFrontEdge *own = ng_front_edge(front, edge);
    ng_front_pin(front, edge);
    ng_front_pin(front, own->next);
    add_border(front, facet, own->facet, own->corner.node,
               ng_front_edge(front, own->next)->corner.node);
    own->facet = facet;
}

int ng_front_add_facet(NgFront *front, int edge) {
    const NgFrontEdge *own = ng_front_edge(front, edge);
    NgVec2 inward = ng_left2(own->direction);
    NgVec2 point = ng_scale2(inward, -ng_edge_gap(own, (NgVec2){0, 0}, front->now));
    NgSweptPlane plane = {.normal = ng_unit3((NgVec3){-inward.x, -inward.y, own->speed}),
                          .point = ng_at_height(point, ng_front_height(front))};
    return ng_wake_add_facet(front->arena, &front->wake, plane);
}

int ng_front_clone(NgFront *front, int edge) {
    NgFrontEdge copy = *ng_front_edge(front, edge);
    copy.stale = false;
    front->live_count++;
    NG_PUSH(front->arena, &front->dues, INFINITY);
    ng_strip_tree_clone(front->arena, &front->tree, edge);
    return NG_PUSH(front->arena, &front->edges, copy);
}

void ng_front_make_wall(NgFront *front, int edge, NgVec2 point, NgVec2 direction) {
    NgFrontEdge *wall = ng_front_edge(front, edge);
    wall->direction = direction;
    wall->offset = ng_cross2(direction, point);
    wall->speed = 0;
    wall->since = front->now;
    wall->source = wall->profile = wall->beside = -1;
}

void ng_front_remove(NgFront *front, int edge) {
    ng_front_edge(front, edge)->next = -1;
    front->live_count--;
    front->dues.items[edge] = INFINITY;
    ng_strip_tree_remove(&front->tree, edge);
}

void ng_front_touch(NgFront *front, int edge) {
    NgFrontEdge *own = ng_front_edge(front, edge);
    if (!own->stale) {
        own->stale = true;
        front->dues.items[edge] = INFINITY;
        NG_PUSH(front->arena, &front->stale, edge);
    }
}

NgRings ng_front_rings(NgArena *arena, const NgFront *front, NgInts *firsts) {
    NgRings rings = {0};
    bool *seen = NG_NEW(front->scratch, bool, front->edges.count);
    NgVec2 *points = NG_NEW(arena, NgVec2, front->live_count);
    for (int first = 0; first < front->edges.count; first++) {
        if (seen[first] || ng_front_edge(front, first)->next < 0) {
            continue;
        }
        NgRing ring = {points, 0};
        for (int edge = first; !seen[edge]; edge = ng_front_edge(front, edge)->next) {
            seen[edge] = true;
            ring.points[ring.count++] = ng_front_start(front, edge);
        }
        points += ring.count;
        NG_PUSH(arena, &rings, ring);
        NG_PUSH(arena, firsts, first);
    }
    return rings;
}
