/* boolean: unite, intersect or cut the shapes of plans. */
#include "graph/base/tolerance.h"
#include "graph/node.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/overlay.h"

typedef struct {
    int operation;
} BooleanParams;

/* In the order of NgOverlay. */
static const char *const operations[] = {"union", "intersection", "difference", "xor", NULL};

static const NgParam params[] = {
    NG_CHOICE(BooleanParams, operation, .choices = operations,
              .help = "A united piece has the attributes of its first shape; the other operations "
                      "keep each shape's own."),
};

static bool check(NgCheck *check, const void *values) {
    int operation = ((const BooleanParams *)values)->operation;
    return operation == NG_UNION || check->input_types[1] ||
           ng_fail_param(check, "operation", "a %s needs a second plan; wire one to \"with\"",
                         operations[operation]);
}

/* The polygons of some plans, and where each came from. */
typedef struct {
    NgPolygons polygons;
    NG_ARRAY(const NgPlan *) plans;
    NgInts shapes;
    NgBoxTree tree;
} Region;

static Region region_of(NgArena *arena, NgValues plans) {
    Region region = {0};
    NG_RESERVE(arena, &region.polygons, plans.count);
    NG_ARRAY(NgBox2) boxes = {0};
    for (int p = 0; p < plans.count; p++) {
        const NgPlan *plan = plans.items[p].plan;
        for (int i = 0; i < plan->shapes.count; i++) {
            if (!plan->shapes.items[i].open) {
                NG_PUSH(arena, &region.polygons, plan->shapes.items[i].polygon);
                NG_PUSH(arena, &region.plans, plan);
                NG_PUSH(arena, &region.shapes, i);
                NG_PUSH(arena, &boxes, ng_polygon_bounds(plan->shapes.items[i].polygon));
            }
        }
    }
    region.tree = ng_box_tree(arena, boxes.items, boxes.count);
    return region;
}

static bool cut_line(NgCook *cook, NgPlan *plan, const NgPlan *source, int index,
                     NgPolygons cutters, bool inside) {
    NgShape shape = source->shapes.items[index];
    NgRings pieces = {0};
    if (!ng_clip_line(cook->arena, shape.polygon.rings[0], cutters, inside, cook->log, &pieces)) {
        return false;
    }
    for (int i = 0; i < pieces.count; i++) {
        shape.polygon.rings = &pieces.items[i];
        ng_table_copy_row(cook->arena, &plan->shape_attributes,
                          ng_plan_add(cook->arena, plan, shape), &source->shape_attributes, index);
    }
    return true;
}

static bool cut_shape(NgCook *cook, NgPlan *plan, const NgPlan *source, int index,
                      NgPolygons cutters, NgOverlay operation) {
    const NgShape *shape = &source->shapes.items[index];
    if (cutters.count == 0) {
        if (operation == NG_DIFFERENCE) {
            ng_plan_add_copy(cook->arena, plan, source, index);
        }
        return true;
    }
    if (shape->open) {
        return cut_line(cook, plan, source, index, cutters, operation == NG_INTERSECTION);
    }
    NgPolygons pieces = {0};
    bool done = ng_overlay(cook->arena, operation, ng_one_polygon(&shape->polygon), cutters,
                           cook->log, &pieces);
    for (int i = 0; i < pieces.count; i++) {
        ng_plan_add_reshaped(cook->arena, plan, source, index, pieces.items[i], 0);
    }
    return done;
}

/* Adds each shape of `sources`, cut by those of `others` that come near it. */
static bool cut(NgCook *cook, NgPlan *plan, NgValues sources, NgValues others,
                NgOverlay operation) {
    Region region = region_of(cook->scratch, others);
    NgInts near = {0};
    NgPolygons cutters = {0};
    for (int p = 0; p < sources.count; p++) {
        const NgPlan *source = sources.items[p].plan;
        for (int index = 0; index < source->shapes.count; index++) {
            ng_box_tree_find(cook->scratch, &region.tree,
                             ng_polygon_bounds(source->shapes.items[index].polygon), &near);
            cutters.count = 0;
            for (int i = 0; i < near.count; i++) {
                NG_PUSH(cook->scratch, &cutters, region.polygons.items[near.items[i]]);
            }
            if (!cut_shape(cook, plan, source, index, cutters, operation)) {
                return false;
            }
        }
    }
    return true;
}

/* The first polygon of the region that is part of a united piece. */
static int first_member(NgArena *scratch, const Region *region, NgPolygon piece) {
    NgInts near = {0};
    ng_box_tree_find(scratch, &region->tree, ng_polygon_bounds(piece), &near);
    int first = -1;
    for (int i = 0; i < near.count; i++) {
        if (first < 0 || near.items[i] < first) {
            NgRing outline = region->polygons.items[near.items[i]].rings[0];
            NgVec2 point = ng_lerp2(outline.points[0], outline.points[1], 0.5);
            bool member = ng_polygon_contains(piece, point) ||
                          ng_polygon_border_distance(piece, point) < NG_FEATURE;
            first = member ? near.items[i] : first;
        }
    }
    return ng_max_int(first, 0);
}

static bool unite(NgCook *cook, NgPlan *plan, NgValues sources) {
    Region region = region_of(cook->scratch, sources);
    NgPolygons pieces = {0};
    if (!ng_overlay(cook->arena, NG_UNION, region.polygons, (NgPolygons){0}, cook->log, &pieces)) {
        return false;
    }
    for (int i = 0; i < pieces.count && region.polygons.count > 0; i++) {
        int first = first_member(cook->scratch, &region, pieces.items[i]);
        ng_plan_add_reshaped(cook->arena, plan, region.plans.items[first],
                             region.shapes.items[first], pieces.items[i], 0);
    }
    for (int p = 0; p < sources.count; p++) {
        for (int i = 0; i < sources.items[p].plan->shapes.count; i++) {
            if (sources.items[p].plan->shapes.items[i].open) {
                ng_plan_add_copy(cook->arena, plan, sources.items[p].plan, i);
            }
        }
    }
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    NgOverlay operation = ((const BooleanParams *)values)->operation;
    NgValues in = ng_cook_inputs(cook, "in");
    NgValues with = ng_cook_inputs(cook, "with");
    NgPlan *plan = NG_NEW(cook->arena, NgPlan, 1);
    ng_cook_return(cook, ng_plan_value(plan));
    if (operation == NG_UNION) {
        for (int i = 0; i < with.count; i++) {
            NG_PUSH(cook->scratch, &in, with.items[i]);
        }
        return unite(cook, plan, in);
    }
    if (operation == NG_XOR) {
        return cut(cook, plan, in, with, NG_DIFFERENCE) && cut(cook, plan, with, in, NG_DIFFERENCE);
    }
    return cut(cook, plan, in, with, operation);
}

const NgNodeType ng_boolean_node = {
    .name = "boolean",
    .summary = "Unites, intersects or cuts the shapes of plans.",
    .inputs = {{.name = "in",
                .types = NG_PLAN,
                .many = true,
                .help = "The shapes to change. Polylines are clipped, or pass through a union."},
               {.name = "with",
                .types = NG_PLAN,
                .many = true,
                .optional = true,
                .help = "The shapes to add, to keep within, or to cut away."}},
    .outputs = {{.name = "out", .types = NG_PLAN, .help = "The result."}},
    .params = NG_PARAMS(BooleanParams, params),
    .check = check,
    .cook = cook,
};
