/* What discrete synthesis knows of an exemplar: its states, and which may be neighbors. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/grid.h"
#include "nodes/synthesis/discrete/cells.h"

/* The exemplar in one orientation, with a state for each cell. */
typedef struct {
    int size[3];
    int *states;
} NgGridSample;

typedef struct {
    NgAdjacency adjacency;
    NgInts labels;   /* per state */
    double *weights; /* per state */
    NG_ARRAY(NgGridSample) samples;
} NgTileset;

typedef struct {
    int pattern;             /* a state is a cube of labels this wide; 1 makes it a label */
    bool rotations, mirrors; /* also learn from quarter turns about z, and from flips of x */
    bool periodic_exemplar;  /* the exemplar repeats along x and y */
    const int *turned;       /* per label: what a counter-clockwise quarter turn makes of it */
    const int *mirrored;     /* per label: what the flip makes of it */
} NgLearning;

/* State i is label i, and has weight 1; nothing is allowed yet. False if there are too many. */
bool ng_tileset_of_labels(NgArena *arena, int label_count, NgLog *log, NgTileset *tileset);

/* Weights are how often the states occur. With a `pattern` of 1, state i is label i. */
bool ng_tileset_learn(NgArena *arena, const NgGrid *exemplar, NgLearning learning, NgLog *log,
                      NgTileset *tileset);

/* Adds to `set` the states that occur in the exemplar's outermost cells on one side. */
void ng_tileset_side(const NgTileset *tileset, int side, uint64_t *set);
