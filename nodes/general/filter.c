/* filter: split a value by a condition. */
#include "graph/node.h"

typedef struct {
    NgFormula where;
} FilterParams;

static const NgParam params[] = {
    NG_CONDITION(FilterParams, where, .required = true,
                 .help = "Which shapes, faces, points or labels to keep. A mesh of instances alone "
                         "is filtered by instance."),
};

static NgValue pick_shapes(NgArena *arena, const NgPlan *source, NgInts picks) {
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    ng_table_copy_rows(arena, &plan->shape_attributes, 0, &source->shape_attributes, NULL, 0);
    for (int i = 0; i < picks.count; i++) {
        ng_plan_add_copy(arena, plan, source, picks.items[i]);
    }
    return ng_plan_value(plan);
}

static NgValue pick_points(NgArena *arena, const NgPoints *source, NgInts picks) {
    NgPoints *points = NG_NEW(arena, NgPoints, 1);
    ng_table_copy_rows(arena, &points->attributes, 0, &source->attributes, picks.items,
                       picks.count);
    for (int i = 0; i < picks.count; i++) {
        NG_PUSH(arena, &points->positions, source->positions.items[picks.items[i]]);
    }
    return ng_points_value(points);
}

static NgValue pick_instances(NgArena *arena, const NgMesh *source, NgInts picks) {
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    ng_table_copy_rows(arena, &mesh->instance_attributes, 0, &source->instance_attributes,
                       picks.items, picks.count);
    for (int i = 0; i < picks.count; i++) {
        NG_PUSH(arena, &mesh->instances, source->instances.items[picks.items[i]]);
    }
    return ng_mesh_value(mesh);
}

static NgValue pick_faces(NgCook *cook, const NgMesh *source, NgInts picks) {
    NgArena *arena = cook->arena;
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    int *numbers = ng_ints_filled(cook->scratch, source->positions.count, -1);
    NgInts vertices = {0};
    for (int i = 0; i < picks.count; i++) {
        NgTriangle face = source->faces.items[picks.items[i]];
        for (int *vertex = face.corners; vertex < face.corners + 3; vertex++) {
            if (numbers[*vertex] < 0) {
                numbers[*vertex] = NG_PUSH(cook->scratch, &vertices, *vertex);
                NG_PUSH(arena, &mesh->positions, source->positions.items[*vertex]);
            }
            *vertex = numbers[*vertex];
        }
        NG_PUSH(arena, &mesh->faces, face);
        ng_mesh_carry_colors(arena, mesh, source, picks.items[i], NG_IDENTITY);
        int part = ng_part_of_face(source, picks.items[i]);
        if (i + 1 == picks.count || ng_part_of_face(source, picks.items[i + 1]) != part) {
            ng_table_copy_row(arena, &mesh->part_attributes,
                              ng_mesh_end_part(arena, mesh, source->parts.items[part].name),
                              &source->part_attributes, part);
        }
    }
    ng_table_copy_rows(arena, &mesh->face_attributes, 0, &source->face_attributes, picks.items,
                       picks.count);
    ng_table_copy_rows(arena, &mesh->vertex_attributes, 0, &source->vertex_attributes,
                       vertices.items, vertices.count);
    return ng_mesh_value(mesh);
}

/* Cells of the other labels become empty; the palette stays whole. */
static NgValue pick_labels(NgCook *cook, const NgGrid *source, NgInts picks) {
    NgLabel *kept = NG_NEW(cook->scratch, NgLabel, source->label_count);
    for (int i = 0; i < picks.count; i++) {
        kept[picks.items[i]] = (NgLabel)picks.items[i];
    }
    NgGrid *grid = NG_COPY(cook->arena, NgGrid, source, 1);
    grid->cells = NG_NEW(cook->arena, NgLabel, ng_grid_cell_count(grid));
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        grid->cells[i] = kept[source->cells[i]];
    }
    return ng_grid_value(grid);
}

static NgValue pick(NgCook *cook, NgElements elements, NgInts picks) {
    switch (elements.domain) {
    case NG_SHAPES:
        return pick_shapes(cook->arena, elements.value.plan, picks);
    case NG_FACES:
        return pick_faces(cook, elements.value.mesh, picks);
    case NG_INSTANCES:
        return pick_instances(cook->arena, elements.value.mesh, picks);
    case NG_LABELS:
        return pick_labels(cook, elements.value.grid, picks);
    default:
        return pick_points(cook->arena, elements.value.points, picks);
    }
}

static bool cook(NgCook *cook, const void *values) {
    NgValue in = ng_cook_input(cook, "in");
    NgDomain domain = ng_main_domain(in.type);
    if (in.type == NG_MESH && in.mesh->faces.count == 0) {
        domain = NG_INSTANCES;
    } else if (in.type == NG_MESH) {
        in.mesh = ng_mesh_flatten(cook->arena, in.mesh);
    }
    NgElements elements = ng_elements(in, domain);
    const bool *selected = ng_formula_select(cook->scratch, &((const FilterParams *)values)->where,
                                             elements, cook->log);
    if (!selected) {
        return false;
    }
    NgInts picks[2] = {{0}};
    for (int i = 0; i < elements.count; i++) {
        NG_PUSH(cook->scratch, &picks[!selected[i]], i);
    }
    if (ng_cook_wants(cook, "rest")) {
        cook->outputs[1] = pick(cook, elements, picks[1]);
    }
    return ng_cook_return(cook, pick(cook, elements, picks[0]));
}

enum { FILTERED = NG_PLAN | NG_MESH | NG_POINTS | NG_GRID };

const NgNodeType ng_filter_node = {
    .name = "filter",
    .summary = "Keeps the elements for which a condition holds.",
    .inputs = {{.name = "in", .types = FILTERED, .help = "What to choose from."}},
    .outputs = {{.name = "out",
                 .types = FILTERED,
                 .like_in = true,
                 .help = "The elements for which it holds."},
                {.name = "rest", .types = FILTERED, .like_in = true, .help = "All the others."}},
    .params = NG_PARAMS(FilterParams, params),
    .cook = cook,
};
