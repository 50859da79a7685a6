#include "graph/base/hash.h"

#include <string.h>
#include <xxhash.h>

uint64_t ng_hash_bytes(uint64_t hash, const void *data, size_t size) {
    return XXH3_64bits_withSeed(data, size, hash);
}

uint64_t ng_hash_text(uint64_t hash, const char *text) {
    return ng_hash_bytes(hash, text, strlen(text));
}

uint64_t ng_hash_number(uint64_t hash, double number) {
    uint64_t bits = 0;
    if (number != 0) {
        memcpy(&bits, &number, sizeof bits);
    }
    return ng_hash_add(hash, bits);
}
