/* The hash of all that a node's result depends on, in parts, so that a change can be explained. */
#pragma once

#include "graph/cache/store.h"
#include "graph/graph.h"

typedef struct {
    uint64_t code; /* the program, and the node's type and name */
    uint64_t params;
    uint64_t seed;   /* 0 for a node that leaves nothing to chance */
    uint64_t inputs; /* the keys of their results */
    uint64_t files;  /* the contents of those that the parameters name */
    uint64_t paths;  /* of the files that it reads and writes */
} NgFingerprint;

/* `input_keys` has the key of each wire's source, in order. */
NgFingerprint ng_fingerprint(const NgStore *store, const NgGraph *graph, const NgNode *node,
                             const uint64_t *input_keys);

uint64_t ng_fingerprint_key(NgFingerprint fingerprint);
