/* grow_trees: voxel trees, grown by an automaton. */
#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/base/parallel.h"
#include "graph/node.h"
#include "nodes/voxel/trees/automaton.h"

#include <stdatomic.h>

enum {
    MOST_TREE_CELLS = 4000000,
    MOST_FOREST_CELLS = 50000000,
    MOST_LIMBS = 100000,
    LONGEST_LIMB = 4096,
    WIDEST_BALL = 100
};
enum { WOOD_LABEL = 1, LEAVES_LABEL };

typedef struct {
    int preset;
    NgFormula stage;
    double cell_size;
    double trunk_length, trunk_radius, lean, bare;
    int generations, branches, twigs;
    double branch_length, twig_ratio, branch_angle, taper, lift;
    double leaf_radius, raggedness;
    NgVec3 wood_color, leaf_color;
} TreeParams;

static const char *const preset_names[] = {"oak", "redwood", NULL};

/* In meters. */
static const struct {
    NgSpecies species;
    unsigned wood_color, leaf_color;
} presets[] = {
    {{.trunk_length = 10,
      .trunk_radius = 0.7,
      .lean = 8,
      .bare = 0.33,
      .generations = 2,
      .branches = 9,
      .twigs = 4,
      .branch_length = 6,
      .twig_ratio = 0.5,
      .branch_angle = 75,
      .taper = 0.35,
      .lift = 0.3,
      .leaf_radius = 1.4,
      .raggedness = 0.3},
     0x6B4F35,
     0x5F9440},
    {{.trunk_length = 30,
      .trunk_radius = 1.1,
      .lean = 0,
      .bare = 0.28,
      .generations = 2,
      .branches = 46,
      .twigs = 3,
      .branch_length = 4.8,
      .twig_ratio = 0.4,
      .branch_angle = 90,
      .taper = 0.9,
      .lift = -0.15,
      .leaf_radius = 0.9,
      .raggedness = 0.4},
     0x8A4A32,
     0x35684A},
};

static const NgParam params[] = {
    NG_CHOICE(TreeParams, preset, .choices = preset_names,
              .help = "The species, which gives the defaults; they are listed as oak, redwood."),
    NG_FORMULA(TreeParams, stage, .fallback = "1", NG_BETWEEN(0, 1),
               .help = "How far each tree has grown, from 0, a seed, to 1."),
    NG_NUMBER(TreeParams, cell_size, .fallback = "0.25", .unit = "m", NG_BETWEEN(0.001, 1000),
              .help = "The side of a voxel."),
    NG_NUMBER(TreeParams, trunk_length, .unit = "m", NG_BETWEEN(0.001, 10000),
              .help = "From the ground to the trunk's tip (10, 30)."),
    NG_NUMBER(TreeParams, trunk_radius, .unit = "m", NG_BETWEEN(0, 10000),
              .help = "Near the ground; all wood thins toward its tip at that rate (0.7, 1.1)."),
    NG_NUMBER(TreeParams, lean, .unit = "degrees", NG_BETWEEN(0, 60),
              .help = "How far the trunk may lean (8, 0)."),
    NG_NUMBER(TreeParams, bare, NG_BETWEEN(0, 1),
              .help = "The share of the trunk below the first branch (0.33, 0.28)."),
    NG_INTEGER(TreeParams, generations, NG_BETWEEN(0, 8),
               .help = "How often limbs branch again (2, 2)."),
    NG_INTEGER(TreeParams, branches, NG_BETWEEN(0, 1000), .help = "Branches on the trunk (9, 46)."),
    NG_INTEGER(TreeParams, twigs, NG_BETWEEN(0, 1000), .help = "Branches on each branch (4, 3)."),
    NG_NUMBER(TreeParams, branch_length, .unit = "m", NG_BETWEEN(0, 10000),
              .help = "The length of the lowest branches (6, 4.8)."),
    NG_NUMBER(TreeParams, twig_ratio, NG_BETWEEN(0, 1),
              .help = "A twig's length as a share of its branch (0.5, 0.4)."),
    NG_NUMBER(TreeParams, branch_angle, .unit = "degrees", NG_BETWEEN(0, 180),
              .help = "Between a branch and the limb that bears it (75, 90)."),
    NG_NUMBER(TreeParams, taper, NG_BETWEEN(0, 1),
              .help = "How much shorter branches get toward the tip; 1 makes a cone (0.35, 0.9)."),
    NG_NUMBER(TreeParams, lift, NG_BETWEEN(-10, 10),
              .help = "How branches strive upward; negative droops (0.3, -0.15)."),
    NG_NUMBER(TreeParams, leaf_radius, .unit = "m", NG_BETWEEN(0, 10000),
              .help = "Of the ball of leaves at each tip; 0 for winter (1.4, 0.9)."),
    NG_NUMBER(TreeParams, raggedness, NG_BETWEEN(0, 1),
              .help = "How deeply those balls are frayed (0.3, 0.4)."),
    NG_COLOR(TreeParams, wood_color, .help = "The color of the label \"wood\"."),
    NG_COLOR(TreeParams, leaf_color, .help = "The color of the label \"leaves\"."),
};

typedef struct {
    int at[3];
    NgLabel label;
} Block;

typedef struct {
    NgSpecies species;
    double stage;
    int root[3];
    NG_ARRAY(Block) blocks;
} Planting;

typedef struct {
    Planting *plantings;
    int count;
    uint64_t seed;
    atomic_llong cells;
    atomic_bool too_large;
} Forest;

static NgSpecies species_of(const TreeParams *own, double scale) {
    const NgSpecies *preset = &presets[own->preset].species;
    double cells = scale / own->cell_size;
    return (NgSpecies){
        .trunk_length = cells * ng_number_or(own->trunk_length, preset->trunk_length),
        .trunk_radius = cells * ng_number_or(own->trunk_radius, preset->trunk_radius),
        .lean = ng_number_or(own->lean, preset->lean),
        .bare = ng_number_or(own->bare, preset->bare),
        .generations = ng_integer_or(own->generations, preset->generations),
        .branches = ng_integer_or(own->branches, preset->branches),
        .twigs = ng_integer_or(own->twigs, preset->twigs),
        .branch_length = cells * ng_number_or(own->branch_length, preset->branch_length),
        .twig_ratio = ng_number_or(own->twig_ratio, preset->twig_ratio),
        .branch_angle = ng_number_or(own->branch_angle, preset->branch_angle),
        .taper = ng_number_or(own->taper, preset->taper),
        .lift = ng_number_or(own->lift, preset->lift),
        .leaf_radius = cells * ng_number_or(own->leaf_radius, preset->leaf_radius),
        .raggedness = ng_number_or(own->raggedness, preset->raggedness)};
}

static bool check(NgCheck *check, const void *values) {
    NgSpecies species = species_of(values, 1);
    double limbs = species.branches * pow(ng_max(species.twigs, 1), species.generations - 1);
    if (limbs > MOST_LIMBS) {
        return ng_fail_param(check, "generations",
                             "a tree would have %.0f twigs, and at most %d are possible; lower "
                             "\"generations\", \"branches\" or \"twigs\"",
                             limbs, MOST_LIMBS);
    }
    return species.trunk_length >= 2 ||
           ng_fail_param(check, "cell_size",
                         "the trunk would be %.2g cells long; lower \"cell_size\", or raise "
                         "\"trunk_length\"",
                         species.trunk_length);
}

static bool plant(NgCook *cook, const TreeParams *settings, const NgPoints *points,
                  Forest *forest) {
    const double *stages =
        ng_formula_numbers(cook->scratch, &settings->stage,
                           ng_elements(ng_points_value(points), NG_POINT_ROWS), cook->log);
    forest->count = points->positions.count;
    forest->plantings = NG_NEW(cook->scratch, Planting, forest->count);
    for (int i = 0; i < forest->count && stages; i++) {
        Planting *planting = &forest->plantings[i];
        double scale = ng_length3(ng_points_placement(points, i).z);
        NgSpecies species = species_of(settings, scale);
        *planting = (Planting){.species = species, .stage = stages[i]};
        if (!(stages[i] >= 0 && stages[i] <= 1 && scale > 0)) {
            return ng_fail_param(
                cook, "stage",
                "tree %d has the stage %g and the scale %g; give a stage from 0 to "
                "1, and a scale above 0",
                i, stages[i], scale);
        }
        NgVec3 root = ng_scale3(points->positions.items[i], 1 / settings->cell_size);
        if (!(ng_max(species.trunk_length, species.branch_length) <= LONGEST_LIMB &&
              ng_max(species.trunk_radius, species.leaf_radius) <= WIDEST_BALL &&
              ng_length3(root) < INT_MAX / 4.0)) {
            return ng_fail_param(cook, "cell_size",
                                 "cells of %g m are too fine for the size or the place of tree %d; "
                                 "raise \"cell_size\"",
                                 settings->cell_size, i);
        }
        for (int axis = 0; axis < 3; axis++) {
            planting->root[axis] = (int)floor(ng_axis3(root, axis) + (axis < 2 ? 0.5 : 0));
        }
    }
    return stages &&
           (forest->count > 0 ||
            ng_fail_param(cook, "in", "there are no points to plant on; give one or more"));
}

static void grow_one(void *context, int index, NgWorker worker) {
    Forest *forest = context;
    Planting *planting = &forest->plantings[index];
    NgGrownTree tree;
    if (forest->too_large ||
        !ng_grow_tree(worker.scratch, &planting->species,
                      ng_random_stream(forest->seed, (uint64_t)index), MOST_TREE_CELLS, &tree) ||
        atomic_fetch_add(&forest->cells, tree.cells.count) + tree.cells.count > MOST_FOREST_CELLS) {
        forest->too_large = true;
        return;
    }
    double now = planting->stage * tree.last_tick;
    for (const NgTreeCell *cell = tree.cells.items; cell < tree.cells.items + tree.cells.count;
         cell++) {
        Block block = {.label = cell->wood_since <= now     ? WOOD_LABEL
                                : cell->leaves_since <= now ? LEAVES_LABEL
                                                            : 0};
        for (int axis = 0; axis < 3; axis++) {
            block.at[axis] = planting->root[axis] + cell->at[axis];
        }
        if (block.label) {
            NG_PUSH(worker.arena, &planting->blocks, block);
        }
    }
}

/* Where trees meet, wood goes before leaves. */
static NgGrid *gather(NgCook *cook, const Forest *forest, double cell_size) {
    const Planting *end = forest->plantings + forest->count;
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (const Planting *tree = forest->plantings; tree < end; tree++) {
        for (int i = 0; i < tree->blocks.count; i++) {
            const int *at = tree->blocks.items[i].at;
            bounds = ng_box3_add(bounds, (NgVec3){at[0], at[1], at[2]});
        }
    }
    NgVec3 size = ng_add3(ng_box3_size(bounds), (NgVec3){1, 1, 1});
    if (size.x * size.y * size.z > NG_MAX_CELLS) {
        ng_fail_param(cook, "cell_size",
                      "the trees span %.0f x %.0f x %.0f cells, and a grid holds %d; raise "
                      "\"cell_size\", or grow one tree and instance its mesh",
                      size.x, size.y, size.z, NG_MAX_CELLS);
        return NULL;
    }
    NgGrid *grid =
        ng_grid_create(cook->arena, (int[]){(int)size.x, (int)size.y, (int)size.z}, cook->log);
    grid->cell_size = (NgVec3){cell_size, cell_size, cell_size};
    grid->origin = ng_scale3(ng_sub3(bounds.min, (NgVec3){0.5, 0.5, 0}), cell_size);
    for (const Planting *tree = forest->plantings; tree < end; tree++) {
        for (int i = 0; i < tree->blocks.count; i++) {
            Block block = tree->blocks.items[i];
            NgLabel *cell = &grid->cells[ng_grid_index(grid, block.at[0] - (int)bounds.min.x,
                                                       block.at[1] - (int)bounds.min.y,
                                                       block.at[2] - (int)bounds.min.z)];
            *cell = *cell == WOOD_LABEL ? WOOD_LABEL : block.label;
        }
    }
    return grid;
}

static void add_label(NgArena *arena, NgGrid *grid, const char *name, NgVec3 color,
                      unsigned preset) {
    int label =
        ng_grid_add_label(arena, grid, name, isnan(color.x) ? ng_color_from_hex(preset) : color);
    ng_table_set(arena, &grid->palette, "surface", label, ng_text(name));
}

static bool cook(NgCook *cook, const void *values) {
    const TreeParams *settings = values;
    NgValue in = ng_cook_input(cook, "in");
    NgPoints origin = {.positions = {&(NgVec3){0, 0, 0}, 1, 0}};
    Forest forest = {.seed = cook->seed};
    if (!plant(cook, settings, in.type == NG_POINTS ? in.points : &origin, &forest)) {
        return false;
    }
    ng_parallel_for(cook->scratch, forest.count, grow_one, &forest);
    if (forest.too_large) {
        return ng_fail_param(
            cook, "cell_size",
            "the trees need over %d cells for one, or %d for all; raise \"cell_size\"",
            MOST_TREE_CELLS, MOST_FOREST_CELLS);
    }
    NgGrid *grid = gather(cook, &forest, settings->cell_size);
    if (!grid) {
        return false;
    }
    add_label(cook->arena, grid, "wood", settings->wood_color,
              presets[settings->preset].wood_color);
    add_label(cook->arena, grid, "leaves", settings->leaf_color,
              presets[settings->preset].leaf_color);
    ng_cook_stat(cook, "trees", forest.count);
    return ng_cook_return(cook, ng_grid_value(grid));
}

const NgNodeType ng_grow_trees_node = {
    .name = "grow_trees",
    .summary = "Grows voxel trees with a cellular automaton.",
    .details =
        "Every tree is different, and a later stage of it holds all cells of an earlier one.",
    .inputs = {{.name = "in",
                .types = NG_POINTS,
                .optional = true,
                .help =
                    "Where trees stand, sized by their `scale`; by default one at the origin."}},
    .outputs = {{.name = "out", .types = NG_GRID, .help = "Cells of \"wood\" and \"leaves\"."}},
    .params = NG_PARAMS(TreeParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
