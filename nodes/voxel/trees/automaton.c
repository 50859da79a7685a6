/* A tree as a cellular automaton, after the rules of the game Voxel Seeds.
 *
 * A living voxel acts once, on its six neighbors, and knows only its own small memory: a tick, when
 * it acts; a generation, which rule it follows; and a resource, an offset to some other cell.
 *
 * - A kernel's resource points at its target. It steps toward that, sprouts branches on the way,
 * and seeds wood that is the wider the farther the target is. At the target it seeds leaves.
 * - Wood and leaves point back at their seed, and spread until they are too far from it. A line of
 *   such balls makes a limb with no holes, however it twists.
 *
 * Every voxel is born beside its parent, so the tree is in one piece at every tick. */
#include "nodes/voxel/trees/automaton.h"

#include "graph/base/affine.h"
#include "graph/base/heap.h"
#include "graph/base/map.h"

#include <stdlib.h>

/* Generations from 0 up are kernels: of the trunk, of its branches, of theirs. */
enum { WOOD = -1, LEAVES = -2 };

enum { KEY_BITS = 21 };

typedef struct {
    int at[3];
    double tick;
    int generation;
    int resource[3];
    double radius; /* of wood and leaves */
    int limb;      /* of a kernel */
} Voxel;

/* What the kernels of one trunk or branch hand on to each other. */
typedef struct {
    NgVec3 direction;
    double length;
    int sprouted;
    double twist; /* degrees around the limb, of its last branch */
} Limb;

/* How much farther the best ball that has reached a cell can spread from there. */
typedef struct {
    float wood, leaves;
} Vigor;

typedef struct {
    NgArena *arena;
    const NgSpecies *species;
    NgRandom random;
    uint64_t leaf_seed;
    NG_ARRAY(Voxel) voxels;
    NgInts spent; /* slots of `voxels` */
    NgHeap schedule;
    NG_ARRAY(Limb) limbs;
    NgMap cell_numbers;
    NG_ARRAY(Vigor) vigors; /* per cell */
    NgGrownTree *tree;
} Automaton;

static double length_of(const int offset[3]) {
    return ng_length3((NgVec3){offset[0], offset[1], offset[2]});
}

static uint64_t key_of(const int at[3]) {
    uint64_t key = 0;
    for (int axis = 0; axis < 3; axis++) {
        key = key << KEY_BITS | (uint64_t)(at[axis] + (1 << (KEY_BITS - 1)));
    }
    return key;
}

/* The voxel acts about `interval` ticks after its parent; not all at once, or growth looks drilled.
 */
static void schedule(Automaton *automaton, Voxel voxel, double interval) {
    voxel.tick += interval * ng_random_between(&automaton->random, 0.7, 1.3);
    int slot = automaton->spent.count > 0 ? NG_POP(&automaton->spent)
                                          : NG_PUSH(automaton->arena, &automaton->voxels, voxel);
    automaton->voxels.items[slot] = voxel;
    ng_heap_push(automaton->arena, &automaton->schedule, voxel.tick, slot);
}

/* Wood or leaves take a cell, unless a ball that will spread as far has been there. */
static void occupy(Automaton *automaton, Voxel voxel) {
    NgGrownTree *tree = automaton->tree;
    int *number = ng_map_slot(automaton->arena, &automaton->cell_numbers, key_of(voxel.at));
    if (*number < 0) {
        *number =
            NG_PUSH(automaton->arena, &tree->cells,
                    (NgTreeCell){{voxel.at[0], voxel.at[1], voxel.at[2]}, INFINITY, INFINITY});
        NG_PUSH(automaton->arena, &automaton->vigors, (Vigor){-1, -1});
    }
    bool wood = voxel.generation == WOOD;
    NgTreeCell *cell = &tree->cells.items[*number];
    float *since = wood ? &cell->wood_since : &cell->leaves_since;
    float *best =
        wood ? &automaton->vigors.items[*number].wood : &automaton->vigors.items[*number].leaves;
    float vigor = (float)(voxel.radius - length_of(voxel.resource));
    if (isinf(*since)) {
        *since = (float)voxel.tick;
        tree->last_tick = ng_max(tree->last_tick, *since);
    }
    if (vigor > *best) {
        /* Wood takes about as long to thicken as the trunk takes to rise. */
        const NgSpecies *species = automaton->species;
        *best = vigor;
        schedule(automaton, voxel,
                 wood ? species->trunk_length / (species->trunk_radius + 1) / 2 : 0.5);
    }
}

static void spread(Automaton *automaton, Voxel parent) {
    for (int side = 0; side < 6; side++) {
        Voxel child = parent;
        child.at[side / 2] += side % 2 ? 1 : -1;
        child.resource[side / 2] -= side % 2 ? 1 : -1;
        double radius = child.radius;
        if (child.generation == LEAVES) {
            NgRandom luck = ng_random_stream(automaton->leaf_seed, key_of(child.at));
            radius *= 1 - automaton->species->raggedness * ng_random_unit(&luck);
        }
        if (child.at[2] >= 0 && length_of(child.resource) <= radius) {
            occupy(automaton, child);
        }
    }
}

static void seed_ball(Automaton *automaton, Voxel kernel, int generation, double radius) {
    Voxel seed = {
        {kernel.at[0], kernel.at[1], kernel.at[2]}, kernel.tick, generation, .radius = radius};
    occupy(automaton, seed);
}

/* `kernel` says where, when and in which generation the limb starts. */
static void start_limb(Automaton *automaton, Voxel kernel, NgVec3 direction, double length) {
    for (int axis = 0; axis < 3; axis++) {
        kernel.resource[axis] = (int)round(ng_axis3(direction, axis) * length);
    }
    kernel.resource[2] = ng_max_int(kernel.resource[2], -kernel.at[2]);
    Limb limb = {direction, length_of(kernel.resource), 0,
                 360 * ng_random_unit(&automaton->random)};
    kernel.limb = NG_PUSH(automaton->arena, &automaton->limbs, limb);
    schedule(automaton, kernel, 1);
}

/* The direction `degrees` off `axis`, and `twist` degrees around it. */
static NgVec3 veer(NgVec3 axis, double degrees, double twist) {
    NgVec3 first =
        ng_unit3(ng_cross3(axis, fabs(axis.z) < 0.9 ? (NgVec3){0, 0, 1} : (NgVec3){1, 0, 0}));
    NgVec2 around = ng_direction_at(twist);
    NgVec2 off = ng_direction_at(degrees);
    NgVec3 aside = ng_step3(ng_scale3(first, around.x), ng_cross3(axis, first), around.y);
    return ng_step3(ng_scale3(axis, off.x), aside, off.y);
}

/* `along` runs from 0 at a limb's first branch to 1 at its tip. */
static void sprout(Automaton *automaton, Voxel kernel, double along) {
    const double golden_angle = 137.5;
    const NgSpecies *species = automaton->species;
    NgRandom *random = &automaton->random;
    Limb *limb = &automaton->limbs.items[kernel.limb];
    limb->sprouted++;
    limb->twist += golden_angle + ng_random_between(random, -20, 20);
    double angle = species->branch_angle * (1 - (1 - species->taper) * along * along / 2);
    NgVec3 direction = veer(limb->direction, angle + ng_random_between(random, -8, 8), limb->twist);
    direction.z += species->lift;
    double length =
        kernel.generation == 0 ? species->branch_length : limb->length * species->twig_ratio;
    length *= (1 - species->taper * along) * ng_random_between(random, 0.8, 1.15);
    kernel.generation++;
    start_limb(automaton, kernel, ng_unit3(direction), length);
}

static void sprout_what_is_due(Automaton *automaton, Voxel kernel, double remaining) {
    const double bare_branch = 0.35;
    const NgSpecies *species = automaton->species;
    int count = kernel.generation == 0 ? species->branches : species->twigs;
    double bare = kernel.generation == 0 ? species->bare : bare_branch;
    while (kernel.generation < species->generations) {
        Limb limb = automaton->limbs.items[kernel.limb];
        double along = (double)limb.sprouted / ng_max_int(count, 1);
        if (limb.sprouted == count || limb.length < 1 ||
            remaining > limb.length * (1 - bare) * (1 - along)) {
            break;
        }
        sprout(automaton, kernel, along);
    }
}

static void advance_kernel(Automaton *automaton, Voxel kernel) {
    const NgSpecies *species = automaton->species;
    double remaining = length_of(kernel.resource);
    double flare =
        kernel.generation == 0 ? 1 + 0.5 * exp(-kernel.at[2] / (species->trunk_radius + 1)) : 0.9;
    seed_ball(automaton, kernel, WOOD,
              flare * species->trunk_radius * remaining / species->trunk_length);
    sprout_what_is_due(automaton, kernel, remaining);
    int steps[3] = {abs(kernel.resource[0]), abs(kernel.resource[1]), abs(kernel.resource[2])};
    if (remaining == 0) {
        double radius = species->leaf_radius * ng_random_between(&automaton->random, 0.8, 1.15);
        if (radius > 0) {
            seed_ball(automaton, kernel, LEAVES, radius);
        }
        return;
    }
    int draw = ng_random_below(&automaton->random, steps[0] + steps[1] + steps[2]);
    int axis = (draw >= steps[0]) + (draw >= steps[0] + steps[1]);
    int step = ng_sign(kernel.resource[axis]);
    kernel.at[axis] += step;
    kernel.resource[axis] -= step;
    /* Only the trunk within the crown is slow, so that a young tree has leaves. */
    bool slow = kernel.generation == 0 && automaton->limbs.items[kernel.limb].sprouted > 0;
    schedule(automaton, kernel, slow ? 1 : 0.15);
}

bool ng_grow_tree(NgArena *arena, const NgSpecies *species, NgRandom random, int most_cells,
                  NgGrownTree *tree) {
    *tree = (NgGrownTree){0};
    Automaton automaton = {.arena = arena, .species = species, .random = random, .tree = tree};
    automaton.leaf_seed = ng_random_bits(&automaton.random);
    double lean = species->lean * ng_random_unit(&automaton.random);
    NgVec3 upward = veer((NgVec3){0, 0, 1}, lean, 360 * ng_random_unit(&automaton.random));
    seed_ball(&automaton, (Voxel){0}, WOOD, 0);
    start_limb(&automaton, (Voxel){0}, upward, species->trunk_length);
    while (automaton.schedule.count > 0 && tree->cells.count <= most_cells) {
        int slot = ng_heap_pop(&automaton.schedule).item;
        Voxel voxel = automaton.voxels.items[slot];
        NG_PUSH(arena, &automaton.spent, slot);
        (voxel.generation < 0 ? spread : advance_kernel)(&automaton, voxel);
    }
    return tree->cells.count <= most_cells;
}
