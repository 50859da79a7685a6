/* Hashes that are the same on every machine and in every release. */
#pragma once

#include "graph/base/vector.h"

#include <stddef.h>
#include <stdint.h>

/* Scrambles the bits of a number, one to one: the finaliser of SplitMix64. */
static inline uint64_t ng_hash_mix(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

/* Folds `value` into a hash; order matters. */
static inline uint64_t ng_hash_add(uint64_t hash, uint64_t value) {
    return ng_hash_mix(ng_hash_mix(hash + 0x9E3779B97F4A7C15U) ^ value);
}

uint64_t ng_hash_bytes(uint64_t hash, const void *data, size_t size);
uint64_t ng_hash_text(uint64_t hash, const char *text);

/* Zero and minus zero hash alike. */
uint64_t ng_hash_number(uint64_t hash, double number);

static inline uint64_t ng_hash_vec2(uint64_t hash, NgVec2 point) {
    return ng_hash_number(ng_hash_number(hash, point.x), point.y);
}

static inline uint64_t ng_hash_vec3(uint64_t hash, NgVec3 point) {
    return ng_hash_number(ng_hash_vec2(hash, ng_xy(point)), point.z);
}
