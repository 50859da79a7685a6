#include "nodes/color/face_order.h"

#include "graph/base/sort.h"
#include "nodes/geom/hilbert.h"

const NgMesh *ng_mesh_in_page_order(NgArena *arena, NgArena *scratch, const NgMesh *source,
                                    double *values) {
    int count = source->faces.count;
    NgBox3 bounds = ng_mesh_bounds(source);
    double *keys = NG_NEW(scratch, double, count);
    for (int face = 0; face < count; face++) {
        NgVec3 corners[] = {ng_mesh_corner(source, face, 0), ng_mesh_corner(source, face, 1),
                            ng_mesh_corner(source, face, 2)};
        NgVec3 middle = ng_blend_corners(corners, (NgFacePoint){1.0 / 3, 1.0 / 3});
        keys[face] = ng_hilbert_position(ng_box3_xy(bounds), ng_xy(middle));
    }
    int *order = ng_ints_counting(scratch, count);
    for (int i = 0; i < source->parts.count; i++) {
        NgPart part = source->parts.items[i];
        ng_sort_by_key(scratch, order + part.first_face, part.face_count, keys);
    }
    const double *old_values = NG_COPY(scratch, double, values, count);
    NgMesh *mesh = ng_mesh_share(arena, source);
    mesh->faces.count = mesh->colors.count = mesh->textures.count = 0;
    mesh->face_attributes = (NgTable){0};
    ng_table_copy_rows(arena, &mesh->face_attributes, 0, &source->face_attributes, order, count);
    for (int face = 0; face < count; face++) {
        NG_PUSH(arena, &mesh->faces, source->faces.items[order[face]]);
        ng_mesh_carry_colors(arena, mesh, source, order[face], NG_IDENTITY);
        values[face] = old_values[order[face]];
    }
    return mesh;
}
