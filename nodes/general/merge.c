/* merge: several values of one type as one, in order. Nothing is welded or united. */
#include "graph/data/merge.h"
#include "graph/node.h"

static bool cook(NgCook *cook, const void *values) {
    NgValues inputs = ng_cook_inputs(cook, "in");
    return ng_merge(cook->arena, inputs.items[0].type, inputs, cook->log, &cook->outputs[0]);
}

const NgNodeType ng_merge_node = {
    .name = "merge",
    .summary = "Puts several plans, meshes or sets of points together.",
    .inputs = {{.name = "in",
                .types = NG_MERGEABLE,
                .many = true,
                .one_type = true,
                .help = "Values of one type, in draw order."}},
    .outputs = {{.name = "out",
                 .types = NG_MERGEABLE,
                 .like_in = true,
                 .help = "All of them, with all their attributes."}},
    .cook = cook,
};
