#include "nodes/color/paint/relief.h"

#include "graph/data/stitch.h"
#include "nodes/color/spots.h"

typedef struct {
    const NgMesh *mesh;
    const float *heights;
    NgLattice normals;
} Relief;

/* The mean slope of the small triangles at a sample, per step in i and in j. */
static NgVec2 lattice_slope(const float *heights, int resolution, int i, int j) {
    double middle = heights[ng_sample_index(resolution, i, j)];
    NgVec2 sum = {0, 0};
    int triangles = 0;
    for (int k = 0; k < 6; k++) {
        int others[2];
        if (ng_sample_triangle(resolution, i, j, k, others)) {
            const int *a = ng_sample_neighbors[k];
            const int *b = ng_sample_neighbors[(k + 1) % 6];
            double to_a = heights[others[0]] - middle;
            double to_b = heights[others[1]] - middle;
            sum = ng_add2(sum, (NgVec2){to_a * b[1] - to_b * a[1], to_b * a[0] - to_a * b[0]});
            triangles++;
        }
    }
    return ng_scale2(sum, 1.0 / triangles);
}

static void tilt_spots(void *context, NgSpots spots, NgWorker worker) {
    const Relief *job = context;
    for (int k = 0; k < spots.count; k++) {
        const NgSpot *spot = &spots.items[k];
        int resolution = 1 << job->normals.orders[spot->face];
        NgVec2 slope = lattice_slope(job->heights + job->normals.first[spot->face], resolution,
                                     spot->i, spot->j);
        NgVec3 second = ng_sub3(spot->shape->corners[1], spot->shape->corners[0]);
        NgVec3 third = ng_sub3(spot->shape->corners[2], spot->shape->corners[0]);
        double doubled_area = ng_length3(ng_cross3(second, third));
        NgVec3 uphill =
            ng_cross3(ng_step3(ng_scale3(third, slope.x), second, -slope.y), spot->shape->normal);
        NgSample *sample = &job->normals.samples[spots.first + k];
        NgVec3 normal = job->mesh->colors.items[spot->face].channels[NG_CHANNEL_NORMAL]
                            ? ng_sample_vector(*sample)
                            : ng_shape_normal(spot->shape, spot->point);
        *sample = ng_sample_of(
            ng_unit3(ng_step3(normal, uphill, doubled_area > 0 ? -resolution / doubled_area : 0)));
    }
}

NgLattice ng_relief_normals(NgArena *arena, NgArena *scratch, const NgMesh *mesh,
                            const float *heights) {
    Relief job = {mesh, heights, ng_lattice_of_channel(arena, mesh, NG_CHANNEL_NORMAL)};
    ng_for_spots(scratch, mesh, &job.normals, tilt_spots, &job);
    ng_lattice_stitch(scratch, &job.normals, ng_mesh_joins(scratch, mesh, NG_CHANNEL_NORMAL), NULL);
    return job.normals;
}
