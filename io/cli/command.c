#include "io/cli/command.h"

NgGraphSource ng_call_source(const NgCall *call) {
    return (NgGraphSource){call->options.operands.items[0], call->table, call->options.out_dir,
                           call->options.settings};
}

NgGraph *ng_call_load(NgCall *call) {
    NgGraphSource source = ng_call_source(call);
    const NgTree *document = ng_graph_file_read(call->arena, source, &call->log);
    return document ? ng_graph_file_build(call->arena, source, document, &call->log) : NULL;
}

int ng_call_status(const NgCall *call) {
    return call->log.error_count > 0 ? NG_EXIT_FAULT : NG_EXIT_DONE;
}
