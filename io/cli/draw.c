/* nodegraph draw: the graph itself as a picture. */
#include "graph/base/path.h"
#include "io/cli/command.h"
#include "io/diagram/diagram.h"
#include "io/file/write.h"

static bool make_file(NgCall *call, const NgGraph *graph, NgBytes *bytes) {
    const char *path = call->options.output;
    if (!ng_canvas_can_write(path)) {
        *bytes = ng_diagram_dot(call->arena, graph);
        return true;
    }
    const NgCanvas *canvas = ng_diagram_draw(
        call->arena, graph, ng_path_name(call->options.operands.items[0]), &call->log);
    return canvas && ng_canvas_file(call->arena, canvas, path, bytes, &call->log);
}

static int run(NgCall *call) {
    const char *path = call->options.output;
    if (!path || !(ng_canvas_can_write(path) || ng_path_has_extension(path, ".dot") ||
                   ng_path_has_extension(path, ".gv"))) {
        ng_fail(&call->log,
                "draw needs a file to write; add -o with a name that ends in .svg, .png or .dot");
        return NG_EXIT_USAGE;
    }
    NgGraphSource source = ng_call_source(call);
    const NgGraph *graph = ng_graph_file_load(call->arena, source, &call->log);
    NgBytes bytes;
    if (graph && call->log.error_count == 0 && make_file(call, graph, &bytes)) {
        NgFiles files = {.arena = call->arena};
        ng_graph_add_named_inputs(graph, &files);
        ng_files_add_input(&files, source.path);
        ng_files_add_output(&files, path, bytes);
        ng_files_write(&files, &call->log);
    }
    return ng_call_status(call);
}

static const char *const options[] = {"--output", "--set", "--seed", NULL};

const NgCommand ng_draw_command = {
    .name = "draw",
    .operands = "GRAPH",
    .summary = "Draw the graph itself, as .svg, .png or Graphviz's .dot.",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
