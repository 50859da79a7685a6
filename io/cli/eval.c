/* nodegraph eval: cooks a graph, and writes its outputs only if all of it succeeded. */
#include "io/cli/command.h"
#include "io/cli/report.h"
#include "io/cli/terminal.h"
#include "io/file/write.h"

static void note_nodes(NgCall *call, const NgGraph *graph, const NgEvaluation *evaluation) {
    for (int i = 0; i < graph->order.count; i++) {
        const NgNode *node = &graph->nodes.items[graph->order.items[i]];
        const NgResult *result = &evaluation->results[graph->order.items[i]];
        if (result->outcome == NG_COOKED) {
            ng_note(&call->log, "%8.1f ms  %s (%s)  %s", 1000 * result->seconds, node->name,
                    node->type->name,
                    ng_stats_text(call->arena, ng_result_stats(call->arena, result)));
        }
    }
}

/* Everything that no output may replace, also of nodes that were not run. */
static void add_named_inputs(NgFiles *files, const NgGraph *graph) {
    for (int index = 0; index < graph->nodes.count; index++) {
        NgFileUses reads = graph->nodes.items[index].reads;
        for (int i = 0; i < reads.count; i++) {
            ng_files_add_input(files, reads.items[i].path);
        }
    }
}

/* Writes the outputs, or after a failure only the evidence; leaves in `files` what was written. */
static void write_outputs(NgCall *call, NgFiles *files, bool succeeded) {
    int kept = 0;
    for (int i = 0; i < files->outputs.count; i++) {
        if (succeeded || files->outputs.items[i].evidence) {
            files->outputs.items[kept++] = files->outputs.items[i];
        }
    }
    files->outputs.count = kept;
    files->outputs.count = ng_files_write(files, &call->log) ? kept : 0;
    for (int i = 0; i < files->outputs.count; i++) {
        const NgOutput *output = &files->outputs.items[i];
        ng_note(&call->log, "wrote %s (%.0f kB)", output->path,
                ceil((double)output->bytes.size / 1000));
    }
}

static void write_report(NgCall *call, const NgGraph *graph, const NgEvaluation *evaluation) {
    NgFiles files = {.arena = call->arena, .inputs = evaluation->files.inputs};
    files.inputs.capacity = 0;
    for (int i = 0; i < evaluation->files.outputs.count; i++) {
        ng_files_add_input(&files, evaluation->files.outputs.items[i].path);
    }
    ng_files_add_output(&files, call->options.report,
                        ng_report(call->arena, graph, evaluation, &call->log));
    ng_files_write(&files, &call->log);
}

static int run(NgCall *call) {
    NgGraphSource source = ng_call_source(call);
    NgLog *log = &call->log;
    const NgGraph *graph = ng_call_load(call);
    NgInts roots = graph ? ng_graph_roots(call->arena, graph) : (NgInts){0};
    NgEvaluation evaluation = {.files = {.arena = call->arena}};
    if (graph && ng_graph_file_check_paths(call->arena, source, graph, roots, log) &&
        log->error_count == 0) {
        if (roots.count == 0) {
            ng_warn_at(
                log, (NgPlace){.file = source.path},
                "no node writes a file, so nothing was evaluated; add an export or a preview");
        }
        evaluation = ng_evaluate(call->arena, graph, roots,
                                 call->options.quiet ? NULL : ng_progress_line(call->arena), log);
    }
    if (call->options.verbose && graph && evaluation.results) {
        note_nodes(call, graph, &evaluation);
    }
    ng_files_add_input(&evaluation.files, source.path);
    if (graph) {
        add_named_inputs(&evaluation.files, graph);
    }
    write_outputs(call, &evaluation.files, evaluation.succeeded);
    if (call->options.report) {
        write_report(call, graph, &evaluation);
    }
    return ng_call_status(call);
}

static const char *const options[] = {"--set",    "--seed",  "--out-dir", "--jobs", "--no-cache",
                                      "--report", "--quiet", "--verbose", NULL};

const NgCommand ng_eval_command = {
    .name = "eval",
    .operands = "GRAPH",
    .summary = "Evaluate a graph and write its outputs.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
