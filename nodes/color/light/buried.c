#include "nodes/color/light/buried.h"

#include "graph/base/parallel.h"

/* The buried samples of one face, while they are filled from the outside in. */
typedef struct {
    int resolution;
    NgSample *samples;
    float *weights;
    bool *queued;
    NgInts queue; /* i, then j */
    NgArena *arena;
} Flood;

static void queue_neighbors(Flood *flood, int i, int j) {
    for (int k = 0; k < 6; k++) {
        int next_i = i + ng_sample_neighbors[k][0];
        int next_j = j + ng_sample_neighbors[k][1];
        int index = ng_sample_index(flood->resolution, next_i, next_j);
        if (ng_sample_exists(flood->resolution, next_i, next_j) && flood->weights[index] == 0 &&
            !flood->queued[index]) {
            flood->queued[index] = true;
            NG_PUSH(flood->arena, &flood->queue, next_i);
            NG_PUSH(flood->arena, &flood->queue, next_j);
        }
    }
}

static const float least_trust = 1e-20F;

static void fill_sample(Flood *flood, int i, int j) {
    const double trust_per_step = 1e-3;
    NgVec3 sum = {0, 0, 0};
    double total = 0;
    for (int k = 0; k < 6; k++) {
        int next_i = i + ng_sample_neighbors[k][0];
        int next_j = j + ng_sample_neighbors[k][1];
        if (ng_sample_exists(flood->resolution, next_i, next_j)) {
            int index = ng_sample_index(flood->resolution, next_i, next_j);
            sum = ng_step3(sum, ng_sample_vector(flood->samples[index]), flood->weights[index]);
            total += flood->weights[index];
        }
    }
    int index = ng_sample_index(flood->resolution, i, j);
    flood->samples[index] = ng_sample_of(ng_scale3(sum, 1 / total));
    flood->weights[index] = (float)ng_max(total * trust_per_step, least_trust);
}

typedef struct {
    NgLattice *lattice;
    float *weights;
} Filling;

static void fill_face(void *context, int face, NgWorker worker) {
    const Filling *job = context;
    int first = job->lattice->first[face];
    int count = job->lattice->first[face + 1] - first;
    Flood flood = {1 << job->lattice->orders[face], job->lattice->samples + first,
                   job->weights + first, .arena = worker.scratch};
    int buried = 0;
    ng_pager_pace(job->lattice->pager);
    for (int i = 0; i < count; i++) {
        buried += flood.weights[i] == 0;
    }
    for (int i = 0; i < count && buried == count; i++) {
        flood.samples[i] = (NgSample){0, 0, 0};
        flood.weights[i] = least_trust * 1e-6F;
    }
    if (buried == 0 || buried == count) {
        return;
    }
    flood.queued = NG_NEW(worker.scratch, bool, count);
    for (int j = 0; j <= flood.resolution; j++) {
        for (int i = 0; i + j <= flood.resolution; i++) {
            if (flood.weights[ng_sample_index(flood.resolution, i, j)] > 0) {
                queue_neighbors(&flood, i, j);
            }
        }
    }
    for (int next = 0; next < flood.queue.count; next += 2) {
        fill_sample(&flood, flood.queue.items[next], flood.queue.items[next + 1]);
        queue_neighbors(&flood, flood.queue.items[next], flood.queue.items[next + 1]);
    }
}

void ng_fill_buried(NgArena *scratch, NgLattice *lattice, float *weights) {
    ng_parallel_for(scratch, lattice->face_count, fill_face, &(Filling){lattice, weights});
}
