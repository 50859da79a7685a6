/* Ballard's strip tree ("Strip Trees", 1981), packed: items in the order of their chains, chains at
 * first in Hilbert order, and above them nodes that each hold a few. Every node's strip covers all
 * below. */
#include "nodes/geom/skeleton/strip_tree.h"

#include "graph/base/sort.h"
#include "nodes/geom/hilbert.h"

enum { LANES = NG_STRIP_LANES, MAX_PENDING = 20 * LANES };

/* More than floats lose in storing and comparing a strip, as a share of its coordinates. */
static const double float_slack = 5e-7;

NgStrip ng_strip_around(NgVec2 a, NgVec2 b, double margin) {
    double length = ng_distance2(a, b);
    NgVec2 axis = length > 0 ? ng_scale2(ng_sub2(b, a), 1 / length) : (NgVec2){1, 0};
    return (NgStrip){ng_lerp2(a, b, 0.5), axis, {length / 2 + margin, margin}};
}

static void store(NgStripNode *node, int lane, NgStrip strip) {
    double slack =
        float_slack * (fabs(strip.center.x) + fabs(strip.center.y) + strip.half.x + strip.half.y);
    node->x[lane] = (float)strip.center.x;
    node->y[lane] = (float)strip.center.y;
    node->axis_x[lane] = (float)strip.axis.x;
    node->axis_y[lane] = (float)strip.axis.y;
    node->length[lane] = (float)(strip.half.x + slack);
    node->width[lane] = (float)(strip.half.y + slack);
}

static NgStrip load(const NgStripNode *node, int lane) {
    return (NgStrip){{node->x[lane], node->y[lane]},
                     {node->axis_x[lane], node->axis_y[lane]},
                     {node->length[lane], node->width[lane]}};
}

/* The lanes of `node` that no axis separates from the strip that fills all lanes of `query`. */
static inline unsigned overlapping_lanes(const NgStripNode *node, const NgStripNode *query) {
    static const unsigned bits[LANES] = {1, 2, 4, 8};
    unsigned lanes = 0;
    for (int i = 0; i < LANES; i++) {
        float x = node->x[i] - query->x[i];
        float y = node->y[i] - query->y[i];
        float cosine =
            fabsf(node->axis_x[i] * query->axis_x[i] + node->axis_y[i] * query->axis_y[i]);
        float sine = fabsf(node->axis_x[i] * query->axis_y[i] - node->axis_y[i] * query->axis_x[i]);
        unsigned overlaps = (fabsf(node->axis_x[i] * x + node->axis_y[i] * y) <=
                             node->length[i] + cosine * query->length[i] + sine * query->width[i]) &
                            (fabsf(node->axis_x[i] * y - node->axis_y[i] * x) <=
                             node->width[i] + sine * query->length[i] + cosine * query->width[i]) &
                            (fabsf(query->axis_x[i] * x + query->axis_y[i] * y) <=
                             query->length[i] + cosine * node->length[i] + sine * node->width[i]) &
                            (fabsf(query->axis_x[i] * y - query->axis_y[i] * x) <=
                             query->width[i] + sine * node->length[i] + cosine * node->width[i]);
        lanes |= -overlaps & bits[i];
    }
    return lanes;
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

/* Chains that have split off keep their places among their old neighbors: long, thin ones that lie
 * side by side may be far apart on a Hilbert curve. Only the items of one leaf are put in chain
 * order. */
static NgInts former_order(NgArena *scratch, const NgStripTree *tree, NgInts walked) {
    int *leaves = NG_NEW(scratch, int, walked.count);
    for (int i = 0; i < walked.count; i++) {
        leaves[i] = 1 + tree->nodes.items[tree->items.items[walked.items[i]].slot / LANES].parent;
    }
    int *order = ng_group_by(scratch, leaves, walked.count, 1 + LANES * tree->nodes.count).items;
    for (int i = 0; i < walked.count; i++) {
        order[i] = walked.items[order[i]];
    }
    return (NgInts){order, walked.count, 0};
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
    if (tree->nodes.count > 0) {
        return former_order(scratch, tree, walked);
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

/* Packs a row of entries, whose `slot` says what each stands for, into nodes. The row is replaced
 * by the entries of those nodes, and their number returned. */
static int pack_row(NgArena *arena, NgStripTree *tree, NgStripItem *row, int count, bool of_items) {
    int packed = 0;
    for (int first = 0; first < count; first += LANES) {
        NgStripNode node = {.parent = -1, .overflow = -1, .is_leaf = of_items};
        NgStrip strips[LANES] = {0};
        int lanes = ng_min_int(LANES, count - first);
        for (int lane = 0; lane < lanes; lane++) {
            const NgStripItem *entry = &row[first + lane];
            store(&node, lane, strips[lane] = entry->strip);
            node.below[lane] = entry->slot;
            node.used |= 1U << lane;
            node.marked |= (unsigned)entry->marked << lane;
            *(of_items ? &tree->items.items[entry->slot].slot
                       : &tree->nodes.items[entry->slot].parent) = tree->nodes.count * LANES + lane;
        }
        row[packed++] = (NgStripItem){enclose(strips, lanes), node.marked != 0,
                                      NG_PUSH(arena, &tree->nodes, node)};
    }
    return packed;
}

void ng_strip_tree_build(NgArena *arena, NgArena *scratch, NgStripTree *tree, const int *next) {
    NgInts order = chain_order(scratch, tree, next);
    NgStripItem *row = NG_NEW(scratch, NgStripItem, order.count);
    for (int i = 0; i < order.count; i++) {
        row[i] = tree->items.items[order.items[i]];
        row[i].slot = order.items[i];
    }
    tree->nodes.count = 0;
    tree->work = 0;
    for (int count = pack_row(arena, tree, row, order.count, true); count > 1;) {
        count = pack_row(arena, tree, row, count, false);
    }
    tree->root = tree->nodes.count - 1;
}

static void put_item(NgStripTree *tree, int item) {
    const NgStripItem *own = &tree->items.items[item];
    NgStripNode *leaf = &tree->nodes.items[own->slot / LANES];
    int lane = own->slot % LANES;
    store(leaf, lane, own->strip);
    leaf->below[lane] = item;
    leaf->used |= 1U << lane;
    leaf->marked = (leaf->marked & ~(1U << lane)) | (unsigned)own->marked << lane;
}

void ng_strip_tree_update(NgStripTree *tree, int item) {
    const NgStripItem *changed = &tree->items.items[item];
    NgStripNode *nodes = tree->nodes.items;
    put_item(tree, item);
    for (int slot = nodes[changed->slot / LANES].parent; slot >= 0;
         slot = nodes[slot / LANES].parent) {
        NgStripNode *node = &nodes[slot / LANES];
        NgStrip strip = load(node, slot % LANES);
        NgBox2 own = {ng_scale2(strip.half, -1), strip.half};
        NgBox2 seen = seen_from(strip.center, strip.axis, &changed->strip);
        if (!ng_box2_encloses(own, seen)) {
            store(node, slot % LANES,
                  ng_strip_of(strip.center, strip.axis, ng_box2_join(own, seen)));
        }
        node->marked |= (unsigned)changed->marked << slot % LANES;
    }
}

void ng_strip_tree_remove(NgStripTree *tree, int item) {
    int slot = tree->items.items[item].slot;
    tree->nodes.items[slot / LANES].used &= ~(1U << slot % LANES);
}

void ng_strip_tree_clone(NgArena *arena, NgStripTree *tree, int item) {
    enum { FULL = (1 << LANES) - 1 };
    NgStripItem copy = tree->items.items[item];
    int leaf = copy.slot / LANES;
    NgStripNode own = tree->nodes.items[leaf];
    if (own.used == FULL && own.overflow >= 0 && tree->nodes.items[own.overflow].used != FULL) {
        leaf = own.overflow;
    } else if (own.used == FULL) {
        own.used = 0;
        int added = NG_PUSH(arena, &tree->nodes, own);
        tree->nodes.items[leaf].overflow = added;
        leaf = added;
    }
    copy.slot = leaf * LANES + __builtin_ctz(~(unsigned)tree->nodes.items[leaf].used);
    put_item(tree, NG_PUSH(arena, &tree->items, copy));
}

void ng_strip_tree_find(NgArena *arena, NgStripTree *tree, NgStrip strip, bool only_marked,
                        int limit, NgInts *found) {
    NgStripNode query;
    for (int lane = 0; lane < LANES; lane++) {
        store(&query, lane, strip);
    }
    int pending[MAX_PENDING];
    int count = tree->root >= 0;
    pending[0] = tree->root;
    found->count = 0;
    while (count > 0 && found->count <= limit) {
        const NgStripNode *node = &tree->nodes.items[pending[--count]];
        unsigned lanes =
            overlapping_lanes(node, &query) & node->used & (only_marked ? node->marked : ~0U);
        tree->work++;
        for (; lanes; lanes &= lanes - 1) {
            int below = node->below[__builtin_ctz(lanes)];
            if (node->is_leaf) {
                NG_PUSH(arena, found, below);
            } else {
                __builtin_prefetch(&tree->nodes.items[below]);
                __builtin_prefetch(&tree->nodes.items[below].is_leaf);
                pending[count++] = below;
            }
        }
        if (node->overflow >= 0) {
            pending[count++] = node->overflow;
        }
    }
}
