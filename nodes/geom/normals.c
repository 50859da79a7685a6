#include "nodes/geom/normals.h"

NgVec3 *ng_vertex_normals(NgArena *arena, const NgMesh *mesh) {
    NgVec3 *normals = NG_NEW(arena, NgVec3, mesh->positions.count);
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 vector = ng_mesh_face_vector(mesh, face);
        for (int i = 0; i < 3; i++) {
            NgVec3 *normal = &normals[mesh->faces.items[face].corners[i]];
            *normal = ng_add3(*normal, vector);
        }
    }
    for (int i = 0; i < mesh->positions.count; i++) {
        normals[i] = ng_unit3(normals[i]);
    }
    return normals;
}
