/* A ball or a hoop is all that lies near a point or a circle, so it is clear of whatever is far
 * enough from that. Polygons are compared by their edges, and boxes by separating axes. */
#include "nodes/scatter/collide.h"

#include "nodes/geom/predicates.h"

/* A body is taken to be this much larger, so that rounding never lets two overlap. */
static const double margin = 1 + 1e-9;

static bool ball_collides(const NgBody *ball, const NgBody *other) {
    double reach = ng_body_radius(ball) * margin;
    return ng_body_distance(other, ball->center, 2 * reach) <= reach;
}

/* A point of a hoop's core circle, and how far its tube there is from the other body. */
typedef struct {
    NgVec3 direction;
    double room;
} Probe;

static NgVec3 core_point(const NgBody *hoop, NgVec3 direction) {
    return ng_step3(hoop->center, direction, hoop->form->anchor.x * hoop->scale);
}

/* Against an outside the side is left open: a core that is inside somewhere cannot leave without
 * coming near the border. */
static Probe probe_hoop(const NgBody *hoop, NgVec3 direction, const NgBody *other) {
    const NgForm *form = hoop->form;
    NgVec3 point = core_point(hoop, direction);
    double limit = (0.4 * form->anchor.x + 1.01 * form->inner) * hoop->scale;
    double distance = other->form->kind == NG_FORM_OUTSIDE
                          ? ng_boundary_distance(other->form->boundary, point, limit)
                          : ng_body_distance(other, point, limit);
    return (Probe){direction, distance / hoop->scale - form->inner};
}

/* Room changes no faster than the distance walked, so an arc is clear if the room at its ends adds
 * up to its length. */
static bool arc_collides(const NgBody *hoop, Probe from, Probe to, double length,
                         const NgBody *other) {
    if (ng_min(from.room, to.room) < 1e-3 * hoop->form->inner) {
        return true;
    }
    if (from.room + to.room > length) {
        return false;
    }
    Probe middle = probe_hoop(hoop, ng_unit3(ng_add3(from.direction, to.direction)), other);
    if (to.room < from.room) {
        NG_SWAP(Probe, from, to);
    }
    return arc_collides(hoop, from, middle, length / 2, other) ||
           arc_collides(hoop, middle, to, length / 2, other);
}

/* It starts across from the anchor, which the packer has found room for. */
static bool hoop_collides(const NgBody *hoop, const NgBody *other) {
    if (other->form->kind == NG_FORM_OUTSIDE &&
        !ng_boundary_contains(other->form->boundary,
                              core_point(hoop, ng_scale3(hoop->turn->x, -1)))) {
        return true;
    }
    Probe probes[4];
    for (int i = 0; i < 4; i++) {
        NgVec3 axis = i % 2 ? hoop->turn->y : hoop->turn->x;
        probes[i] = probe_hoop(hoop, ng_scale3(axis, i < 2 ? -1 : 1), other);
        if (probes[i].room <= 0) {
            return true;
        }
    }
    for (int i = 0; i < 4; i++) {
        if (arc_collides(hoop, probes[i], probes[(i + 1) % 4], hoop->form->anchor.x * NG_PI / 2,
                         other)) {
            return true;
        }
    }
    return false;
}

/* A box or a triangle, in the axes of the box that it is tested against. */
typedef struct {
    NgVec3 origin;
    NgVec3 edges[3];
    bool is_box; /* then it reaches an edge's length to both sides; else two edges leave origin */
} Convex;

static bool separates(NgVec3 axis, NgVec3 half, const Convex *convex) {
    double own = fabs(axis.x) * half.x + fabs(axis.y) * half.y + fabs(axis.z) * half.z;
    double middle = ng_dot3(axis, convex->origin);
    double first = ng_dot3(axis, convex->edges[0]);
    double second = ng_dot3(axis, convex->edges[1]);
    if (convex->is_box) {
        double third = ng_dot3(axis, convex->edges[2]);
        return fabs(middle) > own * margin + fabs(first) + fabs(second) + fabs(third);
    }
    return middle + ng_min(0, ng_min(first, second)) > own * margin ||
           middle + ng_max(0, ng_max(first, second)) < -own * margin;
}

static bool box_meets(NgVec3 half, const Convex *convex) {
    static const NgVec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int i = 0; i < 3; i++) {
        if (separates(axes[i], half, convex) ||
            separates(ng_cross3(convex->edges[i], convex->edges[(i + 1) % 3]), half, convex)) {
            return false;
        }
    }
    for (int i = 0; i < 9; i++) {
        if (separates(ng_cross3(axes[i / 3], convex->edges[i % 3]), half, convex)) {
            return false;
        }
    }
    return true;
}

static bool boxes_collide(const NgBody *box, const NgBody *other) {
    NgVec3 half = ng_scale3(other->form->half_size, other->scale / box->scale);
    Convex convex = {ng_body_to_form(box, other->center),
                     {ng_turn_undo(box->turn, ng_scale3(other->turn->x, half.x)),
                      ng_turn_undo(box->turn, ng_scale3(other->turn->y, half.y)),
                      ng_turn_undo(box->turn, ng_scale3(other->turn->z, half.z))},
                     true};
    return box_meets(box->form->half_size, &convex);
}

typedef struct {
    const NgBody *body;
    const NgBody *other;
} Pair;

static NgVec3 corner_in_form(const Pair *pair, const NgBoundaryPiece *piece, int corner) {
    return ng_body_to_form(pair->body, ng_body_to_world(pair->other, piece->corners[corner]));
}

static bool triangle_meets_box(const void *context, const NgBoundaryPiece *triangle) {
    const Pair *pair = context;
    NgVec3 a = corner_in_form(pair, triangle, 0);
    NgVec3 b = corner_in_form(pair, triangle, 1);
    NgVec3 c = corner_in_form(pair, triangle, 2);
    Convex convex = {a, {ng_sub3(b, a), ng_sub3(c, a), ng_sub3(c, b)}, false};
    return box_meets(pair->body->form->half_size, &convex);
}

static bool edges_meet(const void *context, const NgBoundaryPiece *edge) {
    const NgVec2 *ends = context;
    NgVec2 from = ng_xy(edge->corners[0]);
    NgVec2 to = ng_xy(edge->corners[1]);
    int first = ng_orient(ends[0], ends[1], from);
    int second = ng_orient(ends[0], ends[1], to);
    /* Edges on one line that meet are found by the edges that leave that line. */
    return first != second && ng_orient(from, to, ends[0]) != ng_orient(from, to, ends[1]);
}

static bool edge_meets_polygon(const void *context, const NgBoundaryPiece *edge) {
    const Pair *pair = context;
    const NgForm *form = pair->body->form;
    NgVec2 ends[2] = {ng_xy(corner_in_form(pair, edge, 0)), ng_xy(corner_in_form(pair, edge, 1))};
    if (ng_distance_to_segment((NgVec2){0, 0}, ends[0], ends[1]) > form->outer * margin) {
        return false;
    }
    NgVec3 middle = ng_at_height(ng_lerp2(ends[0], ends[1], 0.5), 0);
    return ng_boundary_any_near(form->boundary, middle, ng_distance2(ends[0], ends[1]) / 2 * margin,
                                edges_meet, ends) ||
           ng_boundary_contains(form->boundary, ng_at_height(ends[0], 0));
}

/* Where no piece of the other's border meets the body, all of the body is on its anchor's side. */
static bool border_collides(const NgBody *body, const NgBody *other) {
    const NgForm *form = body->form;
    const NgBoundary *border = other->form->boundary;
    NgBoundaryTest *test = form->kind == NG_FORM_BOX ? triangle_meets_box : edge_meets_polygon;
    if (ng_boundary_any_near(border, ng_body_to_form(other, body->center),
                             ng_body_radius(body) * margin / other->scale, test,
                             &(Pair){body, other})) {
        return true;
    }
    NgVec3 anchor = ng_body_to_form(other, ng_body_to_world(body, form->anchor));
    return ng_boundary_contains(border, anchor) != (other->form->kind == NG_FORM_OUTSIDE);
}

bool ng_bodies_collide(const NgBody *body, const NgBody *other) {
    NgVec3 between = ng_sub3(body->center, other->center);
    double reach = (ng_body_radius(body) + ng_body_radius(other)) * margin;
    if (ng_dot3(between, between) > reach * reach) {
        return false;
    }
    /* The kinds are listed from the one that is easiest to test against anything. */
    if (other->form->kind < body->form->kind) {
        NG_SWAP(const NgBody *, body, other);
    }
    if (body->form->kind == NG_FORM_BALL) {
        return ball_collides(body, other);
    }
    if (body->form->kind == NG_FORM_HOOP) {
        return hoop_collides(body, other);
    }
    return other->form->kind == NG_FORM_BOX ? boxes_collide(body, other)
                                            : border_collides(body, other);
}
