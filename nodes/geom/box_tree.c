/* A packed R-tree: the boxes in Hilbert order, and above them levels that each join a few. */
#include "nodes/geom/box_tree.h"

#include "graph/base/sort.h"
#include "nodes/geom/hilbert.h"

enum { BRANCHES = 4 };

NgBoxTree ng_box_tree(NgArena *arena, const NgBox2 *boxes, int count) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < count; i++) {
        bounds = ng_box2_join(bounds, boxes[i]);
    }
    double *keys = NG_NEW(arena, double, count);
    for (int i = 0; i < count; i++) {
        keys[i] = ng_hilbert_position(bounds, ng_box2_center(boxes[i]));
    }
    NgBoxTree tree = {.levels = {NG_NEW(arena, NgBox2, count)},
                      .counts = {count},
                      .order = ng_order_by_key(arena, keys, count)};
    for (int i = 0; i < count; i++) {
        tree.levels[0][i] = boxes[tree.order[i]];
    }
    for (; count > 1; count = tree.counts[tree.top]) {
        const NgBox2 *below = tree.levels[tree.top++];
        tree.counts[tree.top] = (count + BRANCHES - 1) / BRANCHES;
        NgBox2 *level = tree.levels[tree.top] = NG_NEW(arena, NgBox2, tree.counts[tree.top]);
        for (int i = 0; i < count; i++) {
            level[i / BRANCHES] =
                i % BRANCHES == 0 ? below[i] : ng_box2_join(level[i / BRANCHES], below[i]);
        }
    }
    return tree;
}

static int children_end(const NgBoxTree *tree, int level, int index) {
    return ng_min_int((index + 1) * BRANCHES, tree->counts[level - 1]);
}

static void find_below(NgArena *arena, const NgBoxTree *tree, int level, int index,
                       const NgBox2 *box, NgInts *found) {
    if (level == 0) {
        NG_PUSH(arena, found, tree->order[index]);
        return;
    }
    for (int child = index * BRANCHES; child < children_end(tree, level, index); child++) {
        if (ng_box2_overlaps(tree->levels[level - 1][child], *box)) {
            find_below(arena, tree, level - 1, child, box, found);
        }
    }
}

void ng_box_tree_find(NgArena *arena, const NgBoxTree *tree, NgBox2 box, NgInts *found) {
    found->count = 0;
    if (tree->counts[0] > 0 && ng_box2_overlaps(tree->levels[tree->top][0], box)) {
        find_below(arena, tree, tree->top, 0, &box, found);
    }
}

typedef struct {
    const NgBoxTree *tree;
    void (*visit)(void *context, int a, int b);
    void *context;
} Join;

/* Pairs the children of two overlapping nodes of one level, which may be the same node. */
static void pair_below(const Join *join, int level, int a, int b) {
    const NgBoxTree *tree = join->tree;
    const NgBox2 *boxes = tree->levels[level - 1];
    for (int i = a * BRANCHES; i < children_end(tree, level, a); i++) {
        if (!ng_box2_overlaps(boxes[i], tree->levels[level][b])) {
            continue;
        }
        for (int j = a == b ? i : b * BRANCHES; j < children_end(tree, level, b); j++) {
            if (!ng_box2_overlaps(boxes[i], boxes[j])) {
                continue;
            }
            if (level > 1) {
                pair_below(join, level - 1, i, j);
            } else if (i != j) {
                join->visit(join->context, tree->order[i], tree->order[j]);
            }
        }
    }
}

void ng_box_tree_pairs(const NgBoxTree *tree, void (*visit)(void *context, int a, int b),
                       void *context) {
    if (tree->top > 0) {
        pair_below(&(Join){tree, visit, context}, tree->top, 0, 0);
    }
}
