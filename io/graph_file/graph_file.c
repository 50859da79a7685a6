#include "io/graph_file/graph_file.h"

#include "graph/base/path.h"
#include "graph/base/suggest.h"
#include "io/file/read.h"
#include "io/file/write.h"
#include "io/graph_file/settings.h"
#include "io/json/read.h"

#include <string.h>

typedef struct {
    NgArena *arena;
    NgLog *log;
    NgGraph *graph;
    const NgGraphSource *source;
    NgBinder binder; /* the graph's; each node works on a copy */
} Builder;

static bool expect_type(NgLog *log, const NgTree *member, NgTreeType type, const char *wanted) {
    return !member || member->type == type ||
           ng_fail_at(log, member->place, "\"%s\" cannot be %s; give %s", member->key,
                      ng_tree_describe(log->arena, member), wanted);
}

/* Returns whether the nodes can be read. */
static bool check_top_level(const NgTree *document, NgLog *log) {
    static const char *const keys[] = {"nodes",       "params",  "version",
                                       "description", "$schema", NULL};
    if (document->type != NG_TREE_OBJECT) {
        return ng_fail_at(log, document->place, "a graph cannot be %s; write {\"nodes\": {...}}",
                          ng_tree_describe(log->arena, document));
    }
    const NgTree *version = ng_tree_member(document, "version");
    if (version && version->type == NG_TREE_NUMBER && version->number > NG_GRAPH_VERSION) {
        return ng_fail_at(log, version->place,
                          "this graph has version %g, and this nodegraph reads up to version %d; "
                          "install a newer one",
                          version->number, NG_GRAPH_VERSION);
    }
    if (version && (version->type != NG_TREE_NUMBER || version->number != NG_GRAPH_VERSION)) {
        ng_fail_at(log, version->place, "\"version\" cannot be %s; give %d, or leave it out",
                   ng_tree_describe(log->arena, version), NG_GRAPH_VERSION);
    }
    for (int i = 0; i < document->count; i++) {
        const NgTree *member = &document->items[i];
        if (ng_text_index(keys, member->key) < 0) {
            const char *fix = ng_tree_member(member, "type")
                                  ? "put nodes inside \"nodes\""
                                  : ng_suggest(log->arena, ng_texts_of(keys), member->key);
            ng_fail_at(log, ng_tree_key_place(member), "a graph has no key \"%s\"; %s", member->key,
                       fix);
        }
    }
    expect_type(log, ng_tree_member(document, "description"), NG_TREE_TEXT, "a text");
    const NgTree *nodes = ng_tree_member(document, "nodes");
    if (!nodes) {
        return ng_fail_at(log, document->place,
                          "the graph has no \"nodes\"; add \"nodes\": {\"NAME\": {\"type\": ...}}");
    }
    bool params_fit = expect_type(log, ng_tree_member(document, "params"), NG_TREE_OBJECT,
                                  "an object such as {\"seed\": 7}");
    return expect_type(log, nodes, NG_TREE_OBJECT,
                       "an object that holds each node under its name") &&
           params_fit;
}

static const NgNodeType *find_type(Builder *builder, const NgTree *source) {
    NgLog *log = builder->log;
    if (source->type != NG_TREE_OBJECT) {
        ng_fail_at(log, source->place,
                   "a node cannot be %s; give an object such as {\"type\": \"extrude\"}",
                   ng_tree_describe(log->arena, source));
        return NULL;
    }
    const NgTree *name = ng_tree_member(source, "type");
    if (!name || name->type != NG_TREE_TEXT) {
        ng_fail_at(
            log, name ? name->place : source->place,
            "the node has no \"type\"; add one of those that `nodegraph nodes` lists, in quotes");
        return NULL;
    }
    const NgNodeType *type = ng_node_type_find(builder->source->table, name->text);
    if (!type) {
        const char *nearest =
            ng_nearest_name(ng_node_type_names(log->arena, builder->source->table), name->text);
        ng_fail_at(log, name->place, "there is no node type \"%s\"; %s", name->text,
                   nearest ? ng_format(log->arena, "did you mean \"%s\"?", nearest)
                           : "`nodegraph nodes` lists them all");
    }
    return type;
}

static uint64_t node_seed(const NgScope *scope, const NgNode *node) {
    NgTree own = {.type = NG_TREE_NUMBER};
    bool resolved = !ng_node_has(node, "seed") ||
                    ng_scope_resolve(scope, ng_tree_member(node->source, "seed"), &own);
    if (resolved && (own.type != NG_TREE_NUMBER || own.number != floor(own.number))) {
        ng_fail_at(scope->log, own.place, "\"seed\" cannot be %s; give a whole number",
                   ng_tree_describe(scope->arena, &own));
    }
    return ng_hash_number(ng_hash_text(scope->seed, node->name),
                          own.type == NG_TREE_NUMBER ? own.number : 0);
}

static void declare_node(Builder *builder, const NgTree *source) {
    NgNode node = {.name = source->key, .place = ng_tree_key_place(source), .source = source};
    builder->log->node = node.name;
    if (!*node.name || strchr(node.name, '.')) {
        ng_fail_at(builder->log, node.place,
                   "a node's name cannot be empty or hold a dot, which marks a port; rename it");
    }
    node.type = find_type(builder, source);
    node.seed = node_seed(&builder->binder.scope, &node);
    if (node.type && node.type->specialize) {
        NgScope scope = builder->binder.scope;
        scope.seed = node.seed;
        node.type = node.type->specialize(
            &(NgCallSite){&node, &scope, builder->source, builder->graph->output_folder});
    }
    NG_PUSH(builder->arena, &builder->graph->nodes, node);
    ng_names_add(builder->arena, &builder->graph->names, node.name);
}

bool ng_graph_find_output(const NgGraph *graph, const char *name, NgLog *log, NgWire *wire) {
    const char *dot = strchr(name, '.');
    const char *node_name = dot ? ng_text_slice(log->arena, name, (size_t)(dot - name)) : name;
    wire->node = ng_names_find(&graph->names, node_name);
    wire->output = 0;
    if (wire->node < 0) {
        /* Each suggestion reads all names, which a generated graph full of mistakes would square.
         */
        const int most_suggestions = 100;
        const char *fix = log->error_count < most_suggestions
                              ? ng_suggest(log->arena, graph->names.names, node_name)
                              : "add it";
        return ng_fail_at(log, wire->place, "there is no node \"%s\"; %s", node_name, fix);
    }
    const NgNodeType *type = graph->nodes.items[wire->node].type;
    if (!type) {
        return true;
    }
    NgTexts ports = {0};
    for (int port = 0; port < ng_port_count(type->outputs); port++) {
        NG_PUSH(log->arena, &ports, type->outputs[port].name);
    }
    if (ports.count == 0) {
        return ng_fail_at(log, wire->place,
                          "\"%s\" only writes a file, and gives no value; name the node before it",
                          node_name);
    }
    wire->output = dot ? ng_texts_find(ports, dot + 1) : 0;
    return wire->output >= 0 ||
           ng_fail_at(log, wire->place, "\"%s\" has no output \"%s\"; %s", node_name, dot + 1,
                      ng_suggest(log->arena, ports, dot + 1));
}

/* Whether a key that means nothing was probably meant to be `port`, and so is reported already. */
static bool is_misspelt(const NgNode *node, const char *port) {
    for (int i = 0; i < node->source->count; i++) {
        const char *key = node->source->items[i].key;
        bool known =
            ng_params_find(node->type->params, key) || ng_port_find(node->type->inputs, key) >= 0;
        if (!known && ng_nearest_name((NgTexts){&port, 1, 0}, key)) {
            return true;
        }
    }
    return false;
}

static void wire_port(Builder *builder, const NgScope *scope, NgNode *node, int input) {
    NgLog *log = builder->log;
    const NgPort *port = &node->type->inputs[input];
    NgTree given = {.place = node->place};
    if (ng_node_has(node, port->name) &&
        !ng_scope_resolve(scope, ng_tree_member(node->source, port->name), &given)) {
        return;
    }
    int count = given.type == NG_TREE_LIST ? given.count : given.type != NG_TREE_NULL;
    if (count == 0 && !port->optional && !is_misspelt(node, port->name)) {
        ng_fail_at(log, given.place,
                   "the input \"%s\" is not wired; set it to the name of a node that gives %s",
                   port->name, ng_types_describe(log->arena, port->types));
    }
    if (count > 1 && !port->many) {
        ng_fail_at(log, given.place,
                   "\"%s\" takes one wire, not %d; join them with a merge node first", port->name,
                   count);
    }
    for (int i = 0; i < count; i++) {
        const NgTree *name = given.type == NG_TREE_LIST ? &given.items[i] : &given;
        NgWire wire = {.input = input, .place = name->place};
        if (name->type != NG_TREE_TEXT) {
            ng_fail_at(log, name->place, "\"%s\" cannot be %s; give the name of a node, in quotes",
                       port->name, ng_tree_describe(log->arena, name));
        } else if (ng_graph_find_output(builder->graph, name->text, log, &wire)) {
            NG_PUSH(builder->arena, &node->wires, wire);
        }
    }
}

static void fill_node(Builder *builder, NgNode *node) {
    static const char *const common_keys[] = {"type", "description", "seed", NULL};
    NgBinder binder = builder->binder;
    builder->log->node = node->name;
    binder.scope.seed = node->seed;
    NgTexts other_keys = ng_texts_of(common_keys);
    for (int input = 0; input < ng_port_count(node->type->inputs); input++) {
        NG_PUSH(builder->arena, &other_keys, node->type->inputs[input].name);
        wire_port(builder, &binder.scope, node, input);
    }
    node->values = ng_bind(&binder, node->type->params, node->source, other_keys);
    node->reads = binder.reads;
    node->writes = binder.writes;
}

NgTree *ng_graph_file_read(NgArena *arena, NgGraphSource source, NgLog *log) {
    if (ng_path_has_extension(source.path, ".svg")) {
        ng_fail(
            log,
            "\"%s\" is a drawing; give a graph file, and name the drawing in its svg_import node",
            source.path);
        return NULL;
    }
    NgTree *document = ng_json_read_file(arena, source.path, NULL, log);
    bool is_object = document && document->type == NG_TREE_OBJECT;
    return !is_object || ng_apply_settings(arena, document, source.settings, log) ? document : NULL;
}

NgGraph *ng_graph_file_build(NgArena *arena, NgGraphSource source, const NgTree *document,
                             NgLog *log) {
    if (!check_top_level(document, log)) {
        return NULL;
    }
    const char *folder = ng_path_folder(arena, source.path);
    NgGraph *graph = NG_NEW(arena, NgGraph, 1);
    graph->output_folder = source.output_folder ? source.output_folder : folder;
    Builder builder = {arena,
                       log,
                       graph,
                       NG_COPY(arena, NgGraphSource, &source, 1),
                       {.scope = {.arena = arena, .log = log},
                        .input_folder = folder,
                        .output_folder = graph->output_folder}};
    ng_scope_define(&builder.binder.scope, ng_tree_member(document, "params"));
    const NgTree *nodes = ng_tree_member(document, "nodes");
    for (int i = 0; i < nodes->count; i++) {
        declare_node(&builder, &nodes->items[i]);
    }
    for (int i = 0; i < graph->nodes.count; i++) {
        if (graph->nodes.items[i].type) {
            fill_node(&builder, &graph->nodes.items[i]);
        }
    }
    ng_graph_check(arena, graph, log);
    return graph;
}

NgGraph *ng_graph_file_load(NgArena *arena, NgGraphSource source, NgLog *log) {
    const NgTree *document = ng_graph_file_read(arena, source, log);
    return document ? ng_graph_file_build(arena, source, document, log) : NULL;
}

bool ng_graph_file_check_paths(NgArena *arena, NgGraphSource source, const NgGraph *graph,
                               NgInts roots, NgLog *log) {
    const bool *needed = ng_graph_needed(arena, graph, roots);
    const bool *idle = ng_graph_idle(arena, graph);
    NgFiles files = {.arena = arena};
    bool found = true;
    ng_files_add_input(&files, source.path);
    for (int index = 0; index < graph->nodes.count; index++) {
        const NgNode *node = &graph->nodes.items[index];
        log->node = node->name;
        for (int i = 0; i < node->reads.count; i++) {
            NgFileUse use = node->reads.items[i];
            found = (!needed[index] || !node->type || ng_file_expect(use.path, use.place, log)) &&
                    found;
            ng_files_add_input(&files, use.path);
        }
        for (int i = 0; i < node->writes.count && needed[index] && !idle[index]; i++) {
            NgFileUse use = node->writes.items[i];
            NG_PUSH(arena, &files.outputs, (NgOutput){.path = use.path, .place = use.place});
        }
    }
    log->node = NULL;
    return ng_files_check_distinct(&files, log) && found;
}
