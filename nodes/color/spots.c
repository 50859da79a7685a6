#include "nodes/color/spots.h"

#include "graph/base/sort.h"

NgFaceShape ng_face_shape(const NgShading *shading, int face) {
    const NgMesh *mesh = shading->mesh;
    NgFaceShape shape = {.normal = ng_face_normal(mesh, face)};
    for (int i = 0; i < 3; i++) {
        shape.corners[i] = ng_mesh_corner(mesh, face, i);
        shape.normals[i] =
            ng_corner_normal(shading, mesh->faces.items[face].corners[i], shape.normal);
        shape.is_smooth |= !ng_equal3(shape.normals[i], shape.normal);
    }
    return shape;
}

typedef struct {
    NgShading shading;
    const NgLattice *lattice;
    NgSpotsBody *body;
    void *context;
} Visit;

static int face_of_sample(const NgLattice *lattice, int sample) {
    return ng_last_int_at_most(lattice->first, lattice->face_count, sample);
}

/* Lists the samples of one face from `sample` on, as far as there is room; returns how many. */
static int list_face(const Visit *visit, int sample, NgSpot *spots, int room, NgArena *arena) {
    int face = face_of_sample(visit->lattice, sample);
    int resolution = 1 << visit->lattice->orders[face];
    NgFaceShape *shape = NG_NEW(arena, NgFaceShape, 1);
    *shape = ng_face_shape(&visit->shading, face);
    int count = ng_min_int(room, visit->lattice->first[face + 1] - sample);
    double step = 1.0 / resolution;
    for (int k = 0, i = sample - visit->lattice->first[face], j = 0; k < count; k++, i++) {
        while (i + j > resolution) {
            i -= resolution + 1 - j++;
        }
        NgFacePoint point = {i * step, j * step};
        spots[k] = (NgSpot){face, shape, i, j, point, ng_blend_corners(shape->corners, point)};
    }
    return count;
}

static void visit_batch(void *context, int batch, NgWorker worker) {
    const Visit *visit = context;
    int first = batch * NG_SPOTS_PER_BATCH;
    int count = ng_min_int(NG_SPOTS_PER_BATCH, ng_lattice_count(visit->lattice) - first);
    NgSpot spots[NG_SPOTS_PER_BATCH];
    for (int listed = 0; listed < count;) {
        listed += list_face(visit, first + listed, spots + listed, count - listed, worker.scratch);
    }
    visit->body(visit->context, (NgSpots){spots, count, first}, worker);
    ng_pager_pace(visit->lattice->pager);
}

void ng_for_spots(NgArena *arena, const NgMesh *mesh, const NgLattice *lattice, NgSpotsBody *body,
                  void *context) {
    ng_parallel_for(arena, ng_batch_count(lattice), visit_batch,
                    &(Visit){ng_shading(mesh), lattice, body, context});
}
