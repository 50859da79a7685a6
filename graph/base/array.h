/* Growing arrays. A zeroed array is empty; counts and indices are ints everywhere.
 *
 * Growth may move the items. An array with capacity 0 borrows its items, and copies them before it
 * first grows. */
#pragma once

#include "graph/base/arena.h"

#define NG_ARRAY(Type) \
    struct {           \
        Type *items;   \
        int count;     \
        int capacity;  \
    }

typedef NG_ARRAY(int) NgInts;
typedef NG_ARRAY(double) NgNumbers;
typedef NG_ARRAY(const char *) NgTexts;

/* Makes room for `extra` more items. */
#define NG_RESERVE(arena, array, extra)                                                          \
    ((array)->items && (long long)(array)->count + (extra) <= (array)->capacity                  \
         ? (void)0                                                                               \
         : (void)((array)->items =                                                               \
                      ng_array_grow((arena), (array)->items, (array)->count, &(array)->capacity, \
                                    (extra), sizeof *(array)->items)))

/* Appends an item and yields its index. */
#define NG_PUSH(arena, array, ...) \
    (NG_RESERVE(arena, array, 1), (array)->items[(array)->count] = (__VA_ARGS__), (array)->count++)

#define NG_POP(array) ((array)->items[--(array)->count])
#define NG_LAST(array) ((array)->items[(array)->count - 1])

/* The length of a C array. */
#define NG_COUNT(c_array) ((int)(sizeof(c_array) / sizeof *(c_array)))

#define NG_SWAP(Type, a, b) \
    do {                    \
        Type swapped = (a); \
        (a) = (b);          \
        (b) = swapped;      \
    } while (0)

/* The slow half of NG_RESERVE. */
__attribute__((returns_nonnull)) void *ng_array_grow(NgArena *arena, void *items, int count,
                                                     int *capacity, int extra, size_t item_size);

/* `count` ints that all hold `value`. */
int *ng_ints_filled(NgArena *arena, int count, int value);

/* The ints 0 to count - 1. */
int *ng_ints_counting(NgArena *arena, int count);

/* The index of `value`, or -1; for short lists. */
static inline int ng_ints_find(NgInts ints, int value) {
    for (int i = 0; i < ints.count; i++) {
        if (ints.items[i] == value) {
            return i;
        }
    }
    return -1;
}
