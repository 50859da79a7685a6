/* Learning from an exemplar.
 *
 * In Merrell's algorithm a state is a label, and two may be neighbors if they are so somewhere in
 * the exemplar. That says too little where one label plays many parts, such as stone. A state can
 * therefore be the cube of labels that starts at a cell, as in Gumin's WaveFunctionCollapse; then
 * neighbors must also agree where their cubes overlap. */
#include "nodes/synthesis/discrete/tileset.h"

#include "graph/base/map.h"

/* Hashes of a state's cube without its last, and without its first slice along each axis. */
typedef struct {
    uint64_t low[3], high[3];
} Overlaps;

typedef struct {
    NgArena *arena;
    NgLearning learning;
    NgTileset *tileset;
    NgMap by_pattern;
    NG_ARRAY(Overlaps) overlaps;
    NgNumbers counts; /* per pattern: how often it occurs */
    NgAdjacency label_pairs;
} Work;

bool ng_tileset_of_labels(NgArena *arena, int label_count, NgLog *log, NgTileset *tileset) {
    if (label_count > NG_MAX_STATES) {
        return ng_fail(log, "there are %d labels, but synthesis takes at most %d; use fewer colors",
                       label_count, NG_MAX_STATES);
    }
    *tileset = (NgTileset){.adjacency = ng_adjacency_create(arena, label_count, NG_SIDES),
                           .labels = {ng_ints_counting(arena, label_count), label_count, 0},
                           .weights = NG_NEW(arena, double, label_count)};
    for (int label = 0; label < label_count; label++) {
        tileset->weights[label] = 1;
    }
    return true;
}

/* A quarter turn of a sample of labels, or its mirror image. */
static NgGridSample reorient(NgArena *arena, NgGridSample sample, bool turn,
                             const int *new_labels) {
    NgGridSample result = {{sample.size[turn], sample.size[!turn], sample.size[2]},
                           NG_NEW(arena, int, ng_cell_count(sample.size))};
    for (int index = 0; index < ng_cell_count(sample.size); index++) {
        NgCell from = ng_cell_at(sample.size, index);
        NgCell to = {{result.size[0] - 1 - from.at[turn], from.at[!turn], from.at[2]}};
        result.states[ng_cell_index(result.size, to)] = new_labels[sample.states[index]];
    }
    return result;
}

static void add_samples(Work *work, const NgGrid *exemplar) {
    NgGridSample sample = {{exemplar->size[0], exemplar->size[1], exemplar->size[2]},
                           NG_NEW(work->arena, int, ng_grid_cell_count(exemplar))};
    for (int index = 0; index < ng_grid_cell_count(exemplar); index++) {
        sample.states[index] = exemplar->cells[index];
    }
    for (int turns = 0; turns < (work->learning.rotations ? 4 : 1); turns++) {
        sample = turns > 0 ? reorient(work->arena, sample, true, work->learning.turned) : sample;
        NG_PUSH(work->arena, &work->tileset->samples, sample);
        if (work->learning.mirrors) {
            NG_PUSH(work->arena, &work->tileset->samples,
                    reorient(work->arena, sample, false, work->learning.mirrored));
        }
    }
}

/* Beyond its ends an exemplar starts again if it is periodic, and else goes on as it ends. */
static int label_at(const Work *work, NgGridSample sample, NgCell cell) {
    for (int axis = 0; axis < 3; axis++) {
        cell.at[axis] = work->learning.periodic_exemplar && axis < 2
                            ? cell.at[axis] % sample.size[axis]
                            : ng_max_int(ng_min_int(cell.at[axis], sample.size[axis] - 1), 0);
    }
    return sample.states[ng_cell_index(sample.size, cell)];
}

static void learn_pairs(Work *work, NgGridSample sample) {
    for (int index = 0; index < ng_cell_count(sample.size); index++) {
        NgCell cell = ng_cell_at(sample.size, index);
        for (int axis = 0; axis < 3; axis++) {
            if (!ng_cell_is_on_side(sample.size, cell, 2 * axis) ||
                (work->learning.periodic_exemplar && axis < 2)) {
                NgCell next = cell;
                next.at[axis]++;
                ng_adjacency_allow(&work->label_pairs, sample.states[index], 2 * axis,
                                   label_at(work, sample, next));
            }
        }
    }
}

static int pattern_state(Work *work, NgGridSample sample, NgCell corner) {
    int width = work->learning.pattern;
    const int cube[] = {width, width, width};
    uint64_t hash = 0;
    Overlaps overlaps = {0};
    for (int index = 0; index < ng_cell_count(cube); index++) {
        NgCell offset = ng_cell_at(cube, index);
        int label = label_at(work, sample, ng_cell_add(corner, offset));
        hash = ng_hash_add(hash, label);
        for (int axis = 0; axis < 3; axis++) {
            if (offset.at[axis] < width - 1) {
                overlaps.low[axis] = ng_hash_add(overlaps.low[axis], label);
            }
            if (offset.at[axis] > 0) {
                overlaps.high[axis] = ng_hash_add(overlaps.high[axis], label);
            }
        }
    }
    int *state = ng_map_slot(work->arena, &work->by_pattern, hash);
    if (*state < 0) {
        *state = NG_PUSH(work->arena, &work->overlaps, overlaps);
        NG_PUSH(work->arena, &work->tileset->labels, label_at(work, sample, corner));
        NG_PUSH(work->arena, &work->counts, 0);
    }
    work->counts.items[*state]++;
    return *state;
}

/* Replaces the labels of a sample by patterns; false if there are too many. Cubes also start west
 * and south of it, or a model could leave the exemplar's content but never enter it again. */
static bool find_patterns(Work *work, NgGridSample *sample) {
    int margin = work->learning.periodic_exemplar ? 0 : work->learning.pattern - 1;
    const int padded[] = {sample->size[0] + margin, sample->size[1] + margin, sample->size[2]};
    int *states = NG_NEW(work->arena, int, ng_cell_count(sample->size));
    for (int index = 0; index < ng_cell_count(padded); index++) {
        NgCell corner = ng_cell_add(ng_cell_at(padded, index), (NgCell){{-margin, -margin, 0}});
        int state = pattern_state(work, *sample, corner);
        if (state == NG_MAX_STATES) {
            return false;
        }
        if (corner.at[0] >= 0 && corner.at[1] >= 0) {
            states[ng_cell_index(sample->size, corner)] = state;
        }
    }
    sample->states = states;
    return true;
}

static bool learn_patterns(Work *work, NgLog *log) {
    NgTileset *tileset = work->tileset;
    tileset->labels = (NgInts){0};
    for (int i = 0; i < tileset->samples.count; i++) {
        if (!find_patterns(work, &tileset->samples.items[i])) {
            return ng_fail(log,
                           "the exemplar has more than %d different patterns %d cells wide; "
                           "lower \"pattern\", or use a simpler exemplar",
                           NG_MAX_STATES, work->learning.pattern);
        }
    }
    tileset->weights = work->counts.items;
    int count = work->overlaps.count;
    const int *labels = tileset->labels.items;
    tileset->adjacency = ng_adjacency_create(work->arena, count, NG_SIDES);
    for (int axis = 0; axis < 3; axis++) {
        for (int a = 0; a < count; a++) {
            const uint64_t *seen = ng_adjacent(&work->label_pairs, labels[a], 2 * axis);
            for (int b = 0; b < count; b++) {
                if (work->overlaps.items[a].high[axis] == work->overlaps.items[b].low[axis] &&
                    ng_states_have(seen, labels[b])) {
                    ng_adjacency_allow(&tileset->adjacency, a, 2 * axis, b);
                }
            }
        }
    }
    return true;
}

bool ng_tileset_learn(NgArena *arena, const NgGrid *exemplar, NgLearning learning, NgLog *log,
                      NgTileset *tileset) {
    if (ng_grid_cell_count(exemplar) > NG_MAX_SITES) {
        return ng_fail(log, "the exemplar has %d cells, but at most %d are possible; cut it down",
                       ng_grid_cell_count(exemplar), NG_MAX_SITES);
    }
    if (!ng_tileset_of_labels(arena, exemplar->label_count, log, tileset)) {
        return false;
    }
    Work work = {arena, learning, tileset, .label_pairs = tileset->adjacency};
    add_samples(&work, exemplar);
    for (int i = 0; i < tileset->samples.count; i++) {
        learn_pairs(&work, tileset->samples.items[i]);
    }
    if (learning.pattern > 1) {
        return learn_patterns(&work, log);
    }
    tileset->weights = NG_NEW(arena, double, tileset->labels.count);
    for (int i = 0; i < tileset->samples.count; i++) {
        NgGridSample sample = tileset->samples.items[i];
        for (int index = 0; index < ng_cell_count(sample.size); index++) {
            tileset->weights[sample.states[index]]++;
        }
    }
    return true;
}

void ng_tileset_side(const NgTileset *tileset, int side, uint64_t *set) {
    for (int i = 0; i < tileset->samples.count; i++) {
        NgGridSample sample = tileset->samples.items[i];
        for (int index = 0; index < ng_cell_count(sample.size); index++) {
            if (ng_cell_is_on_side(sample.size, ng_cell_at(sample.size, index), side)) {
                ng_states_add(set, sample.states[index]);
            }
        }
    }
}
