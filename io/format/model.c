#include "io/format/model.h"

const char *ng_part_name(NgArena *arena, const NgMesh *mesh, int part) {
    const char *name = mesh->parts.items[part].name;
    return name && *name ? name : ng_format(arena, "part_%d", part);
}

const char *ng_placement_name(NgArena *arena, const NgPlacements *placements, int index) {
    const char *name = ng_table_text(&placements->attributes, "name", index);
    return name && *name
               ? name
               : ng_format(arena, "%s_%d",
                           ng_part_name(arena, placements->list.items[index].mesh, 0), index);
}

/* Whether a face has more samples than vertex colors can hold, and no atlas for them. */
static bool loses_samples(NgArena *arena, const NgMesh *mesh, NgMap *seen) {
    int *is_seen = ng_map_slot(arena, seen, (uintptr_t)mesh);
    if (*is_seen > 0) {
        return false;
    }
    *is_seen = 1;
    bool loses = false;
    for (int face = 0; face < mesh->colors.count && !loses; face++) {
        loses = mesh->colors.items[face].order > 0 && !ng_mesh_face_texture(mesh, face);
    }
    for (int i = 0; i < mesh->instances.count && !loses; i++) {
        loses = loses_samples(arena, mesh->instances.items[i].mesh, seen);
    }
    return loses;
}

bool ng_check_model(const NgFileJob *job, const NgMesh *mesh, NgBox3 *bounds) {
    double faces = ng_mesh_total_faces(mesh);
    if (faces > NG_MAX_FACES) {
        return ng_fail(job->log,
                       "the mesh has %.0f triangles, and the limit is %d; use fewer instances",
                       faces, NG_MAX_FACES);
    }
    if (loses_samples(job->scratch, mesh, &(NgMap){0})) {
        ng_warn(job->log, "the file keeps only the corners of the mesh colors, as vertex colors; "
                          "put \"bake_atlas\" before this node");
    }
    *bounds = ng_mesh_bounds(mesh);
    if (faces == 0) {
        ng_warn(job->log,
                "the mesh has no faces, so \"%s\" will be empty; check the nodes before "
                "this one with `nodegraph inspect`",
                job->path);
        return true;
    }
    return ng_job_check_point(job, job->log->place, bounds->min) &&
           ng_job_check_point(job, job->log->place, bounds->max);
}

const NgMesh *ng_instance_faces(NgArena *arena, NgInstance instance) {
    NgMesh own = *instance.mesh;
    own.instances.count = 0;
    NgMesh *placed = NG_NEW(arena, NgMesh, 1);
    ng_mesh_append(arena, placed, &own, instance.placement);
    return placed;
}
