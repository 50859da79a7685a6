/* What a subcommand is, and what it gets. Each stands in a file of its own. */
#pragma once

#include "io/cli/options.h"
#include "io/run/run.h"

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
extern const NgCommand ng_draw_command;
extern const NgCommand ng_init_command;
extern const NgCommand ng_wedge_command;
extern const NgCommand ng_cache_command;

/* The graph that the first operand names, with the options that bear on it. */
NgGraphSource ng_call_source(const NgCall *call);

/* How the options want that graph run. False after an error. */
bool ng_call_run_options(NgCall *call, NgRunOptions *options);

/* The least severity that the options want printed. */
NgSeverity ng_call_least_shown(const NgCall *call);

/* The exit status that the log calls for. */
int ng_call_status(const NgCall *call);
