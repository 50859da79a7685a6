#include "nodes/flow/callee.h"

#include "graph/base/path.h"
#include "graph/base/suggest.h"
#include "io/file/read.h"
#include "io/file/write.h"
#include "io/json/read.h"

enum { DEEPEST_CALL = 32, MOST_CALLS = 10000 };

static const NgCallee *callee_of(const NgNode *caller) {
    return (const NgCallee *)caller->type;
}

/* Passes messages on, each with the call that led to it. Notes would only repeat. */
static void pass_on(NgLog *log, const NgLog *inner, const NgNode *caller, const char *element) {
    NgLog own = {.arena = inner->arena};
    for (int i = 0; i < inner->diagnostics.count; i++) {
        NgDiagnostic message = inner->diagnostics.items[i];
        message.node =
            message.node ? ng_format(own.arena, "%s/%s", caller->name, message.node) : caller->name;
        message.message = ng_format(own.arena, "%s (called from %s%s%s)", message.message,
                                    ng_place_text(own.arena, caller->place), element ? " for " : "",
                                    element ? element : "");
        if (message.severity != NG_NOTE) {
            NG_PUSH(own.arena, &own.diagnostics, message);
        }
    }
    ng_log_append(log, &own);
}

static bool check_call_path(const NgCallSite *site, const char *path, NgPlace place) {
    NgArena *arena = site->scope->arena;
    const char *canonical = ng_path_canonical(arena, path);
    const char *chain = path;
    int depth = 0;
    for (const NgGraphSource *source = site->source; source; source = source->caller) {
        chain = ng_format(arena, "%s -> %s", source->path, chain);
        if (ng_text_equal(ng_path_canonical(arena, source->path), canonical)) {
            return ng_fail_at(site->scope->log, place,
                              "this graph calls itself: %s; a graph cannot be recursive", chain);
        }
        depth++;
    }
    /* Graphs that each call the next twice multiply without any recursion. */
    if (site->source->calls && ++*site->source->calls > MOST_CALLS) {
        return ng_fail_at(site->scope->log, place,
                          "one call leads to more than %d others; use for_each for what repeats",
                          MOST_CALLS);
    }
    return depth < DEEPEST_CALL ||
           ng_fail_at(site->scope->log, place, "calls nest more than %d deep; flatten some graphs",
                      DEEPEST_CALL);
}

/* The main port, if there is one, comes first. */
static bool add_port(NgPort *ports, const NgTree *node, const char *main, const NgNodeType *caller,
                     NgLog *log) {
    static const char *const reserved[] = {"type", "description", "seed", NULL};
    int count = ng_port_count(ports);
    if (count == NG_MAX_PORTS) {
        return ng_fail_at(log, ng_tree_key_place(node),
                          "a graph has at most %d inputs and as many outputs; merge some",
                          NG_MAX_PORTS);
    }
    if (ng_text_index(reserved, node->key) >= 0 || ng_params_find(caller->params, node->key)) {
        return ng_fail_at(
            log, ng_tree_key_place(node),
            "a port cannot be named \"%s\", which is a key of the calling node; rename this node",
            node->key);
    }
    ports[count] = (NgPort){
        .name = node->key, .types = NG_ANY, .optional = ng_tree_member(node, "in") != NULL};
    if (ng_text_equal(node->key, main)) {
        NG_SWAP(NgPort, ports[0], ports[count]);
    }
    return true;
}

static bool find_ports(NgCallee *callee, NgLog *log) {
    const NgTree *nodes = ng_tree_typed_member(callee->document, "nodes", NG_TREE_OBJECT);
    NgNodeType *type = &callee->type;
    for (int port = 0; port < NG_MAX_PORTS; port++) {
        type->inputs[port] = type->outputs[port] = (NgPort){0};
    }
    bool found = true;
    for (int i = 0; nodes && i < nodes->count; i++) {
        const NgTree *kind = ng_tree_typed_member(&nodes->items[i], "type", NG_TREE_TEXT);
        if (kind && ng_text_equal(kind->text, "input")) {
            found = add_port(type->inputs, &nodes->items[i], "in", type, log) && found;
        } else if (kind && ng_text_equal(kind->text, "output")) {
            found = add_port(type->outputs, &nodes->items[i], "out", type, log) && found;
        }
    }
    return found;
}

const NgNodeType *ng_callee_load(const NgCallSite *site) {
    NgArena *arena = site->scope->arena;
    NgLog *log = site->scope->log;
    const NgTree *given = ng_tree_member(site->node->source, "file");
    NgTree file = {.place = site->node->place};
    if (given && !ng_scope_resolve(site->scope, given, &file)) {
        return NULL;
    }
    if (file.type != NG_TREE_TEXT) {
        ng_fail_at(log, file.place,
                   "\"file\" is missing or no text; set it to the name of a graph file");
        return NULL;
    }
    NgCallee *callee = NG_NEW(arena, NgCallee, 1);
    *callee = (NgCallee){.type = *site->node->type, .files.arena = arena};
    callee->source =
        (NgGraphSource){.path = ng_path_join(arena, ng_path_folder(arena, site->source->path),
                                             ng_path_portable(arena, file.text)),
                        .table = site->source->table,
                        .output_folder = site->output_folder,
                        .caller = site->source};
    if (!check_call_path(site, callee->source.path, file.place)) {
        return NULL;
    }
    NG_PUSH(arena, &site->node->reads, (NgFileUse){callee->source.path, file.place});
    if (!ng_file_expect(callee->source.path, file.place, log)) {
        return NULL;
    }
    NgLog inner = {.arena = arena, .place = file.place};
    callee->document = ng_json_read_file(arena, callee->source.path, &callee->files, &inner);
    bool loaded = callee->document && find_ports(callee, &inner);
    pass_on(log, &inner, site->node, NULL);
    return loaded ? &callee->type : NULL;
}

static bool set_params(NgArena *arena, NgTree *document, const NgTree *params, uint64_t seed,
                       NgLog *log) {
    const NgTree *declared = ng_tree_typed_member(document, "params", NG_TREE_OBJECT);
    NgTree all = declared ? *declared : (NgTree){.type = NG_TREE_OBJECT, .key = "params"};
    NgTexts names = ng_scope_names(&(NgScope){.arena = arena, .params = declared});
    ng_tree_set_member(
        arena, &all,
        (NgTree){.type = NG_TREE_NUMBER, .key = "seed", .number = (double)(seed >> 33)});
    bool known = true;
    for (int i = 0; params && i < params->count; i++) {
        const NgTree *param = &params->items[i];
        if (!ng_tree_member(&all, param->key)) {
            known =
                ng_fail_at(log, param->place, "%s has no param \"%s\"; %s", document->place.file,
                           param->key, ng_suggest(arena, names, param->key));
        }
        ng_tree_set_member(arena, &all, *param);
    }
    if (declared || !ng_tree_member(document, "params")) {
        ng_tree_set_member(arena, document, all);
    }
    return known;
}

static NgGraph *build(NgArena *arena, const NgNode *caller, const NgTree *params, uint64_t seed,
                      const char *element, bool checking, NgLog *log) {
    const NgCallee *callee = callee_of(caller);
    NgTree document = *callee->document;
    if (document.type == NG_TREE_OBJECT && !set_params(arena, &document, params, seed, log)) {
        return NULL;
    }
    NgLog inner = {.arena = arena};
    NgGraphSource source = callee->source;
    source.calls = checking && source.caller->calls ? source.caller->calls : NG_NEW(arena, int, 1);
    NgGraph *graph = ng_graph_file_build(arena, source, &document, &inner);
    pass_on(log, &inner, caller, element);
    if (!graph || inner.error_count > 0) {
        return NULL;
    }
    /* What is wired to an input inside stands in only where the caller gives nothing. */
    for (int i = 0; i < caller->wires.count; i++) {
        const char *port = callee->type.inputs[caller->wires.items[i].input].name;
        NgNode *input = &graph->nodes.items[ng_names_find(&graph->names, port)];
        input->idle_wires = input->wires;
        input->wires = (NgWires){0};
    }
    return graph;
}

NgGraph *ng_callee_build(NgArena *arena, const NgNode *caller, const NgTree *params, uint64_t seed,
                         const char *element, NgLog *log) {
    return build(arena, caller, params, seed, element, false, log);
}

bool ng_callee_check(NgCheck *check, const NgTree *params) {
    const NgGraph *graph =
        build(check->arena, check->node, params, check->node->seed, NULL, true, check->log);
    if (!graph) {
        return false;
    }
    const NgPort *outputs = check->node->type->outputs;
    for (int port = 0; port < ng_port_count(outputs); port++) {
        check->output_types[port] =
            graph->nodes.items[ng_names_find(&graph->names, outputs[port].name)].output_types[0];
    }
    NgInts roots = ng_graph_roots(check->arena, graph);
    for (int root = 0; root < roots.count; root++) {
        const NgNode *node = &graph->nodes.items[roots.items[root]];
        for (int i = 0; i < node->writes.count; i++) {
            NG_PUSH(check->arena, check->writes, node->writes.items[i]);
        }
    }
    /* A check inside must run even if it writes nothing. The type is this caller's own copy. */
    ((NgCallee *)check->node->type)->type.is_root = roots.count > 0;
    return true;
}

bool ng_callee_invoke(NgArena *arena, const NgCook *cook, NgInvocation *call, NgLog *log) {
    const NgNodeType *type = cook->node->type;
    const NgGraph *graph = call->graph;
    NgRequest request = {.roots = ng_graph_roots(arena, graph),
                         .store = call->cached ? cook->request->store : NULL};
    for (int port = 0; port < ng_port_count(type->inputs); port++) {
        if (call->inputs[port].type != NG_NOTHING) {
            NG_PUSH(arena, &request.given,
                    (NgGiven){ng_names_find(&graph->names, type->inputs[port].name),
                              call->inputs[port], cook->input_keys[port]});
        }
    }
    for (int port = 0; port < ng_port_count(type->outputs); port++) {
        if (ng_cook_wants(cook, type->outputs[port].name)) {
            NG_PUSH(arena, &request.roots, ng_names_find(&graph->names, type->outputs[port].name));
        }
    }
    NgLog inner = {.arena = arena};
    NgEvaluation evaluation = ng_evaluate(arena, graph, request, &inner);
    pass_on(log, &inner, cook->node, call->element);
    call->files = evaluation.files;
    ng_files_append(&call->files, &callee_of(cook->node)->files, cook->node->place);
    for (int port = 0; port < ng_port_count(type->outputs); port++) {
        call->outputs[port] =
            evaluation.results[ng_names_find(&graph->names, type->outputs[port].name)].outputs[0];
    }
    return evaluation.succeeded;
}
