/* input: what the calling node gives under this node's name. The engine puts that in its place, so
 * it cooks only where there is no caller. */
#include "graph/node.h"

static bool cook(NgCook *cook, const void *values) {
    NgValue fallback = ng_cook_input(cook, "in");
    if (fallback.type == NG_NOTHING) {
        return ng_fail(cook->log, "nothing is given for this input; call the graph from a subgraph "
                                  "node, or wire a stand-in to \"in\"");
    }
    return ng_cook_return(cook, fallback);
}

const NgNodeType ng_input_node = {
    .name = "input",
    .summary = "In a graph that is called: the caller's input of this node's name.",
    .inputs = {{.name = "in",
                .types = NG_ANY,
                .optional = true,
                .help =
                    "A stand-in for when the caller gives nothing, or the graph runs by itself."}},
    .outputs = {{.name = "out", .types = NG_ANY, .help = "What was given."}},
    .cook = cook,
};
