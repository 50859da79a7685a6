/* switch: one of several inputs. The others are unwired when the graph is checked, and never run.
 */
#include "graph/node.h"

typedef struct {
    const NgTree *index;
} SwitchParams;

static const NgParam params[] = {
    NG_TREE(SwitchParams, index, .fallback = "0",
            .help = "Which input: its number from 0, false for the first and true for the second, "
                    "or its node's name."),
};

static bool check(NgCheck *check, const void *values) {
    const NgTree *index = ((const SwitchParams *)values)->index;
    NgTexts names = check->input_names[0];
    double chosen = index->type == NG_TREE_NUMBER ? index->number : -1;
    if (index->type == NG_TREE_BOOLEAN || index->type == NG_TREE_TEXT) {
        chosen =
            index->type == NG_TREE_BOOLEAN ? index->boolean : ng_texts_find(names, index->text);
    }
    if (chosen < 0 || chosen >= names.count || chosen != floor(chosen)) {
        return ng_fail_param(check, "index",
                             "\"index\" cannot be %s; give a whole number from 0 to %d, or %s",
                             ng_tree_describe(check->arena, index), names.count - 1,
                             ng_texts_join(check->arena, names, "\"", "or"));
    }
    check->only_wire = (int)chosen;
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    return ng_cook_return(cook, ng_cook_input(cook, "in"));
}

const NgNodeType ng_switch_node = {
    .name = "switch",
    .summary = "Passes on one of its inputs; the others are not evaluated.",
    .inputs = {{.name = "in", .types = NG_ANY, .many = true, .help = "The choices."}},
    .outputs = {{.name = "out", .types = NG_ANY, .like_in = true, .help = "The chosen one."}},
    .params = NG_PARAMS(SwitchParams, params),
    .check = check,
    .cook = cook,
};
