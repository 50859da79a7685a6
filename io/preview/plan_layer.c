#include "io/preview/plan_layer.h"

#include "graph/base/tolerance.h"
#include "io/preview/hatch.h"

#define INK_SPAWN 0xFFF08A1CU

/* One storey of a plan on its way to a panel. */
typedef struct {
    const NgPlanLayer *layer;
    NgCanvas *canvas;
    const NgPanel *panel;
    NgLabelMap *labels; /* or NULL */
    NgInts shapes;
    NgPolygon *outlines; /* on the page, in the order of `shapes` */
} Drawing;

static const NgPen spawn_pen = {INK_SPAWN, NG_INK_WHITE, .width = 2};

static int compare_symbols(const void *context, int a, int b) {
    const NgSymbol *symbols = context;
    int by_tier = (int)symbols[a].tier - (int)symbols[b].tier;
    int by_elevation = ng_sign(symbols[a].elevation - symbols[b].elevation);
    return by_tier ? by_tier : by_elevation ? by_elevation : symbols[a].depth - symbols[b].depth;
}

NgPlanLayer ng_plan_layer(NgArena *arena, const NgPlan *plan, NgStoreys storeys,
                          const char *color_by, bool overlay, NgLegend *legend) {
    NgPlanLayer layer = {plan, storeys, ng_plan_symbols(arena, plan, color_by, overlay, legend),
                         .storey_of = ng_storeys_assign(arena, storeys, plan)};
    layer.by_storey = ng_group_by(arena, layer.storey_of, plan->shapes.count, storeys.count);
    for (int storey = 0; storey < storeys.count; storey++) {
        NgInts shapes = ng_group(layer.by_storey, storey);
        ng_sort(arena, shapes.items, shapes.count, compare_symbols, layer.symbols);
    }
    for (int i = 0; i < plan->shapes.count; i++) {
        layer.thickest_wall = ng_max(layer.thickest_wall, layer.symbols[i].wall);
        if (ng_table_flag(&plan->shape_attributes, "spawn", i)) {
            ng_legend_add(arena, legend, (NgKey){"spawn", NG_SWATCH_DOT, .pen = spawn_pen});
        }
    }
    return layer;
}

static NgPolygon on_page(NgArena *arena, const NgPanel *panel, NgPolygon polygon) {
    NgPolygon copy = ng_polygon_copy(arena, polygon);
    for (int i = 0; i < copy.ring_count; i++) {
        for (int point = 0; point < copy.rings[i].count; point++) {
            copy.rings[i].points[point] = ng_panel_point(panel, copy.rings[i].points[point]);
        }
    }
    return copy;
}

static void trace(NgCanvas *canvas, NgPolygon outline, bool open) {
    for (int i = 0; i < outline.ring_count; i++) {
        ng_canvas_polyline(canvas, outline.rings[i].points, outline.rings[i].count, !open);
    }
}

void ng_plan_layer_highlight(const NgPlanLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                             int shape, NgPen pen) {
    const NgShape *own = &layer->plan->shapes.items[shape];
    pen.fill = own->open ? 0 : pen.fill;
    trace(canvas, on_page(canvas->arena, panel, own->polygon), own->open);
    ng_canvas_paint(canvas, pen);
}

NgPen ng_ghost_pen(NgInk paper, double width) {
    return (NgPen){ng_ink_mix(paper, NG_INK_QUIET, 0.13), ng_ink_mix(paper, NG_INK_QUIET, 0.36),
                   .width = width};
}

void ng_plan_layer_ghost(const NgPlanLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                         int storey) {
    NgInts shapes = ng_group(layer->by_storey, storey);
    for (int i = 0; i < shapes.count; i++) {
        const NgSymbol *symbol = &layer->symbols[shapes.items[i]];
        NgPen pen = ng_ghost_pen(canvas->paper, ng_max(symbol->wall * panel->scale, 0.8));
        if (symbol->tier == NG_TIER_PATHS) {
            pen.fill = ng_ink_mix(pen.fill, symbol->pen.fill, 0.4);
        }
        if (symbol->tier != NG_TIER_PORTALS) {
            ng_plan_layer_highlight(layer, canvas, panel, shapes.items[i], pen);
        }
    }
}

static void block_outline(const Drawing *drawing, NgPolygon outline, bool open, double width) {
    for (int i = 0; drawing->labels && i < outline.ring_count; i++) {
        NgRing ring = outline.rings[i];
        for (int edge = 0; edge < ring.count - open; edge++) {
            ng_label_map_block(drawing->labels, ring.points[edge], ng_ring_next(ring, edge), width);
        }
    }
}

/* Treads across a connector, and an arrow that points up it. */
static void draw_slope(const Drawing *drawing, int index) {
    int shape = drawing->shapes.items[index];
    const NgSymbol *symbol = &drawing->layer->symbols[shape];
    NgDatum low = ng_table_get(&drawing->layer->plan->shape_attributes, "low_at", shape);
    NgDatum high = ng_table_get(&drawing->layer->plan->shape_attributes, "high_at", shape);
    if (low.type != NG_DATUM_VECTOR || high.type != NG_DATUM_VECTOR ||
        high.vector.z - low.vector.z < NG_FEATURE) {
        return;
    }
    NgVec2 from = ng_panel_point(drawing->panel, ng_xy(low.vector));
    NgVec2 to = ng_panel_point(drawing->panel, ng_xy(high.vector));
    double length = ng_distance2(from, to);
    if (length < 8 || !ng_box2_contains(drawing->panel->frame, from) ||
        !ng_box2_contains(drawing->panel->frame, to)) {
        return;
    }
    NgVec2 along = ng_unit2(ng_sub2(to, from));
    if (symbol->has_steps) {
        NgHatch treads = {ng_ink_faded(symbol->pen.stroke, 0.5), ng_left2(along),
                          ng_max(0.3 * drawing->panel->scale, 3.5), false};
        ng_hatch_draw(drawing->canvas, drawing->outlines[index], treads);
    }
    double head = ng_clamp(0.6 * drawing->panel->scale, 5, ng_min(11, length / 2));
    double inset = ng_min(0.12 * length, 8);
    from = ng_step2(from, along, inset);
    to = ng_step2(to, along, -inset);
    ng_canvas_arrow(drawing->canvas, from, to, head,
                    ng_ink_mix(symbol->pen.stroke, NG_INK_TEXT, 0.3));
    if (drawing->labels) {
        ng_label_map_block(drawing->labels, from, to, 0.6 * head);
    }
}

/* A small shadow to the south-east tells a block from a patch of floor. */
static void draw_drop_shadow(const Drawing *drawing, int shape) {
    NgPanel shifted = *drawing->panel;
    double drop = ng_min(2.5 / shifted.scale, 0.15);
    shifted.center = ng_add2(shifted.center, (NgVec2){-drop, drop});
    ng_plan_layer_highlight(drawing->layer, drawing->canvas, &shifted, shape,
                            (NgPen){.fill = 0x38402C10});
}

static void draw_shape(const Drawing *drawing, int index) {
    int shape = drawing->shapes.items[index];
    const NgSymbol *symbol = &drawing->layer->symbols[shape];
    bool open = drawing->layer->plan->shapes.items[shape].open;
    NgPolygon outline = drawing->outlines[index];
    if (symbol->is_raised) {
        draw_drop_shadow(drawing, shape);
    }
    NgPen pen = symbol->pen;
    if (!open) {
        /* Outlines thin out on small shapes, and at last take their color, so as not to hide it. */
        NgVec2 size = ng_box2_size(ng_polygon_bounds(outline));
        double extent = ng_max(size.x, size.y);
        pen.width = ng_min(pen.width, extent / 14);
        if (extent < 5 && pen.fill) {
            pen =
                extent < 1 ? (NgPen){pen.fill, pen.fill, .width = 0.3} : (NgPen){.fill = pen.fill};
        }
    }
    trace(drawing->canvas, outline, open);
    ng_canvas_paint(drawing->canvas, pen);
    if (open || !pen.fill) {
        block_outline(drawing, outline, open, pen.width);
        return;
    }
    ng_hatch_draw(drawing->canvas, outline, symbol->hatch);
    if (symbol->has_roof) {
        ng_hatch_draw(drawing->canvas, outline, ng_roof_hatch);
    }
    if (drawing->labels) {
        ng_label_map_cover(drawing->labels, outline, shape);
    }
    if (symbol->slopes) {
        draw_slope(drawing, index);
    }
}

/* A mitred stroke one wall wide is exactly the grown outline less the shrunk one. */
static void draw_walls(const Drawing *drawing) {
    bool has_walls = false;
    for (int i = 0; i < drawing->shapes.count; i++) {
        has_walls |= drawing->layer->symbols[drawing->shapes.items[i]].wall > 0;
    }
    if (has_walls) {
        ng_sheet_grid(drawing->canvas, drawing->panel, 0.5);
    }
    for (int i = 0; i < drawing->shapes.count; i++) {
        int shape = drawing->shapes.items[i];
        double width = drawing->layer->symbols[shape].wall * drawing->panel->scale;
        bool open = drawing->layer->plan->shapes.items[shape].open;
        if (width > 0) {
            NgVec2 size = ng_box2_size(ng_polygon_bounds(drawing->outlines[i]));
            width = ng_max(width, ng_min(1.4, ng_max(size.x, size.y) / 14));
            trace(drawing->canvas, drawing->outlines[i], open);
            ng_canvas_paint(drawing->canvas,
                            (NgPen){.stroke = ng_ink_on(drawing->canvas->paper), .width = width});
            block_outline(drawing, drawing->outlines[i], open, width);
        }
    }
}

static void draw_spawn(const Drawing *drawing, int shape) {
    const NgPlan *plan = drawing->layer->plan;
    if (!ng_table_flag(&plan->shape_attributes, "spawn", shape)) {
        return;
    }
    NgDatum at = ng_table_get(&plan->shape_attributes, "spawn_at", shape);
    NgVec2 center = ng_panel_point(drawing->panel,
                                   at.type == NG_DATUM_VECTOR
                                       ? ng_xy(at.vector)
                                       : ng_polygon_centroid(plan->shapes.items[shape].polygon));
    if (!ng_box2_contains(drawing->panel->frame, center)) {
        return;
    }
    ng_canvas_circle(drawing->canvas, center, 11);
    ng_canvas_paint(drawing->canvas, (NgPen){ng_ink_faded(INK_SPAWN, 0.25), INK_SPAWN, .width = 1});
    ng_canvas_circle(drawing->canvas, center, 6);
    ng_canvas_paint(drawing->canvas, spawn_pen);
    if (drawing->labels) {
        ng_label_map_block(drawing->labels, center, center, 22);
    }
}

void ng_plan_layer_draw(const NgPlanLayer *layer, NgCanvas *canvas, const NgPanel *panel,
                        int storey, NgLabelMap *labels) {
    Drawing drawing = {layer, canvas, panel, labels, ng_group(layer->by_storey, storey), NULL};
    NgInts shapes = drawing.shapes;
    drawing.outlines = NG_NEW(canvas->arena, NgPolygon, shapes.count);
    for (int i = 0; i < shapes.count; i++) {
        NgPolygon polygon = layer->plan->shapes.items[shapes.items[i]].polygon;
        drawing.outlines[i] = on_page(canvas->arena, panel, polygon);
    }
    int next = 0;
    for (; next < shapes.count && layer->symbols[shapes.items[next]].tier == NG_TIER_FLOORS;
         next++) {
        draw_shape(&drawing, next);
    }
    draw_walls(&drawing);
    for (; next < shapes.count; next++) {
        draw_shape(&drawing, next);
    }
    for (int i = 0; i < shapes.count; i++) {
        draw_spawn(&drawing, shapes.items[i]);
    }
}

void ng_plan_layer_label(const NgPlanLayer *layer, const NgPanel *panel, int storey,
                         NgLabelMap *labels) {
    NgInts shapes = ng_group(layer->by_storey, storey);
    for (int i = 0; i < shapes.count; i++) {
        int shape = shapes.items[i];
        NgBox2 box =
            ng_panel_box(panel, ng_polygon_bounds(layer->plan->shapes.items[shape].polygon));
        const NgSymbol *symbol = &layer->symbols[shape];
        NgInk fill = symbol->pen.fill;
        if (!fill || ng_min(ng_box2_size(box).x, ng_box2_size(box).y) < 10) {
            continue;
        }
        NgLabelText label = {
            ng_table_text(&layer->plan->shape_attributes, "name", shape),
            ng_shape_heights(labels->canvas->arena, layer->plan, shape,
                             layer->storeys.items[storey].floor),
            ng_ink_on(ng_ink_mix(labels->canvas->paper, fill, (fill >> 24) / 255.0)),
            symbol->has_steps || symbol->hatch.ink ? fill : 0};
        label.name = label.name && *label.name ? label.name : NULL;
        if (label.name || label.detail) {
            ng_label_draw(labels, shape, box, label);
        }
    }
}
