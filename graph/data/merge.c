#include "graph/data/merge.h"

#include "graph/base/limits.h"

/* Keeps the `id`s of classified plans apart, so that each `parent` still names its own room.
 * Returns the next free one. */
static double renumber(NgArena *arena, NgPlan *plan, int first_row, double first_id) {
    NgTable *table = &plan->shape_attributes;
    double next_id = first_id;
    for (int row = first_row; row < plan->shapes.count; row++) {
        double id = ng_table_number(table, "id", row, NAN) + first_id;
        ng_table_set(arena, table, "id", row, ng_number(id));
        ng_table_set(arena, table, "parent", row,
                     ng_number(ng_table_number(table, "parent", row, NAN) + first_id));
        next_id = ng_max(id + 1, next_id);
    }
    return next_id;
}

static NgValue merge_plans(NgArena *arena, NgValues values) {
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    double next_id = 0;
    for (int i = 0; i < values.count; i++) {
        const NgPlan *source = values.items[i].plan;
        int first = plan->shapes.count;
        ng_table_copy_rows(arena, &plan->shape_attributes, first, &source->shape_attributes, NULL,
                           source->shapes.count);
        ng_table_copy_rows(arena, &plan->edge_attributes, plan->edge_count,
                           &source->edge_attributes, NULL, source->edge_count);
        for (int shape = 0; shape < source->shapes.count; shape++) {
            ng_plan_add(arena, plan, source->shapes.items[shape]);
        }
        if (ng_plan_is_classified(source)) {
            next_id = renumber(arena, plan, first, next_id);
        }
    }
    return ng_plan_value(plan);
}

static NgValue merge_meshes(NgArena *arena, NgValues values) {
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    for (int i = 0; i < values.count; i++) {
        ng_mesh_append(arena, mesh, values.items[i].mesh, NG_IDENTITY);
    }
    return ng_mesh_value(mesh);
}

static NgValue merge_points(NgArena *arena, NgValues values) {
    NgPoints *points = NG_NEW(arena, NgPoints, 1);
    for (int i = 0; i < values.count; i++) {
        const NgPoints *source = values.items[i].points;
        ng_table_copy_rows(arena, &points->attributes, points->positions.count, &source->attributes,
                           NULL, source->positions.count);
        for (int point = 0; point < source->positions.count; point++) {
            NG_PUSH(arena, &points->positions, source->positions.items[point]);
        }
    }
    return ng_points_value(points);
}

static int size_of(NgValue value) {
    if (value.type == NG_MESH) {
        return value.mesh->positions.count + value.mesh->instances.count;
    }
    return value.type == NG_PLAN ? value.plan->edge_count : value.points->positions.count;
}

bool ng_merge(NgArena *arena, NgValueType type, NgValues values, NgLog *log, NgValue *merged) {
    double vertices = 0;
    for (int i = 0; i < values.count; i++) {
        vertices += size_of(values.items[i]);
    }
    if (vertices > NG_MAX_VERTICES) {
        return ng_fail(log,
                       "the result would have %.0f vertices, and the limit is %d; use instances "
                       "for what repeats",
                       vertices, NG_MAX_VERTICES);
    }
    *merged = type == NG_PLAN   ? merge_plans(arena, values)
              : type == NG_MESH ? merge_meshes(arena, values)
                                : merge_points(arena, values);
    return true;
}
