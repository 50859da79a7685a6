/* Graph files: from JSON to a checked graph. */
#pragma once

#include "graph/graph.h"

/* The format version that this program writes, and the newest that it reads. */
enum { NG_GRAPH_VERSION = 1 };

typedef struct NgGraphSource {
    const char *path;
    NgNodeTable table;
    const char *output_folder;          /* NULL for the graph's own */
    NgTexts settings;                   /* "NAME=VALUE" or "NODE.PARAM=VALUE" */
    const struct NgGraphSource *caller; /* the graph that calls this one, or NULL */
    int *calls; /* counts the calls loaded below the outermost caller; NULL in that one */
} NgGraphSource;

/* What a node type's `specialize` has. */
struct NgCallSite {
    NgNode *node;
    const NgScope *scope;
    const NgGraphSource *source;
    const char *output_folder;
};

/* Reads the file and applies the settings. NULL after an error. */
NgTree *ng_graph_file_read(NgArena *arena, NgGraphSource source, NgLog *log);

/* Makes a graph of the document, logging every mistake. The graph may be evaluated only if there
 * was none; it is NULL if not even its nodes could be told. */
NgGraph *ng_graph_file_build(NgArena *arena, NgGraphSource source, const NgTree *document,
                             NgLog *log);

/* Both of the above. */
NgGraph *ng_graph_file_load(NgArena *arena, NgGraphSource source, NgLog *log);

/* Checks the files that the nodes needed for `roots` name: that those to be read exist, and that
 * none is written twice or over an input. */
bool ng_graph_file_check_paths(NgArena *arena, NgGraphSource source, const NgGraph *graph,
                               NgInts roots, NgLog *log);

/* Finds "node" or "node.port", and sets the wire's `node` and `output`. */
bool ng_graph_find_output(const NgGraph *graph, const char *name, NgLog *log, NgWire *wire);
