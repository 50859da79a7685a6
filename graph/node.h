/* The contract between the engine and a node type. This is the one header that a node file needs
 * from the engine; docs/development.md walks through adding a node. */
#pragma once

#include "graph/files.h"
#include "graph/param.h"

enum { NG_MAX_PORTS = 8 };

typedef struct {
    const char *name; /* the main input is "in", the main output "out" */
    unsigned types;   /* NgValueType bits */
    const char *help;
    bool optional; /* an input that may stay unwired */
    bool many;     /* an input that takes a list of wires */
    bool one_type; /* such an input, if all its values must have the same type */
    bool like_in;  /* an output that has the type of the main input */
} NgPort;

typedef struct NgNode NgNode;
typedef struct NgRequest NgRequest;
typedef struct NgCallSite NgCallSite;

/* What a node has while it cooks. */
typedef struct {
    const NgNode *node;
    NgArena *arena;   /* for all that it returns */
    NgArena *scratch; /* dies when it returns */
    NgLog *log;       /* messages land on the node, unless they bring a place */
    NgFiles *files;
    uint64_t seed; /* from the graph's seed, the node's name and its own; 0 unless `is_random` */
    bool draft;    /* see NgNodeType */
    NgValues inputs[NG_MAX_PORTS];
    uint64_t input_keys[NG_MAX_PORTS]; /* stand for their contents in the cache */
    NgTexts input_names[NG_MAX_PORTS]; /* of the nodes that gave them */
    NgValue outputs[NG_MAX_PORTS];     /* to be set, each that is declared */
    unsigned wanted_outputs;           /* bits; see ng_cook_wants */
    NgStats stats;
    const char *evidence_folder;
    const NgRequest *request;
} NgCook;

/* What a node has while the graph is checked, before anything is read or cooked. */
typedef struct {
    const NgNode *node;
    NgArena *arena;
    NgLog *log;
    unsigned input_types[NG_MAX_PORTS];  /* what each port may get; 0 if it is not wired */
    unsigned output_types[NG_MAX_PORTS]; /* may be narrowed */
    NgTexts input_names[NG_MAX_PORTS];
    NgFileUses *writes; /* may be added to, by a node whose parameters do not name all its files */
    int only_wire;      /* may be set, by a node that needs just one of its wires */
} NgCheck;

typedef struct NgNodeType {
    const char *name;
    const char *summary; /* one line */
    const char *details; /* optional: a paragraph for `nodegraph nodes TYPE` and the reference */
    NgPort inputs[NG_MAX_PORTS];
    NgPort outputs[NG_MAX_PORTS];
    NgParams params;
    bool is_root;     /* it is evaluated even if it writes no file */
    bool is_random;   /* it reads `cook->seed`; the others keep their cached results when the seed
                            changes */
    bool has_draft;   /* it can trade quality for speed when `cook->draft` asks, as `--watch` does
                         first */
    bool reads_pages; /* it takes meshes whose colors are still stored; see graph/data/pages.h */
    /* Optional: gives a node a type of its own, with other ports. NULL after an error. */
    const struct NgNodeType *(*specialize)(const NgCallSite *site);
    /* Optional: finds the mistakes that the declarations cannot, such as an unknown extension. */
    bool (*check)(NgCheck *check, const void *values);
    /* Must give the same result for the same values, inputs and seed; may run beside others. */
    bool (*cook)(NgCook *cook, const void *values);
} NgNodeType;

typedef struct {
    const char *name;
    const char *summary;
    const NgNodeType *const *types; /* ending with NULL */
} NgFamily;

/* All node types: a list of families that ends with NULL. */
typedef const NgFamily *const *NgNodeTable;

/* The type, or NULL. */
const NgNodeType *ng_node_type_find(NgNodeTable table, const char *name);
NgTexts ng_node_type_names(NgArena *arena, NgNodeTable table);

/* Of a type's `inputs` or `outputs`: how many have a name. */
int ng_port_count(const NgPort *ports);

/* The index of the port, or -1. */
int ng_port_find(const NgPort *ports, const char *name);

/* Where the graph file gives the parameter or input `key`; if it does not, where the node is. */
NgPlace ng_node_place(const NgNode *node, const char *key);

/* Whether the graph file gives the parameter or input `key`. */
bool ng_node_has(const NgNode *node, const char *key);

/* The value on an input; of type NG_NOTHING if an optional one is not wired. */
NgValue ng_cook_input(const NgCook *cook, const char *port);

/* The values on an input that takes many. */
NgValues ng_cook_inputs(const NgCook *cook, const char *port);

/* The names of the nodes that those values come from. */
NgTexts ng_cook_input_names(const NgCook *cook, const char *port);

/* Whether anything will read an output. A costly one that is not wanted may be left unset. */
bool ng_cook_wants(const NgCook *cook, const char *port);

/* Sets the main output and returns true, to end a cook with. */
bool ng_cook_return(NgCook *cook, NgValue value);

/* Adds a figure to the node's entry in the report. `name` is kept by reference. */
void ng_cook_stat(NgCook *cook, const char *name, double value);

/* Tells how far the node has come, from 0 to 1. Any thread may call it. */
void ng_cook_progress(const NgCook *cook, double fraction);

/* Leaves a file that shows why the node fails, as NODE-`ending` beside the graph's outputs, and
 * returns its path. The bytes must be in `cook->arena`. */
const char *ng_cook_evidence(NgCook *cook, const char *ending, NgBytes bytes);

/* Fails at a parameter or input; `context` is an NgCook or an NgCheck. */
#define ng_fail_param(context, key, ...) \
    ng_fail_at((context)->log, ng_node_place((context)->node, key), __VA_ARGS__)
