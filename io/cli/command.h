/* What a subcommand is, and what it gets. Each stands in a file of its own. */
#pragma once

#include "io/cli/options.h"
#include "io/graph_file/graph_file.h"

enum { NG_EXIT_DONE, NG_EXIT_FAULT, NG_EXIT_USAGE };

typedef struct {
    NgArena *arena;
    NgNodeTable table;
    NgOptions options;
    NgLog log; /* printed when the command returns */
} NgCall;

typedef struct {
    const char *name;
    const char *operands; /* as the usage shows them */
    const char *summary;
    int least_operands;
    int most_operands;
    const char *const *options; /* the long names of those it takes, ending with NULL */
    int (*run)(NgCall *call);
} NgCommand;

extern const NgCommand ng_eval_command;
extern const NgCommand ng_check_command;
extern const NgCommand ng_inspect_command;
extern const NgCommand ng_nodes_command;
extern const NgCommand ng_schema_command;

/* The graph that the first operand names, with the options that bear on it. */
NgGraphSource ng_call_source(const NgCall *call);

/* Reads and builds that graph; see ng_graph_file_build. */
NgGraph *ng_call_load(NgCall *call);

/* The exit status that the log calls for. */
int ng_call_status(const NgCall *call);
