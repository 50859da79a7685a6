/* A grid: a 3D array of labels, x fastest, then y, then z. Label 0 is empty space. */
#pragma once

#include "graph/data/table.h"

#include <stdint.h>

typedef uint16_t NgLabel;

typedef struct {
    int size[3];
    NgLabel *cells;
    NgVec3 origin;    /* the low corner of the first cell */
    NgVec3 cell_size; /* meters */
    int label_count;  /* with label 0 */
    NgTable palette;  /* one row per label: `name`, `color` and any other attribute */
} NgGrid;

/* An empty grid of 1 m cells at the origin, with only label 0; NULL and an error if too large. */
NgGrid *ng_grid_create(NgArena *arena, const int size[3], NgLog *log);

/* Adds a label to the palette, and returns it. `name` is kept by reference. */
int ng_grid_add_label(NgArena *arena, NgGrid *grid, const char *name, NgVec3 color);

static inline int ng_grid_cell_count(const NgGrid *grid) {
    return grid->size[0] * grid->size[1] * grid->size[2];
}
static inline int ng_grid_index(const NgGrid *grid, int x, int y, int z) {
    return (z * grid->size[1] + y) * grid->size[0] + x;
}
static inline bool ng_grid_contains(const NgGrid *grid, int x, int y, int z) {
    return x >= 0 && y >= 0 && z >= 0 && x < grid->size[0] && y < grid->size[1] &&
           z < grid->size[2];
}

/* Outside the grid all is empty. */
static inline NgLabel ng_grid_label(const NgGrid *grid, int x, int y, int z) {
    return ng_grid_contains(grid, x, y, z) ? grid->cells[ng_grid_index(grid, x, y, z)] : 0;
}

NgBox3 ng_grid_bounds(const NgGrid *grid);
