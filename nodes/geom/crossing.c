/* Each decision is first tried on the rounded point. Where its error could turn the answer, the
 * point is written as exact fractions (x / w, y / w) of the four ends. */
#include "nodes/geom/crossing.h"

#include "nodes/geom/predicates.h"

typedef struct {
    NgExact coordinates[2];
    NgExact w;
} Fractions;

/* The crossing lies along / w of the way along its first segment. */
static void find_share(const NgCrossing *point, NgExact *along, NgExact *w) {
    NgSegment a = *point->segments[0];
    NgSegment b = *point->segments[1];
    ng_exact_cross(along, a.from, b.from, b.from, b.to);
    ng_exact_cross(w, a.from, a.to, b.from, b.to);
}

/* The fractions of the point as seen from `origin`. */
static void find_fractions(const NgCrossing *point, NgVec2 origin, Fractions *fractions) {
    NgSegment base =
        point->segments[0] ? *point->segments[0] : (NgSegment){point->near, point->near};
    NgExact along;
    ng_exact_difference(&along, 0, 0);
    ng_exact_difference(&fractions->w, 1, 0);
    if (point->segments[0]) {
        find_share(point, &along, &fractions->w);
    }
    for (int axis = 0; axis < 2; axis++) {
        NgExact *coordinate = &fractions->coordinates[axis];
        double from = axis ? base.from.y : base.from.x;
        NgExact step;
        ng_exact_difference(&step, axis ? base.to.y : base.to.x, from);
        ng_exact_multiply(&step, &step, &along);
        ng_exact_difference(coordinate, from, axis ? origin.y : origin.x);
        ng_exact_multiply(coordinate, coordinate, &fractions->w);
        ng_exact_add(coordinate, coordinate, &step);
    }
}

/* The sign of a * b - c * d. */
static int sign_of_products(const NgExact *a, const NgExact *b, const NgExact *c,
                            const NgExact *d) {
    NgExact left;
    NgExact right;
    ng_exact_multiply(&left, a, b);
    ng_exact_multiply(&right, c, d);
    ng_exact_subtract(&left, &left, &right);
    return ng_exact_sign(&left);
}

NgCrossing ng_crossing(const NgSegment *a, const NgSegment *b) {
    NgCrossing point = {.segments = {a, b}};
    NgExact along;
    NgExact w;
    find_share(&point, &along, &w);
    point.near = ng_lerp2(a->from, a->to, ng_exact_estimate(&along) / ng_exact_estimate(&w));
    point.error =
        16 * DBL_EPSILON * (fabs(a->from.x) + fabs(a->from.y) + fabs(a->to.x) + fabs(a->to.y));
    return point;
}

int ng_crossing_compare(const NgCrossing *a, const NgCrossing *b) {
    if (fabs(a->near.x - b->near.x) > a->error + b->error) {
        return ng_sign(a->near.x - b->near.x);
    }
    Fractions first;
    Fractions second;
    find_fractions(a, a->near, &first);
    find_fractions(b, a->near, &second);
    int order = 0;
    for (int axis = 0; axis < 2 && order == 0; axis++) {
        order = sign_of_products(&first.coordinates[axis], &second.w, &second.coordinates[axis],
                                 &first.w);
    }
    return order * ng_exact_sign(&first.w) * ng_exact_sign(&second.w);
}

int ng_crossing_side(const NgCrossing *point, const NgSegment *segment) {
    if (!point->segments[0]) {
        return ng_orient(segment->from, segment->to, point->near);
    }
    if (segment == point->segments[0] || segment == point->segments[1]) {
        return 0;
    }
    NgVec2 along = ng_sub2(segment->to, segment->from);
    NgVec2 reach = ng_sub2(point->near, segment->from);
    double doubt = (fabs(along.x) + fabs(along.y)) *
                   (2 * point->error + 4 * DBL_EPSILON * (fabs(reach.x) + fabs(reach.y)));
    if (fabs(ng_cross2(along, reach)) > doubt) {
        return ng_sign(ng_cross2(along, reach));
    }
    Fractions fractions;
    NgExact run;
    NgExact rise;
    find_fractions(point, segment->from, &fractions);
    ng_exact_difference(&run, segment->to.x, segment->from.x);
    ng_exact_difference(&rise, segment->to.y, segment->from.y);
    return sign_of_products(&run, &fractions.coordinates[1], &rise, &fractions.coordinates[0]) *
           ng_exact_sign(&fractions.w);
}
