/* Pairs the edges around a site into corners.
 *
 * Seen from the site they are spokes, which leave and arrive in turn. Spokes that lie on each other
 * bound nothing and are paired off first. If the rest all move inward, each wedge of inside becomes
 * a corner; if all move outward, each wedge of outside. Otherwise some pairing keeps the edges from
 * crossing an instant later (Biedl, Huber and Palfrader, "Planar Matchings for Weighted Straight
 * Skeletons", 2014), and with so few spokes it is found by trying. */
#include "nodes/geom/skeleton/front.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

enum { MAX_TRIED_SPOKES = 12, TOUCH = 1, CROSSING = 100 };

/* A smaller sine may be rounding. */
static const double parallel = 1e-9;

static bool same_speed(double a, double b) {
    return fabs(a - b) <= 1e-11 * (fabs(a) + fabs(b));
}

NgVec2 ng_corner_velocity(NgVec2 arriving, double arriving_speed, NgVec2 leaving,
                          double leaving_speed) {
    double cosine = ng_dot2(arriving, leaving);
    if (cosine > 0 && same_speed(arriving_speed, leaving_speed)) {
        return ng_scale2(ng_left2(ng_add2(arriving, leaving)), leaving_speed / (1 + cosine));
    }
    NgVec2 sum = ng_sub2(ng_scale2(leaving, arriving_speed), ng_scale2(arriving, leaving_speed));
    return ng_scale2(sum, 1 / ng_cross2(arriving, leaving));
}

bool ng_wall_between(const NgSpoke *in, const NgSpoke *out, NgWall *wall) {
    double sine = ng_cross2(out->away, in->away);
    bool sharp = ng_dot2(in->away, out->away) > 0;
    double outward = ng_min(0, ng_min(in->speed, out->speed));
    double fastest = ng_max(fabs(in->speed), fabs(out->speed));
    bool runs_away = sharp
                         ? sine > 0 && in->speed + out->speed < NG_MITRE_LIMIT * sine * outward
                         : fabs(sine) < NG_DRAWN_STRAIGHT && !same_speed(in->speed, out->speed) &&
                               fabs(in->speed - out->speed) > NG_MITRE_LIMIT * fabs(sine) * fastest;
    if (runs_away) {
        NgVec2 across = ng_left2(ng_unit2(ng_step2(out->away, in->away, sharp ? 1 : -1)));
        *wall = (NgWall){ng_scale2(across, !sharp && out->speed > in->speed ? 1 : -1),
                         ng_wall_share(sharp, in->speed, out->speed), sharp};
    }
    return runs_away;
}

bool ng_spokes_overlap(const NgSpoke *a, const NgSpoke *b, double reach) {
    return ng_dot2(a->away, b->away) > 0 &&
           fabs(ng_cross2(a->away, b->away)) * ng_min(a->length, b->length) <=
               reach + a->miss + b->miss;
}

/* Rises with the angle of a direction, from -2 to 2. */
static double pseudo_angle(NgVec2 direction) {
    return copysign(1 - direction.x / (fabs(direction.x) + fabs(direction.y)), direction.y);
}

static void join(NgSpoke *spokes, int a, int b) {
    spokes[a].partner = b;
    spokes[b].partner = a;
}

/* Pairs neighbors that overlap, and returns how many spokes are left in `order`. */
static int pair_overlapping(NgSpoke *spokes, int *order, int count, double reach) {
    for (int before = -1; count != before;) {
        before = count;
        for (int i = 0; i < count; i++) {
            const NgSpoke *a = &spokes[order[i]];
            const NgSpoke *b = &spokes[order[(i + 1) % count]];
            if (a->partner < 0 && b->partner < 0 && a->leaves != b->leaves &&
                ng_spokes_overlap(a, b, reach)) {
                join(spokes, order[i], order[(i + 1) % count]);
            }
        }
        count = 0;
        for (int i = 0; i < before; i++) {
            order[count] = order[i];
            count += spokes[order[i]].partner < 0;
        }
    }
    return count;
}

/* A spoke or a wall, one unit of time after the event. */
typedef struct {
    NgVec2 start;
    NgVec2 away;
    double length;
    int corner;
} Stroke;

/* Adds the two or three strokes of a corner, and returns the new count. */
static int add_strokes(Stroke *strokes, int count, const NgSpoke *in, const NgSpoke *out) {
    NgVec2 arriving = ng_scale2(in->away, -1);
    int corner = count;
    NgVec2 end;
    NgVec2 start;
    NgWall wall;
    if (ng_wall_between(in, out, &wall)) {
        end = ng_corner_velocity(arriving, in->speed, wall.direction, wall.speed);
        start = ng_corner_velocity(wall.direction, wall.speed, out->away, out->speed);
        strokes[count++] = (Stroke){end, wall.direction, ng_distance2(end, start), corner};
    } else {
        start = end = ng_corner_velocity(arriving, in->speed, out->away, out->speed);
    }
    strokes[count++] = (Stroke){end, in->away, INFINITY, corner};
    strokes[count++] = (Stroke){start, out->away, INFINITY, corner};
    return count;
}

static int conflict(const Stroke *a, const Stroke *b, double slack) {
    NgVec2 apart = ng_sub2(b->start, a->start);
    double sine = ng_cross2(a->away, b->away);
    if (fabs(sine) < parallel) {
        double near = ng_dot2(a->away, apart);
        double far = near + copysign(b->length, ng_dot2(a->away, b->away));
        bool overlap = ng_max(near, far) >= -slack && ng_min(near, far) <= a->length + slack;
        return overlap && fabs(ng_cross2(a->away, apart)) <= slack ? TOUCH : 0;
    }
    double on_a = ng_cross2(apart, b->away) / sine;
    double on_b = ng_cross2(apart, a->away) / sine;
    double depth = ng_min(ng_min(on_a, a->length - on_a), ng_min(on_b, b->length - on_b));
    return depth > slack ? CROSSING : depth >= -slack ? TOUCH : 0;
}

/* How badly the pairs in `mates`, which are places in `order`, get in each other's way. */
static int count_conflicts(const NgSpoke *spokes, const int *order, const int *mates, int count) {
    Stroke strokes[MAX_TRIED_SPOKES / 2 * 3];
    int stroke_count = 0;
    double slack = 0;
    for (int i = 0; i < count; i += 2) {
        const NgSpoke *in = &spokes[order[mates[i]]];
        const NgSpoke *out = &spokes[order[i]];
        stroke_count = add_strokes(strokes, stroke_count, in, out);
        slack = ng_max(slack, parallel * (fabs(in->speed) + fabs(out->speed)));
    }
    int total = 0;
    for (int i = 0; i < stroke_count; i++) {
        for (int j = 0; j < strokes[i].corner; j++) {
            total += conflict(&strokes[i], &strokes[j], slack);
        }
    }
    return total;
}

/* Reads bits as opening and closing brackets; false unless they balance. */
static bool match_brackets(unsigned bits, int count, int *mates) {
    int open[MAX_TRIED_SPOKES];
    int depth = 0;
    for (int i = 0; i < count; i++) {
        if (bits >> i & 1) {
            open[depth++] = i;
        } else if (depth == 0) {
            return false;
        } else {
            mates[i] = open[--depth];
            mates[mates[i]] = i;
        }
    }
    return depth == 0;
}

static void pair_by_trying(NgSpoke *spokes, const int *order, int count) {
    int fewest = -1;
    for (unsigned bits = 1U << (count - 1); bits-- > 0 && fewest != 0;) {
        int mates[MAX_TRIED_SPOKES];
        if (!match_brackets(bits, count, mates)) {
            continue;
        }
        int conflicts = count_conflicts(spokes, order, mates, count);
        if (fewest < 0 || conflicts < fewest) {
            fewest = conflicts;
            for (int i = 0; i < count; i++) {
                spokes[order[i]].partner = order[mates[i]];
            }
        }
    }
}

int ng_pair_spokes(NgArena *scratch, NgSpokes spokes, double reach) {
    NgSpoke *items = spokes.items;
    if (spokes.count == 2) {
        join(items, 0, 1);
        return !ng_spokes_overlap(&items[0], &items[1], reach);
    }
    double *angles = NG_NEW(scratch, double, spokes.count);
    for (int i = 0; i < spokes.count; i++) {
        angles[i] = pseudo_angle(items[i].away);
        items[i].partner = -1;
    }
    int *sorted = ng_order_by_key(scratch, angles, spokes.count);
    int count = pair_overlapping(items, sorted, spokes.count, reach);

    /* With a leaving spoke first, the inside lies between places 0 and 1, 2 and 3, and so on. */
    int *order = NG_NEW(scratch, int, count);
    double slowest = 0;
    double fastest = 0;
    for (int i = 0; i < count; i++) {
        order[i] = sorted[(i + !items[sorted[0]].leaves) % count];
        if (items[order[i]].leaves != (i % 2 == 0)) {
            return -1;
        }
        slowest = ng_min(slowest, items[order[i]].speed);
        fastest = ng_max(fastest, items[order[i]].speed);
    }
    if (slowest < 0 && fastest > 0 && count > 2 && count <= MAX_TRIED_SPOKES) {
        pair_by_trying(items, order, count);
    } else {
        for (int i = slowest + fastest < 0; i < count; i += 2) {
            join(items, order[i], order[i + 1 < count ? i + 1 : 0]);
        }
    }
    return count / 2;
}
