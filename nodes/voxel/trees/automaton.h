#pragma once

#include "graph/base/random.h"
#include "graph/base/vector.h"

/* Lengths are in cells, angles in degrees. */
typedef struct {
    double trunk_length, trunk_radius;
    double lean;         /* the most by which the trunk's target is off the vertical */
    double bare;         /* the share of the trunk below the first branch */
    int generations;     /* of branching */
    int branches, twigs; /* on the trunk, and on each branch */
    double branch_length;
    double twig_ratio; /* as a share of the branch that bears it */
    double branch_angle;
    double taper; /* how much shorter branches get toward the top, from 0 to 1 */
    double lift;  /* how strongly targets are drawn upward; negative droops */
    double leaf_radius, raggedness;
} NgSpecies;

typedef struct {
    int at[3];                      /* counted from the cell on which the tree stands */
    float wood_since, leaves_since; /* ticks; infinite if never */
} NgTreeCell;

typedef struct {
    NG_ARRAY(NgTreeCell) cells;
    double last_tick;
} NgGrownTree;

/* Runs the automaton until nothing lives. False if the tree passes `most_cells`. */
bool ng_grow_tree(NgArena *arena, const NgSpecies *species, NgRandom random, int most_cells,
                  NgGrownTree *tree);
