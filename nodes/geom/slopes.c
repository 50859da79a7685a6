#include "nodes/geom/slopes.h"

#include "graph/base/tolerance.h"
#include "graph/data/polygon.h"

static NgSlope slope_of(const NgMesh *mesh, int face) {
    NgVec3 normal = ng_unit3(ng_mesh_face_vector(mesh, face));
    if (fabs(normal.z) < NG_FEATURE) {
        return (NgSlope){0};
    }
    NgSlope slope = {.point = ng_mesh_corner(mesh, face, 0),
                     .rise = ng_scale2(ng_xy(normal), -1 / normal.z),
                     .facing = ng_sign(normal.z)};
    for (int i = 0; i < 3; i++) {
        slope.corners[i] = ng_xy(ng_mesh_corner(mesh, face, slope.facing > 0 ? i : 2 - i));
    }
    return slope;
}

NgSlopes ng_slopes(NgArena *arena, const NgMesh *mesh) {
    NgSlopes slopes = {.items = NG_NEW(arena, NgSlope, mesh->faces.count)};
    NG_ARRAY(NgBox2) boxes = {0};
    for (int face = 0; face < mesh->faces.count; face++) {
        slopes.items[face] = slope_of(mesh, face);
        if (slopes.items[face].facing < 0) {
            NG_PUSH(arena, &slopes.undersides, face);
            NG_PUSH(arena, &boxes, ng_ring_bounds((NgRing){slopes.items[face].corners, 3}));
        }
    }
    slopes.tree = ng_box_tree(arena, boxes.items, boxes.count);
    return slopes;
}

void ng_find_undersides(NgArena *arena, const NgSlopes *slopes, NgBox2 box, NgInts *faces) {
    ng_box_tree_find(arena, &slopes->tree, box, faces);
    for (int i = 0; i < faces->count; i++) {
        faces->items[i] = slopes->undersides.items[faces->items[i]];
    }
}
