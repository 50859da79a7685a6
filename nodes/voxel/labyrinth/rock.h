/* The rock that a labyrinth is dug into, and the three structures that can be dug.
 *
 * Whatever is dug, every open cell can be walked to: each structure starts at an open cell, no
 * floor is ever dug away, and stairs are entered only at their ends. */
#pragma once

#include "graph/base/random.h"
#include "graph/data/grid.h"

/* Stairs have a label for each heading in which they can rise, for the cell that holds their slope
 * and for the one above, which holds their ceiling. */
enum {
    NG_ROCK,
    NG_CORRIDOR,
    NG_CHAMBER,
    NG_STAIRS,
    NG_OVER_STAIRS = NG_STAIRS + 4,
    NG_LOCKED_ROCK = NG_OVER_STAIRS + 4, /* must stay rock; not in the finished grid */
};

typedef struct {
    int x, y, z;
} NgRockSpot;

/* Where digging can go on: an open cell with a level floor, and east, north, west or south. */
typedef struct {
    NgRockSpot spot;
    int heading;
} NgRockFace;

/* What a structure has added. */
typedef struct {
    NgVec3 middle;       /* of its floor, in cells */
    NgRockFace exits[3]; /* straight ahead, left and right */
    int exit_count;
} NgDug;

typedef struct {
    int least, most;
} NgCellRange;

typedef struct {
    NgGrid *grid;
    NgRandom random;
    NgCellRange corridor_length, chamber_size;
    int stair_rise;     /* in cells */
    double loop_chance; /* the chance that a corridor breaks into what lies ahead */
} NgRock;

static inline bool ng_is_level_floor(int label) {
    return label == NG_CORRIDOR || label == NG_CHAMBER;
}

/* Each returns false, and digs nothing, if there is no space. */
bool ng_dig_corridor(NgRock *rock, NgRockFace face, NgDug *dug);
bool ng_dig_chamber(NgRock *rock, NgRockFace face, NgDug *dug);
bool ng_dig_stairs(NgRock *rock, NgRockFace face, NgDug *dug);
