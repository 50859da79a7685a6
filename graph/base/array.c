#include "graph/base/array.h"

#include <limits.h>
#include <string.h>

void *ng_array_grow(NgArena *arena, void *items, int count, int *capacity, int extra,
                    size_t item_size) {
    size_t needed = (size_t)count + (size_t)extra;
    if (needed > INT_MAX) {
        ng_out_of_memory();
    }
    size_t roomy = 2 * (size_t)*capacity + 4;
    size_t grown = needed > roomy || roomy > INT_MAX ? needed : roomy;
    void *moved = ng_enlarge(arena, items, (size_t)*capacity * item_size, grown * item_size);
    if (*capacity == 0 && count > 0) {
        memcpy(moved, items, (size_t)count * item_size);
    }
    *capacity = (int)grown;
    return moved;
}

int *ng_ints_filled(NgArena *arena, int count, int value) {
    int *ints = NG_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        ints[i] = value;
    }
    return ints;
}

int *ng_ints_counting(NgArena *arena, int count) {
    int *ints = NG_NEW(arena, int, count);
    for (int i = 0; i < count; i++) {
        ints[i] = i;
    }
    return ints;
}
