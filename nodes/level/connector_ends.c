/* Every pair of sides is tried as the ends, and scored. A pair is of use if it joins two things, or
 * spans something between; among those the longest span between facing sides wins. A pair with
 * nothing to do on the connector's own storey may lead to another one, through a stairwell or from
 * outside. So a flight wider than it is long still rises toward the dais that it lies against. */
#include "nodes/level/connector_ends.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/footing.h"

enum { MOST_SIDES = 24, STEPS = 64, HALVINGS = 44 };

/* From worst to best. */
typedef enum { LOOSE, IDLE, HALF_LOOSE, USEFUL } Merit;

typedef struct {
    NgArena *scratch;
    const NgLevel *level;
    const NgPiece *connector;
    double storey; /* the height that says which storey is its own */
} Finder;

typedef struct {
    NgEnd end;
    double length;
    NgFootings footings;
} Side;

typedef NG_ARRAY(Side) Sides;

typedef struct {
    NgEnds ends;
    Merit merit;
    double span;
} Choice;

static bool joins_tops(const Finder *finder) {
    return finder->connector->kind == NG_KIND_ROOF_CONNECTOR ||
           finder->connector->kind == NG_KIND_WALL_CONNECTOR;
}

/* The wall top or roof of the room at a footing; for a wall connector never the roof. */
static double top_of(const Finder *finder, NgFooting footing) {
    const NgLevel *level = finder->level;
    bool to_roof = finder->connector->kind == NG_KIND_ROOF_CONNECTOR;
    for (int room = footing.piece; room != NG_NO_PIECE; room = level->pieces[room].parent) {
        const NgPiece *piece = &level->pieces[room];
        bool raised = piece->kind == NG_KIND_SOLID || piece->role == NG_ROLE_BLOCK;
        if (!raised && (ng_piece_has_walls(piece) || piece->roof)) {
            return ng_level_wall_top(level, room) + (piece->roof && to_roof ? piece->slab : 0);
        }
        if (raised) {
            return ng_piece_surface(piece);
        }
    }
    return footing.height;
}

static NgEnd standing_on(const Finder *finder, NgEnd end, const NgFooting *footing) {
    bool stands = footing && (!footing->is_void || joins_tops(finder));
    end.piece = stands ? footing->piece : NG_NO_PIECE;
    end.height = !stands ? NAN : joins_tops(finder) ? top_of(finder, *footing) : footing->height;
    return end;
}

/* With an `@`, the footing nearest that height; else the lowest storey on the connector's ground.
 */
static const NgFooting *own_footing(const Finder *finder, NgFootings footings) {
    const NgFooting *own = NULL;
    double least = INFINITY;
    for (int i = 0; i < footings.count; i++) {
        const NgPiece *root = &finder->level->pieces[footings.items[i].root];
        bool placed = !isnan(finder->connector->base);
        double distance = fabs((placed ? footings.items[i].height : root->base) - finder->storey);
        if (distance < least &&
            (placed || fabs(root->ground - finder->connector->ground) < NG_FEATURE)) {
            own = &footings.items[i];
            least = distance;
        }
    }
    return own;
}

/* The footing on another storey that is nearest to `height`, but not at it. */
static const NgFooting *other_footing(const Finder *finder, NgFootings footings, double height) {
    const NgFooting *own = own_footing(finder, footings);
    const NgFooting *other = NULL;
    for (const NgFooting *footing = footings.items; footings.count-- > 0; footing++) {
        double distance = fabs(footing->height - height);
        if (footing != own && !footing->is_void && (distance > NG_FEATURE || !own) &&
            (!other || distance < fabs(other->height - height))) {
            other = footing;
        }
    }
    return other;
}

/* What lies just beyond a side; failing that, at most a wall further, or just within. */
static Side look_from(const Finder *finder, NgEnd end, double length) {
    const double reaches[] = {
        10 * NG_FEATURE, finder->level->thickest_wall / 2 + NG_CURVE_TOLERANCE, -10 * NG_FEATURE};
    Side side = {standing_on(finder, end, NULL), length, {0}};
    for (int i = 0; i < NG_COUNT(reaches) && !own_footing(finder, side.footings); i++) {
        NgFootings found = ng_footings_at(finder->scratch, finder->level,
                                          ng_step2(end.point, end.outward, reaches[i]), false);
        side.footings = side.footings.count == 0 || (own_footing(finder, found) &&
                                                     (reaches[i] > 0 || side.footings.count == 0))
                            ? found
                            : side.footings;
    }
    side.end = standing_on(finder, end, own_footing(finder, side.footings));
    return side;
}

static Sides line_sides(const Finder *finder, NgRing line) {
    Sides sides = {0};
    for (int i = 0; i < 2; i++) {
        NgVec2 tip = line.points[i ? line.count - 1 : 0];
        NgEnd end = {.point = tip,
                     .outward = ng_unit2(ng_sub2(tip, line.points[i ? line.count - 2 : 1]))};
        NG_PUSH(finder->scratch, &sides, look_from(finder, end, 1));
    }
    return sides;
}

/* The longest straight runs of the outline; snapping may have put slight bends in them. */
static Sides outline_sides(const Finder *finder, NgRing ring) {
    const double straight = 0.998;
    NgVec2s corners = {0};
    for (int i = 0; i < ring.count; i++) {
        NgVec2 before = ng_unit2(ng_sub2(ring.points[i], ng_ring_previous(ring, i)));
        if (ng_dot2(before, ng_unit2(ng_sub2(ng_ring_next(ring, i), ring.points[i]))) < straight) {
            NG_PUSH(finder->scratch, &corners, ring.points[i]);
        }
    }
    ring = corners.count >= 3 ? (NgRing){corners.items, corners.count} : ring;
    double *shortness = NG_NEW(finder->scratch, double, ring.count);
    for (int i = 0; i < ring.count; i++) {
        shortness[i] = -ng_distance2(ring.points[i], ng_ring_next(ring, i));
    }
    const int *order = ng_order_by_key(finder->scratch, shortness, ring.count);
    Sides sides = {0};
    for (int i = 0; i < ring.count && i < MOST_SIDES; i++) {
        NgVec2 from = ring.points[order[i]];
        NgVec2 to = ng_ring_next(ring, order[i]);
        NgEnd end = {.point = ng_lerp2(from, to, 0.5),
                     .outward = ng_left2(ng_unit2(ng_sub2(from, to)))};
        NG_PUSH(finder->scratch, &sides, look_from(finder, end, -shortness[order[i]]));
    }
    return sides;
}

double ng_footing_length(NgArena *scratch, const NgLevel *level, NgVec2 end, NgVec2 other,
                         double height) {
    double on = 0;
    double off = 1;
    for (int step = 1; step <= STEPS && on < off; step++) {
        double share = (double)step / STEPS;
        *(ng_has_footing(scratch, level, ng_at_height(ng_lerp2(end, other, share), height))
              ? &on
              : &off) = share;
        if (off == share) {
            break;
        }
    }
    for (int i = 0; i < HALVINGS && on < off; i++) {
        double share = (on + off) / 2;
        *(ng_has_footing(scratch, level, ng_at_height(ng_lerp2(end, other, share), height))
              ? &on
              : &off) = share;
    }
    return on * ng_distance2(end, other);
}

/* Lets one end of an idle pair lead to another storey, if the floor between the two is open. The
 * higher end is the one with less of that floor over or under the connector. */
static bool change_storey(const Finder *finder, const Side *const sides[2], NgEnds *ends) {
    double covered[] = {INFINITY, INFINITY};
    NgEnd moved[2];
    for (int i = 0; i < 2; i++) {
        NgEnd end = ends->ends[i];
        NgVec2 far = ends->ends[1 - i].point;
        moved[i] = standing_on(finder, end, other_footing(finder, sides[i]->footings, end.height));
        if (moved[i].piece != NG_NO_PIECE) {
            bool upward = moved[i].height > end.height;
            double length =
                ng_footing_length(finder->scratch, finder->level, upward ? end.point : far,
                                  upward ? far : end.point, ng_max(moved[i].height, end.height));
            covered[i] = length < ng_distance2(end.point, far) - NG_FEATURE ? length : INFINITY;
        }
    }
    int best = covered[1] < covered[0];
    if (isinf(covered[best])) {
        return false;
    }
    double toward_second =
        ng_dot2(finder->connector->up, ng_sub2(ends->ends[1].point, ends->ends[0].point));
    if (isfinite(covered[1 - best]) && fabs(toward_second) > NG_FEATURE) {
        best = (toward_second > 0) == (moved[best].height > ends->ends[best].height);
    } else {
        ends->is_guess = covered[1 - best] - covered[best] < NG_CURVE_TOLERANCE;
    }
    ends->ends[best] = moved[best];
    return true;
}

static Merit judge(const Finder *finder, const Side *const sides[2], NgEnds *ends) {
    NgEnd *end = ends->ends;
    int attached = 0;
    for (int i = 0; i < 2; i++) {
        if (end[i].piece == NG_NO_PIECE) {
            end[i] = standing_on(
                finder, end[i],
                other_footing(finder, sides[i]->footings,
                              isnan(end[1 - i].height) ? finder->storey : end[1 - i].height));
        }
        attached += end[i].piece != NG_NO_PIECE;
    }
    if (attached < 2) {
        return attached == 0 ? LOOSE : HALF_LOOSE;
    }
    if (fabs(end[0].height - end[1].height) > NG_FEATURE) {
        return USEFUL;
    }
    /* A ramp is there to rise, so it looks for another storey even between two rooms. */
    bool rises = finder->connector->kind == NG_KIND_RAMP || finder->connector->stairs;
    double span = ng_distance2(end[0].point, end[1].point);
    bool bridges = ng_footing_length(finder->scratch, finder->level, end[0].point, end[1].point,
                                     end[0].height) < span - NG_FEATURE;
    bool joins = end[0].piece != end[1].piece || bridges;
    if (joins_tops(finder) || (joins && !rises)) {
        return joins ? USEFUL : IDLE;
    }
    return change_storey(finder, sides, ends) ? USEFUL : joins ? HALF_LOOSE : IDLE;
}

static Choice try_pair(const Finder *finder, const Side *first, const Side *second) {
    Choice choice = {.ends.ends = {first->end, second->end}};
    NgVec2 across = ng_sub2(second->end.point, first->end.point);
    double facing = -ng_dot2(first->end.outward, second->end.outward);
    choice.merit = judge(finder, (const Side *const[]){first, second}, &choice.ends);
    /* Sides round a corner from each other count only where the outline bends, as an L does. */
    if (facing < 0.5 && ng_length2(across) < (first->length + second->length) / 2 + NG_FEATURE) {
        choice.merit = ng_min_int(
            choice.merit, finder->connector->polygon.rings[0].count > 3 ? LOOSE : HALF_LOOSE);
    }
    bool along_up = fabs(ng_dot2(finder->connector->up, ng_unit2(across))) > 0.7;
    choice.span = ng_length2(across) * (2 + facing) * (along_up ? 1e6 : 1);
    return choice;
}

NgEnds ng_find_connector_ends(NgArena *scratch, const NgLevel *level, int index) {
    const NgPiece *connector = &level->pieces[index];
    Finder finder = {scratch, level, connector, ng_number_or(connector->base, connector->ground)};
    Sides sides =
        (connector->open ? line_sides : outline_sides)(&finder, connector->polygon.rings[0]);
    Choice best = {.span = -1};
    for (int i = 0; i < sides.count; i++) {
        for (int j = 0; j < i; j++) {
            Choice choice = try_pair(&finder, &sides.items[j], &sides.items[i]);
            best = choice.merit > best.merit ||
                           (choice.merit == best.merit && choice.span > best.span + NG_FEATURE)
                       ? choice
                       : best;
        }
    }
    return best.ends;
}
