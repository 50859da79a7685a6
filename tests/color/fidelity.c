#include "tests/color/fidelity.h"

#include "graph/base/color.h"
#include "graph/base/random.h"

double atlas_fidelity(const NgMesh *mesh, NgChannel channel, int count) {
    NgRandom random = ng_random_stream(1, 0);
    double area_per_point = ng_mesh_area(mesh) / count;
    double owed = 0;
    double squares = 0;
    int taken = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        const NgFaceTexture *texture = ng_mesh_face_texture(mesh, face);
        owed += ng_length3(ng_mesh_face_vector(mesh, face)) / area_per_point;
        for (; taken < owed; taken++) {
            NgFacePoint point = {ng_random_unit(&random), 0};
            point.y = ng_random_unit(&random);
            point = point.x + point.y > 1 ? (NgFacePoint){1 - point.x, 1 - point.y} : point;
            NgVec3 source = ng_colors_linear(ng_mesh_face_colors(mesh, face), channel, point);
            NgVec3 baked =
                ng_atlas_read(texture->atlas, channel, ng_texture_uv(texture, channel, point));
            for (int axis = 0; axis < 3; axis++) {
                double error = ng_linear_to_srgb(ng_axis3(source, axis)) -
                               ng_linear_to_srgb(ng_axis3(baked, axis));
                squares += error * error;
            }
        }
    }
    return -10 * log10(squares / (3.0 * taken));
}

double atlas_coverage(const NgMesh *mesh, NgChannel channel) {
    double coverage = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        const NgVec2 *uvs = mesh->textures.items[face].uvs[ng_uv_set(channel)];
        coverage += fabs(ng_cross2(ng_sub2(uvs[1], uvs[0]), ng_sub2(uvs[2], uvs[0]))) / 2;
    }
    return coverage;
}
