/* A discrete model in the making, and the steps that make and mend it. */
#pragma once

#include "nodes/synthesis/discrete/cells.h"

/* One choice of the search, and how to take it back. */
typedef struct {
    int position; /* in the block */
    int state;
    int mark;
} NgDecision;

typedef struct {
    NgArena *arena;
    NgCellSpace space;
    NgSolver *solver;
    const double *weights; /* per state; above 0 for all that are possible */
    NgRandom random;
    int blocks;        /* how many were committed */
    int failed_blocks; /* how many of a sweep found no new contents */
    bool restarted;    /* the sweep got stuck, and started again from uniform layers */

    NG_ARRAY(NgDecision) decisions;
    int *visits; /* per site: the number of the last search that reached it */
    int visit;
} NgModel;

/* The overlapping blocks of a sweep. */
typedef struct {
    NgCellSpace space;
    int size[3];
    int steps[3];
    int counts[3];
} NgBlocks;

/* An entry of `size` that is 0 gets the usual size. */
NgBlocks ng_blocks(NgCellSpace space, const int size[3]);

/* The low corner of block `index`. */
NgCell ng_block_corner(NgBlocks blocks, int index);

typedef enum { NG_SOLVED, NG_GAVE_UP, NG_IMPOSSIBLE } NgSolveOutcome;

/* A model without states. Limit and prepare its solver before any of the steps below. */
NgModel *ng_model_create(NgArena *arena, NgCellSpace space, NgAdjacency adjacency,
                         const double *weights, uint64_t seed);

/* Decides the open block, site by site, and commits it if that works. A site takes its entry of
 * `preferred` where it can, which may be NULL. */
NgSolveOutcome ng_model_fill(NgModel *model, const int *preferred);

/* Adds to `sites` all that are at most `radius` links from them, and puts the farthest first. */
void ng_model_surround(NgModel *model, NgInts *sites, int radius);

/* Solves the model block by block. Unless the rules allow a model of uniform layers, sites may be
 * left without a state. */
void ng_model_sweep(NgModel *model, NgBlocks blocks);

/* Gives every site a state, changing as little around it as it can. Unless the outcome is
 * NG_SOLVED, the solver's `conflict` is where it failed. The work is bounded. */
NgSolveOutcome ng_model_repair(NgModel *model);
