/* The cells of a grid as sites, numbered like those of an NgGrid. */
#pragma once

#include "nodes/synthesis/solver.h"

/* Direction 2 * axis runs up an axis, and the next one down it. */
enum { NG_EAST, NG_WEST, NG_NORTH, NG_SOUTH, NG_UP, NG_DOWN, NG_SIDES };

typedef struct {
    int size[3];
    bool periodic[3]; /* the last cell along the axis is next to the first */
} NgCellSpace;

typedef struct {
    int at[3];
} NgCell;

static inline int ng_cell_count(const int size[3]) {
    return size[0] * size[1] * size[2];
}
static inline NgCell ng_cell_at(const int size[3], int index) {
    return (NgCell){{index % size[0], index / size[0] % size[1], index / size[0] / size[1]}};
}
static inline int ng_cell_index(const int size[3], NgCell cell) {
    return (cell.at[2] * size[1] + cell.at[1]) * size[0] + cell.at[0];
}
static inline NgCell ng_cell_add(NgCell a, NgCell b) {
    return (NgCell){{a.at[0] + b.at[0], a.at[1] + b.at[1], a.at[2] + b.at[2]}};
}

/* Whether a cell is the last one in a direction. */
static inline bool ng_cell_is_on_side(const int size[3], NgCell cell, int side) {
    return cell.at[side / 2] == (side % 2 ? 0 : size[side / 2] - 1);
}

/* Links each cell to those that share a side with it, also around periodic axes. */
NgSites ng_cell_sites(NgArena *arena, NgCellSpace space);

/* Replaces `cells` by those of a box, x fastest. It wraps around periodic axes, and is cut off at
 * the end of the others. */
void ng_cell_box(NgArena *arena, NgCellSpace space, NgCell low, const int size[3], NgInts *cells);
