/* subgraph: another graph file, as one node. */
#include "nodes/flow/callee.h"

typedef struct {
    const char *file;
    const NgTree *params;
} SubgraphParams;

static const NgParam params[] = {
    NG_INPUT_FILE(SubgraphParams, file, .required = true, .help = "The graph file."),
    NG_TREE(SubgraphParams, params,
            .help =
                "Values for its params, by name. Its seed follows this node's, unless set here."),
};

static bool check(NgCheck *check, const void *values) {
    const NgTree *given = ((const SubgraphParams *)values)->params;
    if (given && given->type != NG_TREE_OBJECT) {
        return ng_fail_param(check, "params",
                             "\"params\" cannot be %s; give an object such as {\"height\": 4}",
                             ng_tree_describe(check->arena, given));
    }
    return ng_callee_check(check, given);
}

static bool cook(NgCook *cook, const void *values) {
    NgInvocation call = {.graph = ng_callee_build(cook->arena, cook->node,
                                                  ((const SubgraphParams *)values)->params,
                                                  cook->seed, NULL, cook->log),
                         .cached = true};
    for (int port = 0; port < NG_MAX_PORTS; port++) {
        call.inputs[port] =
            cook->inputs[port].count > 0 ? cook->inputs[port].items[0] : (NgValue){0};
    }
    bool succeeded = call.graph && ng_callee_invoke(cook->arena, cook, &call, cook->log);
    ng_files_append(cook->files, &call.files, cook->node->place);
    for (int port = 0; port < NG_MAX_PORTS; port++) {
        cook->outputs[port] = call.outputs[port];
    }
    return succeeded;
}

const NgNodeType ng_subgraph_node = {
    .name = "subgraph",
    .summary = "Runs another graph file.",
    .details = "Each input and output node of that file is a port of this node, under its own "
               "name. The files that it writes go where the calling graph's do.",
    .inputs = {{.name = "in",
                .types = NG_ANY,
                .optional = true,
                .help = "For its input node named \"in\"; likewise any other."}},
    .outputs = {{.name = "out",
                 .types = NG_ANY,
                 .help = "From its output node named \"out\"; likewise any other."}},
    .params = NG_PARAMS(SubgraphParams, params),
    .is_random = true,
    .specialize = ng_callee_load,
    .check = check,
    .cook = cook,
};
