/* Welds the nodes of a surface through a hash grid. The nodes of levels are placed first and then
 * the others from the top down, so that flat faces stay flat and the solid keeps its height. */
#include "nodes/geom/skeleton/wake.h"

#include "graph/base/hash.h"

/* Cells are this many resolutions wide, so most nodes need to look in one only. */
static const double cell_width = 32;

typedef struct {
    NgArena *arena;
    const NgVec3 *positions;
    double resolution;
    int *first_in_cell; /* by hash; cells may share an entry */
    int entry_count;
    int *next_in_cell;
    int *stands_for;
} Grid;

static long long cell_of(const Grid *grid, double coordinate) {
    /* The shift keeps round coordinates off the borders. */
    return (long long)floor(coordinate / (cell_width * grid->resolution) + 0.382);
}

static int *cell_entry(const Grid *grid, long long x, long long y, long long z) {
    uint64_t hash = ng_hash_add(ng_hash_add((uint64_t)x, (uint64_t)y), (uint64_t)z);
    return &grid->first_in_cell[(hash >> 32) * (uint64_t)grid->entry_count >> 32];
}

static int find_near(const Grid *grid, NgVec3 at) {
    double reach = grid->resolution;
    for (long long x = cell_of(grid, at.x - reach); x <= cell_of(grid, at.x + reach); x++) {
        for (long long y = cell_of(grid, at.y - reach); y <= cell_of(grid, at.y + reach); y++) {
            for (long long z = cell_of(grid, at.z - reach); z <= cell_of(grid, at.z + reach); z++) {
                int node = *cell_entry(grid, x, y, z);
                for (; node >= 0; node = grid->next_in_cell[node]) {
                    if (ng_distance3(grid->positions[node], at) < reach) {
                        return node;
                    }
                }
            }
        }
    }
    return -1;
}

static void place(Grid *grid, int node) {
    if (grid->stands_for[node] >= 0) {
        return;
    }
    NgVec3 at = grid->positions[node];
    grid->stands_for[node] = find_near(grid, at);
    if (grid->stands_for[node] < 0) {
        int *first =
            cell_entry(grid, cell_of(grid, at.x), cell_of(grid, at.y), cell_of(grid, at.z));
        grid->next_in_cell[node] = *first;
        *first = grid->stands_for[node] = node;
    }
}

int *ng_wake_weld(NgArena *arena, const NgWake *wake, double resolution) {
    NgVec3s nodes = wake->facets.positions;
    Grid grid = {ng_arena_create(), nodes.items, resolution,
                 .stands_for = ng_ints_filled(arena, nodes.count, -1)};
    grid.next_in_cell = NG_NEW(grid.arena, int, nodes.count);
    grid.entry_count = 2 * nodes.count + 1;
    grid.first_in_cell = ng_ints_filled(grid.arena, grid.entry_count, -1);
    for (int i = 0; i < wake->level_nodes.count; i++) {
        place(&grid, wake->level_nodes.items[i]);
    }
    for (int node = nodes.count - 1; node >= 0; node--) {
        place(&grid, node);
    }
    ng_arena_destroy(grid.arena);
    return grid.stands_for;
}
