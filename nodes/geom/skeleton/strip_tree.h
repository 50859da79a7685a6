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

typedef struct {
    NgStrip strip;
    bool marked;
    int leaf;
    int sibling; /* the next item of that leaf, or -1 */
} NgStripItem;

typedef struct {
    NgStrip strip;
    bool marked; /* whether any item below is */
    int parent;
    int first; /* a leaf's first item, or else the first child */
    int child_count;
} NgStripNode;

typedef struct {
    NG_ARRAY(NgStripItem) items;
    NG_ARRAY(NgStripNode) nodes; /* the root is last */
    long long work;              /* strips compared since the last build */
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

/* Appends a copy of an item. */
void ng_strip_tree_clone(NgArena *arena, NgStripTree *tree, int item);

/* Replaces `found` by the items that overlap `strip`; stops early once they are over `limit`. */
void ng_strip_tree_find(NgArena *arena, NgStripTree *tree, NgStrip strip, bool only_marked,
                        int limit, NgInts *found);
