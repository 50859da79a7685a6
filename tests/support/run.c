#include "tests/support/run.h"

#include "io/file/write.h"
#include "io/graph_file/graph_file.h"
#include "nodes/table.h"

#include <stdlib.h>
#include <sys/wait.h>

typedef struct {
    int slot;
} GivenParams;

static NgValue given_values[4];

static const NgParam given_params[] = {
    NG_INTEGER(GivenParams, slot, .fallback = "0", NG_BETWEEN(0, 3), .help = "Which value."),
};

static bool cook_given(NgCook *cook, const void *values) {
    return ng_cook_return(cook, given_values[((const GivenParams *)values)->slot]);
}

static const NgNodeType given_node = {
    .name = "given",
    .outputs = {{.name = "out", .types = NG_ANY}},
    .params = NG_PARAMS(GivenParams, given_params),
    .cook = cook_given,
};

static const NgNodeType *const test_types[] = {&given_node, NULL};
static const NgFamily test_family = {"test", "", test_types};

void test_give(int slot, NgValue value) {
    given_values[slot] = value;
}

const char *test_json(const char *text) {
    char *json = ng_text_copy(test_arena, text);
    for (char *at = json; *at; at++) {
        if (*at == '\'' || *at == '`') {
            *at = *at == '`' ? '\'' : '"';
        }
    }
    return json;
}

static NgGraph *build(const char *nodes) {
    NG_ARRAY(const NgFamily *) table = {0};
    NG_PUSH(test_arena, &table, &test_family);
    for (NgNodeTable family = ng_node_table; NG_LAST(&table); family++) {
        NG_PUSH(test_arena, &table, *family);
    }
    *test_log = (NgLog){.arena = test_arena};
    test_write("graph.json", ng_format(test_arena, "{\"nodes\": {%s}}", test_json(nodes)));
    NgGraphSource source = {.path = "graph.json", .table = table.items};
    const NgTree *document = ng_graph_file_read(test_arena, source, test_log);
    NgGraph *graph = document ? ng_graph_file_build(test_arena, source, document, test_log) : NULL;
    return test_log->error_count == 0 ? graph : NULL;
}

static NgEvaluation evaluate(const NgGraph *graph, NgInts roots) {
    NgEvaluation evaluation = ng_evaluate(test_arena, graph, (NgRequest){.roots = roots}, test_log);
    ASSERT_OK(ng_files_write(&evaluation.files, test_log));
    return evaluation;
}

static bool cook_all(const char *nodes) {
    const NgGraph *graph = build(nodes);
    return graph && evaluate(graph, graph->order).succeeded;
}

NgValue test_cook(const char *nodes, const char *output) {
    const NgGraph *graph = build(nodes);
    NgWire wire = {0};
    ASSERT_OK(graph && ng_graph_find_output(graph, output, test_log, &wire));
    NgEvaluation evaluation = evaluate(graph, (NgInts){&wire.node, 1, 0});
    ASSERT_OK(evaluation.succeeded);
    return evaluation.results[wire.node].outputs[wire.output];
}

void test_cook_all(const char *nodes) {
    ASSERT_OK(cook_all(nodes));
}

const char *test_cook_error(const char *nodes) {
    ASSERT(!cook_all(nodes), "this should have failed: %s", nodes);
    return test_messages();
}

TestRun test_shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = ng_format_list(test_arena, format, arguments);
    va_end(arguments);
    int status = system(ng_format(test_arena, "(%s) >.stdout 2>.stderr", command));
    return (TestRun){WIFEXITED(status) ? WEXITSTATUS(status) : -1, test_read(".stdout").data,
                     test_read(".stderr").data};
}
