#include "graph/data/mesh.h"

#include <float.h>

void ng_triangles_add(NgArena *arena, NgTriangles *faces, int a, int b, int c) {
    if (a != b && b != c && c != a) {
        NG_PUSH(arena, faces, (NgTriangle){{a, b, c}});
    }
}

void ng_triangles_append(NgArena *arena, NgTriangles *faces, NgTriangles more, int first_vertex) {
    for (int i = 0; i < more.count; i++) {
        int face = NG_PUSH(arena, faces, more.items[i]);
        for (int corner = 0; corner < 3; corner++) {
            faces->items[face].corners[corner] += first_vertex;
        }
    }
}

int ng_mesh_end_part(NgArena *arena, NgMesh *mesh, const char *name) {
    int first = mesh->parts.count > 0
                    ? NG_LAST(&mesh->parts).first_face + NG_LAST(&mesh->parts).face_count
                    : 0;
    if (first == mesh->faces.count) {
        return -1;
    }
    return NG_PUSH(arena, &mesh->parts, (NgPart){name, first, mesh->faces.count - first});
}

NgVec3 ng_mesh_face_vector(const NgMesh *mesh, int face) {
    NgVec3 doubled = ng_triangle_cross(ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1),
                                       ng_mesh_corner(mesh, face, 2));
    return ng_scale3(doubled, 0.5);
}

NgMesh *ng_mesh_share(NgArena *arena, const NgMesh *mesh) {
    NgMesh *shared = NG_COPY(arena, NgMesh, mesh, 1);
    shared->positions.capacity = shared->faces.capacity = 0;
    shared->parts.capacity = shared->instances.capacity = 0;
    shared->colors.capacity = shared->textures.capacity = 0;
    shared->vertex_attributes = ng_table_share(arena, &mesh->vertex_attributes);
    shared->face_attributes = ng_table_share(arena, &mesh->face_attributes);
    shared->part_attributes = ng_table_share(arena, &mesh->part_attributes);
    shared->instance_attributes = ng_table_share(arena, &mesh->instance_attributes);
    return shared;
}

bool ng_mesh_has_channel(const NgMesh *mesh, NgChannel channel) {
    for (int face = 0; face < mesh->colors.count; face++) {
        if (mesh->colors.items[face].channels[channel]) {
            return true;
        }
    }
    return false;
}

NgPager *ng_mesh_pager(const NgMesh *mesh) {
    for (int face = 0; face < mesh->colors.count; face++) {
        if (mesh->colors.items[face].pager) {
            return mesh->colors.items[face].pager;
        }
    }
    return NULL;
}

void ng_mesh_carry_colors(NgArena *arena, NgMesh *mesh, const NgMesh *source, int source_face,
                          NgAffine placement) {
    const NgFaceColors *colors = ng_mesh_face_colors(source, source_face);
    if (colors) {
        while (mesh->colors.count < mesh->faces.count) {
            NG_PUSH(arena, &mesh->colors, (NgFaceColors){0});
        }
        NG_LAST(&mesh->colors) = ng_colors_placed(arena, *colors, placement);
    }
    const NgFaceTexture *texture = ng_mesh_face_texture(source, source_face);
    if (texture) {
        while (mesh->textures.count < mesh->faces.count) {
            NG_PUSH(arena, &mesh->textures, (NgFaceTexture){0});
        }
        NgFaceTexture *copy = &NG_LAST(&mesh->textures);
        *copy = *texture;
        for (int set = 0; set < NG_UV_SETS && ng_affine_determinant(placement) < 0; set++) {
            NG_SWAP(NgVec2, copy->uvs[set][1], copy->uvs[set][2]);
        }
    }
}

/* Copies rows, and moves those that mean a place or a direction. */
static void append_rows(NgArena *arena, NgTable *table, int first, const NgTable *source, int count,
                        NgAffine placement) {
    ng_table_copy_rows(arena, table, first, source, NULL, count);
    ng_table_transform(arena, table, first, count, placement);
}

static void append_faces(NgArena *arena, NgMesh *mesh, const NgMesh *source, NgAffine placement) {
    int first_vertex = mesh->positions.count;
    int first_face = mesh->faces.count;
    append_rows(arena, &mesh->vertex_attributes, first_vertex, &source->vertex_attributes,
                source->positions.count, placement);
    append_rows(arena, &mesh->face_attributes, first_face, &source->face_attributes,
                source->faces.count, placement);
    append_rows(arena, &mesh->part_attributes, mesh->parts.count, &source->part_attributes,
                source->parts.count, placement);
    for (int i = 0; i < source->positions.count; i++) {
        NG_PUSH(arena, &mesh->positions, ng_affine_point(placement, source->positions.items[i]));
    }
    int mirrored = ng_affine_determinant(placement) < 0;
    for (int i = 0; i < source->faces.count; i++) {
        const int *corners = source->faces.items[i].corners;
        NgTriangle face = {{first_vertex + corners[0], first_vertex + corners[1 + mirrored],
                            first_vertex + corners[2 - mirrored]}};
        NG_PUSH(arena, &mesh->faces, face);
        ng_mesh_carry_colors(arena, mesh, source, i, placement);
    }
    for (int i = 0; i < source->parts.count; i++) {
        NgPart part = source->parts.items[i];
        part.first_face += first_face;
        NG_PUSH(arena, &mesh->parts, part);
    }
}

void ng_mesh_append(NgArena *arena, NgMesh *mesh, const NgMesh *source, NgAffine placement) {
    append_faces(arena, mesh, source, placement);
    append_rows(arena, &mesh->instance_attributes, mesh->instances.count,
                &source->instance_attributes, source->instances.count, placement);
    for (int i = 0; i < source->instances.count; i++) {
        NgInstance instance = source->instances.items[i];
        instance.placement = ng_affine_compose(placement, instance.placement);
        NG_PUSH(arena, &mesh->instances, instance);
    }
}

/* `color` is that of the instance, and goes to the parts that have none. */
static void append_flat(NgArena *arena, NgMesh *flat, const NgMesh *mesh, NgAffine placement,
                        NgDatum color) {
    int first_part = flat->parts.count;
    append_faces(arena, flat, mesh, placement);
    for (int part = first_part; part < flat->parts.count && color.type != NG_DATUM_NULL; part++) {
        if (ng_table_get(&flat->part_attributes, "color", part).type == NG_DATUM_NULL) {
            ng_table_set(arena, &flat->part_attributes, "color", part, color);
        }
    }
    for (int i = 0; i < mesh->instances.count; i++) {
        NgInstance instance = mesh->instances.items[i];
        NgDatum own = ng_table_get(&mesh->instance_attributes, "color", i);
        append_flat(arena, flat, instance.mesh, ng_affine_compose(placement, instance.placement),
                    own.type == NG_DATUM_NULL ? color : own);
    }
}

const NgMesh *ng_mesh_flatten(NgArena *arena, const NgMesh *mesh) {
    if (mesh->instances.count == 0) {
        return mesh;
    }
    NgMesh *flat = NG_NEW(arena, NgMesh, 1);
    append_flat(arena, flat, mesh, NG_IDENTITY, NG_NULL);
    return flat;
}

static NgBox3 placed_bounds(const NgMesh *mesh, NgAffine placement) {
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < mesh->positions.count; i++) {
        bounds = ng_box3_add(bounds, ng_affine_point(placement, mesh->positions.items[i]));
    }
    for (int i = 0; i < mesh->instances.count; i++) {
        NgInstance instance = mesh->instances.items[i];
        bounds = ng_box3_join(
            bounds, placed_bounds(instance.mesh, ng_affine_compose(placement, instance.placement)));
    }
    return bounds;
}

NgBox3 ng_mesh_bounds(const NgMesh *mesh) {
    return placed_bounds(mesh, NG_IDENTITY);
}

double ng_mesh_total_faces(const NgMesh *mesh) {
    double count = mesh->faces.count;
    for (int i = 0; i < mesh->instances.count; i++) {
        count += ng_mesh_total_faces(mesh->instances.items[i].mesh);
    }
    return count;
}

double ng_mesh_volume(const NgMesh *mesh) {
    double volume = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 reach = ng_sub3(ng_mesh_corner(mesh, face, 0), mesh->positions.items[0]);
        volume += ng_dot3(reach, ng_mesh_face_vector(mesh, face)) / 3;
    }
    for (int i = 0; i < mesh->instances.count; i++) {
        NgInstance instance = mesh->instances.items[i];
        volume += ng_mesh_volume(instance.mesh) * fabs(ng_affine_determinant(instance.placement));
    }
    return volume;
}

double ng_mesh_area(const NgMesh *mesh) {
    double area = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        area += ng_length3(ng_mesh_face_vector(mesh, face));
    }
    return area;
}

static double farthest_coordinate(NgBox3 bounds, NgVec3 origin) {
    NgVec3 low = ng_sub3(origin, bounds.min);
    NgVec3 high = ng_sub3(bounds.max, origin);
    return ng_max(ng_max(ng_max(low.x, high.x), ng_max(low.y, high.y)), ng_max(low.z, high.z));
}

NgVec3 ng_storage_origin(NgBox3 bounds) {
    const double always_near = 256;
    NgVec3 zero = {0, 0, 0};
    if (ng_box3_is_empty(bounds)) {
        return zero;
    }
    NgVec3 center = ng_box3_center(bounds);
    center = (NgVec3){round(center.x), round(center.y), round(center.z)};
    bool near = farthest_coordinate(bounds, zero) <=
                ng_max(always_near, 4 * farthest_coordinate(bounds, center));
    return near ? zero : center;
}

double ng_storage_step(NgBox3 bounds) {
    return ng_box3_is_empty(bounds)
               ? 0
               : FLT_EPSILON * farthest_coordinate(bounds, ng_storage_origin(bounds));
}
