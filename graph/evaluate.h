/* Evaluation: only what the roots need, each node once, independent nodes side by side. */
#pragma once

#include "graph/cache/key.h"

/* Hears of a run as it goes, from one thread at a time. */
typedef struct {
    void *context;
    /* Called with 0 when a node starts, with 1 when it ends, and as it reports in between. */
    void (*progress)(void *context, const NgNode *node, double fraction);
} NgObserver;

/* A value that the caller gives in place of cooking a node. */
typedef struct {
    int node;
    NgValue value;
    uint64_t key; /* stands for its contents in the cache */
} NgGiven;

struct NgRequest {
    NgInts roots;
    NG_ARRAY(NgGiven) given;
    const NgObserver *observer; /* or NULL */
    const NgStore *store;       /* the cache, or NULL */
    bool draft;                 /* see NgNodeType */
};

typedef enum { NG_NOT_RUN, NG_COOKED, NG_FAILED } NgOutcome;

/* What the cache had for a node. */
typedef enum { NG_MISSING, NG_DAMAGED, NG_OUTDATED, NG_HIT } NgLookup;

typedef struct {
    NgOutcome outcome;
    double seconds;
    NgValue
        outputs[NG_MAX_PORTS]; /* after a hit, only if it is a root or something cooked with them */
    NgStats stats;             /* see ng_result_stats */
    NgLookup lookup;
    NgFingerprint fingerprint;
    uint64_t key; /* the fingerprint with all files that it turned out to read */
} NgResult;

typedef struct {
    NgResult *results; /* one per node */
    NgFiles files;     /* of all nodes, in graph order */
    bool succeeded;
} NgEvaluation;

/* Cooks a graph that has no mistakes. A failure stops only the nodes after it. Messages reach the
 * log in graph order, whatever the order of cooking. All values live as long as `arena`. */
NgEvaluation ng_evaluate(NgArena *arena, const NgGraph *graph, NgRequest request, NgLog *log);

/* What the node reported, and the counts and sizes of its main output. */
NgStats ng_result_stats(NgArena *arena, const NgResult *result);
