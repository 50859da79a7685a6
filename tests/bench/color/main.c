/* Usage: bench-atlas-fidelity GRAPH NODE...
 * Prints for each node, a line each, how much of its atlas is covered, and how close in decibels
 * that is to its mesh colors. */
#include "graph/evaluate.h"
#include "io/graph_file/graph_file.h"
#include "nodes/table.h"
#include "tests/color/fidelity.h"

#include <stdio.h>

enum { POINTS = 1000000 };

static bool measure(NgArena *arena, const char *path, char **names, int count, NgLog *log) {
    NgGraphSource source = {.path = path, .table = ng_node_table};
    const NgTree *document = ng_graph_file_read(arena, source, log);
    const NgGraph *graph = document ? ng_graph_file_build(arena, source, document, log) : NULL;
    NgInts roots = {0};
    for (int i = 0; i < count; i++) {
        NgWire wire;
        if (log->error_count > 0 || !ng_graph_find_output(graph, names[i], log, &wire)) {
            return false;
        }
        NG_PUSH(arena, &roots, wire.node);
    }
    NgEvaluation evaluation = ng_evaluate(arena, graph, (NgRequest){.roots = roots}, log);
    for (int i = 0; i < roots.count && evaluation.succeeded; i++) {
        const NgMesh *mesh = evaluation.results[roots.items[i]].outputs[0].mesh;
        printf("%.4f %.2f\n", atlas_coverage(mesh, NG_CHANNEL_COLOR),
               atlas_fidelity(mesh, NG_CHANNEL_COLOR, POINTS));
    }
    return evaluation.succeeded;
}

int main(int count, char **words) {
    if (count < 3) {
        fputs("usage: bench-atlas-fidelity GRAPH NODE...\n", stderr);
        return 2;
    }
    NgLog log = {.arena = ng_arena_create()};
    bool done = measure(log.arena, words[1], words + 2, count - 2, &log);
    for (int i = 0; i < log.diagnostics.count; i++) {
        fprintf(stderr, "%s\n", log.diagnostics.items[i].message);
    }
    ng_arena_destroy(log.arena);
    return done ? 0 : 1;
}
