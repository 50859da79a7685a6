/* The smallest rectangle has a side on the convex hull (Freeman and Shapira, 1975). */
#include "nodes/color/atlas/smallest_box.h"

#include "nodes/geom/convex.h"

/* A hull with more sides than this is so round that trying some of them will do. */
enum { MOST_TRIES = 128 };

NgVec2 ng_smallest_box_axis(NgArena *scratch, NgVec2s points) {
    NgRing hull = ng_convex_hull(scratch, points.items, points.count);
    NgVec2 best = {1, 0};
    double least = INFINITY;
    for (int side = 0; side < hull.count; side += (hull.count + 1) / MOST_TRIES + 1) {
        NgVec2 axis = ng_unit2(ng_sub2(ng_ring_next(hull, side), hull.points[side]));
        NgBox2 box = NG_EMPTY_BOX2;
        for (int i = 0; i < hull.count; i++) {
            box = ng_box2_add(
                box, (NgVec2){ng_dot2(hull.points[i], axis), ng_cross2(axis, hull.points[i])});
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
