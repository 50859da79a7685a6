#include "graph/data/lattice.h"

#include "graph/base/parallel.h"
#include "graph/base/sets.h"
#include "graph/base/sort.h"

static int next_corner(int corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

static int vertex_at(const NgMesh *mesh, int corner) {
    return mesh->faces.items[corner / 3].corners[corner % 3];
}

int *ng_mesh_twins(NgArena *arena, const NgMesh *mesh) {
    NgArena *scratch = ng_arena_create();
    int count = 3 * mesh->faces.count;
    int *lower = NG_NEW(scratch, int, count);
    int *upper = NG_NEW(scratch, int, count);
    for (int edge = 0; edge < count; edge++) {
        lower[edge] = ng_min_int(vertex_at(mesh, edge), vertex_at(mesh, next_corner(edge)));
        upper[edge] = ng_max_int(vertex_at(mesh, edge), vertex_at(mesh, next_corner(edge)));
    }
    NgGroups by_lower = ng_group_by(scratch, lower, count, mesh->positions.count);
    int *uses = NG_NEW(scratch, int, mesh->positions.count);
    int *last = NG_NEW(scratch, int, mesh->positions.count);
    int *twins = ng_ints_filled(arena, count, -1);
    for (int vertex = 0; vertex < mesh->positions.count; vertex++) {
        NgInts edges = ng_group(by_lower, vertex);
        for (int i = 0; i < edges.count; i++) {
            uses[upper[edges.items[i]]]++;
            last[upper[edges.items[i]]] = edges.items[i];
        }
        for (int i = 0; i < edges.count; i++) {
            int edge = edges.items[i];
            int other = last[upper[edge]];
            if (uses[upper[edge]] == 2 && edge / 3 != other / 3 &&
                vertex_at(mesh, edge) != vertex_at(mesh, other)) {
                twins[edge] = other;
                twins[other] = edge;
            }
            uses[upper[edge]] = 0;
        }
    }
    ng_arena_destroy(scratch);
    return twins;
}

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
            ng_sets_join(joins.corners, edge, next_corner(twin));
        }
    }
    for (int corner = 0; corner < count; corner++) {
        joins.corners[corner] = ng_set_of(joins.corners, corner);
    }
    return joins;
}

/* A lattice that still lacks its samples. */
static NgLattice lay_out(NgArena *arena, const int *orders, int face_count, NgPager *pager) {
    NgLattice lattice = {face_count, NG_NEW(arena, uint8_t, face_count),
                         NG_NEW(arena, int, face_count + 1), NULL, pager};
    for (int face = 0; face < face_count; face++) {
        lattice.orders[face] = (uint8_t)ng_max_int(orders[face], 0);
        int count = orders[face] < 0 ? 0 : ng_sample_count(1 << orders[face]);
        if (__builtin_add_overflow(lattice.first[face], count, &lattice.first[face + 1])) {
            ng_out_of_memory();
        }
    }
    return lattice;
}

static NgLattice with_samples(NgArena *arena, NgLattice lattice) {
    lattice.samples = ng_pager_allocate(lattice.pager, arena, (size_t)ng_lattice_count(&lattice),
                                        sizeof(NgSample));
    return lattice;
}

NgLattice ng_lattice_of_orders(NgArena *arena, const int *orders, int face_count, NgPager *pager) {
    return with_samples(arena, lay_out(arena, orders, face_count, pager));
}

static NgLattice lay_out_mesh(NgArena *arena, const NgMesh *mesh, int level) {
    NgArena *scratch = ng_arena_create();
    int *orders = NG_NEW(scratch, int, mesh->faces.count);
    for (int face = 0; face < mesh->faces.count; face++) {
        const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
        orders[face] = colors ? ng_max_int(colors->order - level, 0) : -1;
    }
    NgLattice lattice = lay_out(arena, orders, mesh->faces.count, ng_mesh_pager(mesh));
    ng_arena_destroy(scratch);
    return lattice;
}

NgLattice ng_lattice_create(NgArena *arena, const NgMesh *mesh, int level) {
    return with_samples(arena, lay_out_mesh(arena, mesh, level));
}

static bool covers(const NgLattice *lattice, int face) {
    return lattice->first[face + 1] > lattice->first[face];
}

NgLattice ng_lattice_of_channel(NgArena *arena, const NgMesh *mesh, NgChannel channel) {
    NgLattice lattice = ng_lattice_create(arena, mesh, 0);
    for (int face = 0; face < lattice.face_count; face++) {
        NgSample *samples = lattice.samples + lattice.first[face];
        int count = lattice.first[face + 1] - lattice.first[face];
        const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
        ng_pager_pace(lattice.pager);
        if (colors && colors->channels[channel]) {
            ng_pager_copy(colors->pager, samples, colors->channels[channel],
                          count * sizeof *samples);
            continue;
        }
        NgVec3 usual = channel == NG_CHANNEL_NORMAL ? ng_unit3(ng_mesh_face_vector(mesh, face))
                                                    : (NgVec3){1, 1, 1};
        for (int i = 0; i < count; i++) {
            samples[i] = ng_sample_of(usual);
        }
    }
    return lattice;
}

NgLattice ng_lattice_view(NgArena *arena, const NgMesh *mesh, NgChannel channel) {
    NgLattice lattice = lay_out_mesh(arena, mesh, 0);
    for (int face = 0; face < lattice.face_count; face++) {
        if (covers(&lattice, face)) {
            const NgSample *samples = mesh->colors.items[face].channels[channel];
            lattice.samples = lattice.samples ? lattice.samples : (NgSample *)samples;
            if (!samples || (uintptr_t)samples - (uintptr_t)lattice.samples !=
                                lattice.first[face] * sizeof *samples) {
                return ng_lattice_of_channel(arena, mesh, channel);
            }
        }
    }
    return lattice;
}

void ng_lattice_attach(NgArena *arena, NgMesh *mesh, NgChannel channel, const NgLattice *lattice) {
    /* The records may be borrowed from another mesh; making room copies them. */
    NG_RESERVE(arena, &mesh->colors, 1);
    for (int face = 0; face < mesh->colors.count; face++) {
        if (covers(lattice, face)) {
            mesh->colors.items[face].channels[channel] = lattice->samples + lattice->first[face];
            mesh->colors.items[face].pager = lattice->pager;
        }
    }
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
        if (covers(lattice, corner / 3)) {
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
        if (covers(lattice, corner / 3)) {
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

/* Each small triangle at the sample gives it two parts and its other corners three each. Inside a
 * face that is the usual tent, and on an edge the face's half of it. */
static NgSample tent_at(const NgSample *samples, int resolution, int i, int j) {
    NgVec3 middle = ng_sample_vector(samples[ng_sample_index(resolution, i, j)]);
    NgVec3 sum = {0, 0, 0};
    int triangles = 0;
    for (int k = 0; k < 6; k++) {
        const int *a = ng_sample_neighbors[k];
        const int *b = ng_sample_neighbors[(k + 1) % 6];
        if (ng_sample_exists(resolution, i + a[0], j + a[1]) &&
            ng_sample_exists(resolution, i + b[0], j + b[1])) {
            sum = ng_add3(
                ng_add3(sum,
                        ng_sample_vector(samples[ng_sample_index(resolution, i + a[0], j + a[1])])),
                ng_sample_vector(samples[ng_sample_index(resolution, i + b[0], j + b[1])]));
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
    if (!covers(job->source, face)) {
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
