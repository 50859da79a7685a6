/* What discrete_synthesis and quilt share: their settings, the way from those to a model that is
 * ready to solve, and the way from the model to a grid. */
#pragma once

#include "graph/node.h"
#include "nodes/synthesis/discrete/model.h"
#include "nodes/synthesis/discrete/tileset.h"

typedef enum { NG_BORDER_GROUND, NG_BORDER_CLOSED, NG_BORDER_OPEN } NgGridBorder;

typedef struct {
    NgNumbers size;
    NgVec3 cell_size;
    int pattern;
    bool rotations, mirrors, periodic_exemplar, periodic;
    const NgTree *turned, *mirrored, *weights, *zones;
    int border;
    NgTexts walkable;
    NgNumbers block; /* each node declares its own */
    NgRecords rules; /* discrete_synthesis only */
    int overlap;     /* quilt only */
    double variety;  /* quilt only */
} NgGridSettings;

/* One entry of `rules`: what may lie on each side of a label. */
typedef struct {
    NgTexts beside, east, west, north, south, above, below;
    NgVec3 color;
} NgRule;

extern const char *const ng_border_names[];

// clang-format off
#define NG_GRID_SETTINGS \
    NG_NUMBERS(NgGridSettings, size, .required = true, .unit = "cells", NG_BETWEEN(1, NG_MAX_SITES), \
        .help = "[x, y, z] of the result; [x, y] takes the exemplar's height."), \
    NG_VECTOR(NgGridSettings, cell_size, .unit = "m", NG_ABOVE(0), \
        .help = "The size of a cell; by default the exemplar's."), \
    NG_INTEGER(NgGridSettings, pattern, .fallback = "1", .unit = "cells", NG_BETWEEN(1, 5), \
        .help = "Every cube this wide is one of the exemplar's; 1 only matches neighbors."), \
    NG_BOOLEAN(NgGridSettings, rotations, .help = "Also learn from the exemplar's quarter turns."), \
    NG_BOOLEAN(NgGridSettings, mirrors, .help = "Also learn from its east-west mirror image."), \
    NG_TREE(NgGridSettings, turned, \
        .help = "Labels that a counter-clockwise quarter turn changes, as {\"from\": \"to\"}."), \
    NG_TREE(NgGridSettings, mirrored, .help = "Labels that the mirror swaps, as {\"a\": \"b\"}."), \
    NG_BOOLEAN(NgGridSettings, periodic_exemplar, .help = "The exemplar repeats along x and y."), \
    NG_BOOLEAN(NgGridSettings, periodic, .help = "The result repeats along x and y."), \
    NG_CHOICE(NgGridSettings, border, .choices = ng_border_names, \
        .help = "Which sides are like the exemplar's: the bottom of a 3D grid, all, or none."), \
    NG_TREE(NgGridSettings, weights, \
        .help = "Factors on how likely labels are, as {\"tower\": 3}; 0 keeps to fixed cells."), \
    NG_TREE(NgGridSettings, zones, \
        .help = "Names in `fixed` that allow several labels, as {\"yard\": [\"grass\", \"path\"]}."), \
    NG_TEXTS(NgGridSettings, walkable, .help = "Labels whose cells must all be connected.")

#define NG_FIXED_PORT \
    {"fixed", NG_GRID | NG_PLAN, "Labels or zones that cells must have: a grid's, or the `label` of shapes.", \
     .optional = true, .many = true}
// clang-format on

typedef struct {
    NgCook *cook;
    const NgGridSettings *settings;
    NgGrid *grid;  /* the result */
    NgTexts names; /* of its labels */
    NgTileset tileset;
    NgModel *model;
    uint64_t walkable[NG_MAX_STATE_WORDS];
} NgGridJob;

/* Reads n, [x, y] or [x, y, z] into `size`; the axes that it does not give stay as they are. */
void ng_cell_counts(NgNumbers given, int size[3]);

/* The `check` of both nodes. */
bool ng_grid_job_check(NgCheck *check, const void *values);

/* Learns the rules, and makes a model whose solver is limited and prepared. */
bool ng_grid_job_start(NgGridJob *job, NgCook *cook, const NgGridSettings *settings);

/* Repairs and connects the model, and returns it from the cook. */
bool ng_grid_job_finish(NgGridJob *job);
