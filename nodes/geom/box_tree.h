/* A fixed index of boxes, to find those that overlap another. Any thread may search it. */
#pragma once

#include "graph/base/vector.h"

enum { NG_BOX_TREE_LEVELS = 17 };

typedef struct {
    NgBox2 *levels[NG_BOX_TREE_LEVELS]; /* level 0 holds the boxes themselves */
    int counts[NG_BOX_TREE_LEVELS];
    int top;
    int *order; /* the index that each box of level 0 was given with */
} NgBoxTree;

/* Copies the boxes, of which there may be none. */
NgBoxTree ng_box_tree(NgArena *arena, const NgBox2 *boxes, int count);

/* Replaces `found` by the indices of the boxes that overlap or touch `box`, in a fixed order. */
void ng_box_tree_find(NgArena *arena, const NgBoxTree *tree, NgBox2 box, NgInts *found);

/* Calls `visit` once for each pair of boxes that overlap or touch, in a fixed order. */
void ng_box_tree_pairs(const NgBoxTree *tree, void (*visit)(void *context, int a, int b),
                       void *context);
