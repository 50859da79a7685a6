/* A graph: nodes with their parameters bound and their wires joined. */
#pragma once

#include "graph/base/map.h"
#include "graph/bind.h"
#include "graph/node.h"

typedef struct {
    int input; /* the port that it enters */
    int node;  /* where it comes from */
    int output;
    NgPlace place;
} NgWire;

typedef NG_ARRAY(NgWire) NgWires;

struct NgNode {
    const char *name;
    NgPlace place;
    const NgTree *source;
    const NgNodeType *type; /* NULL in a graph with mistakes, if the type is unknown */
    const void *values;     /* likewise, if a parameter is wrong */
    uint64_t seed;
    NgWires wires;
    NgWires idle_wires; /* those that a switch did not choose, or a caller replaced */
    NgFileUses reads;
    NgFileUses writes;
    unsigned output_types[NG_MAX_PORTS]; /* as far as they are known without cooking */
};

typedef struct {
    NG_ARRAY(NgNode) nodes;
    NgNames names;
    NgInts order; /* each node after those that it takes from */
    const char *output_folder;
} NgGraph;

/* Finds `order`, and logs each cycle with its path, each wire of the wrong type, and what the
 * nodes' own checks find. Nodes with earlier mistakes are passed over. */
void ng_graph_check(NgArena *arena, NgGraph *graph, NgLog *log);

/* For each node, whether all that it gives ends in idle wires. One that gives to none is not idle.
 */
bool *ng_graph_idle(NgArena *arena, const NgGraph *graph);

/* The nodes that write files or make checks, unless they are idle. */
NgInts ng_graph_roots(NgArena *arena, const NgGraph *graph);

/* For each node, whether it is one of `roots` or feeds one. */
bool *ng_graph_needed(NgArena *arena, const NgGraph *graph, NgInts roots);

/* Fails unless the wire's port takes one of `types`, after wires that brought `earlier` types. */
bool ng_wire_accepts(const NgGraph *graph, const NgNode *node, NgWire wire, unsigned types,
                     unsigned earlier, NgLog *log);

/* Enters every file that a node is to read, so that no output replaces one. */
void ng_graph_add_named_inputs(const NgGraph *graph, NgFiles *files);
