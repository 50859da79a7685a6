/* Sorting, searching and grouping. All of it is stable, so ties never depend on the C library. */
#pragma once

#include "graph/base/array.h"

/* Negative if item `a` goes before item `b`, positive if after. */
typedef int NgCompare(const void *context, int a, int b);

/* Sorts indices by a comparison. `scratch` is used only for long lists. */
void ng_sort(NgArena *scratch, int *indices, int count, NgCompare *compare, const void *context);

/* Sorts ints by their own value. */
void ng_sort_ints(NgArena *scratch, NgInts ints);

/* Sorts indices by rising `keys[index]`, which must not be NaN. Faster than ng_sort. */
void ng_sort_by_key(NgArena *scratch, int *indices, int count, const double *keys);

/* The indices 0 to count - 1 in the order of rising keys. */
int *ng_order_by_key(NgArena *arena, const double *keys, int count);

/* The index of the last of some rising numbers that is at most `value`; 0 if none is. */
static inline int ng_last_at_most(const double *numbers, int count, double value) {
    int low = 0;
    for (; count > 1; count -= count / 2) {
        low += numbers[low + count / 2] <= value ? count / 2 : 0;
    }
    return low;
}

static inline int ng_last_int_at_most(const int *ints, int count, int value) {
    int low = 0;
    for (; count > 1; count -= count / 2) {
        low += ints[low + count / 2] <= value ? count / 2 : 0;
    }
    return low;
}

/* Items by group: those of group g are items[first[g]] up to items[first[g + 1]], rising. */
typedef struct {
    int *first;
    int *items;
    int count; /* of groups */
} NgGroups;

/* Groups the items 0 to item_count - 1 by `group_of`; one in a negative group is left out. */
NgGroups ng_group_by(NgArena *arena, const int *group_of, int item_count, int group_count);

/* The items of one group, borrowed. */
static inline NgInts ng_group(NgGroups groups, int group) {
    return (NgInts){groups.items + groups.first[group],
                    groups.first[group + 1] - groups.first[group], 0};
}
