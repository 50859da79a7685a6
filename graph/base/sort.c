#include "graph/base/sort.h"

#include <stdint.h>
#include <string.h>

enum { SHORT_LIST = 12, RADIX_LIST = 512 };

static void insertion_sort(int *indices, int count, NgCompare *compare, const void *context) {
    for (int i = 1; i < count; i++) {
        int moved = indices[i];
        int slot = i;
        for (; slot > 0 && compare(context, indices[slot - 1], moved) > 0; slot--) {
            indices[slot] = indices[slot - 1];
        }
        indices[slot] = moved;
    }
}

static void merge_sort(int *indices, int count, int *spare, NgCompare *compare,
                       const void *context) {
    if (count <= SHORT_LIST) {
        insertion_sort(indices, count, compare, context);
        return;
    }
    int half = count / 2;
    merge_sort(indices, half, spare, compare, context);
    merge_sort(indices + half, count - half, spare, compare, context);
    memcpy(spare, indices, (size_t)half * sizeof(int));
    for (int left = 0, right = half, slot = 0; left < half; slot++) {
        if (right < count && compare(context, spare[left], indices[right]) > 0) {
            indices[slot] = indices[right++];
        } else {
            indices[slot] = spare[left++];
        }
    }
}

void ng_sort(NgArena *scratch, int *indices, int count, NgCompare *compare, const void *context) {
    if (count <= SHORT_LIST) {
        insertion_sort(indices, count, compare, context);
    } else {
        merge_sort(indices, count, NG_NEW(scratch, int, count / 2), compare, context);
    }
}

static int compare_ints(const void *context, int a, int b) {
    return (a > b) - (a < b);
}

void ng_sort_ints(NgArena *scratch, NgInts ints) {
    ng_sort(scratch, ints.items, ints.count, compare_ints, NULL);
}

static int compare_keys(const void *context, int a, int b) {
    const double *keys = context;
    return (keys[a] > keys[b]) - (keys[a] < keys[b]);
}

typedef struct {
    uint64_t bits;
    int index;
} Keyed;

/* An unsigned number that sorts as `key` does. */
static uint64_t sortable_bits(double key) {
    uint64_t bits = 0;
    if (key != 0) {
        memcpy(&bits, &key, sizeof bits);
    }
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

static void radix_sort(int *indices, int count, const double *keys) {
    NgArena *arena = ng_arena_create();
    Keyed *from = NG_NEW(arena, Keyed, count);
    Keyed *to = NG_NEW(arena, Keyed, count);
    uint64_t differing = 0;
    for (int i = 0; i < count; i++) {
        from[i] = (Keyed){sortable_bits(keys[indices[i]]), indices[i]};
        differing |= from[i].bits ^ from[0].bits;
    }
    for (int shift = 0; shift < 64; shift += 8) {
        if ((differing >> shift & 0xFF) == 0) {
            continue;
        }
        int first[257] = {0};
        for (int i = 0; i < count; i++) {
            first[(from[i].bits >> shift & 0xFF) + 1]++;
        }
        for (int digit = 0; digit < 256; digit++) {
            first[digit + 1] += first[digit];
        }
        for (int i = 0; i < count; i++) {
            to[first[from[i].bits >> shift & 0xFF]++] = from[i];
        }
        NG_SWAP(Keyed *, from, to);
    }
    for (int i = 0; i < count; i++) {
        indices[i] = from[i].index;
    }
    ng_arena_destroy(arena);
}

void ng_sort_by_key(NgArena *scratch, int *indices, int count, const double *keys) {
    if (count < RADIX_LIST) {
        ng_sort(scratch, indices, count, compare_keys, keys);
    } else {
        radix_sort(indices, count, keys);
    }
}

int *ng_order_by_key(NgArena *arena, const double *keys, int count) {
    int *order = ng_ints_counting(arena, count);
    ng_sort_by_key(arena, order, count, keys);
    return order;
}

NgGroups ng_group_by(NgArena *arena, const int *group_of, int item_count, int group_count) {
    int *first = NG_NEW(arena, int, group_count + 2);
    for (int i = 0; i < item_count; i++) {
        if (group_of[i] >= 0) {
            first[group_of[i] + 2]++;
        }
    }
    for (int group = 0; group < group_count; group++) {
        first[group + 2] += first[group + 1];
    }
    int *items = NG_NEW(arena, int, first[group_count + 1]);
    for (int i = 0; i < item_count; i++) {
        if (group_of[i] >= 0) {
            items[first[group_of[i] + 1]++] = i;
        }
    }
    return (NgGroups){first, items, group_count};
}
