/* Ballard's strip tree ("Strip Trees", 1981), packed: items in the order of their chains, chains in
 * Hilbert order, and above them nodes that each hold a few. Every node's strip covers all below. */
#include "nodes/geom/skeleton/strip_tree.h"

#include "graph/base/sort.h"
#include "nodes/geom/hilbert.h"

enum { BRANCHES = 4, MAX_PENDING = 16 * BRANCHES };

NgStrip ng_strip_around(NgVec2 a, NgVec2 b, double margin) {
    double length = ng_distance2(a, b);
    NgVec2 axis = length > 0 ? ng_scale2(ng_sub2(b, a), 1 / length) : (NgVec2){1, 0};
    return (NgStrip){ng_lerp2(a, b, 0.5), axis, {length / 2 + margin, margin}};
}

static inline bool overlaps(const NgStrip *a, const NgStrip *b) {
    NgVec2 apart = ng_sub2(b->center, a->center);
    double cosine = fabs(ng_dot2(a->axis, b->axis));
    double sine = fabs(ng_cross2(a->axis, b->axis));
    return (fabs(ng_cross2(a->axis, apart)) <= a->half.y + sine * b->half.x + cosine * b->half.y) &
           (fabs(ng_dot2(a->axis, apart)) <= a->half.x + cosine * b->half.x + sine * b->half.y) &
           (fabs(ng_cross2(b->axis, apart)) <= b->half.y + sine * a->half.x + cosine * a->half.y) &
           (fabs(ng_dot2(b->axis, apart)) <= b->half.x + cosine * a->half.x + sine * a->half.y);
}

/* The bounds of a strip as seen from `origin`, looking along `axis`. */
static inline NgBox2 seen_from(NgVec2 origin, NgVec2 axis, const NgStrip *strip) {
    NgVec2 apart = ng_sub2(strip->center, origin);
    double cosine = fabs(ng_dot2(axis, strip->axis));
    double sine = fabs(ng_cross2(axis, strip->axis));
    NgVec2 middle = {ng_dot2(axis, apart), ng_cross2(axis, apart)};
    NgVec2 half = {cosine * strip->half.x + sine * strip->half.y,
                   sine * strip->half.x + cosine * strip->half.y};
    return (NgBox2){ng_sub2(middle, half), ng_add2(middle, half)};
}

NgStrip ng_strip_of(NgVec2 origin, NgVec2 axis, NgBox2 box) {
    NgVec2 middle = ng_box2_center(box);
    return (NgStrip){ng_step2(ng_step2(origin, axis, middle.x), ng_left2(axis), middle.y), axis,
                     ng_scale2(ng_box2_size(box), 0.5)};
}

/* The smaller of the strips along the longest member and along the whole run. */
static NgStrip enclose(const NgStrip *strips, int count) {
    const NgStrip *longest = strips;
    for (int i = 1; i < count; i++) {
        if (strips[i].half.x + strips[i].half.y > longest->half.x + longest->half.y) {
            longest = &strips[i];
        }
    }
    NgVec2 origin = strips[0].center;
    const NgVec2 axes[] = {longest->axis,
                           ng_strip_around(origin, strips[count - 1].center, 0).axis};
    NgStrip around[2];
    for (int choice = 0; choice < 2; choice++) {
        NgBox2 box = NG_EMPTY_BOX2;
        for (int i = 0; i < count; i++) {
            box = ng_box2_join(box, seen_from(origin, axes[choice], &strips[i]));
        }
        around[choice] = ng_strip_of(origin, axes[choice], box);
    }
    return around[around[1].half.x * around[1].half.y < around[0].half.x * around[0].half.y];
}

static NgInts chain_order(NgArena *scratch, const NgStripTree *tree, const int *next) {
    int count = tree->items.count;
    bool *seen = NG_NEW(scratch, bool, count);
    NgInts walked = {.items = NG_NEW(scratch, int, count)};
    NgInts starts = {0};
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int start = 0; start < count; start++) {
        if (next[start] >= 0 && !seen[start]) {
            NG_PUSH(scratch, &starts, walked.count);
            bounds = ng_box2_add(bounds, tree->items.items[start].strip.center);
            for (int item = start; !seen[item]; item = next[item]) {
                seen[item] = true;
                walked.items[walked.count++] = item;
            }
        }
    }
    int chain_count = NG_PUSH(scratch, &starts, walked.count);
    if (chain_count <= 2) {
        return walked;
    }
    double *keys = NG_NEW(scratch, double, chain_count);
    for (int chain = 0; chain < chain_count; chain++) {
        int first = walked.items[starts.items[chain]];
        keys[chain] = ng_hilbert_position(bounds, tree->items.items[first].strip.center);
    }
    const int *chains = ng_order_by_key(scratch, keys, chain_count);
    NgInts order = {.items = NG_NEW(scratch, int, walked.count)};
    for (int i = 0; i < chain_count; i++) {
        for (int at = starts.items[chains[i]]; at < starts.items[chains[i] + 1]; at++) {
            order.items[order.count++] = walked.items[at];
        }
    }
    return order;
}

static void add_leaf(NgArena *arena, NgStripTree *tree, const int *members, int count) {
    NgStripNode leaf = {.parent = -1, .first = members[0]};
    NgStrip strips[BRANCHES] = {0};
    for (int i = 0; i < count; i++) {
        NgStripItem *item = &tree->items.items[members[i]];
        item->leaf = tree->nodes.count;
        item->sibling = i + 1 < count ? members[i + 1] : -1;
        strips[i] = item->strip;
        leaf.marked |= item->marked;
    }
    leaf.strip = enclose(strips, count);
    NG_PUSH(arena, &tree->nodes, leaf);
}

static void add_branch(NgArena *arena, NgStripTree *tree, int first, int count) {
    NgStripNode branch = {.parent = -1, .first = first, .child_count = count};
    NgStrip strips[BRANCHES] = {0};
    for (int i = 0; i < count; i++) {
        NgStripNode *child = &tree->nodes.items[first + i];
        child->parent = tree->nodes.count;
        strips[i] = child->strip;
        branch.marked |= child->marked;
    }
    branch.strip = enclose(strips, count);
    NG_PUSH(arena, &tree->nodes, branch);
}

void ng_strip_tree_build(NgArena *arena, NgArena *scratch, NgStripTree *tree, const int *next) {
    NgInts order = chain_order(scratch, tree, next);
    tree->nodes.count = 0;
    tree->work = 0;
    for (int i = 0; i < order.count; i += BRANCHES) {
        add_leaf(arena, tree, order.items + i, ng_min_int(BRANCHES, order.count - i));
    }
    for (int first = 0; tree->nodes.count - first > 1;) {
        int end = tree->nodes.count;
        for (int i = first; i < end; i += BRANCHES) {
            add_branch(arena, tree, i, ng_min_int(BRANCHES, end - i));
        }
        first = end;
    }
}

void ng_strip_tree_update(NgStripTree *tree, int item) {
    const NgStripItem *changed = &tree->items.items[item];
    for (int at = changed->leaf; at >= 0; at = tree->nodes.items[at].parent) {
        NgStripNode *node = &tree->nodes.items[at];
        NgStrip *strip = &node->strip;
        NgBox2 own = {ng_scale2(strip->half, -1), strip->half};
        NgBox2 seen = seen_from(strip->center, strip->axis, &changed->strip);
        if (!ng_box2_contains(own, seen.min) || !ng_box2_contains(own, seen.max)) {
            *strip = ng_strip_of(strip->center, strip->axis, ng_box2_join(own, seen));
        }
        node->marked |= changed->marked;
    }
}

void ng_strip_tree_clone(NgArena *arena, NgStripTree *tree, int item) {
    NgStripItem original = tree->items.items[item];
    int copy = NG_PUSH(arena, &tree->items, original);
    tree->items.items[item].sibling = copy;
}

void ng_strip_tree_find(NgArena *arena, NgStripTree *tree, NgStrip strip, bool only_marked,
                        int limit, NgInts *found) {
    const NgStripNode *nodes = tree->nodes.items;
    const NgStripItem *items = tree->items.items;
    int pending[MAX_PENDING + 1];
    int count = tree->nodes.count > 0;
    int work = 0;
    pending[0] = tree->nodes.count - 1;
    found->count = 0;
    while (count > 0 && found->count <= limit) {
        const NgStripNode *node = &nodes[pending[--count]];
        for (int child = node->first; child < node->first + node->child_count; child++) {
            pending[count] = child;
            count += (nodes[child].marked | !only_marked) & overlaps(&nodes[child].strip, &strip);
        }
        work += node->child_count;
        for (int item = node->child_count ? -1 : node->first; item >= 0;
             item = items[item].sibling) {
            work++;
            if ((items[item].marked | !only_marked) & overlaps(&items[item].strip, &strip)) {
                NG_PUSH(arena, found, item);
            }
        }
    }
    tree->work += work;
}
