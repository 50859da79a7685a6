/* Arc consistency on bit sets, with a trail for undoing.
 *
 * When a site loses states, each open neighbor keeps only what the remaining ones allow. That union
 * is read from a table a chunk of bits at a time, so its cost hardly depends on how many states are
 * left, and opening a block has no counters to set up as AC-4 has. The same few sets come up again
 * and again, so their unions are remembered.
 *
 * Invariant: between calls, each state of an open site has support along each of its links.
 *
 * Merrell, "Example-based model synthesis", I3D 2007; Mackworth's AC-3, 1977. */
#include "nodes/synthesis/solver.h"

#include <string.h>

enum { OPEN = 1, QUEUED = 2, REMEMBERED = 1 << 14 };

/* Tables for whole bytes would outgrow the cache once there are many states. */
static inline int chunk_bits(int words) {
    return words <= 4 ? 8 : 4;
}

static inline size_t unions_per_direction(int words) {
    return (size_t)(words * 64 / chunk_bits(words) << chunk_bits(words)) * words;
}

NgAdjacency ng_adjacency_create(NgArena *arena, int state_count, int direction_count) {
    int words = (state_count + 63) / 64;
    return (NgAdjacency){state_count, direction_count, words,
                         NG_NEW(arena, uint64_t, state_count * direction_count * words)};
}

void ng_adjacency_allow(NgAdjacency *adjacency, int state, int direction, int neighbor) {
    ng_states_add(ng_adjacent(adjacency, state, direction), neighbor);
    ng_states_add(ng_adjacent(adjacency, neighbor, direction ^ 1), state);
}

static void fill_unions(const NgAdjacency *adjacency, int direction, uint64_t *unions) {
    int words = adjacency->words;
    int bits = chunk_bits(words);
    for (int state = 0; state < adjacency->state_count; state++) {
        uint64_t *chunk = unions + (size_t)(state / bits << bits) * words;
        const uint64_t *neighbors = ng_adjacent(adjacency, state, direction);
        int lower_words = (1 << state % bits) * words;
        for (int i = 0; i < lower_words; i++) {
            chunk[lower_words + i] = chunk[i] | neighbors[i % words];
        }
    }
}

NgSolver *ng_solver_create(NgArena *arena, NgSites sites, NgAdjacency adjacency) {
    size_t words = (size_t)adjacency.words;
    size_t stride = unions_per_direction(adjacency.words);
    NgSolver *solver = NG_NEW(arena, NgSolver, 1);
    *solver = (NgSolver){.arena = arena,
                         .sites = sites,
                         .adjacency = adjacency,
                         .states = ng_ints_filled(arena, sites.count, NG_NO_STATE),
                         .possible = NG_NEW(arena, uint64_t, sites.count * words),
                         .domains = NG_NEW(arena, uint64_t, sites.count * words),
                         .unions = NG_NEW(arena, uint64_t, adjacency.direction_count * stride),
                         .flags = NG_NEW(arena, unsigned char, sites.count),
                         .queue = NG_NEW(arena, int, sites.count)};
    for (int direction = 0; direction < adjacency.direction_count; direction++) {
        fill_unions(&adjacency, direction, solver->unions + direction * stride);
    }
    solver->memory_slots = 64;
    while (solver->memory_slots * adjacency.direction_count < REMEMBERED) {
        solver->memory_slots *= 2;
    }
    solver->memory =
        NG_NEW(arena, uint64_t, 2 * words * solver->memory_slots * adjacency.direction_count);
    uint64_t all[NG_MAX_STATE_WORDS] = {0};
    for (int state = 0; state < adjacency.state_count; state++) {
        ng_states_add(all, state);
    }
    for (int site = 0; site < sites.count; site++) {
        memcpy(ng_solver_possible(solver, site), all, words * sizeof *all);
    }
    return solver;
}

static inline void enqueue(NgSolver *solver, int site) {
    if (!(solver->flags[site] & QUEUED)) {
        solver->flags[site] |= QUEUED;
        int slot = solver->queue_start + solver->queue_count++;
        solver->queue[slot < solver->sites.count ? slot : slot - solver->sites.count] = site;
    }
}

static inline int dequeue(NgSolver *solver) {
    int site = solver->queue[solver->queue_start];
    solver->queue_start =
        solver->queue_start + 1 < solver->sites.count ? solver->queue_start + 1 : 0;
    solver->queue_count--;
    solver->flags[site] &= ~QUEUED;
    return site;
}

/* The functions that take `words` are inlined, so that their loops unroll where it is constant. */
#define UNROLLED static inline __attribute__((always_inline))

UNROLLED bool intersect(NgSolver *solver, int site, const uint64_t *set, int words, bool undoable) {
    uint64_t *domain = solver->domains + (size_t)site * words;
    uint64_t lost = 0;
    uint64_t left = 0;
    for (int word = 0; word < words; word++) {
        lost |= domain[word] & ~set[word];
        left |= domain[word] & set[word];
    }
    if (!left) {
        solver->conflict = site;
        return false;
    }
    if (!lost) {
        return true;
    }
    if (undoable) {
        NG_RESERVE(solver->arena, &solver->trail, words + 1);
        uint64_t *entry = solver->trail.items + solver->trail.count;
        memcpy(entry, domain, words * sizeof *domain);
        entry[words] = (uint64_t)site;
        solver->trail.count += words + 1;
    }
    for (int word = 0; word < words; word++) {
        domain[word] &= set[word];
    }
    enqueue(solver, site);
    return true;
}

/* Sets `support` to the states that may lie in a direction from any of `set`. */
UNROLLED void unite(const NgSolver *solver, const uint64_t *set, int direction, int words,
                    uint64_t *restrict support) {
    const uint64_t *table = solver->unions + direction * unions_per_direction(words);
    const int bits = chunk_bits(words);
    const uint64_t mask = ((uint64_t)1 << bits) - 1;
    memset(support, 0, words * sizeof *support);
    for (int first = 0; first < words; first++) {
        for (uint64_t rest = set[first]; rest;) {
            int shift = __builtin_ctzll(rest) & -bits;
            const uint64_t *row =
                table + (((first * 64 + shift) / bits << bits) + (rest >> shift & mask)) * words;
            for (int word = 0; word < words; word++) {
                support[word] |= row[word];
            }
            rest &= ~(mask << shift);
        }
    }
}

/* Where the unions of a set are remembered: per direction, a set and then its union. */
UNROLLED uint64_t *memory_of(const NgSolver *solver, const uint64_t *set, int words) {
    uint64_t hash = 0;
    for (int word = 0; word < words; word++) {
        hash = (hash ^ hash >> 29 ^ set[word] ^ set[word] >> 32) * 0x9E3779B97F4A7C15U;
    }
    size_t slot = hash >> 40 & (solver->memory_slots - 1);
    return solver->memory + slot * solver->adjacency.direction_count * 2 * words;
}

UNROLLED const uint64_t *recall(const NgSolver *solver, uint64_t *memory, const uint64_t *set,
                                int direction, int words) {
    uint64_t *entry = memory + direction * 2 * words;
    uint64_t difference = 0;
    for (int word = 0; word < words; word++) {
        difference |= entry[word] ^ set[word];
    }
    if (difference) {
        memcpy(entry, set, words * sizeof *set);
        unite(solver, set, direction, words, entry + words);
    }
    return entry + words;
}

UNROLLED bool spread(NgSolver *solver, int words, bool undoable) {
    while (solver->queue_count > 0) {
        int site = dequeue(solver);
        const uint64_t *set = solver->domains + (size_t)site * words;
        uint64_t *memory = memory_of(solver, set, words);
        solver->steps++;
        const NgLink *end = solver->sites.links + solver->sites.first[site + 1];
        for (const NgLink *link = solver->sites.links + solver->sites.first[site]; link < end;
             link++) {
            if (!(solver->flags[link->site] & OPEN)) {
                continue;
            }
            const uint64_t *support = recall(solver, memory, set, link->direction, words);
            if (!intersect(solver, link->site, support, words, undoable)) {
                return false;
            }
        }
    }
    return true;
}

static void clear_queue(NgSolver *solver) {
    while (solver->queue_count > 0) {
        dequeue(solver);
    }
    solver->queue_start = 0;
}

static bool propagate(NgSolver *solver, bool undoable) {
    int words = solver->adjacency.words;
    bool consistent = words == 1   ? spread(solver, 1, undoable)
                      : words == 2 ? spread(solver, 2, undoable)
                      : words == 3 ? spread(solver, 3, undoable)
                      : words == 4 ? spread(solver, 4, undoable)
                                   : spread(solver, words, undoable);
    clear_queue(solver);
    return consistent;
}

void ng_solver_limit(NgSolver *solver, int site, const uint64_t *set) {
    uint64_t *possible = ng_solver_possible(solver, site);
    for (int word = 0; word < solver->adjacency.words; word++) {
        possible[word] &= set[word];
    }
}

bool ng_solver_prepare(NgSolver *solver) {
    int words = solver->adjacency.words;
    size_t size = (size_t)solver->sites.count * words * sizeof *solver->domains;
    memcpy(solver->domains, solver->possible, size);
    for (int site = 0; site < solver->sites.count; site++) {
        solver->flags[site] = OPEN;
        enqueue(solver, site);
        if (!intersect(solver, site, ng_solver_possible(solver, site), words, false)) {
            return false;
        }
    }
    bool consistent = propagate(solver, false);
    memcpy(solver->possible, solver->domains, size);
    memset(solver->flags, 0, (size_t)solver->sites.count);
    return consistent;
}

static void close_block(NgSolver *solver) {
    for (int i = 0; i < solver->block.count; i++) {
        solver->flags[solver->block.items[i]] = 0;
    }
    solver->block.count = 0;
    solver->trail.count = 0;
}

bool ng_solver_open(NgSolver *solver, NgInts block) {
    int words = solver->adjacency.words;
    close_block(solver);
    for (int i = 0; i < block.count; i++) {
        int site = block.items[i];
        NG_PUSH(solver->arena, &solver->block, site);
        solver->flags[site] = OPEN;
        for (size_t word = (size_t)site * words; word < (size_t)(site + 1) * words; word++) {
            solver->domains[word] = solver->possible[word];
        }
    }
    solver->steps += block.count;
    for (int i = 0; i < block.count; i++) {
        int site = block.items[i];
        for (int k = solver->sites.first[site]; k < solver->sites.first[site + 1]; k++) {
            NgLink link = solver->sites.links[k];
            int outside = solver->flags[link.site] ? NG_NO_STATE : solver->states[link.site];
            if (outside != NG_NO_STATE &&
                !intersect(solver, site,
                           ng_adjacent(&solver->adjacency, outside, link.direction ^ 1), words,
                           false)) {
                clear_queue(solver);
                return false;
            }
        }
    }
    return propagate(solver, false);
}

bool ng_solver_is_open(const NgSolver *solver, int site) {
    return solver->flags[site] & OPEN;
}

bool ng_solver_allows(const NgSolver *solver, int site, int state) {
    return ng_solver_is_open(solver, site) ? ng_states_have(ng_solver_domain(solver, site), state)
                                           : solver->states[site] == state;
}

int ng_solver_decided(const NgSolver *solver, int site) {
    if (!ng_solver_is_open(solver, site)) {
        return solver->states[site];
    }
    const uint64_t *domain = ng_solver_domain(solver, site);
    int state = NG_NO_STATE;
    for (int word = 0; word < solver->adjacency.words; word++) {
        if (domain[word]) {
            if (state != NG_NO_STATE || domain[word] & (domain[word] - 1)) {
                return NG_NO_STATE;
            }
            state = word * 64 + __builtin_ctzll(domain[word]);
        }
    }
    return state;
}

bool ng_solver_narrow(NgSolver *solver, int site, const uint64_t *set) {
    return intersect(solver, site, set, solver->adjacency.words, true) && propagate(solver, true);
}

/* Narrows a site to `background`, which is no state or all, with the bit of `state` flipped. */
static bool narrow_by_state(NgSolver *solver, int site, int state, uint64_t background) {
    uint64_t set[NG_MAX_STATE_WORDS];
    for (int word = 0; word < solver->adjacency.words; word++) {
        set[word] = background ^ (uint64_t)(word == state / 64) << state % 64;
    }
    return ng_solver_narrow(solver, site, set);
}

bool ng_solver_assign(NgSolver *solver, int site, int state) {
    return narrow_by_state(solver, site, state, 0);
}

bool ng_solver_ban(NgSolver *solver, int site, int state) {
    return narrow_by_state(solver, site, state, UINT64_MAX);
}

void ng_solver_undo(NgSolver *solver, int mark) {
    int words = solver->adjacency.words;
    while (solver->trail.count > mark) {
        solver->trail.count -= words + 1;
        const uint64_t *entry = solver->trail.items + solver->trail.count;
        memcpy(solver->domains + entry[words] * words, entry, words * sizeof *entry);
    }
}

void ng_solver_commit(NgSolver *solver) {
    for (int i = 0; i < solver->block.count; i++) {
        int site = solver->block.items[i];
        solver->states[site] = ng_solver_decided(solver, site);
    }
    close_block(solver);
}
