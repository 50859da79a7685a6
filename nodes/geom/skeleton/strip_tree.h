/* An index of turned rectangles that lie along chains, such as the edges of rings. Unlike upright
 * boxes, they stay apart when the edges are long, slanted and close together. */
#pragma once

#include "graph/base/vector.h"

#include <limits.h>

typedef struct {
    NgVec2 center;
    NgVec2 axis; /* of unit length */
    NgVec2 half; /* of its size, along the axis and across */
} NgStrip;

enum { NG_STRIP_LANES = 4 };

typedef struct {
    NgStrip strip;
    bool marked;
    int slot; /* node * NG_STRIP_LANES + lane */
} NgStripItem;

/* Strips side by side as floats, a little enlarged, so that one vector operation tests them all. */
typedef struct {
    float x[NG_STRIP_LANES], y[NG_STRIP_LANES];
    float axis_x[NG_STRIP_LANES], axis_y[NG_STRIP_LANES];
    float length[NG_STRIP_LANES], width[NG_STRIP_LANES]; /* halves */
    int below[NG_STRIP_LANES];                           /* a node, or in a leaf an item */
    int parent;                                          /* a slot, or -1 */
    int overflow;                                        /* a further leaf of that slot, or -1 */
    unsigned char used, marked;                          /* a bit for each lane */
    bool is_leaf;
} NgStripNode;

typedef struct {
    NG_ARRAY(NgStripItem) items;
    NG_ARRAY(NgStripNode) nodes;
    int root;
    long long work; /* nodes visited since the last build */
} NgStripTree;

/* The strip around a segment, `margin` wider on all sides. */
NgStrip ng_strip_around(NgVec2 a, NgVec2 b, double margin);

/* The strip of a box whose coordinates count from `origin`, along `axis` and to its left. */
NgStrip ng_strip_of(NgVec2 origin, NgVec2 axis, NgBox2 box);

/* Indexes the items, whose strips and marks are set. `next` gives each item's successor on its
 * chain; items with -1 are left out. */
void ng_strip_tree_build(NgArena *arena, NgArena *scratch, NgStripTree *tree, const int *next);

/* Takes note that an item's strip or mark has changed. The tree loosens until it is built again. */
void ng_strip_tree_update(NgStripTree *tree, int item);

/* Leaves an item out from now on. */
void ng_strip_tree_remove(NgStripTree *tree, int item);

/* Appends a copy of an item. */
void ng_strip_tree_clone(NgArena *arena, NgStripTree *tree, int item);

/* Replaces `found` by the items that overlap `strip`; stops early once they are over `limit`. */
void ng_strip_tree_find(NgArena *arena, NgStripTree *tree, NgStrip strip, bool only_marked,
                        int limit, NgInts *found);
