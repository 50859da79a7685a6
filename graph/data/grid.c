#include "graph/data/grid.h"

#include "graph/base/limits.h"

NgGrid *ng_grid_create(NgArena *arena, const int size[3], NgLog *log) {
    if (size[0] < 1 || size[1] < 1 || size[2] < 1 ||
        (double)size[0] * size[1] * size[2] > NG_MAX_CELLS) {
        ng_fail(log, "a grid of %d x %d x %d cells is not possible; use from 1 to %d cells in all",
                size[0], size[1], size[2], NG_MAX_CELLS);
        return NULL;
    }
    NgGrid *grid = NG_NEW(arena, NgGrid, 1);
    *grid = (NgGrid){.size = {size[0], size[1], size[2]}, .cell_size = {1, 1, 1}, .label_count = 1};
    grid->cells = NG_NEW(arena, NgLabel, ng_grid_cell_count(grid));
    ng_table_set(arena, &grid->palette, "name", 0, ng_text("empty"));
    return grid;
}

int ng_grid_add_label(NgArena *arena, NgGrid *grid, const char *name, NgVec3 color) {
    ng_table_set(arena, &grid->palette, "name", grid->label_count, ng_text(name));
    ng_table_set(arena, &grid->palette, "color", grid->label_count, ng_color(color));
    return grid->label_count++;
}

NgBox3 ng_grid_bounds(const NgGrid *grid) {
    NgVec3 cells = {grid->size[0], grid->size[1], grid->size[2]};
    return (NgBox3){grid->origin, ng_add3(grid->origin, ng_multiply3(cells, grid->cell_size))};
}
