/* nodegraph eval: cooks a graph, and writes its outputs only if all of it succeeded. */
#include "graph/base/parallel.h"
#include "io/cli/command.h"
#include "io/file/watch.h"
#include "io/run/terminal.h"

#include <time.h>

static NgRun run_once(NgArena *arena, const NgCall *call, NgRunOptions options, NgLog *log) {
    NgRun run = ng_run_graph(arena, options, log);
    if (call->options.report && !options.draft) {
        ng_run_write_report(arena, &run, call->options.report, log);
    }
    return run;
}

static bool has_drafts(const NgGraph *graph) {
    for (int i = 0; graph && i < graph->nodes.count; i++) {
        if (graph->nodes.items[i].type && graph->nodes.items[i].type->has_draft) {
            return true;
        }
    }
    return false;
}

/* After each change a quick draft comes first, and the cache carries its work over to the full run.
 * Only a signal ends this. */
_Noreturn static void watch(NgCall *call, NgRunOptions options) {
    NgArena *arena = ng_arena_child(call->arena);
    for (;;) {
        NgLog log = {.arena = arena};
        double start = ng_seconds();
        struct timespec since;
        clock_gettime(CLOCK_REALTIME, &since);
        NgRun run = run_once(arena, call, options, &log);
        bool finished = !options.draft || log.error_count > 0;
        if (finished) {
            ng_note(&log, "%s in %.0f ms; watching for changes (Ctrl-C ends)",
                    log.error_count > 0 ? "failed" : "done", 1000 * (ng_seconds() - start));
            ng_print_log(&log, ng_call_least_shown(call));
            ng_wait_for_change(&run.evaluation.files, since);
        }
        options.draft = finished && options.cache && has_drafts(run.graph);
        ng_arena_reset(arena);
    }
}

static int run(NgCall *call) {
    NgRunOptions options;
    if (!ng_call_run_options(call, &options)) {
        return NG_EXIT_USAGE;
    }
    if (call->options.watch) {
        watch(call, options);
    }
    run_once(call->arena, call, options, &call->log);
    return ng_call_status(call);
}

static const char *const options[] = {"--set",      "--seed",      "--out-dir", "--jobs",
                                      "--no-cache", "--cache-dir", "--report",  "--watch",
                                      "--quiet",    "--verbose",   NULL};

const NgCommand ng_eval_command = {
    .name = "eval",
    .operands = "GRAPH",
    .summary = "Evaluate a graph and write its outputs.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
