/* Joining the walkable cells of a model.
 *
 * Each island looks for the nearest other one. The cells around the way there are opened, those
 * that are walkable have to stay so, and the way is made walkable cell by cell; where the rules
 * refuse a cell, another way is sought around it. An island that cannot be joined is built over.
 * Every round opens wider surroundings.
 *
 * Those steps never split an island, so they can get stuck, as with a fixed cell in a room that is
 * too narrow for a door. Then what is still apart is solved anew, a way is broken between the two
 * islands that matter most, and the joining goes on.
 *
 * Invariant: the model stays complete and consistent. */
#include "nodes/synthesis/discrete/connect.h"

#include "graph/base/sets.h"
#include "graph/base/sort.h"
#include "graph/base/vector.h"

enum {
    NONE = -1,
    ROUNDS = 100,
    FRUITLESS_ROUNDS = 40,
    ROUNDS_BEFORE_REMOVAL = 2,
    ROUNDS_PER_REBUILD = 4, /* of the fruitless ones */
    WIDEST_RADIUS = 19,
    DETOURS = 48,
};

typedef struct {
    NgModel *model;
    NgSolver *solver;
    const uint64_t *walkable;
    uint64_t blocked[NG_MAX_STATE_WORDS];
    int *parents;   /* the islands, as disjoint sets of sites */
    int *came_from; /* per site that the last search reached */
    int *refusals;  /* per site: the number of the last attempt in which the rules refused it */
    int attempt;
    NgInts frontier, way, block;
} Work;

static bool is_walkable(const Work *work, int site) {
    return ng_states_have(work->walkable, work->solver->states[site]);
}

static bool meets(const Work *work, const uint64_t *a, const uint64_t *b) {
    uint64_t shared = 0;
    for (int word = 0; word < work->solver->adjacency.words; word++) {
        shared |= a[word] & b[word];
    }
    return shared != 0;
}

static void join_neighbors(Work *work, int site) {
    NgSites sites = work->solver->sites;
    for (int k = sites.first[site]; k < sites.first[site + 1] && is_walkable(work, site); k++) {
        if (is_walkable(work, sites.links[k].site)) {
            ng_sets_join(work->parents, site, sites.links[k].site);
        }
    }
}

static bool may_cross(const Work *work, int site, bool within_block) {
    if (!within_block) {
        return meets(work, ng_solver_possible(work->solver, site), work->walkable);
    }
    return ng_solver_is_open(work->solver, site) && work->refusals[site] != work->attempt &&
           meets(work, ng_solver_domain(work->solver, site), work->walkable);
}

/* Sets `way` to the shortest one from the sites in `frontier` to `goal`, or for NONE to any island
 * but `island`. It is listed backward, with both ends. */
static bool find_way(Work *work, int island, int goal, bool within_block) {
    NgModel *model = work->model;
    NgSites sites = work->solver->sites;
    NgInts *frontier = &work->frontier;
    ng_random_shuffle(&model->random, frontier->items, frontier->count);
    model->visit++;
    for (int i = 0; i < frontier->count; i++) {
        model->visits[frontier->items[i]] = model->visit;
        work->came_from[frontier->items[i]] = NONE;
    }
    for (int next = 0; next < frontier->count; next++) {
        int site = frontier->items[next];
        if (goal != NONE ? site == goal
                         : is_walkable(work, site) && ng_set_of(work->parents, site) != island) {
            for (work->way.count = 0; site != NONE; site = work->came_from[site]) {
                NG_PUSH(model->arena, &work->way, site);
            }
            return true;
        }
        for (int k = sites.first[site]; k < sites.first[site + 1]; k++) {
            int neighbor = sites.links[k].site;
            if (model->visits[neighbor] != model->visit &&
                may_cross(work, neighbor, within_block)) {
                model->visits[neighbor] = model->visit;
                work->came_from[neighbor] = site;
                NG_PUSH(model->arena, frontier, neighbor);
            }
        }
    }
    return false;
}

/* Replaces `list` by those of `sites` that are on an island, or by all for NONE. */
static void select_sites(Work *work, NgInts sites, int island, NgInts *list) {
    list->count = 0;
    for (int i = 0; i < sites.count; i++) {
        if (island == NONE || ng_set_of(work->parents, sites.items[i]) == island) {
            NG_PUSH(work->model->arena, list, sites.items[i]);
        }
    }
}

/* Opens the surroundings of `core`, whatever becomes of their walkable cells. */
static bool open_freely(Work *work, NgInts core, int radius) {
    select_sites(work, core, NONE, &work->block);
    ng_model_surround(work->model, &work->block, radius);
    return ng_solver_open(work->solver, work->block);
}

/* Opens the surroundings of `core`. Walkable cells stay so, but those of `doomed` must not. */
static bool open_around(Work *work, NgInts core, int radius, int doomed) {
    bool consistent = open_freely(work, core, radius);
    for (int i = 0; i < work->block.count && consistent; i++) {
        int site = work->block.items[i];
        if (is_walkable(work, site)) {
            bool stays = ng_set_of(work->parents, site) != doomed;
            consistent =
                ng_solver_narrow(work->solver, site, stays ? work->walkable : work->blocked);
        }
    }
    return consistent;
}

/* Makes an open site walkable, or else notes the refusal and leaves all as it was. */
static bool pave(Work *work, int site) {
    int mark = ng_solver_mark(work->solver);
    if (ng_solver_narrow(work->solver, site, work->walkable)) {
        return true;
    }
    work->refusals[site] = work->attempt;
    ng_solver_undo(work->solver, mark);
    return false;
}

static bool pave_way(Work *work) {
    int mark = ng_solver_mark(work->solver);
    for (int i = 0; i < work->way.count; i++) {
        if (!pave(work, work->way.items[i])) {
            ng_solver_undo(work->solver, mark);
            return false;
        }
    }
    return true;
}

static bool bridge(Work *work, NgInts sites, int island, int radius) {
    select_sites(work, sites, NONE, &work->frontier);
    if (!find_way(work, island, NONE, false) || !open_around(work, work->way, radius, NONE)) {
        return false;
    }
    work->attempt++;
    for (int detour = 0; detour < DETOURS; detour++) {
        select_sites(work, work->block, island, &work->frontier);
        if (!find_way(work, island, NONE, true)) {
            return false;
        }
        if (pave_way(work)) {
            return ng_model_fill(work->model, work->solver->states) == NG_SOLVED;
        }
    }
    return false;
}

static int radius_in(int round) {
    return ng_min_int(3 + 2 * round, WIDEST_RADIUS);
}

/* Makes a way between two cells through whatever is there. After a refusal it keeps what it has
 * paved and goes on from there, so it follows the bends that the rules ask for. */
static void break_through(Work *work, const int ends[2], int radius) {
    NgInts paved = {0};
    NG_PUSH(work->model->arena, &paved, ends[0]);
    select_sites(work, paved, NONE, &work->frontier);
    if (!find_way(work, NONE, ends[1], false) || !open_freely(work, work->way, radius) ||
        !ng_solver_narrow(work->solver, ends[0], work->walkable) ||
        !ng_solver_narrow(work->solver, ends[1], work->walkable)) {
        return;
    }
    work->attempt++;
    for (int detour = 0; detour < DETOURS && NG_LAST(&paved) != ends[1]; detour++) {
        select_sites(work, paved, NONE, &work->frontier);
        if (!find_way(work, NONE, ends[1], true)) {
            return;
        }
        for (int i = work->way.count - 2; i >= 0 && pave(work, work->way.items[i]); i--) {
            NG_PUSH(work->model->arena, &paved, work->way.items[i]);
        }
    }
    if (NG_LAST(&paved) == ends[1]) {
        ng_model_fill(work->model, work->solver->states);
    }
}

static void rebuild_stragglers(Work *work, NgGroups islands, int mainland, int radius) {
    for (int island = 0; island < islands.count; island++) {
        NgInts sites = ng_group(islands, island);
        bool is_mainland = island == ng_set_of(work->parents, mainland);
        if (sites.count > 0 &&
            open_freely(work, is_mainland ? (NgInts){&mainland, 1, 0} : sites, radius)) {
            ng_model_fill(work->model, NULL);
        }
    }
}

static void join_or_remove(Work *work, NgInts sites, int mainland, int round) {
    int island = ng_set_of(work->parents, sites.items[0]);
    int radius = radius_in(round);
    if (island == ng_set_of(work->parents, mainland)) {
        return;
    }
    if (bridge(work, sites, island, radius)) {
        for (int i = 0; i < work->block.count; i++) {
            join_neighbors(work, work->block.items[i]);
        }
    } else if (round >= ROUNDS_BEFORE_REMOVAL && open_around(work, sites, radius, island)) {
        ng_model_fill(work->model, work->solver->states);
    }
}

/* The sites of each island, under the number of its first site. */
static NgGroups find_islands(Work *work, NgArena *scratch) {
    int count = work->solver->sites.count;
    work->parents = ng_ints_counting(scratch, count);
    for (int site = 0; site < count; site++) {
        join_neighbors(work, site);
    }
    int *islands = NG_NEW(scratch, int, count);
    for (int site = 0; site < count; site++) {
        islands[site] = is_walkable(work, site) ? ng_set_of(work->parents, site) : NONE;
    }
    return ng_group_by(scratch, islands, count, count);
}

/* Counts the islands, and finds a cell on each of the two that matter most: those with a cell that
 * has to be walkable, and then the largest. */
static int rank_islands(const Work *work, NgGroups islands, int best[2]) {
    int ranks[2] = {0, 0};
    int count = 0;
    for (int island = 0; island < islands.count; island++) {
        NgInts sites = ng_group(islands, island);
        int rank = sites.count;
        int cell = island;
        for (int i = 0; i < sites.count && rank == sites.count; i++) {
            if (!meets(work, ng_solver_possible(work->solver, sites.items[i]), work->blocked)) {
                rank += islands.count;
                cell = sites.items[i];
            }
        }
        count += sites.count > 0;
        for (int place = 0; place < 2; place++) {
            if (rank > ranks[place]) {
                NG_SWAP(int, rank, ranks[place]);
                NG_SWAP(int, cell, best[place]);
            }
        }
    }
    return count;
}

bool ng_model_connect(NgModel *model, const uint64_t *walkable, int apart[2]) {
    int count = model->solver->sites.count;
    Work work = {.model = model,
                 .solver = model->solver,
                 .walkable = walkable,
                 .came_from = NG_NEW(model->arena, int, count),
                 .refusals = NG_NEW(model->arena, int, count)};
    for (int word = 0; word < model->solver->adjacency.words; word++) {
        work.blocked[word] = ~walkable[word];
    }
    NgArena *scratch = ng_arena_child(model->arena);
    int fewest = count + 1;
    int fruitless = 0;
    apart[0] = apart[1] = 0;
    for (int round = 0;; round++) {
        ng_arena_reset(scratch);
        NgGroups islands = find_islands(&work, scratch);
        int island_count = rank_islands(&work, islands, apart);
        fruitless = island_count < fewest ? 0 : fruitless + 1;
        fewest = ng_min_int(fewest, island_count);
        if (island_count <= 1 || round == ROUNDS || fruitless == FRUITLESS_ROUNDS) {
            return island_count <= 1;
        }
        if (fruitless % ROUNDS_PER_REBUILD == ROUNDS_PER_REBUILD - 1) {
            rebuild_stragglers(&work, islands, apart[0], radius_in(fruitless / ROUNDS_PER_REBUILD));
            break_through(&work, apart, 4 << fruitless / ROUNDS_PER_REBUILD);
            continue;
        }
        for (int island = 0; island < islands.count; island++) {
            if (ng_group(islands, island).count > 0) {
                join_or_remove(&work, ng_group(islands, island), apart[0], round);
            }
        }
    }
}
