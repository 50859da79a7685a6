/* A hash grid whose cells are much wider than the tolerance, so most searches read one cell. */
#include "nodes/geom/point_set.h"

#include "graph/base/hash.h"

enum { CELL_WIDTH = 32 };

/* Cells are shifted so that round coordinates lie well inside them. */
static int64_t cell_of(const NgPointSet *set, double coordinate) {
    return (int64_t)floor(coordinate / (CELL_WIDTH * set->tolerance) + 0.43);
}

static uint64_t key_of(int64_t x, int64_t y) {
    return (uint64_t)x * 0x9E3779B97F4A7C15U + (uint64_t)y;
}

int ng_point_set_add(NgPointSet *set, NgVec2 point) {
    int nearest = -1;
    double least = set->tolerance;
    int64_t east = cell_of(set, point.x + set->tolerance);
    int64_t north = cell_of(set, point.y + set->tolerance);
    for (int64_t x = cell_of(set, point.x - set->tolerance); x <= east; x++) {
        for (int64_t y = cell_of(set, point.y - set->tolerance); y <= north; y++) {
            for (int i = ng_map_get(&set->last_in_cell, key_of(x, y)); i >= 0;
                 i = set->earlier_in_cell.items[i]) {
                double distance = ng_distance2(set->points.items[i], point);
                nearest = distance <= least ? i : nearest;
                least = ng_min(least, distance);
            }
        }
    }
    if (nearest >= 0) {
        return nearest;
    }
    int *last = ng_map_slot(set->arena, &set->last_in_cell,
                            key_of(cell_of(set, point.x), cell_of(set, point.y)));
    NG_PUSH(set->arena, &set->earlier_in_cell, *last);
    *last = NG_PUSH(set->arena, &set->points, point);
    return *last;
}
