/* The constraint solver under all model synthesis. A model gives each site of a graph a state, and
 * is consistent if every link joins two states that may be neighbors in its direction.
 *
 * A model is changed one block at a time: open the block, narrow its sites until each has one state
 * left, and commit. A block that is never committed leaves the model as it was. */
#pragma once

#include "graph/base/array.h"
#include "graph/base/random.h"

#include <stdbool.h>

enum {
    NG_NO_STATE = -1,
    NG_MAX_STATES = 4096,
    NG_MAX_STATE_WORDS = NG_MAX_STATES / 64,
    NG_MAX_SITES = 1 << 24,
};

/* A set of states is a row of 64-bit words. */
static inline bool ng_states_have(const uint64_t *set, int state) {
    return set[state / 64] >> state % 64 & 1;
}
static inline void ng_states_add(uint64_t *set, int state) {
    set[state / 64] |= (uint64_t)1 << state % 64;
}

/* Directions come in pairs: `direction ^ 1` is the opposite one. */
typedef struct {
    unsigned site : 24;
    unsigned direction : 8;
} NgLink;

/* The links of site i are links[first[i]] up to links[first[i + 1]]. Each has its reverse. */
typedef struct {
    int count;
    int *first;
    NgLink *links;
} NgSites;

/* Which states may be neighbors. */
typedef struct {
    int state_count;
    int direction_count;
    int words; /* of one set of states */
    uint64_t *sets;
} NgAdjacency;

/* An adjacency that allows nothing yet. */
NgAdjacency ng_adjacency_create(NgArena *arena, int state_count, int direction_count);

/* The states that may lie in `direction` from `state`. */
static inline uint64_t *ng_adjacent(const NgAdjacency *adjacency, int state, int direction) {
    return adjacency->sets +
           ((size_t)direction * adjacency->state_count + state) * adjacency->words;
}

/* Lets `neighbor` lie in `direction` from `state`, and so `state` the other way from `neighbor`. */
void ng_adjacency_allow(NgAdjacency *adjacency, int state, int direction, int neighbor);

typedef struct {
    NgArena *arena;
    NgSites sites;
    NgAdjacency adjacency;
    int *states;        /* the model; a site may have NG_NO_STATE */
    uint64_t *possible; /* per site: the states that any model may give it */
    uint64_t *domains;  /* per open site: the states that it has left */
    NgInts block;       /* the open sites */
    int conflict;       /* the site that last ran out of states */
    long long steps;    /* the work done so far, for budgets that do not depend on the clock */

    /* The rest is the solver's own. */
    uint64_t *unions; /* per direction, chunk of a set and value of that chunk: the neighbors */
    uint64_t *memory; /* recent unions, by a hash of their set */
    int memory_slots;
    unsigned char *flags;
    int *queue;
    int queue_start, queue_count;
    NG_ARRAY(uint64_t) trail; /* a former domain, then its site */
} NgSolver;

/* A solver in which every state is possible everywhere, and no site has a state. */
NgSolver *ng_solver_create(NgArena *arena, NgSites sites, NgAdjacency adjacency);

static inline uint64_t *ng_solver_possible(const NgSolver *solver, int site) {
    return solver->possible + (size_t)site * solver->adjacency.words;
}
static inline const uint64_t *ng_solver_domain(const NgSolver *solver, int site) {
    return solver->domains + (size_t)site * solver->adjacency.words;
}

/* Before the first block: makes all states outside `set` impossible at a site. */
void ng_solver_limit(NgSolver *solver, int site, const uint64_t *set);

/* Spreads the limits to all sites; needed once before the first block. Like all below that return
 * a bool, it is false, and sets `conflict`, if a site has no state left. */
bool ng_solver_prepare(NgSolver *solver);

/* Frees the distinct sites of `block` to take any state that agrees with the model around them. */
bool ng_solver_open(NgSolver *solver, NgInts block);
bool ng_solver_is_open(const NgSolver *solver, int site);

/* Whether an open site may still take `state`, or another site has it. */
bool ng_solver_allows(const NgSolver *solver, int site, int state);

/* The state of a site that is not open or has only one left; else NG_NO_STATE. */
int ng_solver_decided(const NgSolver *solver, int site);

/* These narrow an open site and spread the consequences. After a failure, undo or open anew. */
bool ng_solver_narrow(NgSolver *solver, int site, const uint64_t *set);
bool ng_solver_assign(NgSolver *solver, int site, int state);
bool ng_solver_ban(NgSolver *solver, int site, int state);

/* A moment since the block was opened, to which ng_solver_undo returns. */
static inline int ng_solver_mark(const NgSolver *solver) {
    return solver->trail.count;
}
void ng_solver_undo(NgSolver *solver, int mark);

/* Writes the open sites, which must all be decided, to the model. */
void ng_solver_commit(NgSolver *solver);
