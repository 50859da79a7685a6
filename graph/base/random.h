/* The one random generator: SplitMix64. Parallel work takes one stream per item, never one per
 * thread, so that results do not depend on the thread count. */
#pragma once

#include "graph/base/hash.h"

typedef struct {
    uint64_t state;
} NgRandom;

/* Stream number `stream` of the many independent ones that a seed has. */
static inline NgRandom ng_random_stream(uint64_t seed, uint64_t stream) {
    return (NgRandom){ng_hash_add(seed, stream)};
}

static inline uint64_t ng_random_bits(NgRandom *random) {
    random->state += 0x9E3779B97F4A7C15U;
    return ng_hash_mix(random->state);
}

/* Uniform from 0 up to, but without, 1. */
static inline double ng_random_unit(NgRandom *random) {
    return (double)(ng_random_bits(random) >> 11) * 0x1p-53;
}

static inline double ng_random_between(NgRandom *random, double low, double high) {
    return low + (high - low) * ng_random_unit(random);
}

/* Uniform from 0 to count - 1. */
static inline int ng_random_below(NgRandom *random, int count) {
    return (int)(ng_random_unit(random) * count);
}

static inline void ng_random_shuffle(NgRandom *random, int *items, int count) {
    for (int i = count - 1; i > 0; i--) {
        int other = ng_random_below(random, i + 1);
        int item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}
