#include "io/cli/command.h"

#include "io/run/terminal.h"

NgGraphSource ng_call_source(const NgCall *call) {
    return (NgGraphSource){.path = call->options.operands.items[0],
                           .table = call->table,
                           .output_folder = call->options.out_dir,
                           .settings = call->options.settings};
}

bool ng_call_run_options(NgCall *call, NgRunOptions *options) {
    const NgOptions *given = &call->options;
    *options = (NgRunOptions){
        .source = ng_call_source(call),
        .cache = given->no_cache ? NULL : ng_cache_open(call->arena, given->cache_dir, &call->log),
        .observer = given->quiet ? NULL : ng_progress_line(call->arena),
        .verbose = given->verbose};
    return given->no_cache || options->cache;
}

NgSeverity ng_call_least_shown(const NgCall *call) {
    return call->options.quiet ? NG_ERROR : NG_NOTE;
}

int ng_call_status(const NgCall *call) {
    return call->log.error_count > 0 ? NG_EXIT_FAULT : NG_EXIT_DONE;
}
