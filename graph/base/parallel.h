/* Work on all cores. Nodes and the loops inside them share one team of threads, so `-j` bounds
 * them together. */
#pragma once

#include "graph/base/arena.h"

/* The memory that one thread of a loop may use. */
typedef struct {
    NgArena *arena;   /* lives as long as the arena given to ng_parallel_for */
    NgArena *scratch; /* emptied after each index */
} NgWorker;

typedef void NgLoopBody(void *context, int index, NgWorker worker);

/* Calls `body` for each index below `count`, in any order, and returns when all are done. For the
 * same result on any thread count, let each index write only its own slot, and combine the slots
 * in order afterwards. */
void ng_parallel_for(NgArena *arena, int count, NgLoopBody *body, void *context);

/* Seconds since some fixed moment. */
double ng_seconds(void);
