/* nodegraph schema: the JSON Schema of graph files. */
#include "io/graph_file/schema.h"
#include "io/cli/command.h"

#include <stdio.h>

static int run(NgCall *call) {
    fputs(ng_graph_schema(call->arena, call->table).data, stdout);
    return NG_EXIT_DONE;
}

static const char *const options[] = {NULL};

const NgCommand ng_schema_command = {
    .name = "schema",
    .operands = "",
    .summary = "Print the JSON Schema of graph files, for editors.",
    .options = options,
    .run = run,
};
