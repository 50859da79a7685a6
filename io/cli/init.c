/* nodegraph init: a graph and a drawing to start from. */
#include "graph/base/path.h"
#include "io/cli/command.h"
#include "io/file/write.h"
#include "io/graph_file/schema.h"
#include "io/run/shell.h"

#include <unistd.h>

static const unsigned char graph[] = {
#include "io/template/level.json.bytes"
};

static const unsigned char drawing[] = {
#include "io/template/level.svg.bytes"
};

static int run(NgCall *call) {
    NgArena *arena = call->arena;
    const char *folder = call->options.operands.count > 0 ? call->options.operands.items[0] : ".";
    const char *graph_path = ng_path_join(arena, folder, "level.json");
    const char *drawing_path = ng_path_join(arena, folder, "level.svg");
    NgFiles files = {.arena = arena};
    ng_files_add_output(&files, graph_path, (NgBytes){(const char *)graph, sizeof graph});
    ng_files_add_output(&files, drawing_path, (NgBytes){(const char *)drawing, sizeof drawing});
    for (int i = 0; i < files.outputs.count; i++) {
        if (access(files.outputs.items[i].path, F_OK) == 0) {
            ng_fail(&call->log, "\"%s\" exists already, so nothing was written; name a new folder",
                    files.outputs.items[i].path);
            return NG_EXIT_FAULT;
        }
    }
    ng_files_add_output(&files, ng_path_join(arena, folder, "nodegraph.schema.json"),
                        ng_graph_schema(arena, call->table));
    if (ng_files_write(&files, &call->log)) {
        ng_note(&call->log, "wrote %s and %s. Open the drawing in Inkscape, and run:", graph_path,
                drawing_path);
        ng_note(&call->log, "  nodegraph eval %s --watch", ng_shell_word(arena, graph_path));
    }
    return ng_call_status(call);
}

static const char *const options[] = {"--quiet", NULL};

const NgCommand ng_init_command = {
    .name = "init",
    .operands = "[DIR]",
    .summary = "Write a starter graph and an Inkscape template.",
    .most_operands = 1,
    .options = options,
    .run = run,
};
