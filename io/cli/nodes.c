/* nodegraph nodes: the node types, for people, for programs and for the manual. */
#include "graph/base/suggest.h"
#include "io/cli/command.h"
#include "io/graph_file/reference.h"

#include <stdio.h>

static int run(NgCall *call) {
    const NgOptions *options = &call->options;
    const NgNodeType *type = NULL;
    if (options->operands.count > 0) {
        const char *name = options->operands.items[0];
        type = ng_node_type_find(call->table, name);
        if (!type) {
            ng_fail(&call->log, "there is no node type \"%s\"; %s", name,
                    ng_suggest(call->arena, ng_node_type_names(call->arena, call->table), name));
            return NG_EXIT_USAGE;
        }
    }
    NgBytes (*describe)(NgArena *, NgNodeTable, const NgNodeType *) =
        options->json       ? ng_reference_json
        : options->markdown ? ng_reference_markdown
                            : ng_reference_text;
    fputs(describe(call->arena, call->table, type).data, stdout);
    return NG_EXIT_DONE;
}

static const char *const options[] = {"--json", "--markdown", NULL};

const NgCommand ng_nodes_command = {
    .name = "nodes",
    .operands = "[TYPE]",
    .summary = "List the node types, or describe one.",
    .most_operands = 1,
    .options = options,
    .run = run,
};
