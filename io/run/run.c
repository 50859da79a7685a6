#include "io/run/run.h"

#include "io/cache/history.h"
#include "io/file/write.h"
#include "io/run/report.h"
#include "io/run/terminal.h"

#include <string.h>

static void note_nodes(NgArena *arena, const NgRun *run, const char **reasons, NgLog *log) {
    for (int i = 0; i < run->graph->order.count; i++) {
        int index = run->graph->order.items[i];
        const NgNode *node = &run->graph->nodes.items[index];
        const NgResult *result = &run->evaluation.results[index];
        if (result->outcome == NG_COOKED) {
            const char *why =
                !reasons ? ""
                         : ng_format(arena, "%s%s", result->lookup == NG_HIT ? ": " : ": ran as ",
                                     reasons[index]);
            const char *stats = ng_stats_text(arena, ng_result_stats(arena, result));
            ng_note(log, "%8.1f ms  %s (%s)%s%s%s", 1000 * result->seconds, node->name,
                    node->type->name, why, *stats ? "; " : "", stats);
        }
    }
}

/* Writes the outputs, or after a failure only the evidence; leaves in `files` what was written. */
static void write_outputs(NgFiles *files, bool succeeded, NgLog *log) {
    int kept = 0;
    for (int i = 0; i < files->outputs.count; i++) {
        if (succeeded || files->outputs.items[i].evidence) {
            files->outputs.items[kept++] = files->outputs.items[i];
        }
    }
    files->outputs.count = kept;
    files->outputs.count = ng_files_write(files, log) ? kept : 0;
    for (int i = 0; i < files->outputs.count; i++) {
        const NgOutput *output = &files->outputs.items[i];
        ng_note(log, "wrote %s (%.0f kB)", output->path, ceil((double)output->bytes.size / 1000));
    }
}

static bool check_confined(const NgFiles *files, const char *folder, NgLog *log) {
    const char *inside = ng_format(log->arena, "%s/", folder);
    for (int i = 0; i < files->outputs.count; i++) {
        const NgOutput *output = &files->outputs.items[i];
        if (!ng_text_starts_with(output->path, inside) ||
            strstr(output->path + strlen(folder), "/../")) {
            return ng_fail_at(log, output->place,
                              "\"%s\" lies outside the variation's folder, so all variations would "
                              "write it; give a path without \"..\" or a leading \"/\"",
                              output->path);
        }
    }
    return true;
}

static void evaluate(NgArena *arena, NgRunOptions options, NgRun *run, NgInts roots, NgLog *log) {
    const NgStore *store = options.cache ? &options.cache->store : NULL;
    if (roots.count == 0) {
        ng_warn_at(log, (NgPlace){.file = options.source.path},
                   "no node writes a file, so nothing was evaluated; add an export or a preview");
    }
    run->evaluation = ng_evaluate(
        arena, run->graph,
        (NgRequest){
            .roots = roots, .observer = options.observer, .store = store, .draft = options.draft},
        log);
    const char **reasons = store ? ng_explain_run(arena, store, options.source.path, run->graph,
                                                  run->evaluation.results)
                                 : NULL;
    if (options.verbose) {
        note_nodes(arena, run, reasons, log);
    }
}

NgRun ng_run_graph(NgArena *arena, NgRunOptions options, NgLog *log) {
    int earlier_errors = log->error_count;
    NgRun run = {ng_graph_file_load(arena, options.source, log), {.files = {.arena = arena}}};
    if (run.graph) {
        NgInts roots = ng_graph_roots(arena, run.graph);
        if (ng_graph_file_check_paths(arena, options.source, run.graph, roots, log) &&
            log->error_count == earlier_errors) {
            evaluate(arena, options, &run, roots, log);
        }
        ng_graph_add_named_inputs(run.graph, &run.evaluation.files);
    }
    ng_files_add_input(&run.evaluation.files, options.source.path);
    if (options.confined &&
        !check_confined(&run.evaluation.files, options.source.output_folder, log)) {
        run.evaluation.files.outputs.count = 0;
    }
    write_outputs(&run.evaluation.files, run.evaluation.succeeded, log);
    if (options.cache) {
        ng_cache_tidy(options.cache, log);
    }
    return run;
}

bool ng_run_write_report(NgArena *arena, const NgRun *run, const char *path, NgLog *log) {
    const NgFiles *written = &run->evaluation.files;
    NgFiles files = {.arena = arena, .inputs = {written->inputs.items, written->inputs.count, 0}};
    for (int i = 0; i < written->outputs.count; i++) {
        ng_files_add_input(&files, written->outputs.items[i].path);
    }
    NgJsonWriter json = {.text = {.arena = arena}, .indent_depth = 2};
    ng_write_report(&json, NULL, run->graph, &run->evaluation, log);
    ng_files_add_output(&files, path, ng_json_finish(&json));
    return ng_files_write(&files, log);
}
