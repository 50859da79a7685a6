/* Model quilting: image quilting with labels for pixels.
 *
 * Patches are laid in rows, each overlapping those before it. A patch is drawn from those that
 * differ least from what lies under it, and takes over beyond the seam that passes the fewest
 * differences. A seam is a curtain: a path found by dynamic programming, drawn out along the third
 * axis, so that it runs between buildings rather than through their storeys.
 *
 * Vining's thesis, section 3.2; Efros and Freeman, "Image quilting for texture synthesis and
 * transfer", SIGGRAPH 2001. */
#include "nodes/synthesis/discrete/patchwork.h"

enum {
    MIN_CANDIDATES = 16,
    MAX_CANDIDATES = 2048,
    COMPARISONS = 1 << 24, /* of cells, for one patch */
    IMPOSSIBLE_COST = 4, /* of a cell that the border or a guide forbids; a differing one costs 1 */
};

/* A place in the exemplar that a patch may come from. */
typedef struct {
    const NgGridSample *sample;
    NgCell corner;
} Source;

/* A cell of a patch that decides whether a source fits. */
typedef struct {
    NgCell offset;
    int site;
} Probe;

typedef struct {
    NgModel *model;
    NgArena *scratch; /* emptied after each patch */
    const NgTileset *tileset;
    NgPatchwork patchwork;
    NG_ARRAY(Source) sources;
    NgCell corner; /* of the patch at hand */
    int size[3];   /* of the same, cut off at the model's end */
} Work;

/* Above its top, the exemplar goes on as it ends. */
static int source_state(Source source, NgCell offset) {
    NgCell cell = ng_cell_add(source.corner, offset);
    cell.at[2] = ng_min_int(cell.at[2], source.sample->size[2] - 1);
    return source.sample->states[ng_cell_index(source.sample->size, cell)];
}

static int site_at(const Work *work, NgCell offset) {
    return ng_cell_index(work->model->space.size, ng_cell_add(work->corner, offset));
}

static void list_sources(Work *work) {
    NG_RESERVE(work->model->arena, &work->sources, work->tileset->samples.count);
    for (int i = 0; i < work->tileset->samples.count; i++) {
        const NgGridSample *sample = &work->tileset->samples.items[i];
        int places[3];
        for (int axis = 0; axis < 3; axis++) {
            places[axis] = ng_max_int(0, sample->size[axis] - work->patchwork.size[axis] + 1);
        }
        places[2] = ng_max_int(places[2], 1);
        for (int place = 0; place < ng_cell_count(places); place++) {
            NG_PUSH(work->model->arena, &work->sources,
                    (Source){.sample = sample, .corner = ng_cell_at(places, place)});
        }
    }
}

static int cell_error(const Work *work, int site, int state) {
    const NgSolver *solver = work->model->solver;
    const int *labels = work->tileset->labels.items;
    if (!ng_states_have(ng_solver_possible(solver, site), state)) {
        return IMPOSSIBLE_COST;
    }
    return solver->states[site] != NG_NO_STATE && labels[solver->states[site]] != labels[state];
}

static Source choose_source(Work *work) {
    int cell_count = ng_cell_count(work->size);
    int count = ng_min_int(work->sources.count,
                           ng_clamp_int(COMPARISONS / cell_count, MIN_CANDIDATES, MAX_CANDIDATES));
    Probe *probes = NG_NEW(work->scratch, Probe, cell_count);
    int covered = 0;
    for (int index = 0; index < cell_count; index++) {
        NgCell offset = ng_cell_at(work->size, index);
        probes[index] = (Probe){offset, site_at(work, offset)};
        covered += work->model->solver->states[probes[index].site] != NG_NO_STATE;
    }
    /* A random handicap lets any source win that is nearly as good as the best. */
    double slack = work->patchwork.variety * covered;
    double best_error = INFINITY;
    Source best = work->sources.items[0];
    for (int i = 0; i < count; i++) {
        int drawn = i + ng_random_below(&work->model->random, work->sources.count - i);
        NG_SWAP(Source, work->sources.items[i], work->sources.items[drawn]);
        Source source = work->sources.items[i];
        double error = slack * ng_random_unit(&work->model->random);
        for (int k = 0; k < cell_count && error < best_error; k++) {
            error += cell_error(work, probes[k].site, source_state(source, probes[k].offset));
        }
        if (error < best_error) {
            best_error = error;
            best = source;
        }
    }
    return best;
}

/* For each step along `along`, how deep into the overlap on `axis` the old cells reach. */
static int *find_seam(const Work *work, Source source, int axis, int along) {
    int depth = ng_min_int(work->patchwork.overlap[axis], work->size[axis]);
    int length = work->size[along];
    int *costs = NG_NEW(work->scratch, int, length *depth);
    for (int index = 0; index < ng_cell_count(work->size); index++) {
        NgCell offset = ng_cell_at(work->size, index);
        if (offset.at[axis] < depth) {
            costs[offset.at[along] * depth + offset.at[axis]] +=
                cell_error(work, site_at(work, offset), source_state(source, offset));
        }
    }
    for (int step = 1; step < length; step++) {
        const int *before = costs + (step - 1) * depth;
        for (int i = 0; i < depth; i++) {
            int beside =
                ng_min_int(before[ng_max_int(i - 1, 0)], before[ng_min_int(i + 1, depth - 1)]);
            costs[step * depth + i] += ng_min_int(before[i], beside);
        }
    }
    int *seam = NG_NEW(work->scratch, int, length);
    for (int step = length - 1; step >= 0; step--) {
        bool last = step == length - 1;
        int end = last ? depth : ng_min_int(seam[step + 1] + 2, depth);
        seam[step] = last ? 0 : seam[step + 1];
        for (int i = last ? 0 : ng_max_int(seam[step + 1] - 1, 0); i < end; i++) {
            seam[step] =
                costs[step * depth + i] < costs[step * depth + seam[step]] ? i : seam[step];
        }
    }
    return seam;
}

static void lay_patch(Work *work) {
    const int along[] = {1, 0, 0};
    Source source = choose_source(work);
    int *seams[3];
    for (int axis = 0; axis < 3; axis++) {
        seams[axis] = work->corner.at[axis] > 0 && work->patchwork.overlap[axis] > 0
                          ? find_seam(work, source, axis, along[axis])
                          : NULL;
    }
    for (int index = 0; index < ng_cell_count(work->size); index++) {
        NgCell offset = ng_cell_at(work->size, index);
        bool beyond = true;
        for (int axis = 0; axis < 3; axis++) {
            beyond =
                beyond && (!seams[axis] || offset.at[axis] >= seams[axis][offset.at[along[axis]]]);
        }
        if (beyond) {
            work->model->solver->states[site_at(work, offset)] = source_state(source, offset);
        }
    }
}

static int clear_conflicts(NgSolver *solver) {
    int cleared = 0;
    for (int site = 0; site < solver->sites.count; site++) {
        int state = solver->states[site];
        bool fits = ng_states_have(ng_solver_possible(solver, site), state);
        for (int k = solver->sites.first[site]; k < solver->sites.first[site + 1] && fits; k++) {
            NgLink link = solver->sites.links[k];
            int neighbor = solver->states[link.site];
            fits = link.site > site || neighbor == NG_NO_STATE ||
                   ng_states_have(ng_adjacent(&solver->adjacency, state, link.direction), neighbor);
        }
        solver->states[site] = fits ? state : NG_NO_STATE;
        cleared += !fits;
    }
    return cleared;
}

int ng_model_quilt(NgModel *model, const NgTileset *tileset, NgPatchwork patchwork) {
    Work work = {model, ng_arena_child(model->arena), tileset, .patchwork = patchwork};
    const int *whole = model->space.size;
    list_sources(&work);
    int steps[3];
    int counts[3];
    for (int axis = 0; axis < 3; axis++) {
        steps[axis] = ng_max_int(1, patchwork.size[axis] - patchwork.overlap[axis]);
        counts[axis] =
            1 + (ng_max_int(0, whole[axis] - patchwork.size[axis]) + steps[axis] - 1) / steps[axis];
    }
    for (int patch = 0; patch < ng_cell_count(counts); patch++) {
        work.corner = ng_cell_at(counts, patch);
        for (int axis = 0; axis < 3; axis++) {
            work.corner.at[axis] *= steps[axis];
            work.size[axis] = ng_min_int(patchwork.size[axis], whole[axis] - work.corner.at[axis]);
        }
        lay_patch(&work);
        ng_arena_reset(work.scratch);
    }
    return clear_conflicts(model->solver);
}
