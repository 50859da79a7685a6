/* Recursive growth with a budget. A structure uses one from its budget and shares the rest among
 * its exits, so the total is known in advance. What a blocked branch cannot spend goes to the next
 * one, and at last to new branches off any open cell. */
#include "nodes/voxel/labyrinth/digging.h"

/* Sizes are random, so a face that was too tight once may do the next time. */
enum { FRUITLESS_ROUNDS = 16 };

/* Stairs should lead somewhere. */
enum { LEAST_BUDGET_FOR_STAIRS = 3 };

typedef struct {
    NgRockFace face;
    int budget;
} Branch;

typedef struct {
    NgArena *arena;
    NgRock *rock;
    const double *weights;
    NG_ARRAY(Branch) branches; /* the stack of the recursion */
    NgStructures structures;
    int counts[NG_DIG_KINDS];
} Digger;

/* Large structures fit less often, so a kind that lags behind its share becomes more likely. */
static NgStructureKind draw_kind(Digger *digger, int budget) {
    const double *weights = digger->weights;
    double total = weights[0] + weights[1] + weights[2];
    double odds[NG_DIG_KINDS];
    for (int kind = 0; kind < NG_DIG_KINDS; kind++) {
        double lag = digger->structures.count * weights[kind] / total - digger->counts[kind];
        odds[kind] = weights[kind] * exp(ng_clamp(lag, -2, 2));
    }
    if (budget < LEAST_BUDGET_FOR_STAIRS && weights[NG_DIG_CORRIDOR] > 0) {
        odds[NG_DIG_STAIRS] = 0;
    }
    double draw = ng_random_unit(&digger->rock->random) * (odds[0] + odds[1] + odds[2]);
    return (draw >= odds[0]) + (draw >= odds[0] + odds[1]);
}

/* A kind that does not fit gives way to a corridor, which may lead to more space. */
static bool dig_one(Digger *digger, NgRockFace face, int budget, NgDug *dug) {
    static bool (*const dig[])(NgRock *, NgRockFace, NgDug *) = {ng_dig_corridor, ng_dig_chamber,
                                                                 ng_dig_stairs};
    NgStructureKind kind = draw_kind(digger, budget);
    if (!dig[kind](digger->rock, face, dug)) {
        if (kind == NG_DIG_CORRIDOR || digger->weights[NG_DIG_CORRIDOR] == 0 ||
            !ng_dig_corridor(digger->rock, face, dug)) {
            return false;
        }
        kind = NG_DIG_CORRIDOR;
    }
    digger->counts[kind]++;
    NG_PUSH(digger->arena, &digger->structures, (NgStructure){kind, dug->middle});
    return true;
}

/* One to three of the exits get a random share each; the one straight ahead is taken last. */
static void share_budget(Digger *digger, const NgDug *dug, int budget) {
    NgRandom *random = &digger->rock->random;
    int order[] = {0, 1, 2};
    ng_random_shuffle(random, order + 1, 2);
    int ways = 1 + ng_random_below(random, dug->exit_count);
    for (int i = 0; i < dug->exit_count; i++) {
        /* The unused exits lie under the others, for when those are blocked. */
        int left = dug->exit_count - i;
        int share = left > ways ? 0
                    : left == 1 ? budget
                                : ng_random_below(random, 2 * budget / left + 1);
        budget -= share;
        NG_PUSH(digger->arena, &digger->branches, (Branch){dug->exits[order[i]], share});
    }
}

/* Spends as much of the budget as it can, and returns the rest. */
static int grow(Digger *digger, NgRockFace face, int budget) {
    int spare = 0;
    NG_PUSH(digger->arena, &digger->branches, (Branch){face, budget});
    while (digger->branches.count > 0) {
        Branch branch = NG_POP(&digger->branches);
        spare += branch.budget;
        NgDug dug;
        if (spare > 0 && dig_one(digger, branch.face, spare, &dug)) {
            share_budget(digger, &dug, spare - 1);
            spare = dug.exit_count > 0 ? 0 : spare - 1;
        }
    }
    return spare;
}

static int branch_off_anywhere(Digger *digger, int budget) {
    const NgGrid *grid = digger->rock->grid;
    NgInts faces = {0};
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        for (int heading = 0; heading < 4 && ng_is_level_floor(grid->cells[cell]); heading++) {
            NG_PUSH(digger->arena, &faces, 4 * cell + heading);
        }
    }
    ng_random_shuffle(&digger->rock->random, faces.items, faces.count);
    for (int i = 0; i < faces.count && budget > 0; i++) {
        int cell = faces.items[i] / 4;
        int row = cell / grid->size[0];
        NgRockSpot spot = {cell % grid->size[0], row % grid->size[1], row / grid->size[1]};
        budget = grow(digger, (NgRockFace){spot, faces.items[i] % 4}, budget);
    }
    return budget;
}

NgStructures ng_dig_labyrinth(NgArena *arena, NgRock *rock, NgRockSpot start, int count,
                              const double weights[NG_DIG_KINDS]) {
    Digger digger = {.arena = arena, .rock = rock, .weights = weights};
    NgGrid *grid = rock->grid;
    grid->cells[ng_grid_index(grid, start.x, start.y, start.z)] = NG_CORRIDOR;
    for (int fruitless = 0; count > 0 && fruitless < FRUITLESS_ROUNDS;) {
        int left = branch_off_anywhere(&digger, count);
        fruitless = left == count ? fruitless + 1 : 0;
        count = left;
    }
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        grid->cells[cell] = grid->cells[cell] == NG_LOCKED_ROCK ? NG_ROCK : grid->cells[cell];
    }
    return digger.structures;
}
