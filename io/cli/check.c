/* nodegraph check: every mistake that can be found without cooking. */
#include "io/cli/command.h"

static void warn_of_unused(NgCall *call, const NgGraph *graph, NgInts roots) {
    /* What a caller or another choice of a switch would need is in use too. */
    for (int i = 0; i < graph->nodes.count; i++) {
        const NgNode *node = &graph->nodes.items[i];
        for (int w = 0; w < node->idle_wires.count; w++) {
            NG_PUSH(call->arena, &roots, node->idle_wires.items[w].node);
        }
        if (ng_text_equal(node->type->name, "output")) {
            NG_PUSH(call->arena, &roots, i);
        }
    }
    const bool *needed = ng_graph_needed(call->arena, graph, roots);
    for (int i = 0; i < graph->nodes.count; i++) {
        const NgNode *node = &graph->nodes.items[i];
        call->log.node = node->name;
        if (!needed[i]) {
            ng_warn_at(&call->log, node->place,
                       "no output needs this node, so it is never evaluated; wire it to an export "
                       "or a preview");
        }
    }
    call->log.node = NULL;
}

static int run(NgCall *call) {
    NgGraphSource source = ng_call_source(call);
    const NgGraph *graph = ng_graph_file_load(call->arena, source, &call->log);
    if (!graph) {
        return NG_EXIT_FAULT;
    }
    NgInts all = {ng_ints_counting(call->arena, graph->nodes.count), graph->nodes.count, 0};
    ng_graph_file_check_paths(call->arena, source, graph, all, &call->log);
    if (call->log.error_count == 0) {
        NgInts roots = ng_graph_roots(call->arena, graph);
        warn_of_unused(call, graph, roots);
        ng_note(&call->log, "%s: no mistakes (nodes %d, outputs %d)", source.path,
                graph->nodes.count, roots.count);
    }
    return ng_call_status(call);
}

static const char *const options[] = {"--set", "--seed", "--out-dir", "--quiet", NULL};

const NgCommand ng_check_command = {
    .name = "check",
    .operands = "GRAPH",
    .summary = "Report every mistake in a graph, without evaluating it.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
