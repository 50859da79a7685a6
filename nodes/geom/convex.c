#include "nodes/geom/convex.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/predicates.h"

/* Points nearer to a line than this lie on it. */
static const double on_line = NG_FEATURE / 10;

NgRing ng_convex_clip(NgArena *arena, NgRing ring, NgVec2 from, NgVec2 to) {
    NgVec2 along = ng_unit2(ng_sub2(to, from));
    NgRing kept = {NG_NEW(arena, NgVec2, 2 * ring.count), 0};
    for (int i = 0; i < ring.count; i++) {
        NgVec2 next = ng_ring_next(ring, i);
        double here = ng_cross2(along, ng_sub2(ring.points[i], from));
        double there = ng_cross2(along, ng_sub2(next, from));
        if (here >= -NG_NOISE) {
            kept.points[kept.count++] = ring.points[i];
        }
        if (here * there < 0 && ng_min(fabs(here), fabs(there)) > NG_NOISE) {
            kept.points[kept.count++] = ng_lerp2(ring.points[i], next, here / (here - there));
        }
    }
    return kept;
}

NgRing ng_convex_overlap(NgArena *arena, NgRing a, NgRing b) {
    for (int i = 0; i < b.count && a.count > 0; i++) {
        a = ng_convex_clip(arena, a, b.points[i], ng_ring_next(b, i));
    }
    return a;
}

bool ng_ring_is_sliver(NgRing ring) {
    return ring.count < 3 || ng_ring_area(ring) <= on_line * ng_ring_length(ring, false);
}

static int compare_points(const void *context, int a, int b) {
    const NgVec2 *points = context;
    return ng_compare_points(points[a], points[b]);
}

static NgRing without_straight_corners(NgRing ring) {
    for (int i = 0; ring.count > 3 && i < ring.count;) {
        if (ng_distance_to_segment(ring.points[i], ng_ring_previous(ring, i),
                                   ng_ring_next(ring, i)) >= on_line) {
            i++;
            continue;
        }
        ring.count--;
        for (int k = i; k < ring.count; k++) {
            ring.points[k] = ring.points[k + 1];
        }
    }
    return ring;
}

/* Andrew's monotone chain: the lower half from the left, then the upper half back. */
NgRing ng_convex_hull(NgArena *arena, const NgVec2 *points, int count) {
    int *order = ng_ints_counting(arena, count);
    ng_sort(arena, order, count, compare_points, points);
    NgRing hull = {NG_NEW(arena, NgVec2, 2 * count), 0};
    for (int half = 0; half < 2 && count > 0; half++) {
        int start = hull.count;
        for (int i = 0; i < count; i++) {
            NgVec2 point = points[order[half == 0 ? i : count - 1 - i]];
            while (hull.count >= start + 2 && ng_orient(hull.points[hull.count - 2],
                                                        hull.points[hull.count - 1], point) <= 0) {
                hull.count--;
            }
            hull.points[hull.count++] = point;
        }
        hull.count--;
    }
    return hull;
}

NgRing ng_convex_join(NgArena *arena, NgRing a, NgRing b) {
    int count = a.count + b.count;
    NgVec2 *points = NG_NEW(arena, NgVec2, count);
    for (int i = 0; i < count; i++) {
        points[i] = i < a.count ? a.points[i] : b.points[i - a.count];
    }
    return without_straight_corners(ng_convex_hull(arena, points, count));
}
