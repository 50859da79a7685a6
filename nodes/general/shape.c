/* shape: one simple shape or solid, from numbers. */
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "graph/node.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/primitives.h"

enum { RECTANGLE, CIRCLE, POLYGON, STAR, RING, POLYLINE, POINTS, FIRST_SOLID };

static const char *const shapes[] = {"rectangle", "circle", "polygon", "star",   "ring",
                                     "polyline",  "points", "box",     "sphere", "cylinder",
                                     "cone",      "torus",  NULL};

typedef struct {
    int shape;
    NgVec3 size;
    double radius;
    NgVec3 center;
    NgVec2s points;
    int sides;
    double inner;
    const char *name;
    NgVec3 color;
} ShapeParams;

static const NgParam params[] = {
    NG_CHOICE(ShapeParams, shape, .choices = shapes,
              .help = "What to make: a plan, points, or from \"box\" on a mesh."),
    NG_VECTOR(ShapeParams, size, .fallback = "[1, 1, 1]", .unit = "m",
              NG_BETWEEN(NG_FEATURE, NG_MAX_COORDINATE), .help = "Its extent along x, y and z."),
    NG_NUMBER(
        ShapeParams, radius, .unit = "m", NG_BETWEEN(NG_FEATURE, NG_MAX_COORDINATE),
        .help =
            "Half its width, in place of the x and y of size; a sphere and a torus stay round."),
    NG_VECTOR(ShapeParams, center, .fallback = "[0, 0, 0]", .unit = "m",
              NG_BETWEEN(-NG_MAX_COORDINATE, NG_MAX_COORDINATE),
              .help = "The middle of its footprint: a solid stands on this point."),
    NG_POINT_LIST(
        ShapeParams, points, .unit = "m", NG_BETWEEN(-NG_MAX_COORDINATE, NG_MAX_COORDINATE),
        .help = "The corners of a polygon or polyline, or the points, counted from center."),
    NG_INTEGER(ShapeParams, sides, NG_BETWEEN(3, 4096),
               .help =
                   "Sides or tips. Without it a polygon has 6, a star 5, and round shapes enough."),
    NG_NUMBER(ShapeParams, inner, .fallback = "0.5", NG_BETWEEN(0.001, 0.999),
              .help = "The inner radius of a star, ring or torus, as a share of the outer."),
    NG_TEXT(ShapeParams, name, .help = "Its name."),
    NG_COLOR(ShapeParams, color, .help = "Its color."),
};

/* With `points` and no `shape`, a polygon is meant. */
static int shape_of(const NgNode *node, const ShapeParams *shape) {
    return shape->points.count > 0 && !ng_node_has(node, "shape") ? POLYGON : shape->shape;
}

static bool check(NgCheck *check, const void *values) {
    const ShapeParams *shape = values;
    int form = shape_of(check->node, shape);
    int count = shape->points.count;
    int least = form == POLYLINE ? 2 : form == POINTS ? 1 : form == POLYGON && count > 0 ? 3 : 0;
    check->output_types[0] = form >= FIRST_SOLID ? NG_MESH : form == POINTS ? NG_POINTS : NG_PLAN;
    if (count > 0 && least == 0) {
        return ng_fail_param(
            check, "points",
            "a %s takes no \"points\"; use the shape \"polygon\", \"polyline\" or \"points\"",
            shapes[form]);
    }
    return count >= least ||
           ng_fail_param(
               check, "points",
               "\"points\" holds %d, and the shape \"%s\" needs %d or more; add them as [x, y]",
               count, shapes[form], least);
}

static NgVec3 size_of(const ShapeParams *shape) {
    double width = 2 * shape->radius;
    int primitive = shape->shape - FIRST_SOLID;
    double height = primitive == NG_SPHERE  ? width
                    : primitive == NG_TORUS ? shape->radius * (1 - shape->inner)
                                            : shape->size.z;
    return isnan(shape->radius) ? shape->size : (NgVec3){width, width, height};
}

static int sides_of(const ShapeParams *shape, int form) {
    const int sides_of_solids = 32;
    NgVec3 size = size_of(shape);
    if (shape->sides != NG_UNSET) {
        return shape->sides;
    }
    if (form == POLYGON || form == STAR) {
        return form == STAR ? 5 : 6;
    }
    return form >= FIRST_SOLID
               ? sides_of_solids
               : ng_max_int(ng_circle_sides(ng_max(size.x, size.y) / 2, NG_CURVE_TOLERANCE),
                            sides_of_solids);
}

static void label(NgArena *arena, NgTable *table, int row, const ShapeParams *shape) {
    if (shape->name) {
        ng_table_set(arena, table, "name", row, ng_text(shape->name));
    }
    if (!isnan(shape->color.x)) {
        ng_table_set(arena, table, "color", row, ng_color(shape->color));
    }
}

static NgPolygon outline_of(NgArena *arena, const ShapeParams *shape, int form) {
    NgVec2 size = ng_xy(size_of(shape));
    if (shape->points.count > 0) {
        return ng_polygon_from_points(arena, shape->points.items, shape->points.count);
    }
    switch (form) {
    case RECTANGLE:
        return ng_polygon_from_box(arena, (NgBox2){ng_scale2(size, -0.5), ng_scale2(size, 0.5)});
    case STAR:
        return ng_star_polygon(arena, size, sides_of(shape, form), shape->inner);
    case RING:
        return ng_ring_polygon(arena, size, sides_of(shape, form), shape->inner);
    default:
        return ng_regular_polygon(arena, size, sides_of(shape, form));
    }
}

static bool cook_plan(NgCook *cook, const ShapeParams *shape, int form) {
    NgPolygon outline = outline_of(cook->arena, shape, form);
    for (NgRing *ring = outline.rings; ring < outline.rings + outline.ring_count; ring++) {
        for (int i = 0; i < ring->count; i++) {
            ring->points[i] = ng_add2(ring->points[i], ng_xy(shape->center));
        }
    }
    NgPolygons pieces = {0};
    if (form == POLYLINE || shape->points.count == 0) {
        NG_PUSH(cook->arena, &pieces, outline);
    } else if (!ng_fill_rings(cook->arena, (NgRings){outline.rings, 1, 0}, NG_FILL_NONZERO,
                              cook->log, &pieces)) {
        return false;
    }
    if (pieces.count == 0) {
        return ng_fail_param(
            cook, "points",
            "these points enclose no area; move one off their line, or use the shape \"polyline\"");
    }
    NgPlan *plan = NG_NEW(cook->arena, NgPlan, 1);
    for (int i = 0; i < pieces.count; i++) {
        ng_plan_add(cook->arena, plan,
                    (NgShape){.polygon = pieces.items[i],
                              .open = form == POLYLINE,
                              .origin.id = cook->log->node});
        label(cook->arena, &plan->shape_attributes, i, shape);
        if (shape->center.z != 0) {
            ng_table_set(cook->arena, &plan->shape_attributes, "base", i,
                         ng_number(shape->center.z));
        }
    }
    return ng_cook_return(cook, ng_plan_value(plan));
}

static bool cook_points(NgCook *cook, const ShapeParams *shape) {
    NgPoints *points = NG_NEW(cook->arena, NgPoints, 1);
    for (int i = 0; i < shape->points.count; i++) {
        NG_PUSH(cook->arena, &points->positions,
                ng_add3(shape->center, ng_at_height(shape->points.items[i], 0)));
        label(cook->arena, &points->attributes, i, shape);
    }
    return ng_cook_return(cook, ng_points_value(points));
}

static bool cook_solid(NgCook *cook, const ShapeParams *shape) {
    NgVec3 size = size_of(shape);
    NgMesh *mesh = ng_primitive_mesh(cook->arena, shape->shape - FIRST_SOLID, size,
                                     sides_of(shape, shape->shape), shape->inner);
    NgVec3 middle = ng_add3(shape->center, (NgVec3){0, 0, size.z / 2});
    for (int i = 0; i < mesh->positions.count; i++) {
        mesh->positions.items[i] = ng_add3(mesh->positions.items[i], middle);
    }
    mesh->parts.items[0].name = shape->name ? shape->name : cook->log->node;
    label(cook->arena, &mesh->part_attributes, 0, shape);
    return ng_cook_return(cook, ng_mesh_value(mesh));
}

static bool cook(NgCook *cook, const void *values) {
    int form = shape_of(cook->node, values);
    if (form >= FIRST_SOLID) {
        return cook_solid(cook, values);
    }
    return form == POINTS ? cook_points(cook, values) : cook_plan(cook, values, form);
}

const NgNodeType ng_shape_node = {
    .name = "shape",
    .summary = "Makes a simple shape or solid.",
    .outputs = {{.name = "out", .types = NG_PLAN | NG_POINTS | NG_MESH, .help = "The shape."}},
    .params = NG_PARAMS(ShapeParams, params),
    .check = check,
    .cook = cook,
};
