#include "graph/graph.h"

typedef enum { UNSEEN, ON_PATH, ORDERED } Mark;

typedef struct {
    int node;
    int next_wire;
} Visit;

typedef NG_ARRAY(Visit) Path;

/* The path runs against the wires, and `wire` leads from its end back into it. */
static void report_cycle(const NgGraph *graph, Path path, NgWire wire, NgLog *log) {
    const int most_shown = 40;
    NgBuffer text = {.arena = log->arena};
    ng_buffer_add_text(&text, graph->nodes.items[wire.node].name);
    for (int i = path.count - 1; path.items[i].node != wire.node; i--) {
        if (path.count - i > most_shown) {
            ng_buffer_add_text(&text, " -> ...");
            break;
        }
        ng_buffer_print(&text, " -> %s", graph->nodes.items[path.items[i].node].name);
    }
    log->node = graph->nodes.items[NG_LAST(&path).node].name;
    ng_fail_at(log, wire.place, "the wires form a cycle: %s -> %s; remove one of them",
               ng_buffer_text(&text), graph->nodes.items[wire.node].name);
}

/* Depth first, with a stack of its own: chains may be as long as the graph. */
static void find_order(NgArena *arena, NgGraph *graph, NgLog *log) {
    Mark *marks = NG_NEW(arena, Mark, graph->nodes.count);
    Path path = {0};
    for (int start = 0; start < graph->nodes.count; start++) {
        if (marks[start] == UNSEEN) {
            marks[start] = ON_PATH;
            NG_PUSH(arena, &path, (Visit){start, 0});
        }
        while (path.count > 0) {
            Visit *visit = &NG_LAST(&path);
            const NgNode *node = &graph->nodes.items[visit->node];
            if (visit->next_wire == node->wires.count) {
                marks[visit->node] = ORDERED;
                NG_PUSH(arena, &graph->order, visit->node);
                path.count--;
                continue;
            }
            NgWire wire = node->wires.items[visit->next_wire++];
            if (marks[wire.node] == ON_PATH) {
                report_cycle(graph, path, wire, log);
            } else if (marks[wire.node] == UNSEEN) {
                marks[wire.node] = ON_PATH;
                NG_PUSH(arena, &path, (Visit){wire.node, 0});
            }
        }
    }
}

bool ng_wire_accepts(const NgGraph *graph, const NgNode *node, NgWire wire, unsigned types,
                     unsigned earlier, NgLog *log) {
    const NgPort *port = &node->type->inputs[wire.input];
    if (port->one_type && earlier && !(types & earlier)) {
        return ng_fail_at(log, wire.place,
                          "\"%s\" gives %s, but the wire before it gives %s; wire only values of "
                          "one type to \"%s\"",
                          graph->nodes.items[wire.node].name, ng_types_describe(log->arena, types),
                          ng_types_describe(log->arena, earlier), port->name);
    }
    if (types & port->types) {
        return true;
    }
    bool extrudes = types == NG_PLAN && (port->types & NG_MESH);
    return ng_fail_at(log, wire.place, "\"%s\" takes %s, but \"%s\" gives %s; %s", port->name,
                      ng_types_describe(log->arena, port->types),
                      graph->nodes.items[wire.node].name, ng_types_describe(log->arena, types),
                      extrudes ? "put a node that makes a mesh in between"
                               : "wire it to another node");
}

static void keep_one_wire(const NgGraph *graph, NgNode *node, int kept) {
    NgWire *wires = node->wires.items;
    NG_SWAP(NgWire, wires[0], wires[kept]);
    node->idle_wires = (NgWires){wires + 1, node->wires.count - 1, 0};
    node->wires = (NgWires){wires, 1, 0};
    node->output_types[0] = graph->nodes.items[wires[0].node].output_types[wires[0].output];
}

static void check_node(NgArena *arena, const NgGraph *graph, NgNode *node, NgLog *log) {
    const NgNodeType *type = node->type;
    NgCheck check = {
        .node = node, .arena = arena, .log = log, .writes = &node->writes, .only_wire = -1};
    bool sound = node->values != NULL;
    for (int i = 0; i < node->wires.count; i++) {
        NgWire wire = node->wires.items[i];
        /* A source with a mistake of its own may give anything. */
        unsigned given = graph->nodes.items[wire.node].output_types[wire.output];
        given = given ? given : NG_ANY;
        sound =
            ng_wire_accepts(graph, node, wire, given, check.input_types[wire.input], log) && sound;
        check.input_types[wire.input] |= given & type->inputs[wire.input].types;
        NG_PUSH(arena, &check.input_names[wire.input], graph->nodes.items[wire.node].name);
    }
    for (int port = 0; port < ng_port_count(type->inputs); port++) {
        sound = sound && (check.input_types[port] || type->inputs[port].optional);
    }
    for (int port = 0; port < ng_port_count(type->outputs); port++) {
        check.output_types[port] = type->outputs[port].types &
                                   (type->outputs[port].like_in ? check.input_types[0] : NG_ANY);
    }
    if (sound && type->check) {
        type->check(&check, node->values);
    }
    for (int port = 0; port < NG_MAX_PORTS; port++) {
        node->output_types[port] = check.output_types[port];
    }
    if (check.only_wire >= 0) {
        keep_one_wire(graph, node, check.only_wire);
    }
}

void ng_graph_check(NgArena *arena, NgGraph *graph, NgLog *log) {
    NgPlace place = log->place;
    find_order(arena, graph, log);
    for (int i = 0; i < graph->order.count; i++) {
        NgNode *node = &graph->nodes.items[graph->order.items[i]];
        log->node = node->name;
        log->place = node->place;
        if (node->type) {
            check_node(arena, graph, node, log);
        }
    }
    log->node = NULL;
    log->place = place;
}

bool *ng_graph_idle(NgArena *arena, const NgGraph *graph) {
    bool *idle = NG_NEW(arena, bool, graph->nodes.count);
    bool *taken = NG_NEW(arena, bool, graph->nodes.count);
    for (int i = graph->order.count - 1; i >= 0; i--) {
        int index = graph->order.items[i];
        const NgNode *node = &graph->nodes.items[index];
        idle[index] = idle[index] && !taken[index];
        for (int w = 0; w < node->wires.count; w++) {
            (idle[index] ? idle : taken)[node->wires.items[w].node] = true;
        }
        for (int w = 0; w < node->idle_wires.count; w++) {
            idle[node->idle_wires.items[w].node] = true;
        }
    }
    return idle;
}

NgInts ng_graph_roots(NgArena *arena, const NgGraph *graph) {
    const bool *idle = ng_graph_idle(arena, graph);
    NgInts roots = {0};
    for (int i = 0; i < graph->nodes.count; i++) {
        const NgNode *node = &graph->nodes.items[i];
        if (!idle[i] && (node->writes.count > 0 || (node->type && node->type->is_root))) {
            NG_PUSH(arena, &roots, i);
        }
    }
    return roots;
}

bool *ng_graph_needed(NgArena *arena, const NgGraph *graph, NgInts roots) {
    bool *needed = NG_NEW(arena, bool, graph->nodes.count);
    for (int i = 0; i < roots.count; i++) {
        needed[roots.items[i]] = true;
    }
    for (int i = graph->order.count - 1; i >= 0; i--) {
        int index = graph->order.items[i];
        const NgNode *node = &graph->nodes.items[index];
        for (int w = 0; needed[index] && w < node->wires.count; w++) {
            needed[node->wires.items[w].node] = true;
        }
    }
    return needed;
}

void ng_graph_add_named_inputs(const NgGraph *graph, NgFiles *files) {
    for (int index = 0; index < graph->nodes.count; index++) {
        NgFileUses reads = graph->nodes.items[index].reads;
        for (int i = 0; i < reads.count; i++) {
            ng_files_add_input(files, reads.items[i].path);
        }
    }
}
