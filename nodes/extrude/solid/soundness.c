/* The last word on a surface, so that a slip in any stage ends in a retry and never in an output.
 */
#include "graph/data/edges.h"
#include "nodes/extrude/solid/stages.h"

bool ng_skin_is_sound(const NgSolidScene *scene, const NgSkin *skin, NgVec3 *fault) {
    NgMesh mesh = {.positions = skin->positions, .faces = skin->faces};
    double least = scene->float_step;
    for (int face = 0; face < mesh.faces.count; face++) {
        NgVec3 vector = ng_mesh_face_vector(&mesh, face);
        for (int corner = 0; corner < 3; corner++) {
            NgVec3 side = ng_sub3(ng_mesh_corner(&mesh, face, corner),
                                  ng_mesh_corner(&mesh, face, (corner + 1) % 3));
            if (4 * ng_dot3(vector, vector) <= least * least * ng_dot3(side, side)) {
                *fault = ng_mesh_corner(&mesh, face, corner);
                return false;
            }
        }
    }
    return ng_mesh_open_edges(&mesh) == 0;
}
