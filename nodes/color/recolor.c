#include "nodes/color/recolor.h"

bool ng_require_colors(const NgMesh *mesh, NgLog *log) {
    int bare = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        bare += !ng_mesh_face_colors(mesh, face);
    }
    if (mesh->faces.count == 0 && mesh->instances.count > 0) {
        return ng_fail(log, "the mesh holds only instances; put a \"mesh_colors\" node with "
                            "\"expand_instances\": true before this one");
    }
    if (mesh->faces.count == 0) {
        return ng_fail(log, "the mesh has no faces; check the nodes before this one with "
                            "`nodegraph inspect`");
    }
    if (bare == mesh->faces.count) {
        return ng_fail(log, "the mesh has no mesh colors; put a \"mesh_colors\" node before this "
                            "one");
    }
    return bare == 0 || ng_fail(log,
                                "%d of the %d faces have no mesh colors; put a \"mesh_colors\" "
                                "node after the merge, which keeps what is painted",
                                bare, mesh->faces.count);
}

NgMesh *ng_mesh_to_recolor(NgArena *arena, const NgMesh *mesh, NgLog *log) {
    NgMesh *shared = ng_mesh_share(arena, mesh);
    if (shared->textures.count > 0) {
        ng_warn(log, "the mesh loses its atlas, as its colors change; put \"bake_atlas\" after "
                     "this node");
        shared->textures.count = 0;
    }
    return shared;
}
