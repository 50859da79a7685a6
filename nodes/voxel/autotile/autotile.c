/* autotile: for each cell of a region, the border tile that suits its eight neighbors. */
#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/node.h"
#include "nodes/voxel/autotile/tile_set.h"

enum { OUTSIDE_EMPTY, OUTSIDE_ALIKE, OUTSIDE_WRAP };

typedef struct {
    NgFormula where;
    const NgTree *tiles;
    bool mirrors;
    int outside;
    bool complete;
} AutotileParams;

static const char *const outsides[] = {"empty", "alike", "wrap", NULL};

static const NgParam params[] = {
    NG_CONDITION(AutotileParams, where,
                 .help = "The labels that make up the region; by default all but empty space."),
    NG_TREE(AutotileParams, tiles,
            .help = "The tile set: a list of standard names, or patterns by name, such as "
                    "{\"shore\": \"?.? ### ###\"}. By default those in `drawing`, else all 15 "
                    "standard tiles."),
    NG_BOOLEAN(AutotileParams, mirrors, .help = "Lets tiles be mirrored as well as turned."),
    NG_CHOICE(AutotileParams, outside, .choices = outsides,
              .help = "What lies beyond the grid: nothing, more of the region, or the far side."),
    NG_BOOLEAN(AutotileParams, complete, .fallback = "true",
               .help = "The set must cover all 256 cases, and not just those in this grid."),
};

typedef struct {
    NgCook *cook;
    const AutotileParams *settings;
    const NgGrid *grid;
    bool *in_region; /* per label */
    NgTiles tiles;
    NgFit fits[NG_CASES];
    NgInts cells, cases; /* of the region */
} Job;

static bool check(NgCheck *check, const void *values) {
    const AutotileParams *settings = values;
    NgTiles tiles = {0};
    return !settings->tiles ||
           ng_tiles_from_tree(check->arena, settings->tiles, check->log, &tiles);
}

static bool is_alike(const Job *job, int x, int y, int z) {
    const NgGrid *grid = job->grid;
    if (job->settings->outside == OUTSIDE_WRAP) {
        x = (x + grid->size[0]) % grid->size[0];
        y = (y + grid->size[1]) % grid->size[1];
    }
    return ng_grid_contains(grid, x, y, z) ? job->in_region[ng_grid_label(grid, x, y, z)]
                                           : job->settings->outside == OUTSIDE_ALIKE;
}

static void find_cases(Job *job) {
    static const int around[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                     {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    const NgGrid *grid = job->grid;
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        if (job->in_region[grid->cells[cell]]) {
            int row = cell / grid->size[0];
            int neighbors = 0;
            for (int bit = 0; bit < 8; bit++) {
                neighbors |= is_alike(job, cell % grid->size[0] + around[bit][0],
                                      row % grid->size[1] + around[bit][1], row / grid->size[1])
                             << bit;
            }
            NG_PUSH(job->cook->scratch, &job->cells, cell);
            NG_PUSH(job->cook->scratch, &job->cases, neighbors);
        }
    }
}

static NgVec3 cell_coordinates(const NgGrid *grid, int cell) {
    int row = cell / grid->size[0];
    int level = row / grid->size[1];
    return (NgVec3){cell % grid->size[0], row % grid->size[1], level};
}

/* `first` is the first cell of the region that needs the tile, or -1. */
static void report_gap(const Job *job, NgTile gap, int first) {
    NgArena *arena = job->cook->scratch;
    const char *pattern = ng_tile_pattern(arena, gap);
    const char *name = gap.name ? ng_format(arena, "\"%s\" (%s)", gap.name, pattern)
                                : ng_format(arena, "the case \"%s\"", pattern);
    const char *key = job->settings->tiles ? "tiles" : "drawing";
    if (first >= 0) {
        NgVec3 at = cell_coordinates(job->grid, job->cells.items[first]);
        ng_fail_param(job->cook, key,
                      "the tile set lacks %s, which cell (%g, %g, %g) needs; add it", name, at.x,
                      at.y, at.z);
    } else {
        ng_fail_param(job->cook, key,
                      "the tile set lacks %s, which another grid may need; add it, or set "
                      "\"complete\" to false",
                      name);
    }
}

/* Each missing tile is named once, however many cases and turns it would serve. */
static bool fit_tiles(Job *job) {
    NgArena *arena = job->cook->scratch;
    bool mirror = job->settings->mirrors;
    for (unsigned neighbors = 0; neighbors < NG_CASES; neighbors++) {
        job->fits[neighbors] = ng_fit_tile(job->tiles, neighbors, mirror);
    }
    NgTiles gaps = {0};
    bool named[NG_CASES] = {false};
    int count = job->cases.count;
    for (int i = 0; i < count + (job->settings->complete ? NG_CASES : 0); i++) {
        unsigned neighbors = (unsigned)(i < count ? job->cases.items[i] : i - count);
        if (job->fits[neighbors].tile < 0 && !named[neighbors] &&
            ng_fit_tile(gaps, neighbors, mirror).tile < 0) {
            NG_PUSH(arena, &gaps, ng_tile_for_gap(arena, job->tiles, neighbors, mirror));
            report_gap(job, NG_LAST(&gaps), i < count ? i : -1);
        }
        named[neighbors] = true;
    }
    return gaps.count == 0;
}

static void describe_fit(const Job *job, NgFit fit, NgTable *table, int row) {
    NgArena *arena = job->cook->arena;
    ng_table_set(arena, table, "tile", row, ng_text(job->tiles.items[fit.tile].name));
    ng_table_set(arena, table, "rotation", row, ng_number(90 * fit.quarter_turns));
    if (fit.mirrored) {
        ng_table_set(arena, table, "scale", row, ng_vector((NgVec3){-1, 1, 1}));
    }
}

static int add_tile_label(const Job *job, NgFit fit, NgGrid *grid) {
    NgArena *arena = job->cook->arena;
    const char *name = ng_format(arena, "%s%s_%d", job->tiles.items[fit.tile].name,
                                 fit.mirrored ? "_mirrored" : "", 90 * fit.quarter_turns);
    NgVec2 hue = ng_direction_at(200 + 137.5 * fit.tile);
    NgVec3 color = {0.4 + 0.28 * hue.x, 0.4 - 0.12 * hue.x + 0.16 * hue.y,
                    0.4 - 0.12 * hue.x - 0.24 * hue.y};
    int label = ng_grid_add_label(arena, grid, name, color);
    describe_fit(job, fit, &grid->palette, label);
    return label;
}

static NgValue tiled_grid(const Job *job) {
    NgArena *arena = job->cook->arena;
    NgGrid *grid = NG_COPY(arena, NgGrid, job->grid, 1);
    grid->cells = NG_COPY(arena, NgLabel, grid->cells, ng_grid_cell_count(grid));
    grid->palette = ng_table_share(arena, &job->grid->palette);
    int *labels = NG_NEW(job->cook->scratch, int, 8 * job->tiles.count);
    for (int neighbors = 0; neighbors < NG_CASES; neighbors++) {
        NgFit fit = job->fits[neighbors];
        int pose = 8 * fit.tile + 4 * fit.mirrored + fit.quarter_turns;
        if (fit.tile >= 0 && !labels[pose]) {
            labels[pose] = add_tile_label(job, fit, grid);
        }
    }
    for (int i = 0; i < job->cells.count; i++) {
        NgFit fit = job->fits[job->cases.items[i]];
        grid->cells[job->cells.items[i]] =
            (NgLabel)labels[8 * fit.tile + 4 * fit.mirrored + fit.quarter_turns];
    }
    return ng_grid_value(grid);
}

static NgPoints *tile_points(const Job *job) {
    NgPoints *points = NG_NEW(job->cook->arena, NgPoints, 1);
    for (int i = 0; i < job->cells.count; i++) {
        NgVec3 foot =
            ng_add3(cell_coordinates(job->grid, job->cells.items[i]), (NgVec3){0.5, 0.5, 0});
        NG_PUSH(job->cook->arena, &points->positions,
                ng_add3(job->grid->origin, ng_multiply3(foot, job->grid->cell_size)));
        describe_fit(job, job->fits[job->cases.items[i]], &points->attributes, i);
    }
    return points;
}

/* Each drawn tile is stretched to fill its cell. */
static bool lay_drawings(const Job *job, const NgPlan *drawings, const NgPoints *points,
                         NgPlan *plan) {
    for (int i = 0; i < points->positions.count; i++) {
        int tile = job->fits[job->cases.items[i]].tile;
        NgBox2 bounds = ng_plan_bounds(&drawings[tile]);
        NgVec2 size = ng_box2_size(bounds);
        if (!(ng_min(size.x, size.y) > 0)) {
            return ng_fail_param(job->cook, "drawing",
                                 "the tile \"%s\" has no area; draw its whole cell",
                                 job->tiles.items[tile].name);
        }
        if (plan->edge_count > NG_MAX_VERTICES) {
            return ng_fail_param(job->cook, "drawing",
                                 "the tiles add up to over %d corners; use a smaller grid",
                                 NG_MAX_VERTICES);
        }
        NgVec2 middle = ng_box2_center(bounds);
        NgAffine to_unit = ng_affine_place((NgVec3){-middle.x / size.x, -middle.y / size.y, 0},
                                           (NgVec3){0, 0, 0}, (NgVec3){1 / size.x, 1 / size.y, 1});
        NgAffine pose = ng_points_placement(points, i);
        NgAffine to_cell = ng_affine_place(pose.origin, (NgVec3){0, 0, 0},
                                           ng_at_height(ng_xy(job->grid->cell_size), 1));
        pose.origin = (NgVec3){0, 0, 0};
        ng_plan_append(job->cook->arena, plan, &drawings[tile],
                       ng_affine_compose(to_cell, ng_affine_compose(pose, to_unit)));
    }
    return true;
}

static const NgPlan *plain_squares(NgArena *arena, NgTiles tiles) {
    NgPlan *squares = NG_NEW(arena, NgPlan, tiles.count);
    for (int i = 0; i < tiles.count; i++) {
        ng_plan_add(arena, &squares[i],
                    (NgShape){.polygon = ng_polygon_from_box(arena, (NgBox2){{0, 0}, {1, 1}})});
        ng_table_set(arena, &squares[i].shape_attributes, "name", 0, ng_text(tiles.items[i].name));
    }
    return squares;
}

static bool survey(Job *job) {
    NgCook *cook = job->cook;
    job->in_region = ng_formula_select(cook->scratch, &job->settings->where,
                                       ng_elements(ng_grid_value(job->grid), NG_LABELS), cook->log);
    if (!job->in_region) {
        return false;
    }
    job->in_region[0] = job->in_region[0] && ng_formula_is_given(&job->settings->where);
    find_cases(job);
    if (job->cells.count == 0) {
        ng_warn(cook->log,
                "no cell belongs to the region; see that \"where\" names a label in use");
    }
    return job->grid->label_count + NG_CASES <= UINT16_MAX ||
           ng_fail_param(cook, "in", "the grid's %d labels leave no room for tiles; use fewer",
                         job->grid->label_count);
}

static bool cook(NgCook *cook, const void *values) {
    Job job = {.cook = cook, .settings = values, .grid = ng_cook_input(cook, "in").grid};
    NgValue drawing = ng_cook_input(cook, "drawing");
    const NgPlan *drawings = NULL;
    if (job.settings->tiles) {
        ng_tiles_from_tree(cook->arena, job.settings->tiles, cook->log, &job.tiles);
    } else if (drawing.type == NG_NOTHING) {
        job.tiles = ng_standard_tiles(cook->arena);
    }
    if (drawing.type == NG_PLAN) {
        drawings = ng_tiles_from_drawing(cook->scratch, drawing.plan, cook->log, &job.tiles);
    } else {
        drawings = plain_squares(cook->scratch, job.tiles);
    }
    if (!drawings || !survey(&job) || !fit_tiles(&job)) {
        return false;
    }
    NgPlan *plan = NG_NEW(cook->arena, NgPlan, 1);
    if (ng_cook_wants(cook, "points") || ng_cook_wants(cook, "plan")) {
        cook->outputs[1] = ng_points_value(tile_points(&job));
        cook->outputs[2] = ng_plan_value(plan);
    }
    ng_cook_stat(cook, "tiled_cells", job.cells.count);
    return (!ng_cook_wants(cook, "plan") ||
            lay_drawings(&job, drawings, cook->outputs[1].points, plan)) &&
           ng_cook_return(cook, tiled_grid(&job));
}

const NgNodeType ng_autotile_node = {
    .name = "autotile",
    .summary = "Picks and turns a border tile for each cell of a region, by its eight neighbors.",
    .details = "Each layer of the grid is tiled by itself. Turning reduces the 256 cases to 15 "
               "standard tiles, and mirroring to 14. Of several tiles that fit, the one with the "
               "fewest ? wins.",
    .inputs = {{.name = "in", .types = NG_GRID, .help = "The map."},
               {.name = "drawing",
                .types = NG_PLAN,
                .optional = true,
                .help = "Drawn tiles, each filling a square in a layer of its name."}},
    .outputs = {{.name = "out",
                 .types = NG_GRID,
                 .help = "The map, with labels that have a `tile` and a `rotation` for grid_mesh."},
                {.name = "points",
                 .types = NG_POINTS,
                 .help = "The same, on the floor of each tiled cell."},
                {.name = "plan",
                 .types = NG_PLAN,
                 .help =
                     "The drawn tiles, laid into their cells; without a drawing, named squares."}},
    .params = NG_PARAMS(AutotileParams, params),
    .check = check,
    .cook = cook,
};
