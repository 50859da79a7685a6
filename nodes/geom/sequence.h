/* An ordered list of ints with search in logarithmic time. The caller says where each item goes, so
 * the order may be one that holds only for the moment, like that along a sweep line. */
#pragma once

#include "graph/base/array.h"

#include <stdbool.h>

enum { NG_NO_ITEM = -1 };

typedef struct {
    int parent;
    int children[2];
    int neighbors[2]; /* before and after */
} NgSequenceLink;

typedef struct {
    NgArena *arena;
    NG_ARRAY(NgSequenceLink) links; /* per item */
    int root;
    int first;
} NgSequence;

static inline NgSequence ng_sequence(NgArena *arena) {
    return (NgSequence){.arena = arena, .root = NG_NO_ITEM, .first = NG_NO_ITEM};
}

/* The item after `item`; the first one after NG_NO_ITEM. */
static inline int ng_sequence_next(const NgSequence *sequence, int item) {
    return item == NG_NO_ITEM ? sequence->first : sequence->links.items[item].neighbors[1];
}

static inline int ng_sequence_previous(const NgSequence *sequence, int item) {
    return sequence->links.items[item].neighbors[0];
}

/* The last item that `precedes` what is sought, or NG_NO_ITEM. */
int ng_sequence_search(const NgSequence *sequence, bool (*precedes)(const void *context, int item),
                       const void *context);

/* Puts `item` after `previous`, or first if that is NG_NO_ITEM. */
void ng_sequence_insert(NgSequence *sequence, int previous, int item);
void ng_sequence_remove(NgSequence *sequence, int item);
