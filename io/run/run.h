/* One run of a graph file, from reading it to writing its outputs: what `eval` does once, and
 * `--watch` and `wedge` many times. */
#pragma once

#include "graph/evaluate.h"
#include "io/cache/disk.h"
#include "io/graph_file/graph_file.h"

typedef struct {
    NgGraphSource source;
    NgDiskCache *cache;         /* or NULL */
    const NgObserver *observer; /* or NULL */
    bool verbose;               /* note each node's time, figures and why it ran */
    bool draft;
    bool confined; /* every output must lie in the output folder */
} NgRunOptions;

typedef struct {
    const NgGraph *graph;    /* NULL if the file could not be read as one */
    NgEvaluation evaluation; /* its `results` are NULL if the graph has mistakes */
} NgRun;

/* Afterwards `evaluation.files` holds every file that the graph names or read, and the outputs that
 * were written: all of them, or after a failure only the evidence. */
NgRun ng_run_graph(NgArena *arena, NgRunOptions options, NgLog *log);

/* Writes the JSON of `--report`. */
bool ng_run_write_report(NgArena *arena, const NgRun *run, const char *path, NgLog *log);
