#include "graph/data/mips.h"

#include "graph/base/parallel.h"

/* Each small triangle at the sample gives it two parts and its other corners three each. Inside a
 * face that is the usual tent, and on an edge the face's half of it. */
static NgSample tent_at(const NgSample *samples, int resolution, int i, int j) {
    NgVec3 middle = ng_sample_vector(samples[ng_sample_index(resolution, i, j)]);
    NgVec3 sum = {0, 0, 0};
    int triangles = 0;
    for (int k = 0; k < 6; k++) {
        int others[2];
        if (ng_sample_triangle(resolution, i, j, k, others)) {
            sum = ng_add3(sum, ng_sample_vector(samples[others[0]]));
            sum = ng_add3(sum, ng_sample_vector(samples[others[1]]));
            triangles++;
        }
    }
    return ng_sample_of(ng_lerp3(middle, ng_scale3(sum, 0.5 / triangles), 0.75));
}

typedef struct {
    NgLattice *target;
    const NgLattice *source;
} Filtering;

static void filter_face(void *context, int face, NgWorker worker) {
    const Filtering *job = context;
    if (!ng_lattice_covers(job->source, face)) {
        return;
    }
    int resolution = 1 << job->source->orders[face];
    int stride = resolution >> job->target->orders[face];
    const NgSample *samples = job->source->samples + job->source->first[face];
    NgSample *out = job->target->samples + job->target->first[face];
    for (int j = 0; j <= resolution; j += stride) {
        ng_pager_step(job->target->pager, j * resolution);
        for (int i = 0; i + j <= resolution; i += stride) {
            *out++ = tent_at(samples, resolution, i, j);
        }
    }
}

void ng_lattice_filter(NgArena *scratch, NgLattice *target, const NgLattice *source,
                       NgJoins joins) {
    ng_parallel_for(scratch, source->face_count, filter_face, &(Filtering){target, source});
    ng_lattice_stitch(scratch, target, joins, NULL);
}

NgMips ng_mips_create(NgArena *arena, const NgMesh *mesh, NgLattice finest, NgJoins joins) {
    NgMips mips = {{finest}, 1};
    for (int face = 0; face < finest.face_count; face++) {
        mips.count = ng_max_int(mips.count, finest.orders[face] + 1);
    }
    for (int level = 1; level < mips.count; level++) {
        mips.levels[level] = ng_lattice_create(arena, mesh, level);
        ng_lattice_filter(arena, &mips.levels[level], &mips.levels[level - 1], joins);
    }
    return mips;
}

NgVec3 ng_mips_trilinear(const NgMips *mips, int face, NgFacePoint point, double level) {
    level = ng_clamp(level, 0, mips->count - 1);
    int finer = (int)level;
    NgFaceColors colors = ng_lattice_face(&mips->levels[finer], face);
    NgVec3 value = ng_colors_linear(&colors, NG_CHANNEL_COLOR, point);
    if (level == finer) {
        return value;
    }
    colors = ng_lattice_face(&mips->levels[finer + 1], face);
    return ng_lerp3(value, ng_colors_linear(&colors, NG_CHANNEL_COLOR, point), level - finer);
}
