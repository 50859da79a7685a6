#include "graph/data/stitch.h"

#include "graph/base/parallel.h"
#include "graph/base/sets.h"
#include "graph/data/edges.h"

static bool is_split(const NgMesh *mesh, NgChannel channel, int edge) {
    const NgFaceColors *face = ng_mesh_face_colors(mesh, edge / 3);
    return !face ||
           ((face->creases | (channel == NG_CHANNEL_COLOR ? face->borders : 0)) >> edge % 3 & 1);
}

NgJoins ng_mesh_joins(NgArena *arena, const NgMesh *mesh, NgChannel channel) {
    int count = 3 * mesh->faces.count;
    NgJoins joins = {ng_mesh_twins(arena, mesh), ng_ints_counting(arena, count)};
    for (int edge = 0; edge < count; edge++) {
        int twin = joins.twins[edge];
        if (twin >= 0 && (is_split(mesh, channel, edge) || is_split(mesh, channel, twin))) {
            joins.twins[edge] = -1;
        } else if (twin >= 0) {
            ng_sets_join(joins.corners, edge, ng_next_edge(twin));
        }
    }
    for (int corner = 0; corner < count; corner++) {
        joins.corners[corner] = ng_set_of(joins.corners, corner);
    }
    return joins;
}

static int edge_sample(const NgLattice *lattice, int edge, int step) {
    return lattice->first[edge / 3] +
           ng_edge_sample_index(1 << lattice->orders[edge / 3], edge % 3, step);
}

static void stitch_corners(NgArena *scratch, NgLattice *lattice, NgJoins joins,
                           const float *weights) {
    int count = 3 * lattice->face_count;
    NgVec3 *sums = NG_NEW(scratch, NgVec3, count);
    double *totals = NG_NEW(scratch, double, count);
    for (int corner = 0; corner < count; corner++) {
        if (ng_lattice_covers(lattice, corner / 3)) {
            int index = edge_sample(lattice, corner, 0);
            int shared = joins.corners[corner];
            double weight = weights ? weights[index] : 1;
            sums[shared] =
                ng_step3(sums[shared], ng_sample_vector(lattice->samples[index]), weight);
            totals[shared] += weight;
            ng_pager_pace(lattice->pager);
        }
    }
    for (int corner = 0; corner < count; corner++) {
        if (ng_lattice_covers(lattice, corner / 3)) {
            int shared = joins.corners[corner];
            lattice->samples[edge_sample(lattice, corner, 0)] =
                ng_sample_of(ng_scale3(sums[shared], 1 / totals[shared]));
            ng_pager_pace(lattice->pager);
        }
    }
}

static NgSample mixed(NgSample a, NgSample b, double share) {
    return ng_sample_of(ng_lerp3(ng_sample_vector(a), ng_sample_vector(b), share));
}

/* A step along an edge may pass a whole row of samples, which is what the pager is paced by. */
static void stitch_edge(NgLattice *lattice, int coarse, int fine, const float *weights) {
    NgSample *samples = lattice->samples;
    int steps = 1 << lattice->orders[coarse / 3];
    int ratio = (1 << lattice->orders[fine / 3]) / steps;
    for (int step = 1; step < steps; step++) {
        int own = edge_sample(lattice, coarse, steps - step);
        int other = edge_sample(lattice, fine, step * ratio);
        double share = weights ? (double)weights[other] / (weights[own] + weights[other]) : 0.5;
        samples[own] = samples[other] = mixed(samples[own], samples[other], share);
        ng_pager_step(lattice->pager, step * ratio * ratio * steps);
    }
    for (int step = 0; step < steps * ratio; step++) {
        int past = step % ratio;
        ng_pager_step(lattice->pager, step * ratio * steps);
        if (past > 0) {
            samples[edge_sample(lattice, fine, step)] = mixed(
                samples[edge_sample(lattice, fine, step - past)],
                samples[edge_sample(lattice, fine, step - past + ratio)], (double)past / ratio);
        }
    }
}

typedef struct {
    NgLattice *lattice;
    NgJoins joins;
    const float *weights;
} Stitching;

/* Edges share only their ends, which are read but not written. */
static void stitch_face(void *context, int face, NgWorker worker) {
    const Stitching *job = context;
    for (int edge = 3 * face; edge < 3 * face + 3; edge++) {
        int twin = job->joins.twins[edge];
        if (twin > edge) {
            bool is_coarser = job->lattice->orders[face] <= job->lattice->orders[twin / 3];
            stitch_edge(job->lattice, is_coarser ? edge : twin, is_coarser ? twin : edge,
                        job->weights);
        }
    }
}

void ng_lattice_stitch(NgArena *scratch, NgLattice *lattice, NgJoins joins, const float *weights) {
    NgArena *own = ng_arena_child(scratch);
    stitch_corners(own, lattice, joins, weights);
    ng_parallel_for(own, lattice->face_count, stitch_face, &(Stitching){lattice, joins, weights});
    ng_arena_reset(own);
}
