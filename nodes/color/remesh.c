/* remesh: break large and skinny triangles into well-shaped ones. */
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "graph/node.h"
#include "nodes/color/retile.h"

typedef struct {
    double spacing;
} RemeshParams;

static const NgParam params[] = {
    NG_NUMBER(RemeshParams, spacing, .fallback = "1", .unit = "m",
              NG_BETWEEN(10 * NG_FEATURE, NG_MAX_COORDINATE),
              .help = "How far apart the new vertices lie; less along narrow faces."),
};

static bool cook(NgCook *cook, const void *values) {
    const NgMesh *mesh = ng_cook_input(cook, "in").mesh;
    if (mesh->colors.count > 0) {
        return ng_fail_param(cook, "in",
                             "the mesh has mesh colors, which new faces would lose; put \"remesh\" "
                             "before \"mesh_colors\"");
    }
    mesh = ng_retile(cook->arena, cook->scratch, mesh, ((const RemeshParams *)values)->spacing,
                     cook->log);
    return mesh && ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_remesh_node = {
    .name = "remesh",
    .summary = "Breaks large and skinny triangles into well-shaped ones.",
    .details = "The surface, its vertices and its attributes stay as they are, and a closed mesh "
               "stays closed. Mesh colors need fewer samples on such faces, and an atlas can "
               "follow detail more closely. Instances are left as they are.",
    .inputs = {{.name = "in", .types = NG_MESH, .help = "The mesh."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The same surface in even triangles."}},
    .params = NG_PARAMS(RemeshParams, params),
    .cook = cook,
};
