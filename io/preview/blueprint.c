#include "io/preview/blueprint.h"

#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "io/preview/plan_layer.h"
#include "io/preview/point_layer.h"
#include "io/preview/raster_layer.h"

enum { MOST_NOTES = 8, MOST_NUMBERED_PINS = 99, MOST_PANELS = 36 };

static const NgInk usual_paper = 0xFFFBFCFE;

typedef struct {
    NgValueType type;
    union {
        NgPlanLayer plan;
        NgPointLayer points;
        NgRasterLayer raster;
    };
} Layer;

typedef struct {
    NgBlueprint options;
    NgStoreys storeys;
    NG_ARRAY(Layer) layers;
    const NgPlanLayer *first_plan; /* or NULL */
} Blueprint;

static NgBox2 bounds_of(NgValues layers, NgMapMarks marks) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < layers.count; i++) {
        NgBox3 own = ng_value_bounds(layers.items[i]);
        if (!ng_box3_is_empty(own)) {
            bounds = ng_box2_join(bounds, ng_box3_xy(own));
        }
    }
    for (int i = 0; i < marks.count; i++) {
        bounds = ng_box2_add(bounds, marks.items[i].position);
    }
    return bounds;
}

static const char *counted(NgArena *arena, int count, const char *thing) {
    return ng_format(arena, "%d %s%s", count, thing, count == 1 ? "" : "s");
}

static const char *summary_of(NgArena *arena, NgValues layers, NgBox2 bounds) {
    NgBuffer summary = {.arena = arena};
    for (int i = 0; i < layers.count; i++) {
        NgValue value = layers.items[i];
        ng_buffer_add_text(&summary, i ? "  ·  " : "");
        if (value.type == NG_PLAN) {
            ng_buffer_add_text(&summary, counted(arena, value.plan->shapes.count, "shape"));
        } else if (value.type == NG_POINTS) {
            ng_buffer_add_text(&summary, counted(arena, value.points->positions.count, "point"));
        } else if (value.type == NG_GRID) {
            ng_buffer_print(&summary, "%d × %d cells", value.grid->size[0], value.grid->size[1]);
        } else {
            ng_buffer_print(&summary, "%d × %d pixels", value.image->width, value.image->height);
        }
    }
    if (!ng_box2_is_empty(bounds)) {
        NgVec2 size = ng_box2_size(bounds);
        ng_buffer_print(&summary, "  ·  %s × %s m", ng_figure_text(arena, size.x),
                        ng_figure_text(arena, size.y));
    }
    return ng_buffer_text(&summary);
}

/* The layer of the storey's first floor, or NULL. */
static const char *layer_name(const NgPlanLayer *plan, int storey) {
    NgInts shapes = ng_group(plan->by_storey, storey);
    const char *name = shapes.count
                           ? ng_table_text(&plan->plan->shape_attributes, "layer", shapes.items[0])
                           : NULL;
    return name && *name ? name : NULL;
}

/* Storeys go by the names of their layers if those tell them apart, and else by number. */
static NgTexts captions_of(NgArena *arena, const Blueprint *blueprint) {
    int count = blueprint->storeys.count;
    NgNames names = {0};
    for (int i = 0; i < count && count > 1 && layer_name(blueprint->first_plan, i); i++) {
        ng_names_add(arena, &names, layer_name(blueprint->first_plan, i));
    }
    NgTexts captions = {NG_NEW(arena, const char *, count), count, 0};
    for (int i = 0; i < count && count > 1; i++) {
        const char *name = names.names.count == count ? names.names.items[i]
                                                      : ng_format(arena, "Storey %d", i + 1);
        captions.items[i] = ng_format(arena, "%s at %s m", name,
                                      ng_figure_text(arena, blueprint->storeys.items[i].floor));
    }
    return captions;
}

static NgTexts notes_of(NgArena *arena, NgMapMarks marks) {
    NgTexts notes = {0};
    int left_out = 0;
    for (int i = 0; i < marks.count; i++) {
        if (marks.items[i].label && notes.count < MOST_NOTES) {
            NG_PUSH(arena, &notes, ng_format(arena, "%d: %s", i + 1, marks.items[i].label));
        } else if (marks.items[i].label) {
            left_out++;
        }
    }
    if (left_out > 0) {
        NG_PUSH(arena, &notes, ng_format(arena, "and %d more", left_out));
    }
    return notes;
}

/* Those of the first plan. */
static NgStoreys storeys_of(NgArena *arena, NgValues layers) {
    for (int i = 0; i < layers.count; i++) {
        if (layers.items[i].type == NG_PLAN) {
            return ng_storeys_find(arena, layers.items[i].plan);
        }
    }
    return ng_storeys_find(arena, NG_NEW(arena, NgPlan, 1));
}

static void add_layers(NgArena *arena, Blueprint *blueprint, NgValues values, NgSheet *sheet) {
    const char *color_by = blueprint->options.color_by;
    double largest_dot = ng_length2(ng_box2_size(sheet->bounds)) / 220;
    NG_RESERVE(arena, &blueprint->layers, values.count);
    for (int i = 0; i < values.count; i++) {
        NgValue value = values.items[i];
        Layer *layer = &blueprint->layers.items[blueprint->layers.count++];
        layer->type = value.type;
        if (value.type == NG_PLAN) {
            layer->plan = ng_plan_layer(arena, value.plan, blueprint->storeys, color_by, i > 0,
                                        &sheet->legend);
            sheet->bounds = ng_box2_grow(sheet->bounds,
                                         ng_min(layer->plan.thickest_wall, NG_MAX_COORDINATE) / 2);
            blueprint->first_plan = blueprint->first_plan ? blueprint->first_plan : &layer->plan;
        } else if (value.type == NG_POINTS) {
            layer->points =
                ng_point_layer(arena, value.points, largest_dot, color_by, &sheet->legend);
        } else {
            layer->raster = ng_raster_layer(arena, value, &sheet->legend);
        }
    }
}

static bool is_on_storey(const Blueprint *blueprint, const NgMapMark *mark, int storey) {
    return mark->shapes.count == 0 || !blueprint->first_plan ||
           blueprint->first_plan->storey_of[mark->shapes.items[0]] == storey;
}

static void draw_highlights(const Blueprint *blueprint, NgCanvas *canvas, const NgPanel *panel,
                            int storey) {
    const NgPlanLayer *plan = blueprint->first_plan;
    bool *done = NG_NEW(canvas->arena, bool, plan->plan->shapes.count);
    NgPen pen = {ng_ink_faded(NG_INK_ALARM, 0.14), NG_INK_ALARM, 2.5, .round = true};
    for (int i = 0; i < blueprint->options.marks.count; i++) {
        const NgMapMark *mark = &blueprint->options.marks.items[i];
        for (int j = 0; j < mark->shapes.count && is_on_storey(blueprint, mark, storey); j++) {
            if (!done[mark->shapes.items[j]]) {
                ng_plan_layer_highlight(plan, canvas, panel, mark->shapes.items[j], pen);
            }
            done[mark->shapes.items[j]] = true;
        }
    }
}

static void draw_pins(const Blueprint *blueprint, const NgPanel *panel, int storey,
                      NgLabelMap *labels) {
    NgFont font = {11, NG_INK_WHITE, NG_ALIGN_CENTER, .bold = true};
    NgCanvas *canvas = labels->canvas;
    for (int i = blueprint->options.marks.count - 1; i >= 0; i--) {
        const NgMapMark *mark = &blueprint->options.marks.items[i];
        if (!is_on_storey(blueprint, mark, storey)) {
            continue;
        }
        NgVec2 center = ng_panel_point(panel, mark->position);
        double radius = i < MOST_NUMBERED_PINS ? 11 : 4;
        ng_canvas_circle(canvas, center, radius);
        ng_canvas_paint(canvas, (NgPen){NG_INK_ALARM, NG_INK_WHITE, .width = radius / 6});
        if (i < MOST_NUMBERED_PINS) {
            ng_canvas_text(canvas, (NgVec2){center.x, center.y + 4},
                           ng_format(canvas->arena, "%d", i + 1), font);
        }
        ng_label_map_block(labels, center, center, 2 * radius);
    }
}

static void draw_storey(const Blueprint *blueprint, NgCanvas *canvas, const NgPanel *panel,
                        int storey) {
    NgLabelMap labels = ng_label_map(canvas, panel->frame);
    for (int i = 0; i < blueprint->layers.count; i++) {
        const Layer *layer = &blueprint->layers.items[i];
        if (layer->type == NG_PLAN) {
            bool is_first = &layer->plan == blueprint->first_plan;
            if (is_first && storey > 0) {
                ng_plan_layer_ghost(&layer->plan, canvas, panel, storey - 1);
            }
            ng_plan_layer_draw(&layer->plan, canvas, panel, storey, is_first ? &labels : NULL);
        } else if (layer->type == NG_POINTS) {
            ng_point_layer_draw(&layer->points, canvas, panel, blueprint->storeys, storey);
        } else {
            ng_raster_layer_draw(&layer->raster, canvas, panel);
        }
    }
    if (blueprint->first_plan) {
        draw_highlights(blueprint, canvas, panel, storey);
    }
    draw_pins(blueprint, panel, storey, &labels);
    if (blueprint->first_plan && !blueprint->options.without_labels) {
        ng_plan_layer_label(blueprint->first_plan, panel, storey, &labels);
    }
}

NgCanvas *ng_blueprint_draw(NgArena *arena, NgValues layers, NgBlueprint options) {
    Blueprint blueprint = {options, .storeys = storeys_of(arena, layers)};
    NgBox2 bounds = bounds_of(layers, options.marks);
    NgSheet sheet = {.width = options.width,
                     .height = options.height,
                     .paper = options.paper ? options.paper : usual_paper,
                     .title = options.title,
                     .summary = summary_of(arena, layers, bounds),
                     .bounds = bounds,
                     .notes = notes_of(arena, options.marks),
                     .has_grid = !options.without_grid};
    if (ng_box2_is_empty(bounds)) {
        sheet.bounds = (NgBox2){{0, 0}, {16, 8}};
    } else if (ng_equal2(bounds.min, bounds.max)) {
        sheet.bounds = ng_box2_grow(bounds, 4);
    }
    if (blueprint.storeys.count > MOST_PANELS) {
        NG_PUSH(arena, &sheet.notes,
                ng_format(arena,
                          "All %d storeys are in one panel; filter the plan to see them apart.",
                          blueprint.storeys.count));
        blueprint.storeys.count = 1;
    }
    add_layers(arena, &blueprint, layers, &sheet);
    sheet.captions = captions_of(arena, &blueprint);
    if (blueprint.storeys.count > 1) {
        NgPen ghost = ng_ghost_pen(sheet.paper, 1.5);
        ng_legend_add(arena, &sheet.legend, (NgKey){"storey below", NG_SWATCH_AREA, .pen = ghost});
    }
    NgPanel *panels = NG_NEW(arena, NgPanel, blueprint.storeys.count);
    NgCanvas *canvas = ng_sheet_draw(arena, &sheet, panels);
    for (int storey = 0; storey < blueprint.storeys.count; storey++) {
        draw_storey(&blueprint, canvas, &panels[storey], storey);
    }
    if (ng_box2_is_empty(bounds)) {
        ng_canvas_text(canvas, ng_box2_center(panels->frame), "Nothing to show",
                       (NgFont){20, NG_INK_QUIET, .align = NG_ALIGN_CENTER});
    }
    return canvas;
}

NgBytes ng_blueprint_svg(NgArena *arena, const NgPlan *plan, NgBlueprint options) {
    NgArena *scratch = ng_arena_create();
    NgValue layer = ng_plan_value(plan);
    NgBytes file =
        ng_canvas_svg(arena, ng_blueprint_draw(scratch, (NgValues){&layer, 1, 0}, options));
    ng_arena_destroy(scratch);
    return file;
}
