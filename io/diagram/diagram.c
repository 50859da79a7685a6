#include "io/diagram/diagram.h"

#include "graph/base/limits.h"
#include "io/diagram/layout.h"
#include "io/json/write.h"

enum { MOST_LINES = 6, MOST_NODES = 500 };

/* Lengths on the page, before its zoom. */
enum {
    CARD = 190,  /* the width of a card */
    PITCH = 310, /* from one column to the next */
    PORT = 22,   /* from one input to the next */
    LABEL = 54,  /* the straight end of a wire, under the names of its ports */
    HEAD = 44,   /* the colored band of a card */
    LINE = 16,
    MARGIN = 28,
    TOP = 76,
    FOOT = 64,
};

static const NgInk paper = 0xFFFBFBF9;
static const NgInk dark = 0xFF1F2D45;
static const NgInk gray = 0xFF7A8394;

typedef struct {
    NgCanvas *canvas;
    const NgGraph *graph;
    NgTexts *lines; /* per node */
    double *heights;
    NgVec2 *places;
    NG_ARRAY(NgArc) arcs; /* node by node */
} Diagram;

NgInk ng_diagram_ink(unsigned types) {
    static const NgInk inks[NG_ANY + 1] = {[NG_PLAN] = 0xFF3572C6,
                                           [NG_MESH] = 0xFFD0662E,
                                           [NG_POINTS] = 0xFF2E9960,
                                           [NG_GRID] = 0xFF8A55C0,
                                           [NG_IMAGE] = 0xFFC4488A};
    return inks[types & NG_ANY] ? inks[types & NG_ANY] : gray;
}

NgTexts ng_diagram_lines(NgArena *arena, const NgNode *node) {
    NgTexts lines = {0};
    for (int i = 0; i < node->source->count; i++) {
        const NgTree *member = &node->source->items[i];
        if (ng_params_find(node->type->params, member->key) || ng_text_equal(member->key, "seed")) {
            NgJsonWriter value = {.text = {.arena = arena}};
            ng_json_tree(&value, NULL, member);
            NG_PUSH(arena, &lines,
                    ng_format(arena, "%s: %s", member->key,
                              member->type == NG_TREE_TEXT ? member->text
                                                           : ng_buffer_text(&value.text)));
        }
    }
    return lines;
}

const char *ng_diagram_ports(NgArena *arena, const NgGraph *graph, const NgNode *node,
                             NgWire wire) {
    const char *from = graph->nodes.items[wire.node].type->outputs[wire.output].name;
    const char *to = node->type->inputs[wire.input].name;
    from = ng_text_equal(from, "out") ? "" : from;
    to = ng_text_equal(to, "in") ? "" : to;
    return ng_format(arena, "%s%s%s", from, *from && *to ? " → " : "", to);
}

/* The middle of the left side of a card, or of the place where a wire passes a column. */
static NgVec2 on_page(NgVec2 place) {
    return (NgVec2){MARGIN + place.x * PITCH, TOP + place.y};
}

static void add_curve(NgArena *arena, NgVec2s *points, NgVec2 from, NgVec2 to) {
    const int steps = 24;
    for (int i = 0; i <= steps; i++) {
        double t = (double)i / steps;
        NG_PUSH(arena, points,
                (NgVec2){ng_lerp(from.x, to.x, t), ng_lerp(from.y, to.y, ng_smoothstep(t))});
    }
}

static double last_height(const Diagram *diagram, const NgArc *arc) {
    return arc->bends.count > 0 ? NG_LAST(&arc->bends).y : diagram->places[arc->from].y;
}

/* Each wired port has a place on the card's side, in the order in which their wires arrive. */
static NgVec2 entry_of(const Diagram *diagram, const NgNode *node, const NgArc *arcs, int count,
                       int input) {
    double arrivals[NG_MAX_PORTS] = {0};
    int wires[NG_MAX_PORTS] = {0};
    for (int i = 0; i < count; i++) {
        int port = ng_diagram_wire(node, i).input;
        arrivals[port] =
            ng_lerp(arrivals[port], last_height(diagram, &arcs[i]), 1.0 / ++wires[port]);
    }
    double offset = 0;
    for (int port = 0; port < NG_MAX_PORTS; port++) {
        bool above =
            arrivals[port] < arrivals[input] || (arrivals[port] == arrivals[input] && port < input);
        offset += wires[port] == 0 || port == input ? 0 : above ? PORT / 2.0 : -PORT / 2.0;
    }
    return ng_add2(on_page(diagram->places[arcs[0].to]), (NgVec2){0, offset});
}

static void draw_wires(const Diagram *diagram, const NgNode *node, const NgArc *arcs, int count) {
    NgCanvas *canvas = diagram->canvas;
    for (int i = 0; i < count; i++) {
        NgWire wire = ng_diagram_wire(node, i);
        NgInk ink =
            ng_diagram_ink(diagram->graph->nodes.items[wire.node].output_types[wire.output]);
        NgVec2 entry = entry_of(diagram, node, arcs, count, wire.input);
        NgVec2 at = on_page(diagram->places[arcs[i].from]);
        NgVec2s points = {0};
        for (int bend = 0; bend <= arcs[i].bends.count; bend++) {
            NgVec2 next = bend < arcs[i].bends.count ? on_page(arcs[i].bends.items[bend])
                                                     : (NgVec2){entry.x - LABEL, entry.y};
            add_curve(canvas->arena, &points, (NgVec2){at.x + CARD, at.y}, next);
            at = next;
        }
        NG_PUSH(canvas->arena, &points, (NgVec2){entry.x - 6, entry.y});
        ng_canvas_polyline(canvas, points.items, points.count, false);
        ng_canvas_paint(canvas,
                        (NgPen){.stroke = ink, .width = 2, .dash = i < node->wires.count ? 0 : 5});
        ng_canvas_polyline(
            canvas, (NgVec2[]){entry, {entry.x - 9, entry.y - 4}, {entry.x - 9, entry.y + 4}}, 3,
            true);
        ng_canvas_paint(canvas, (NgPen){.fill = ink});
        ng_canvas_text(canvas, (NgVec2){entry.x - 11, entry.y - 5},
                       ng_diagram_ports(canvas->arena, diagram->graph, node, wire),
                       (NgFont){.size = 10, .ink = dark, .align = NG_ALIGN_RIGHT});
    }
}

static void write_line(NgCanvas *canvas, NgVec2 corner, double down, const char *text,
                       NgFont font) {
    ng_canvas_text(canvas, (NgVec2){corner.x + 10, corner.y + down},
                   ng_text_fitted(canvas->arena, text, font, CARD - 20), font);
}

static void draw_card(const Diagram *diagram, int index, bool needed) {
    NgCanvas *canvas = diagram->canvas;
    const NgNode *node = &diagram->graph->nodes.items[index];
    NgTexts lines = diagram->lines[index];
    NgVec2 corner =
        ng_sub2(on_page(diagram->places[index]), (NgVec2){0, diagram->heights[index] / 2});
    NgInk ink = ng_ink_mix(node->writes.count > 0 ? dark : ng_diagram_ink(node->output_types[0]),
                           paper, needed ? 0 : 0.55);
    ng_canvas_box(canvas, (NgBox2){corner, {corner.x + CARD, corner.y + diagram->heights[index]}});
    ng_canvas_paint(canvas,
                    (NgPen){.fill = 0xFFFFFFFF, .stroke = ink, .width = 1.5, .round = true});
    ng_canvas_box(canvas, (NgBox2){corner, {corner.x + CARD, corner.y + HEAD}});
    ng_canvas_paint(canvas, (NgPen){.fill = ink});
    write_line(canvas, corner, 19, node->name,
               (NgFont){.size = 14, .ink = 0xFFFFFFFF, .bold = true});
    write_line(canvas, corner, 36, node->type->name, (NgFont){.size = 11, .ink = 0xE6FFFFFF});
    for (int i = 0; i < lines.count && i < MOST_LINES; i++) {
        bool cut_short = i == MOST_LINES - 1 && lines.count > MOST_LINES;
        write_line(canvas, corner, HEAD + (i + 1) * LINE,
                   cut_short ? ng_format(canvas->arena, "and %d more", lines.count - i)
                             : lines.items[i],
                   (NgFont){.size = 11, .ink = cut_short ? gray : dark});
    }
}

static void draw_legend(const Diagram *diagram, double y) {
    unsigned used = 0;
    for (int i = 0; i < diagram->graph->nodes.count; i++) {
        unsigned types = diagram->graph->nodes.items[i].output_types[0];
        used |= ng_diagram_ink(types) == gray ? 0 : types;
    }
    double x = MARGIN;
    for (unsigned type = NG_PLAN; type <= NG_IMAGE; type *= 2) {
        if (used & type) {
            ng_canvas_arrow(diagram->canvas, (NgVec2){x, y - 4}, (NgVec2){x + 26, y - 4}, 9,
                            ng_diagram_ink(type));
            ng_canvas_text(diagram->canvas, (NgVec2){x + 32, y},
                           ng_type_names(diagram->canvas->arena, type).items[0],
                           (NgFont){.size = 12, .ink = dark});
            x += 96;
        }
    }
}

/* Returns the size of the page. */
static NgVec2 arrange(NgArena *arena, Diagram *diagram) {
    const NgGraph *graph = diagram->graph;
    for (int index = 0; index < graph->nodes.count; index++) {
        const NgNode *node = &graph->nodes.items[index];
        int wires = ng_diagram_wire_count(node);
        diagram->lines[index] = ng_diagram_lines(arena, node);
        int lines = ng_min_int(diagram->lines[index].count, MOST_LINES);
        diagram->heights[index] =
            ng_max_int(HEAD + lines * LINE + (lines > 0 ? 8 : 0),
                       PORT * ng_min_int(wires, ng_port_count(node->type->inputs)));
        for (int i = 0; i < wires; i++) {
            NG_PUSH(arena, &diagram->arcs,
                    (NgArc){.from = ng_diagram_wire(node, i).node, .to = index});
        }
    }
    diagram->places =
        ng_layout(arena, diagram->heights, graph->order, diagram->arcs.items, diagram->arcs.count);
    NgBox2 page = {{0, 0}, {2 * PITCH, TOP}};
    for (int i = 0; i < graph->nodes.count; i++) {
        page = ng_box2_add(
            page, ng_add2(on_page(diagram->places[i]), (NgVec2){CARD, diagram->heights[i] / 2}));
    }
    for (int i = 0; i < diagram->arcs.count; i++) {
        for (int bend = 0; bend < diagram->arcs.items[i].bends.count; bend++) {
            page = ng_box2_add(page, on_page(diagram->arcs.items[i].bends.items[bend]));
        }
    }
    return ng_add2(page.max, (NgVec2){MARGIN, FOOT});
}

NgCanvas *ng_diagram_draw(NgArena *arena, const NgGraph *graph, const char *title, NgLog *log) {
    int count = graph->nodes.count;
    if (count > MOST_NODES) {
        ng_fail(log,
                "%d nodes are too many for one picture; write a .dot file, and lay it out with "
                "Graphviz",
                count);
        return NULL;
    }
    Diagram diagram = {.canvas = NG_NEW(arena, NgCanvas, 1),
                       .graph = graph,
                       .lines = NG_NEW(arena, NgTexts, count),
                       .heights = NG_NEW(arena, double, count)};
    NgVec2 size = arrange(arena, &diagram);
    double zoom = ng_min(1.5, (NG_MAX_IMAGE_SIDE - 1) / ng_max(size.x, size.y));
    *diagram.canvas = (NgCanvas){.arena = arena,
                                 .width = (int)ceil(size.x * zoom),
                                 .height = (int)ceil(size.y * zoom),
                                 .zoom = zoom,
                                 .paper = paper};
    ng_canvas_set_title(diagram.canvas, title);
    ng_canvas_text(diagram.canvas, (NgVec2){MARGIN, 44}, title,
                   (NgFont){.size = 20, .ink = dark, .bold = true});
    NgInts roots = ng_graph_roots(arena, graph);
    const bool *needed = ng_graph_needed(arena, graph, roots);
    for (int index = 0, first = 0; index < count; index++) {
        const NgNode *node = &graph->nodes.items[index];
        draw_wires(&diagram, node, diagram.arcs.items + first, ng_diagram_wire_count(node));
        first += ng_diagram_wire_count(node);
    }
    for (int index = 0; index < count; index++) {
        draw_card(&diagram, index, needed[index] || roots.count == 0);
    }
    draw_legend(&diagram, size.y - 22);
    return diagram.canvas;
}
