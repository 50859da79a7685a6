#include "nodes/extrude/parts.h"

#include "graph/base/map.h"
#include "graph/base/sort.h"

static const char *part_name(NgArena *arena, NgArena *scratch, const NgPlan *plan, int shape,
                             NgNames *taken) {
    const char *name = ng_table_text(&plan->shape_attributes, "name", shape);
    if (!name || !*name) {
        const char *kind = ng_table_text(&plan->shape_attributes, "kind", shape);
        name = ng_format(arena, "%s %d", kind ? kind : "shape", shape);
    }
    while (ng_names_find(taken, name) >= 0) {
        name = ng_format(arena, "%s %d", name, shape);
    }
    ng_names_add(scratch, taken, name);
    return name;
}

/* The fill of a level's shape says what kind it is, not what color it should be. */
static void drop_kind_colors(NgMesh *mesh, const NgPlan *plan) {
    if (ng_plan_is_classified(plan)) {
        ng_table_remove(&mesh->part_attributes, "color");
    }
}

NgMesh *ng_mesh_by_shape(NgArena *arena, NgArena *scratch, const NgPlan *plan, const NgSkin *skin) {
    int *keys = NG_NEW(scratch, int, skin->faces.count);
    for (int face = 0; face < skin->faces.count; face++) {
        keys[face] = skin->labels.items[face].room * NG_SURFACE_COUNT +
                     (int)skin->labels.items[face].surface;
    }
    const int *order =
        ng_group_by(scratch, keys, skin->faces.count, plan->shapes.count * NG_SURFACE_COUNT).items;
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    mesh->positions =
        (NgVec3s){NG_COPY(arena, NgVec3, skin->positions.items, skin->positions.count),
                  skin->positions.count, 0};
    NG_RESERVE(arena, &mesh->faces, skin->faces.count);
    ng_table_column(arena, &mesh->face_attributes, "surface");
    NgColumn *rooms = ng_table_column(arena, &mesh->face_attributes, "room");
    NgColumn *surfaces = ng_table_column(arena, &mesh->face_attributes, "surface");
    const NgColumn *ids = ng_table_find(&plan->shape_attributes, "id");
    NgNames taken = {0};
    NgInts shapes = {0};
    for (int face = 0; face < skin->faces.count; face++) {
        NgFaceLabel label = skin->labels.items[order[face]];
        NG_PUSH(arena, &mesh->faces, skin->faces.items[order[face]]);
        ng_column_set(arena, surfaces, face, ng_text(ng_surface_names[label.surface]));
        ng_column_set(arena, rooms, face, ng_number(ng_column_number(ids, label.room, label.room)));
        if (face + 1 == skin->faces.count ||
            skin->labels.items[order[face + 1]].room != label.room) {
            ng_mesh_end_part(arena, mesh, part_name(arena, scratch, plan, label.room, &taken));
            NG_PUSH(scratch, &shapes, label.room);
        }
    }
    ng_table_copy_rows(arena, &mesh->part_attributes, 0, &plan->shape_attributes, shapes.items,
                       shapes.count);
    drop_kind_colors(mesh, plan);
    return mesh;
}
