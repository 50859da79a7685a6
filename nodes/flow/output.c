/* output: what the calling node gets under this node's name. */
#include "graph/node.h"

static bool cook(NgCook *cook, const void *values) {
    return ng_cook_return(cook, ng_cook_input(cook, "in"));
}

const NgNodeType ng_output_node = {
    .name = "output",
    .summary = "In a graph that is called: the caller's output of this node's name.",
    .inputs = {{.name = "in", .types = NG_ANY, .help = "What to give."}},
    .outputs = {{.name = "out", .types = NG_ANY, .like_in = true, .help = "The same."}},
    .cook = cook,
};
