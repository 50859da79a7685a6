/* Evaluation: only what the roots need, each node once, independent nodes side by side. */
#pragma once

#include "graph/graph.h"

/* Hears of a run as it goes, from one thread at a time. */
struct NgObserver {
    void *context;
    /* Called with 0 when a node starts, with 1 when it ends, and as it reports in between. */
    void (*progress)(void *context, const NgNode *node, double fraction);
};

typedef enum { NG_NOT_RUN, NG_COOKED, NG_FAILED } NgOutcome;

typedef struct {
    NgOutcome outcome;
    double seconds;
    NgValue outputs[NG_MAX_PORTS];
    NgStats stats; /* those that the node reported itself */
} NgResult;

typedef struct {
    NgResult *results; /* one per node */
    NgFiles files;     /* of all nodes, in graph order */
    bool succeeded;
} NgEvaluation;

/* Cooks a graph that has no mistakes. A failure stops only the nodes after it. Messages reach the
 * log in graph order, whatever the order of cooking. All values live as long as `arena`.
 * `observer` may be NULL. */
NgEvaluation ng_evaluate(NgArena *arena, const NgGraph *graph, NgInts roots,
                         const NgObserver *observer, NgLog *log);

/* What the node reported, and the counts and sizes of its main output. */
NgStats ng_result_stats(NgArena *arena, const NgResult *result);
