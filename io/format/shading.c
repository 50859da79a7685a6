#include "io/format/shading.h"

#include "graph/base/color.h"
#include "io/format/attributes.h"

/* A face whose normal leans less than this is level. */
static const double level_lean = 1e-3;

NgShading ng_shading(const NgMesh *mesh) {
    return (NgShading){.mesh = mesh,
                       .surfaces = ng_table_find(&mesh->face_attributes, "surface"),
                       .vertex_colors = ng_table_find(&mesh->vertex_attributes, "color"),
                       .face_colors = ng_table_find(&mesh->face_attributes, "color"),
                       .part_colors = ng_table_find(&mesh->part_attributes, "color"),
                       .normals = ng_table_find(&mesh->vertex_attributes, "normal"),
                       .uvs = ng_table_find(&mesh->vertex_attributes, "uv")};
}

NgMaterial ng_face_material(const NgShading *shading, int part, int face) {
    NgMaterial material = {.surface = ng_column_text(shading->surfaces, face)};
    if ((shading->face_colors && ng_attribute_color(shading->face_colors, face, &material.color)) ||
        (shading->part_colors && ng_attribute_color(shading->part_colors, part, &material.color))) {
        material.tint = NG_TINT_COLOR;
    }
    return material;
}

static bool is_painted(const NgShading *shading, int face) {
    const int *corners = shading->mesh->faces.items[face].corners;
    NgVec3 color;
    for (int i = 0; shading->vertex_colors && i < 3; i++) {
        if (ng_attribute_color(shading->vertex_colors, corners[i], &color)) {
            return true;
        }
    }
    return false;
}

NgMaterial ng_finished_material(const NgShading *shading, int face, NgMaterial plain) {
    const NgFaceColors *colors = ng_mesh_face_colors(shading->mesh, face);
    const NgFaceTexture *texture = ng_mesh_face_texture(shading->mesh, face);
    if (texture) {
        /* A lightmap is for the engine's own shader to apply. */
        return (NgMaterial){plain.surface, NG_TINT_BAKED, .atlas = texture->atlas,
                            .unlit = colors->lit && !colors->channels[NG_CHANNEL_LIGHT]};
    }
    if (colors || is_painted(shading, face)) {
        return (NgMaterial){plain.surface, NG_TINT_PAINTED, .unlit = colors && colors->lit};
    }
    return plain;
}

bool ng_corner_color(const NgShading *shading, int face, int corner, NgVec3 *color) {
    const NgFaceColors *colors = ng_mesh_face_colors(shading->mesh, face);
    if (!colors) {
        return ng_attribute_color(shading->vertex_colors,
                                  shading->mesh->faces.items[face].corners[corner], color);
    }
    int sample = ng_edge_sample_index(ng_resolution(colors), corner, 0);
    NgVec3 found = ng_sample_vector(colors->channels[NG_CHANNEL_COLOR][sample]);
    if (colors->channels[NG_CHANNEL_LIGHT]) {
        found = ng_multiply3(found, ng_sample_vector(colors->channels[NG_CHANNEL_LIGHT][sample]));
    }
    *color = ng_color_clamp(found);
    return true;
}

static NgVec3 unit_or(NgVec3 vector, NgVec3 fallback) {
    double squared = ng_dot3(vector, vector);
    return isnormal(squared) ? ng_unit3(vector) : fallback;
}

NgVec3 ng_face_normal(const NgMesh *mesh, int face) {
    return unit_or(ng_mesh_face_vector(mesh, face), (NgVec3){0, 0, 1});
}

NgVec3 ng_corner_normal(const NgShading *shading, int vertex, NgVec3 face_normal) {
    NgDatum own = shading->normals ? ng_column_get(shading->normals, vertex) : NG_NULL;
    return ng_type_is_triple(own.type) ? unit_or(own.vector, face_normal) : face_normal;
}

NgVec2 ng_corner_uv(const NgShading *shading, int vertex, NgVec3 face_normal, NgVec3 origin) {
    NgDatum own = shading->uvs ? ng_column_get(shading->uvs, vertex) : NG_NULL;
    if (ng_type_is_triple(own.type) && ng_within_world(own.vector)) {
        return ng_xy(own.vector);
    }
    NgVec3 point = ng_sub3(shading->mesh->positions.items[vertex], origin);
    NgVec2 lean = ng_xy(face_normal);
    if (ng_dot2(lean, lean) < level_lean * level_lean) {
        return (NgVec2){face_normal.z > 0 ? point.x : 0 - point.x, point.y};
    }
    NgVec3 across = ng_at_height(ng_left2(ng_unit2(lean)), 0);
    return (NgVec2){ng_dot3(point, across), ng_dot3(point, ng_cross3(face_normal, across))};
}

static void add_placements(NgArena *arena, NgPlacements *all, NgInstance outer, int outer_row) {
    for (int i = 0; i < outer.mesh->instances.count; i++) {
        NgInstance instance = outer.mesh->instances.items[i];
        instance.placement = ng_affine_compose(outer.placement, instance.placement);
        int row = NG_PUSH(arena, &all->list, instance);
        if (outer_row >= 0) {
            ng_table_copy_row(arena, &all->attributes, row, &all->attributes, outer_row);
        }
        ng_table_copy_row(arena, &all->attributes, row, &outer.mesh->instance_attributes, i);
        add_placements(arena, all, instance, row);
    }
}

NgPlacements ng_placements(NgArena *arena, const NgMesh *mesh) {
    NgPlacements all = {0};
    add_placements(arena, &all, (NgInstance){mesh, NG_IDENTITY}, -1);
    return all;
}
