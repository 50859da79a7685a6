/* The smallest rectangle has a side on the convex hull (Freeman and Shapira, 1975), which Andrew's
 * monotone chain gives. */
#include "nodes/color/atlas/smallest_box.h"

#include "graph/base/sort.h"
#include "nodes/geom/predicates.h"

/* A hull with more sides than this is so round that trying some of them will do. */
enum { MOST_TRIES = 128 };

static int compare_points(const void *points, int a, int b) {
    return ng_compare_points(((const NgVec2 *)points)[a], ((const NgVec2 *)points)[b]);
}

/* The first point is repeated at the end. */
static NgVec2s hull_of(NgArena *arena, NgVec2s points) {
    int *order = ng_ints_counting(arena, points.count);
    ng_sort(arena, order, points.count, compare_points, points.items);
    NgVec2s hull = {0};
    for (int i = 0, kept = 1; i < 2 * points.count - 1; i++) {
        kept = i == points.count ? hull.count : kept;
        NgVec2 point = points.items[order[i < points.count ? i : 2 * points.count - 2 - i]];
        while (hull.count > kept &&
               ng_orient(hull.items[hull.count - 2], NG_LAST(&hull), point) <= 0) {
            hull.count--;
        }
        NG_PUSH(arena, &hull, point);
    }
    return hull;
}

NgVec2 ng_smallest_box_axis(NgArena *scratch, NgVec2s points) {
    NgVec2s hull = hull_of(scratch, points);
    NgVec2 best = {1, 0};
    double least = INFINITY;
    for (int side = 0; side + 1 < hull.count; side += hull.count / MOST_TRIES + 1) {
        NgVec2 axis = ng_unit2(ng_sub2(hull.items[side + 1], hull.items[side]));
        NgBox2 box = NG_EMPTY_BOX2;
        for (int i = 0; i < hull.count; i++) {
            box = ng_box2_add(
                box, (NgVec2){ng_dot2(hull.items[i], axis), ng_cross2(axis, hull.items[i])});
        }
        /* Of equal areas, as a right triangle has, the squarer box wins. */
        NgVec2 size = ng_box2_size(box);
        double measure = size.x * size.y + 1e-6 * (size.x + size.y) * (size.x + size.y);
        if (ng_length2(axis) > 0 && measure < least) {
            least = measure;
            best = axis;
        }
    }
    return best;
}
