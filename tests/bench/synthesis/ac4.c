#include "tests/bench/synthesis/ac4.h"

#include <string.h>

enum { TRIES = 20, OUTSIDE = -1 };

typedef struct {
    int cell, state;
} Removal;

typedef struct {
    NgArena *arena;
    NgRandom random;
    const double *weights;
    int state_count, sides;
    NgAdjacency adjacency;
    NgInts *supported; /* per state and side: the states that may lie there */
    short *full;       /* the counters of a cell whose neighbors are all undecided */
    NgSites sites;
    int *model;
    NgInts block;
    int *numbers;    /* per site: its cell in the block, or OUTSIDE */
    int *neighbors;  /* per cell and side */
    short *counters; /* per cell, state and side: how many states there support it */
    bool *possible;  /* per cell and state */
    int *left;       /* per cell */
    NG_ARRAY(Removal) removals;
} Work;

static bool remove_state(Work *work, int cell, int state) {
    if (work->possible[cell * work->state_count + state]) {
        work->possible[cell * work->state_count + state] = false;
        NG_PUSH(work->arena, &work->removals, (Removal){cell, state});
        work->left[cell]--;
    }
    return work->left[cell] > 0;
}

static bool propagate(Work *work) {
    while (work->removals.count > 0) {
        Removal removal = NG_POP(&work->removals);
        for (int side = 0; side < work->sides; side++) {
            int cell = work->neighbors[removal.cell * work->sides + side];
            if (cell == OUTSIDE) {
                continue;
            }
            NgInts states = work->supported[removal.state * work->sides + side];
            short *counters =
                work->counters + (size_t)cell * work->state_count * work->sides + (side ^ 1);
            for (int i = 0; i < states.count; i++) {
                if (--counters[states.items[i] * work->sides] == 0 &&
                    !remove_state(work, cell, states.items[i])) {
                    return false;
                }
            }
        }
    }
    return true;
}

static bool reset_cell(Work *work, int cell) {
    int count = work->state_count;
    int site = work->block.items[cell];
    memcpy(work->counters + (size_t)cell * count * work->sides, work->full,
           sizeof(short) * count * work->sides);
    memset(work->possible + cell * count, true, count);
    work->left[cell] = count;
    for (int side = 0; side < work->sides; side++) {
        work->neighbors[cell * work->sides + side] = OUTSIDE;
    }
    for (int k = work->sites.first[site]; k < work->sites.first[site + 1]; k++) {
        NgLink link = work->sites.links[k];
        work->neighbors[cell * work->sides + link.direction] = work->numbers[link.site];
        for (int state = 0; state < count && work->numbers[link.site] == OUTSIDE; state++) {
            if (!ng_states_have(ng_adjacent(&work->adjacency, state, link.direction),
                                work->model[link.site])) {
                remove_state(work, cell, state);
            }
        }
    }
    return work->left[cell] > 0;
}

static int draw_state(Work *work, int cell) {
    const bool *possible = work->possible + cell * work->state_count;
    double total = 0;
    for (int state = 0; state < work->state_count; state++) {
        total += possible[state] ? work->weights[state] : 0;
    }
    double rest = total * ng_random_unit(&work->random);
    int drawn = 0;
    for (int state = 0; state < work->state_count && rest >= 0; state++) {
        drawn = possible[state] ? state : drawn;
        rest -= possible[state] ? work->weights[state] : 0;
    }
    return drawn;
}

static bool solve_block(Work *work, int *drawn) {
    work->removals.count = 0;
    bool consistent = true;
    for (int cell = 0; cell < work->block.count && consistent; cell++) {
        consistent = reset_cell(work, cell);
    }
    consistent = consistent && propagate(work);
    for (int cell = 0; cell < work->block.count && consistent; cell++) {
        drawn[cell] = draw_state(work, cell);
        for (int state = 0; state < work->state_count; state++) {
            if (state != drawn[cell]) {
                remove_state(work, cell, state);
            }
        }
        consistent = propagate(work);
    }
    return consistent;
}

static void list_supports(Work *work) {
    int count = work->state_count * work->sides;
    work->supported = NG_NEW(work->arena, NgInts, count);
    work->full = NG_NEW(work->arena, short, count);
    for (int i = 0; i < count; i++) {
        for (int other = 0; other < work->state_count; other++) {
            if (ng_states_have(ng_adjacent(&work->adjacency, i / work->sides, i % work->sides),
                               other)) {
                NG_PUSH(work->arena, &work->supported[i], other);
                work->full[i]++;
            }
        }
    }
}

int *ac4_synthesize(NgArena *arena, NgBlocks blocks, NgAdjacency adjacency, const double *weights,
                    uint64_t seed) {
    int site_count = ng_cell_count(blocks.space.size);
    int cells = ng_cell_count(blocks.size);
    int sides = blocks.space.size[2] > 1 ? NG_SIDES : NG_UP;
    Work work = {arena,
                 ng_random_stream(seed, 0),
                 weights,
                 adjacency.state_count,
                 sides,
                 adjacency,
                 .sites = ng_cell_sites(arena, blocks.space),
                 .model = NG_NEW(arena, int, site_count),
                 .numbers = ng_ints_filled(arena, site_count, OUTSIDE),
                 .neighbors = NG_NEW(arena, int, cells *sides),
                 .counters = NG_NEW(arena, short, cells *adjacency.state_count *sides),
                 .possible = NG_NEW(arena, bool, cells *adjacency.state_count),
                 .left = NG_NEW(arena, int, cells)};
    list_supports(&work);
    int *drawn = NG_NEW(arena, int, cells);
    for (int block = 0; block < ng_cell_count(blocks.counts); block++) {
        ng_cell_box(arena, blocks.space, ng_block_corner(blocks, block), blocks.size, &work.block);
        for (int cell = 0; cell < work.block.count; cell++) {
            work.numbers[work.block.items[cell]] = cell;
        }
        bool solved = false;
        for (int try = 0; try < TRIES && !solved; try++) {
            solved = solve_block(&work, drawn);
        }
        for (int cell = 0; cell < work.block.count; cell++) {
            int site = work.block.items[cell];
            work.numbers[site] = OUTSIDE;
            work.model[site] = solved ? drawn[cell] : work.model[site];
        }
    }
    return work.model;
}
