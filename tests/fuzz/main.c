/* libFuzzer's entry points. The environment variable FUZZ_TARGET picks the target. */
#include "io/file/encoding.h"
#include "io/graph_file/graph_file.h"
#include "io/json/read.h"
#include "nodes/table.h"
#include "tests/fuzz/targets.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct {
    const char *name;
    const char *extension;
    void (*run)(const char *extension, NgBytes input);
} Target;

static const Target targets[] = {
    {"graph", ".json", fuzz_graph},     {"svg", ".svg", fuzz_file},
    {"geojson", ".geojson", fuzz_file}, {"obj", ".obj", fuzz_file},
    {"gltf", ".gltf", fuzz_file},       {"csv", ".csv", fuzz_file},
    {"vox", ".vox", fuzz_file},         {"text_map", ".txt", fuzz_file},
    {"png", ".png", fuzz_file},         {"ngmc", ".ngmc", fuzz_file},
    {"level", ".geojson", fuzz_level},
};

/* These three stand in for the test runner's, so that its checks serve here too. */
NgArena *test_arena;
NgLog *test_log;

void test_fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: %s\n", file, line, ng_format_list(test_arena, format, arguments));
    va_end(arguments);
    for (int i = 0; i < test_log->diagnostics.count; i++) {
        fprintf(stderr, "%s\n",
                ng_text_printable(test_arena, test_log->diagnostics.items[i].message));
    }
    abort();
}

static const Target *chosen_target(void) {
    for (int i = 0; i < NG_COUNT(targets); i++) {
        if (ng_text_equal(targets[i].name, getenv("FUZZ_TARGET"))) {
            return &targets[i];
        }
    }
    fputs("Set FUZZ_TARGET to one of the targets in tests/fuzz/main.c.\n", stderr);
    exit(2);
}

static const char *own_path(const char *name) {
    return ng_format(test_arena, "%s.work/%s", chosen_target()->name, name);
}

void fuzz_write(const char *name, NgBytes bytes) {
    mkdir(own_path(""), 0777);
    remove(own_path(name)); /* overwriting makes some file systems wait for the disk */
    FILE *file = fopen(own_path(name), "wb");
    ASSERT(file && fwrite(bytes.data, 1, bytes.size, file) == bytes.size && fclose(file) == 0,
           "cannot write %s", own_path(name));
}

const NgGraph *fuzz_build(NgBytes text) {
    NgGraphSource source = {.path = own_path("graph.json"), .table = ng_node_table};
    const NgTree *document = ng_text_decode(test_arena, text, source.path, test_log, &text)
                                 ? ng_json_parse(test_arena, text, source.path, test_log)
                                 : NULL;
    const NgGraph *graph = document && document->type == NG_TREE_OBJECT
                               ? ng_graph_file_build(test_arena, source, document, test_log)
                               : NULL;
    return test_log->error_count == 0 ? graph : NULL;
}

bool fuzz_cook(const char *nodes, NgValue *value, NgFiles *files) {
    NgBuffer text = {.arena = test_arena};
    ng_buffer_print(&text, "{\"nodes\": {%s}}", nodes);
    for (size_t i = 0; i < text.size; i++) {
        text.data[i] = text.data[i] == '\'' ? '"' : text.data[i];
    }
    const NgGraph *graph = fuzz_build(ng_buffer_bytes(&text));
    ASSERT(graph, "the target's own graph has a mistake");
    NgEvaluation evaluation =
        ng_evaluate(test_arena, graph, (NgRequest){.roots = graph->order}, test_log);
    ASSERT(evaluation.succeeded == (test_log->error_count == 0),
           "errors and failure must go together");
    *value = evaluation.results[0].outputs[0];
    *files = evaluation.files;
    return evaluation.succeeded;
}

void fuzz_graph(const char *extension, NgBytes input) {
    fuzz_build(input);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Target *target = chosen_target();
    test_arena = ng_arena_create();
    test_log = NG_NEW(test_arena, NgLog, 1);
    test_log->arena = test_arena;
    target->run(target->extension, (NgBytes){(const char *)data, size});
    ng_arena_destroy(test_arena);
    return 0;
}
