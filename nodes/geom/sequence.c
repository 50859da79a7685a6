/* A treap, whose priorities are hashes of the items, threaded by a doubly linked list. */
#include "nodes/geom/sequence.h"

#include "graph/base/hash.h"

static bool outranks(int a, int b) {
    return ng_hash_mix((uint64_t)a) > ng_hash_mix((uint64_t)b);
}

/* Puts `child`, which may be none, where `old` hangs. */
static void replace(NgSequence *sequence, int old, int child) {
    NgSequenceLink *links = sequence->links.items;
    int parent = links[old].parent;
    if (parent == NG_NO_ITEM) {
        sequence->root = child;
    } else {
        links[parent].children[links[parent].children[1] == old] = child;
    }
    if (child != NG_NO_ITEM) {
        links[child].parent = parent;
    }
}

static void rotate_up(NgSequence *sequence, int item) {
    NgSequenceLink *links = sequence->links.items;
    int parent = links[item].parent;
    int side = links[parent].children[1] == item;
    int inner = links[item].children[!side];
    replace(sequence, parent, item);
    links[parent].children[side] = inner;
    if (inner != NG_NO_ITEM) {
        links[inner].parent = parent;
    }
    links[item].children[!side] = parent;
    links[parent].parent = item;
}

static void join(NgSequence *sequence, int previous, int next) {
    *(previous == NG_NO_ITEM ? &sequence->first : &sequence->links.items[previous].neighbors[1]) =
        next;
    if (next != NG_NO_ITEM) {
        sequence->links.items[next].neighbors[0] = previous;
    }
}

int ng_sequence_search(const NgSequence *sequence, bool (*precedes)(const void *context, int item),
                       const void *context) {
    int last = NG_NO_ITEM;
    for (int item = sequence->root; item != NG_NO_ITEM;) {
        bool before = precedes(context, item);
        last = before ? item : last;
        item = sequence->links.items[item].children[before];
    }
    return last;
}

void ng_sequence_insert(NgSequence *sequence, int previous, int item) {
    if (item >= sequence->links.count) {
        NG_RESERVE(sequence->arena, &sequence->links, item + 1 - sequence->links.count);
        sequence->links.count = item + 1;
    }
    NgSequenceLink *links = sequence->links.items;
    int next = ng_sequence_next(sequence, previous);
    /* Of two neighbors, exactly one has a free place on the side of the other. */
    bool under_previous = previous != NG_NO_ITEM && links[previous].children[1] == NG_NO_ITEM;
    int parent = under_previous ? previous : next;
    links[item] = (NgSequenceLink){.parent = parent, .children = {NG_NO_ITEM, NG_NO_ITEM}};
    *(parent == NG_NO_ITEM ? &sequence->root : &links[parent].children[under_previous]) = item;
    join(sequence, previous, item);
    join(sequence, item, next);
    while (links[item].parent != NG_NO_ITEM && outranks(item, links[item].parent)) {
        rotate_up(sequence, item);
    }
}

void ng_sequence_remove(NgSequence *sequence, int item) {
    const NgSequenceLink *link = &sequence->links.items[item];
    const int *children = link->children;
    while (children[0] != NG_NO_ITEM && children[1] != NG_NO_ITEM) {
        rotate_up(sequence, children[outranks(children[1], children[0])]);
    }
    replace(sequence, item, children[children[0] == NG_NO_ITEM]);
    join(sequence, link->neighbors[0], link->neighbors[1]);
}
