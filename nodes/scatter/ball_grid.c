#include "nodes/scatter/ball_grid.h"

enum { LISTS_PER_BALL = 3, FEWEST_BITS = 6, MOST_BITS = 26 };

NgBallGrid ng_ball_grid(NgArena *arena, NgBox3 bounds, double cell_size, int count) {
    const double finest = 1e-12;
    int bits = FEWEST_BITS;
    while (bits < MOST_BITS && (1 << bits) / LISTS_PER_BALL < count) {
        bits++;
    }
    cell_size = ng_max(cell_size, finest * (1 + ng_length3(ng_box3_size(bounds))));
    NgBallGrid grid = {arena, bounds, 1 / cell_size, NG_NEW(arena, int, 1 << bits),
                       .mask = (1U << bits) - 1};
    NG_RESERVE(arena, &grid.balls, count + 1);
    NG_RESERVE(arena, &grid.entries, LISTS_PER_BALL * count + 1);
    NG_PUSH(arena, &grid.entries, (NgBallEntry){0});
    return grid;
}

void ng_ball_grid_add(NgBallGrid *grid, const NgVec3 *center, double radius) {
    int index = NG_PUSH(grid->arena, &grid->balls, (NgBall){*center, radius});
    NgVec3 at = ng_sub3(*center, grid->bounds.min);
    NgVec3 size = ng_box3_size(grid->bounds);
    double scale = grid->cells_per_meter;
    int64_t first[3] = {(int64_t)(ng_max(at.x - radius, 0) * scale),
                        (int64_t)(ng_max(at.y - radius, 0) * scale),
                        (int64_t)(ng_max(at.z - radius, 0) * scale)};
    int64_t last[3] = {(int64_t)(ng_min(at.x + radius, size.x) * scale),
                       (int64_t)(ng_min(at.y + radius, size.y) * scale),
                       (int64_t)(ng_min(at.z + radius, size.z) * scale)};
    for (int64_t z = first[2]; z <= last[2]; z++) {
        for (int64_t y = first[1]; y <= last[1]; y++) {
            for (int64_t x = first[0]; x <= last[0]; x++) {
                int *list = ng_ball_grid_cell(grid, x, y, z);
                *list = NG_PUSH(grid->arena, &grid->entries, (NgBallEntry){index, *list});
            }
        }
    }
}
