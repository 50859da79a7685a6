/* Discrete model synthesis by modification in blocks.
 *
 * The model is solved in overlapping blocks, each against what those before it have left. At first
 * nothing lies ahead of them, so roads and rivers can run through the whole model, and the few
 * sites that are left over are solved in ever wider surroundings.
 *
 * That can run into dead ends, as the problem is NP-hard. But a block within a consistent model
 * always has a solution: what it holds now. So a sweep that gets stuck starts again from a trivial
 * model of uniform layers, where a block that fails costs only some variety.
 *
 * Invariant: any two neighbors that both have a state are consistent.
 *
 * Merrell, "Example-based model synthesis", I3D 2007. */
#include "nodes/synthesis/discrete/model.h"

#include "graph/base/vector.h"

#include <limits.h>

enum {
    USUAL_BLOCK_2D = 30,
    USUAL_BLOCK_3D = 18,
    TRIES_PER_BLOCK = 3,
    TRIES_PER_RADIUS = 3,
    BACKTRACKS = 24,         /* for any block... */
    SITES_PER_BACKTRACK = 8, /* ...and more for a large one */
    BACKTRACK_STEPS = 10000, /* beyond what the search had cost until its first dead end */
    BACKTRACK_STEPS_PER_SITE = 60,
    REPAIR_STEPS = 30000000,
    REPAIR_STEPS_PER_SITE = 1000,
};

NgModel *ng_model_create(NgArena *arena, NgCellSpace space, NgAdjacency adjacency,
                         const double *weights, uint64_t seed) {
    NgModel *model = NG_NEW(arena, NgModel, 1);
    *model = (NgModel){.arena = arena,
                       .space = space,
                       .solver = ng_solver_create(arena, ng_cell_sites(arena, space), adjacency),
                       .weights = weights,
                       .random = ng_random_stream(seed, 0),
                       .visits = NG_NEW(arena, int, ng_cell_count(space.size))};
    /* Along a periodic axis of one cell, a cell is its own neighbor. */
    for (int axis = 0; axis < 3; axis++) {
        if (space.periodic[axis] && space.size[axis] == 1) {
            uint64_t repeating[NG_MAX_STATE_WORDS] = {0};
            for (int state = 0; state < adjacency.state_count; state++) {
                if (ng_states_have(ng_adjacent(&adjacency, state, 2 * axis), state)) {
                    ng_states_add(repeating, state);
                }
            }
            for (int site = 0; site < model->solver->sites.count; site++) {
                ng_solver_limit(model->solver, site, repeating);
            }
        }
    }
    return model;
}

static int draw_state(NgModel *model, int site) {
    const uint64_t *domain = ng_solver_domain(model->solver, site);
    int words = model->solver->adjacency.words;
    double total = 0;
    for (int word = 0; word < words; word++) {
        for (uint64_t rest = domain[word]; rest; rest &= rest - 1) {
            total += model->weights[word * 64 + __builtin_ctzll(rest)];
        }
    }
    double left = total * ng_random_unit(&model->random);
    int state = NG_NO_STATE;
    for (int word = 0; word < words; word++) {
        for (uint64_t rest = domain[word]; rest && left >= 0; rest &= rest - 1) {
            state = word * 64 + __builtin_ctzll(rest);
            left -= model->weights[state];
        }
    }
    return state;
}

/* The state to try at a position of the search, or NG_NO_STATE to pass on. Negative positions are
 * a first round over the block, in which sites only take their preferred state. */
static int choose(NgModel *model, const int *preferred, int position, int site) {
    if (ng_solver_decided(model->solver, site) != NG_NO_STATE) {
        return NG_NO_STATE;
    }
    if (position >= 0 || !preferred) {
        return draw_state(model, site);
    }
    int state = preferred[site];
    return state != NG_NO_STATE && ng_solver_allows(model->solver, site, state) ? state
                                                                                : NG_NO_STATE;
}

static int site_at(NgInts block, int position) {
    return block.items[position < 0 ? position + block.count : position];
}

NgSolveOutcome ng_model_fill(NgModel *model, const int *preferred) {
    NgSolver *solver = model->solver;
    NgInts block = solver->block;
    int backtracks = BACKTRACKS + block.count / SITES_PER_BACKTRACK;
    long long first_step = solver->steps;
    long long last_step = 0;
    model->decisions.count = 0;
    for (int position = preferred ? -block.count : 0; position < block.count;) {
        int state = choose(model, preferred, position, site_at(block, position));
        if (state == NG_NO_STATE) {
            position++;
            continue;
        }
        NG_PUSH(model->arena, &model->decisions,
                (NgDecision){position, state, ng_solver_mark(solver)});
        bool consistent = ng_solver_assign(solver, site_at(block, position), state);
        while (!consistent) {
            if (model->decisions.count == 0) {
                return NG_IMPOSSIBLE;
            }
            if (last_step == 0) {
                last_step = 2 * solver->steps - first_step + BACKTRACK_STEPS +
                            (long long)BACKTRACK_STEPS_PER_SITE * block.count;
            }
            if (backtracks-- == 0 || solver->steps > last_step) {
                return NG_GAVE_UP;
            }
            NgDecision last = NG_POP(&model->decisions);
            position = last.position;
            ng_solver_undo(solver, last.mark);
            consistent = ng_solver_ban(solver, site_at(block, position), last.state);
        }
    }
    ng_solver_commit(solver);
    model->blocks++;
    return NG_SOLVED;
}

void ng_model_surround(NgModel *model, NgInts *sites, int radius) {
    NgSites graph = model->solver->sites;
    model->visit++;
    for (int i = 0; i < sites->count; i++) {
        model->visits[sites->items[i]] = model->visit;
    }
    for (int next = 0; radius > 0 && next < sites->count; radius--) {
        for (int end = sites->count; next < end; next++) {
            int site = sites->items[next];
            for (int k = graph.first[site]; k < graph.first[site + 1]; k++) {
                int neighbor = graph.links[k].site;
                if (model->visits[neighbor] != model->visit) {
                    model->visits[neighbor] = model->visit;
                    NG_PUSH(model->arena, sites, neighbor);
                }
            }
        }
    }
    for (int i = 0; i < sites->count / 2; i++) {
        NG_SWAP(int, sites->items[i], sites->items[sites->count - 1 - i]);
    }
}

/* Solves one column that is its own neighbor on all four sides. In each layer it
 * prefers the state that is possible in most cells, and of those the commonest. Gives the
 * state of each layer, or NULL. */
static const int *find_uniform_layers(NgModel *model) {
    NgSolver *solver = model->solver;
    const int *size = model->space.size;
    int layer = size[0] * size[1];
    NgCellSpace shape = {{1, 1, size[2]}, {size[0] > 1, size[1] > 1, model->space.periodic[2]}};
    NgModel *column = ng_model_create(model->arena, shape, solver->adjacency, model->weights, 0);
    int *preferred = ng_ints_filled(model->arena, size[2], NG_NO_STATE);
    for (int z = 0; z < size[2]; z++) {
        uint64_t useful[NG_MAX_STATE_WORDS] = {0};
        int best = 0;
        for (int state = 0; state < solver->adjacency.state_count; state++) {
            int cells = 0;
            bool repeats = ng_states_have(ng_solver_possible(column->solver, z), state);
            for (int site = z * layer; repeats && site < (z + 1) * layer; site++) {
                cells += ng_states_have(ng_solver_possible(solver, site), state);
            }
            if (cells == 0) {
                continue;
            }
            ng_states_add(useful, state);
            if (cells > best ||
                (cells == best && model->weights[state] > model->weights[preferred[z]])) {
                best = cells;
                preferred[z] = state;
            }
        }
        ng_solver_limit(column->solver, z, useful);
    }
    NgInts all = {ng_ints_counting(model->arena, size[2]), size[2], 0};
    bool found = ng_solver_prepare(column->solver) && ng_solver_open(column->solver, all) &&
                 ng_model_fill(column, preferred) == NG_SOLVED;
    return found ? column->solver->states : NULL;
}

static void lay_uniform_layers(NgModel *model, const int *layers) {
    NgSolver *solver = model->solver;
    for (int site = 0; site < solver->sites.count; site++) {
        int state = layers[site / (model->space.size[0] * model->space.size[1])];
        bool fits = ng_states_have(ng_solver_possible(solver, site), state);
        solver->states[site] = fits ? state : NG_NO_STATE;
    }
}

static NgSolveOutcome solve_block(NgModel *model, NgInts block, int tries, const int *preferred) {
    NgSolveOutcome outcome = NG_GAVE_UP;
    for (int try = 0; try < tries && outcome == NG_GAVE_UP; try++) {
        outcome = ng_solver_open(model->solver, block)
                      ? ng_model_fill(model, try == 0 ? preferred : NULL)
                      : NG_IMPOSSIBLE;
    }
    return outcome;
}

NgBlocks ng_blocks(NgCellSpace space, const int size[3]) {
    NgBlocks blocks = {.space = space};
    for (int axis = 0; axis < 3; axis++) {
        int whole = space.size[axis];
        int usual = space.size[2] > 1 ? USUAL_BLOCK_3D : USUAL_BLOCK_2D;
        int width = ng_min_int(size[axis] > 0 ? size[axis] : usual, whole);
        int step = width < whole ? width - (width + 1) / 3 : width;
        /* Around a periodic axis, the last block overlaps the first. */
        int rest = space.periodic[axis] ? whole - step : whole - width;
        blocks.size[axis] = width;
        blocks.steps[axis] = step;
        blocks.counts[axis] = 1 + (rest + step - 1) / step;
    }
    return blocks;
}

NgCell ng_block_corner(NgBlocks blocks, int index) {
    NgCell corner = ng_cell_at(blocks.counts, index);
    for (int axis = 0; axis < 3; axis++) {
        corner.at[axis] *= blocks.steps[axis];
    }
    return corner;
}

/* Tries the block, and if that fails its eighths, which are easier. */
static void rewrite_block(NgModel *model, NgCell low, const int size[3], NgInts *cells) {
    ng_cell_box(model->arena, model->space, low, size, cells);
    NgSolveOutcome outcome = solve_block(model, *cells, TRIES_PER_BLOCK, NULL);
    if (outcome == NG_SOLVED) {
        return;
    }
    int parts[3];
    int part_size[3];
    for (int axis = 0; axis < 3; axis++) {
        parts[axis] = size[axis] > 6 ? 2 : 1;
        part_size[axis] = parts[axis] == 2 ? size[axis] * 3 / 5 : size[axis];
    }
    if (ng_cell_count(parts) == 1 || outcome == NG_IMPOSSIBLE) {
        model->failed_blocks++;
        return;
    }
    for (int part = 0; part < ng_cell_count(parts); part++) {
        NgCell corner = ng_cell_at(parts, part);
        for (int axis = 0; axis < 3; axis++) {
            corner.at[axis] = low.at[axis] + corner.at[axis] * (size[axis] - part_size[axis]);
        }
        rewrite_block(model, corner, part_size, cells);
    }
}

static NgSolveOutcome repair_until(NgModel *model, long long last_step) {
    NgSolver *solver = model->solver;
    NgInts block = {0};
    for (int site = 0; site < solver->sites.count; site++) {
        for (int radius = 1; solver->states[site] == NG_NO_STATE;
             radius = ng_min_int(radius + 1 + radius / 3, solver->sites.count)) {
            block.count = 0;
            NG_PUSH(model->arena, &block, site);
            ng_model_surround(model, &block, radius);
            NgSolveOutcome outcome = solve_block(model, block, TRIES_PER_RADIUS, solver->states);
            if (outcome == NG_IMPOSSIBLE && block.count == solver->sites.count) {
                return NG_IMPOSSIBLE;
            }
            if (outcome != NG_SOLVED && solver->steps > last_step) {
                return NG_GAVE_UP;
            }
        }
    }
    return NG_SOLVED;
}

NgSolveOutcome ng_model_repair(NgModel *model) {
    const NgSolver *solver = model->solver;
    return repair_until(model, solver->steps + REPAIR_STEPS +
                                   (long long)REPAIR_STEPS_PER_SITE * solver->sites.count);
}

/* False if it stopped because more than `patience` blocks failed. */
static bool sweep_once(NgModel *model, NgBlocks blocks, int patience) {
    NgInts cells = {0};
    model->blocks = model->failed_blocks = 0;
    for (int block = 0; block < ng_cell_count(blocks.counts) && model->failed_blocks <= patience;
         block++) {
        rewrite_block(model, ng_block_corner(blocks, block), blocks.size, &cells);
    }
    return model->failed_blocks <= patience;
}

void ng_model_sweep(NgModel *model, NgBlocks blocks) {
    const int *layers = find_uniform_layers(model);
    if (!layers) {
        sweep_once(model, blocks, INT_MAX);
    } else if (!sweep_once(model, blocks, 2 + ng_cell_count(blocks.counts) / 16) ||
               repair_until(model, 2 * model->solver->steps) != NG_SOLVED) {
        model->restarted = true;
        lay_uniform_layers(model, layers);
        sweep_once(model, blocks, INT_MAX);
    }
}
