/* A graph file that a node calls. Its `input` and `output` nodes become the caller's ports. */
#pragma once

#include "graph/evaluate.h"
#include "io/graph_file/graph_file.h"

/* A calling node's own copy of its type. */
typedef struct {
    NgNodeType type;
    NgGraphSource source;
    const NgTree *document;
    NgFiles files; /* the graph file itself */
} NgCallee;

/* The `specialize` of a calling node: reads its `file`. */
const NgNodeType *ng_callee_load(const NgCallSite *site);

/* Builds the callee with `params`, an object or NULL, over its own. It gets `seed` unless they hold
 * one. NULL after errors, which name the call; `element` says which of several it is, or is NULL.
 */
NgGraph *ng_callee_build(NgArena *arena, const NgNode *caller, const NgTree *params, uint64_t seed,
                         const char *element, NgLog *log);

/* For the caller's `check`: builds the callee, and takes over its files and output types. */
bool ng_callee_check(NgCheck *check, const NgTree *params);

/* One call. The ports are the caller's. */
typedef struct {
    NgGraph *graph;
    NgValue inputs[NG_MAX_PORTS];
    const char *element; /* as for ng_callee_build */
    bool cached;         /* whether the callee's own nodes use the cache */
    NgValue outputs[NG_MAX_PORTS];
    NgFiles files;
} NgInvocation;

/* Evaluates what the caller's wanted outputs and the callee's own files need. */
bool ng_callee_invoke(NgArena *arena, const NgCook *cook, NgInvocation *call, NgLog *log);
