#include "graph/data/plan.h"

#include "graph/base/tolerance.h"

int ng_plan_add(NgArena *arena, NgPlan *plan, NgShape shape) {
    shape.first_edge = plan->edge_count;
    plan->edge_count += ng_polygon_point_count(shape.polygon);
    return NG_PUSH(arena, &plan->shapes, shape);
}

int ng_plan_add_copy(NgArena *arena, NgPlan *plan, const NgPlan *source, int index) {
    NgShape shape = source->shapes.items[index];
    int first_edge = plan->edge_count;
    int added = ng_plan_add(arena, plan, shape);
    ng_table_copy_row(arena, &plan->shape_attributes, added, &source->shape_attributes, index);
    for (int edge = 0; first_edge + edge < plan->edge_count; edge++) {
        ng_table_copy_row(arena, &plan->edge_attributes, first_edge + edge,
                          &source->edge_attributes, shape.first_edge + edge);
    }
    return added;
}

/* The row of the nearest edge of `shape` that runs the way from `from` to `to`, or -1. */
static int matching_edge(const NgShape *shape, NgVec2 from, NgVec2 to, double reach) {
    const double least_cosine = 0.99;
    NgVec2 middle = ng_lerp2(from, to, 0.5);
    NgVec2 direction = ng_unit2(ng_sub2(to, from));
    int match = -1;
    int row = shape->first_edge;
    for (int r = 0; r < shape->polygon.ring_count; r++) {
        NgRing ring = shape->polygon.rings[r];
        for (int i = 0; i < ring.count - shape->open; i++, row++) {
            NgVec2 end = ng_ring_next(ring, i);
            double distance = ng_distance_to_segment(middle, ring.points[i], end);
            if (distance < reach &&
                ng_dot2(direction, ng_unit2(ng_sub2(end, ring.points[i]))) > least_cosine) {
                match = row;
                reach = distance;
            }
        }
    }
    return match;
}

static bool has_edge_attributes(const NgPlan *plan, const NgShape *shape) {
    int end = shape->first_edge + ng_polygon_point_count(shape->polygon);
    for (int c = 0; c < plan->edge_attributes.columns.count; c++) {
        for (int row = shape->first_edge; row < end; row++) {
            if (ng_column_get(&plan->edge_attributes.columns.items[c], row).type != NG_DATUM_NULL) {
                return true;
            }
        }
    }
    return false;
}

int ng_plan_add_reshaped(NgArena *arena, NgPlan *plan, const NgPlan *source, int index,
                         NgPolygon polygon, double reach) {
    const NgShape *old = &source->shapes.items[index];
    int row = plan->edge_count;
    int added = ng_plan_add(arena, plan, (NgShape){.polygon = polygon, .origin = old->origin});
    ng_table_copy_row(arena, &plan->shape_attributes, added, &source->shape_attributes, index);
    if (!has_edge_attributes(source, old)) {
        return added;
    }
    for (int r = 0; r < polygon.ring_count; r++) {
        NgRing ring = polygon.rings[r];
        for (int i = 0; i < ring.count; i++, row++) {
            int match =
                matching_edge(old, ring.points[i], ng_ring_next(ring, i), reach + NG_FEATURE);
            ng_table_copy_row(arena, &plan->edge_attributes, row, &source->edge_attributes, match);
        }
    }
    return added;
}

static void lift(NgArena *arena, NgTable *table, int row, double height) {
    ng_table_set(arena, table, "ground", row,
                 ng_number(ng_table_number(table, "ground", row, 0) + height));
    if (ng_table_get(table, "base", row).type == NG_DATUM_NUMBER) {
        ng_table_set(arena, table, "base", row,
                     ng_number(ng_table_number(table, "base", row, 0) + height));
    }
}

void ng_plan_append(NgArena *arena, NgPlan *plan, const NgPlan *source, NgAffine placement) {
    NgArena *scratch = ng_arena_create();
    int first_shape = plan->shapes.count;
    int first_edge = plan->edge_count;
    NgInts edges = {0};
    for (int index = 0; index < source->shapes.count; index++) {
        NgShape shape = source->shapes.items[index];
        bool reversed = !shape.open && ng_affine_determinant(placement) < 0;
        shape.polygon = ng_polygon_copy(arena, shape.polygon);
        for (int r = 0; r < shape.polygon.ring_count; r++) {
            NgRing ring = shape.polygon.rings[r];
            int first = edges.count;
            for (int i = 0; i < ring.count; i++) {
                ring.points[i] = ng_affine_point2(placement, ring.points[i]);
                NG_PUSH(scratch, &edges, first + (reversed ? ring.count - 1 - i : i));
            }
            if (reversed) {
                ng_ring_reverse(ring);
            }
        }
        ng_plan_add(arena, plan, shape);
    }
    ng_table_copy_rows(arena, &plan->edge_attributes, first_edge, &source->edge_attributes,
                       edges.items, edges.count);
    ng_table_copy_rows(arena, &plan->shape_attributes, first_shape, &source->shape_attributes, NULL,
                       source->shapes.count);
    ng_table_transform(arena, &plan->shape_attributes, first_shape, source->shapes.count,
                       placement);
    for (int row = first_shape; row < plan->shapes.count && placement.origin.z != 0; row++) {
        lift(arena, &plan->shape_attributes, row, placement.origin.z);
    }
    ng_arena_destroy(scratch);
}

bool ng_plan_is_classified(const NgPlan *plan) {
    const NgTable *table = &plan->shape_attributes;
    return ng_table_find(table, "id") && ng_table_find(table, "wall") &&
           ng_table_find(table, "slab");
}

NgPlan *ng_plan_share(NgArena *arena, const NgPlan *plan) {
    NgPlan *shared = NG_COPY(arena, NgPlan, plan, 1);
    shared->shapes.items = NG_COPY(arena, NgShape, plan->shapes.items, plan->shapes.count);
    shared->shapes.capacity = plan->shapes.count;
    shared->shape_attributes = ng_table_share(arena, &plan->shape_attributes);
    shared->edge_attributes = ng_table_share(arena, &plan->edge_attributes);
    return shared;
}

NgBox2 ng_plan_bounds(const NgPlan *plan) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < plan->shapes.count; i++) {
        bounds = ng_box2_join(bounds, ng_polygon_bounds(plan->shapes.items[i].polygon));
    }
    return bounds;
}

double ng_shape_base(const NgPlan *plan, int shape) {
    const NgTable *attributes = &plan->shape_attributes;
    return ng_table_number(attributes, "base", shape,
                           ng_table_number(attributes, "ground", shape, 0));
}

NgPolygons ng_closed_polygons(NgArena *arena, const NgPlan *plan) {
    NgPolygons polygons = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        if (!plan->shapes.items[i].open) {
            NG_PUSH(arena, &polygons, plan->shapes.items[i].polygon);
        }
    }
    return polygons;
}

const char *ng_plan_describe(NgArena *arena, const NgPlan *plan, int index) {
    NgOrigin origin = plan->shapes.items[index].origin;
    const char *name = ng_table_text(&plan->shape_attributes, "name", index);
    name = name ? name : origin.id;
    const char *title =
        name ? ng_format(arena, "\"%s\"", name) : ng_format(arena, "shape %d", index);
    if (!origin.place.file) {
        return title;
    }
    origin.place.column = 0;
    return ng_format(arena, "%s (%s)", title, ng_place_text(arena, origin.place));
}
