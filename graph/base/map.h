/* Hash maps to non-negative ints, from 64-bit keys or from names. A zeroed map is empty. Neither
 * can be walked, so no result can depend on the order of a hash table. */
#pragma once

#include "graph/base/array.h"

#include <stdint.h>

typedef struct {
    uint64_t key;
    int value;
    int used;
} NgMapSlot;

typedef struct {
    NgMapSlot *slots;
    int count;
    int capacity;
} NgMap;

/* A key for an ordered pair of ints. */
static inline uint64_t ng_pair_key(int first, int second) {
    return (uint64_t)(uint32_t)first << 32 | (uint32_t)second;
}

/* Makes room for `count` keys in all. */
void ng_map_reserve(NgArena *arena, NgMap *map, int count);

/* The value of `key`, or -1. */
int ng_map_get(const NgMap *map, uint64_t key);

/* Where the value of `key` is kept, until the next key is added. A new key starts at -1. */
int *ng_map_slot(NgArena *arena, NgMap *map, uint64_t key);

/* Distinct names, numbered in the order in which they came. They are kept by reference. */
typedef struct {
    NgTexts names;
    NgMap by_hash;
} NgNames;

/* The number of `name`, or -1. */
int ng_names_find(const NgNames *names, const char *name);

/* The number of `name`, which is added if it is new. */
int ng_names_add(NgArena *arena, NgNames *names, const char *name);
