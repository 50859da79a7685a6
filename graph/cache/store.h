/* What the engine needs of a cache. Any thread may call these. */
#pragma once

#include "graph/base/text.h"

#include <stdint.h>

typedef struct NgStore {
    void *context;
    uint64_t version; /* of the code; results of other versions are never used */
    /* As the ledger has it: of the file's contents, or 0 if it cannot be read. */
    uint64_t (*hash_file)(const char *path);
    bool (*get)(void *context, NgArena *arena, uint64_t key, NgBytes *bytes);
    void (*put)(void *context, uint64_t key, NgBytes bytes);
} NgStore;
