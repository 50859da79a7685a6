#include "io/diagram/diagram.h"

static void add_escaped(NgBuffer *dot, const char *text) {
    for (text = ng_text_printable(dot->arena, text); *text; text++) {
        ng_buffer_add(dot, "\\", *text == '"' || *text == '\\');
        ng_buffer_add_char(dot, *text);
    }
}

NgBytes ng_diagram_dot(NgArena *arena, const NgGraph *graph) {
    NgBuffer dot = {.arena = arena};
    ng_buffer_add_text(&dot, "digraph {\n  rankdir=LR\n  node [shape=box, style=rounded, "
                             "fontname=sans]\n  edge [fontname=sans]\n");
    for (int index = 0; index < graph->nodes.count; index++) {
        const NgNode *node = &graph->nodes.items[index];
        NgTexts lines = ng_diagram_lines(arena, node);
        ng_buffer_print(&dot, "  n%d [label=\"", index);
        add_escaped(&dot, ng_format(arena, "%s (%s)", node->name, node->type->name));
        for (int i = 0; i < lines.count; i++) {
            ng_buffer_add_text(&dot, "\\n");
            add_escaped(&dot, ng_text_fitted(arena, lines.items[i], (NgFont){.size = 1}, 30));
        }
        ng_buffer_add_text(&dot, "\"]\n");
        for (int i = 0; i < ng_diagram_wire_count(node); i++) {
            NgWire wire = ng_diagram_wire(node, i);
            ng_buffer_print(
                &dot, "  n%d -> n%d [color=\"#%06x\", style=%s, label=\"", wire.node, index,
                ng_diagram_ink(graph->nodes.items[wire.node].output_types[wire.output]) & 0xFFFFFF,
                i < node->wires.count ? "solid" : "dashed");
            add_escaped(&dot, ng_diagram_ports(arena, graph, node, wire));
            ng_buffer_add_text(&dot, "\"]\n");
        }
    }
    ng_buffer_add_text(&dot, "}\n");
    return ng_buffer_bytes(&dot);
}
