/* A graph as a picture: a card for each node, and wires in the color of what they carry. */
#pragma once

#include "graph/graph.h"
#include "io/preview/canvas.h"

/* The graph must have no mistakes. NULL and an error if it is too large for a page. */
NgCanvas *ng_diagram_draw(NgArena *arena, const NgGraph *graph, const char *title, NgLog *log);

/* The same in Graphviz's language, for graphs of any size. */
NgBytes ng_diagram_dot(NgArena *arena, const NgGraph *graph);

/* "key: value" for each parameter that the graph file gives a node. */
NgTexts ng_diagram_lines(NgArena *arena, const NgNode *node);

/* "rest → with": the ports of a wire, where they are not the main ones; else "". */
const char *ng_diagram_ports(NgArena *arena, const NgGraph *graph, const NgNode *node, NgWire wire);

/* The ink of a wire; gray if its type shows only when the graph runs. */
NgInk ng_diagram_ink(unsigned types);

/* How many wires enter a node, with the idle ones. */
static inline int ng_diagram_wire_count(const NgNode *node) {
    return node->wires.count + node->idle_wires.count;
}

/* Wire `index` of the active wires followed by the idle ones. */
static inline NgWire ng_diagram_wire(const NgNode *node, int index) {
    return index < node->wires.count ? node->wires.items[index]
                                     : node->idle_wires.items[index - node->wires.count];
}
