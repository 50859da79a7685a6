/* Drawing by weight does not give labels their share: one wall's first cell forces many more, and
 * a road that may end anywhere soon does. So a few small models are solved on trial, and after each
 * a state's weight moves against its excess, in shrinking steps (iterative scaling). */
#include "nodes/synthesis/discrete/balance.h"

#include "graph/base/vector.h"

enum { TRIALS = 12, CELLS = 1600, MAX_WIDTH = 28, MAX_HEIGHT = 24 };

/* Added to counts, so that states that are rare anyway are not thrown about by chance. */
static const double SMOOTHING = 1;

/* The most that one trial changes a weight by, as a logarithm. */
static const double MAX_STEP = 1;

/* A small model in whose layers all is possible that is so anywhere in those of `model`. */
static NgModel *create_trial(NgModel *model, double *weights) {
    const int *size = model->space.size;
    int width = (int)ng_min(sqrt((double)CELLS / ng_min_int(size[2], MAX_HEIGHT)), MAX_WIDTH);
    NgCellSpace space = {.size = {ng_min_int(size[0], width), ng_min_int(size[1], width),
                                  ng_min_int(size[2], MAX_HEIGHT)}};
    NgAdjacency adjacency = model->solver->adjacency;
    NgModel *trial =
        ng_model_create(model->arena, space, adjacency, weights, ng_random_bits(&model->random));
    for (int z = 0; z < space.size[2]; z++) {
        uint64_t any[NG_MAX_STATE_WORDS] = {0};
        for (int site = z * size[0] * size[1]; site < (z + 1) * size[0] * size[1]; site++) {
            for (int word = 0; word < adjacency.words; word++) {
                any[word] |= ng_solver_possible(model->solver, site)[word];
            }
        }
        int layer = space.size[0] * space.size[1];
        for (int site = z * layer; site < (z + 1) * layer; site++) {
            ng_solver_limit(trial->solver, site, any);
        }
    }
    return trial;
}

void ng_model_balance(NgModel *model) {
    int state_count = model->solver->adjacency.state_count;
    double *weights = NG_COPY(model->arena, double, model->weights, state_count);
    NgModel *trial = create_trial(model, weights);
    NgInts all = {ng_ints_counting(model->arena, trial->solver->sites.count),
                  trial->solver->sites.count, 0};
    double total = 0;
    for (int state = 0; state < state_count; state++) {
        total += weights[state];
    }
    if (total == 0 || !ng_solver_prepare(trial->solver)) {
        return;
    }
    for (int round = 0; round < TRIALS; round++) {
        if (!ng_solver_open(trial->solver, all) || ng_model_fill(trial, NULL) != NG_SOLVED) {
            continue;
        }
        int *counts = NG_NEW(model->arena, int, state_count);
        for (int site = 0; site < all.count; site++) {
            counts[trial->solver->states[site]]++;
        }
        for (int state = 0; state < state_count; state++) {
            double wanted = model->weights[state] / total * all.count;
            double lack = 2 * (wanted - counts[state]) / (wanted + counts[state] + SMOOTHING);
            weights[state] *= exp(ng_clamp(lack, -MAX_STEP, MAX_STEP) * 2 / (trial->blocks + 2));
        }
    }
    model->weights = weights;
}
