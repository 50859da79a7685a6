/* One node's share of an evaluation: its result, from the cache or from cooking. */
#pragma once

#include "graph/cache/entry.h"
#include "graph/evaluate.h"

#include <omp.h>

typedef struct {
    NgArena *arena;
    NgLog log;
    NgFiles files;
    unsigned wanted_outputs;
    bool is_root;
    NgEntry entry;   /* after a hit */
    omp_lock_t lock; /* held while the entry's values are unpacked */
} NgJob;

typedef struct {
    const NgGraph *graph;
    NgRequest request;
    const char *evidence_folder;
    NgJob *jobs;
    NgResult *results;
} NgJobs;

/* Gives a node its result. All that it takes from must have theirs. */
void ng_job_run(const NgJobs *jobs, int index);

/* Puts the result in the cache if it belongs there. Others may use it meanwhile. */
void ng_job_store(const NgJobs *jobs, int index);
