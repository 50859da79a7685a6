/* for_each: another graph file once for each shape or point, in parallel. */
#include "graph/base/parallel.h"
#include "graph/data/merge.h"
#include "nodes/flow/callee.h"

#include <stdatomic.h>

enum { MOST_REPORTED = 5 };

typedef struct {
    const char *file;
    NgFormulas params;
} ForEachParams;

static const NgParam params[] = {
    NG_INPUT_FILE(ForEachParams, file, .required = true, .help = "The graph file."),
    NG_FORMULAS(ForEachParams, params,
                .help = "Values for its params, worked out for each element, as in {\"height\": "
                        "\"=area / 10\", \"n\": \"=index\"}."),
};

typedef struct {
    NgCook *cook;
    NgElements elements;
    NG_ARRAY(NgBinding) bindings;
    NgInvocation *calls;
    NgLog *logs;
    atomic_int finished;
} Loop;

static void set_param(NgArena *arena, NgTree *object, const NgFormula *formula, NgDatum value) {
    NgTree member = ng_datum_to_tree(arena, value, formula->place);
    member.key = formula->name;
    ng_tree_set_member(arena, object, member);
}

/* Before there are elements, a param that depends on them keeps the callee's own value. */
static bool check(NgCheck *check, const void *values) {
    const NgNodeType *type = check->node->type;
    const NgTree *declared = ng_tree_member(((const NgCallee *)type)->document, "params");
    NgFormulas formulas = ((const ForEachParams *)values)->params;
    if (!ng_text_equal(type->inputs[0].name, "in")) {
        return ng_fail_param(check, "file",
                             "this graph has no place for the element; add \"in\": {\"type\": "
                             "\"input\"} to its nodes");
    }
    if (!(check->input_types[0] & (NG_PLAN | NG_POINTS))) {
        return ng_fail_param(check, "in", "\"in\" gives %s; wire a plan or points to it",
                             ng_types_describe(check->arena, check->input_types[0]));
    }
    NgTree constants = {.type = NG_TREE_OBJECT};
    for (const NgFormula *formula = formulas.items; formulas.count-- > 0; formula++) {
        if (!formula->expr ||
            !(ng_tree_member(declared, formula->name) || ng_text_equal(formula->name, "seed"))) {
            set_param(check->arena, &constants, formula, formula->constant);
        }
    }
    return ng_callee_check(check, &constants);
}

static NgValue one_element(NgArena *arena, NgValue all, int index) {
    if (all.type == NG_PLAN) {
        NgPlan *plan = NG_NEW(arena, NgPlan, 1);
        ng_plan_add_copy(arena, plan, all.plan, index);
        return ng_plan_value(plan);
    }
    NgPoints *point = NG_NEW(arena, NgPoints, 1);
    NG_PUSH(arena, &point->positions, all.points->positions.items[index]);
    ng_table_copy_row(arena, &point->attributes, 0, &all.points->attributes, index);
    return ng_points_value(point);
}

static void call_for(void *context, int index, NgWorker worker) {
    Loop *loop = context;
    const NgCook *cook = loop->cook;
    NgInvocation *call = &loop->calls[index];
    NgLog *log = &loop->logs[index];
    *log = (NgLog){.arena = worker.arena, .place = cook->log->place, .node = cook->log->node};
    NgTree given = {.type = NG_TREE_OBJECT};
    for (int i = 0; i < loop->bindings.count; i++) {
        NgDatum value = NG_NULL;
        if (ng_binding_run(&loop->bindings.items[i], index, worker.arena, log, &value) &&
            value.type != NG_DATUM_NULL) {
            set_param(worker.arena, &given, loop->bindings.items[i].formula, value);
        }
    }
    call->element = ng_element_describe(worker.arena, loop->elements, index);
    call->inputs[0] = one_element(worker.arena, loop->elements.value, index);
    for (int port = 1; port < NG_MAX_PORTS; port++) {
        call->inputs[port] =
            cook->inputs[port].count > 0 ? cook->inputs[port].items[0] : (NgValue){0};
    }
    call->graph = ng_callee_build(worker.arena, cook->node, &given,
                                  ng_hash_add(cook->seed, (uint64_t)index), call->element, log);
    if (call->graph && log->error_count == 0) {
        ng_callee_invoke(worker.arena, cook, call, log);
    }
    ng_cook_progress(cook, (double)++loop->finished / (loop->elements.count + 1));
}

/* One mistake tends to show for every element, so only the first few are told; errors first. */
static bool report(const Loop *loop) {
    int failed = 0;
    for (int i = 0; i < loop->elements.count; i++) {
        failed += loop->logs[i].error_count > 0;
    }
    int troubled = 0;
    for (int i = 0; i < loop->elements.count; i++) {
        bool tells =
            failed > 0 ? loop->logs[i].error_count > 0 : loop->logs[i].diagnostics.count > 0;
        if (tells && ++troubled <= MOST_REPORTED) {
            ng_log_append(loop->cook->log, &loop->logs[i]);
        }
        ng_files_append(loop->cook->files, &loop->calls[i].files, loop->cook->node->place);
    }
    if (troubled > MOST_REPORTED) {
        ng_log_add(loop->cook->log, failed > 0 ? NG_ERROR : NG_WARNING, loop->cook->log->place,
                   "%d more %s have such messages", troubled - MOST_REPORTED,
                   ng_domain_names[loop->elements.domain]);
    }
    return failed == 0;
}

static bool merge_output(const Loop *loop, int port) {
    NgCook *cook = loop->cook;
    /* With no elements, the type is the one that the callee is known to give. */
    unsigned possible = cook->node->output_types[port];
    NgValueType type = possible & loop->elements.value.type ? loop->elements.value.type
                       : possible & NG_MESH                 ? NG_MESH
                       : possible & NG_PLAN                 ? NG_PLAN
                                                            : NG_POINTS;
    NgValues values = {0};
    for (int i = 0; i < loop->elements.count; i++) {
        NgValue value = loop->calls[i].outputs[port];
        type = i == 0 ? value.type : type;
        if (value.type != type || !(type & NG_MERGEABLE)) {
            return ng_fail(cook->log,
                           "the output \"%s\" is %s for %s; it must be a plan, a mesh or points, "
                           "and the same for all",
                           cook->node->type->outputs[port].name,
                           ng_types_describe(cook->scratch, value.type), loop->calls[i].element);
        }
        NG_PUSH(cook->scratch, &values, value);
    }
    return ng_merge(cook->arena, type, values, cook->log, &cook->outputs[port]);
}

static bool cook(NgCook *cook, const void *values) {
    NgFormulas formulas = ((const ForEachParams *)values)->params;
    NgValue in = ng_cook_input(cook, "in");
    if (!(in.type & (NG_PLAN | NG_POINTS))) {
        return ng_fail_param(cook, "in", "\"in\" gives %s; wire a plan or points to it",
                             ng_types_describe(cook->scratch, in.type));
    }
    Loop loop = {.cook = cook, .elements = ng_elements(in, ng_main_domain(in.type))};
    for (int i = 0; i < formulas.count; i++) {
        NgBinding binding;
        if (!ng_formula_bind(cook->scratch, &formulas.items[i], loop.elements, cook->log,
                             &binding)) {
            return false;
        }
        NG_PUSH(cook->scratch, &loop.bindings, binding);
    }
    loop.calls = NG_NEW(cook->scratch, NgInvocation, loop.elements.count);
    loop.logs = NG_NEW(cook->scratch, NgLog, loop.elements.count);
    ng_parallel_for(cook->arena, loop.elements.count, call_for, &loop);
    bool succeeded = report(&loop);
    const NgPort *outputs = cook->node->type->outputs;
    for (int port = 0; port < ng_port_count(outputs) && succeeded; port++) {
        succeeded = !ng_cook_wants(cook, outputs[port].name) || merge_output(&loop, port);
    }
    ng_cook_stat(cook, "calls", loop.elements.count);
    return succeeded;
}

const NgNodeType ng_for_each_node = {
    .name = "for_each",
    .summary = "Runs another graph file for each shape or point, and merges the results.",
    .details = "Its ports are those of a subgraph, but the input named \"in\" gets one element at "
               "a time. Each call has a seed of its own.",
    .inputs = {{.name = "in",
                .types = NG_PLAN | NG_POINTS,
                .help = "The shapes or points. Other inputs reach every call whole."}},
    .outputs = {{.name = "out",
                 .types = NG_MERGEABLE,
                 .help = "The results of all calls, in order; likewise any other output."}},
    .params = NG_PARAMS(ForEachParams, params),
    .is_random = true,
    .specialize = ng_callee_load,
    .check = check,
    .cook = cook,
};
