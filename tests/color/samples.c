#include "tests/color/samples.h"

const NgMesh *cook_mesh(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *nodes = ng_format_list(test_arena, format, arguments);
    va_end(arguments);
    return test_cook(nodes, "out").mesh;
}

void add_quad(NgMesh *mesh, NgVec3 corner, NgVec3 u, NgVec3 v) {
    int first = mesh->positions.count;
    for (int i = 0; i < 4; i++) {
        NG_PUSH(test_arena, &mesh->positions, ng_step3(ng_step3(corner, u, i & 1), v, i >> 1));
    }
    NG_PUSH(test_arena, &mesh->faces, (NgTriangle){{first, first + 1, first + 3}});
    NG_PUSH(test_arena, &mesh->faces, (NgTriangle){{first, first + 3, first + 2}});
    ng_mesh_end_part(test_arena, mesh, "quad");
}

NgVec3 face_position(const NgMesh *mesh, int face, NgFacePoint point) {
    NgVec3 sum = ng_scale3(ng_mesh_corner(mesh, face, 0), 1 - point.x - point.y);
    return ng_step3(ng_step3(sum, ng_mesh_corner(mesh, face, 1), point.x),
                    ng_mesh_corner(mesh, face, 2), point.y);
}

NgVec3 channel_at(const NgMesh *mesh, NgChannel channel, NgVec3 position, NgVec3 normal) {
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 vector = ng_mesh_face_vector(mesh, face);
        NgVec3 arms[3];
        for (int i = 0; i < 3; i++) {
            arms[i] = ng_sub3(ng_mesh_corner(mesh, face, i), position);
        }
        double whole = 2 * ng_dot3(vector, vector);
        NgFacePoint point = {ng_dot3(ng_cross3(arms[2], arms[0]), vector) / whole,
                             ng_dot3(ng_cross3(arms[0], arms[1]), vector) / whole};
        if (ng_dot3(ng_unit3(vector), normal) > 0.7 && point.x > -1e-7 && point.y > -1e-7 &&
            point.x + point.y < 1 + 1e-7 && fabs(ng_dot3(arms[0], ng_unit3(vector))) < 1e-6) {
            ASSERT(ng_mesh_face_colors(mesh, face), "face %d has no mesh colors", face);
            return ng_colors_linear(ng_mesh_face_colors(mesh, face), channel, point);
        }
    }
    test_fail(__FILE__, __LINE__, "no face at (%g, %g, %g)", position.x, position.y, position.z);
}

NgVec3 ground_color(const NgMesh *mesh, double x, double y) {
    return channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){x, y, 0}, (NgVec3){0, 0, 1});
}
