/* Mesh colors are linear on each small triangle of their lattice, so the integral is a sum over
 * those (Vining's thesis, section 5.4). */
#include "nodes/color/atlas/signal.h"

#include "graph/base/parallel.h"

typedef struct {
    const NgMesh *mesh;
    NgChannel channel;
    NgTensor *tensors;
} Measuring;

/* A square root is close to the sRGB curve. What a texture cannot hold does not count. */
static NgVec3 as_seen(NgChannel channel, NgSample sample) {
    if (channel == NG_CHANNEL_NORMAL) {
        return ng_scale3(ng_sample_vector(sample), 0.5);
    }
    double most = channel == NG_CHANNEL_LIGHT ? NG_BRIGHTEST_LIGHT : 1;
    return (NgVec3){sqrt(ng_clamp(sample.x, 0, most)), sqrt(ng_clamp(sample.y, 0, most)),
                    sqrt(ng_clamp(sample.z, 0, most))};
}

static NgTensor products(NgVec3 along, NgVec3 up) {
    return (NgTensor){ng_dot3(along, along), ng_dot3(along, up), ng_dot3(up, up)};
}

/* Each of the R * R small triangles has derivatives R times its differences, so their mean is just
 * the sum over the differences. */
static void measure_face(void *context, int face, NgWorker worker) {
    const Measuring *job = context;
    const NgSample *samples = job->mesh->colors.items[face].channels[job->channel];
    int resolution = ng_resolution(&job->mesh->colors.items[face]);
    NgVec3 *row = NG_NEW(worker.scratch, NgVec3, resolution + 1);
    NgVec3 *below = NG_NEW(worker.scratch, NgVec3, resolution + 1);
    NgTensor sum = job->tensors[face];
    for (int j = 0; samples && j <= resolution; j++) {
        NG_SWAP(NgVec3 *, row, below);
        for (int i = 0; i + j <= resolution; i++) {
            row[i] = as_seen(job->channel, *samples++);
            if (j > 0) {
                sum = ng_tensor_add(
                    sum, products(ng_sub3(below[i + 1], below[i]), ng_sub3(row[i], below[i])), 1);
            }
            if (j > 0 && i > 0) {
                sum = ng_tensor_add(
                    sum, products(ng_sub3(row[i], row[i - 1]), ng_sub3(row[i], below[i])), 1);
            }
        }
    }
    job->tensors[face] = sum;
    ng_pager_pace(job->mesh->colors.items[face].pager);
}

void ng_signal_measure(NgArena *scratch, const NgMesh *mesh, NgChannel channel, NgTensor *tensors) {
    ng_parallel_for(scratch, mesh->colors.count, measure_face,
                    &(Measuring){mesh, channel, tensors});
}
