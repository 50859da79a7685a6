/* A square of texels on which outlines are placed without overlap. */
#pragma once

#include "graph/base/map.h"
#include "nodes/color/atlas/footprint.h"

typedef struct {
    int row;
    NgTexelRun columns;
} NgTexelStrip;

/* The texels that something takes, from (0, 0): at least one strip, row by row. */
typedef struct {
    int width, height;
    NG_ARRAY(NgTexelStrip) strips;
} NgOutline;

typedef struct {
    NgArena *arena;
    int size;
    int care;
    int words;        /* per row */
    uint64_t *taken;  /* a bit per texel */
    int *widest_gap;  /* per row */
    NgMap first_rows; /* per class of outline: the row under which the last one found no room */
} NgBoard;

/* The more `care`, from 1 to 8, the fewer gaps a search overlooks, and the longer it takes. */
NgBoard ng_board_create(NgArena *arena, int size, int care);

/* A low place for an outline, the leftmost in its row, such that it ends under row
 * `ceiling`. False if there is none. */
bool ng_board_find(NgBoard *board, const NgOutline *outline, int ceiling, int *x, int *y);

void ng_board_take(NgBoard *board, const NgOutline *outline, int x, int y);
