/* labyrinth: corridors, chambers and stairs on several floors, as the open cells of a grid. */
#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "graph/data/vocabulary.h"
#include "graph/node.h"
#include "nodes/voxel/labyrinth/digging.h"

enum { MOST_STRUCTURES = 100000, LONGEST = 100, MOST_ENLARGEMENTS = 8 };

typedef struct {
    int count;
    int floors;
    bool skip_levels;
    NgNumbers size;
    NgVec3 cell_size;
    double corridor_weight, chamber_weight, stair_weight;
    NgNumbers corridor_length, chamber_size;
    double loop_chance;
} LabyrinthParams;

static const NgParam params[] = {
    NG_INTEGER(LabyrinthParams, count, .fallback = "60", NG_BETWEEN(1, MOST_STRUCTURES),
               .help = "Exactly how many corridors, chambers and stairs, all told."),
    NG_INTEGER(LabyrinthParams, floors, .fallback = "3", NG_BETWEEN(1, 1000),
               .help = "How many floors it may spread over."),
    NG_BOOLEAN(LabyrinthParams, skip_levels, .fallback = "true",
               .help = "Stairs climb two cells, which leaves a level of rock between floors. "
                       "Without it they climb one, and the floors interlock."),
    NG_NUMBERS(LabyrinthParams, size, .unit = "cells", NG_BETWEEN(1, 16384),
               .help = "The grid's width and depth; by default what the structures need."),
    NG_VECTOR(LabyrinthParams, cell_size, .fallback = "[4, 4, 3]", .unit = "m",
              NG_BETWEEN(10 * NG_FEATURE, 1000),
              .help = "The width and height of a corridor; stairs climb one cell per cell."),
    NG_NUMBER(LabyrinthParams, corridor_weight, .fallback = "6", NG_BETWEEN(0, 1e6),
              .help = "How likely each structure is to be a corridor."),
    NG_NUMBER(LabyrinthParams, chamber_weight, .fallback = "2", NG_BETWEEN(0, 1e6),
              .help = "How likely it is to be a chamber."),
    NG_NUMBER(LabyrinthParams, stair_weight, .fallback = "1.5", NG_BETWEEN(0, 1e6),
              .help = "How likely it is to be stairs."),
    NG_NUMBERS(LabyrinthParams, corridor_length, .fallback = "[2, 6]", .unit = "cells",
               NG_BETWEEN(1, LONGEST), .help = "The shortest and the longest corridor."),
    NG_NUMBERS(LabyrinthParams, chamber_size, .fallback = "[3, 4]", .unit = "cells",
               NG_BETWEEN(2, LONGEST), .help = "The shortest and the longest side of a chamber."),
    NG_NUMBER(LabyrinthParams, loop_chance, .fallback = "0.6", NG_BETWEEN(0, 1),
              .help = "The chance that a corridor breaks into what lies ahead; at 0 there is one "
                      "way to everywhere."),
};

static bool check_pair(NgCheck *check, const char *name, NgNumbers pair, bool rising) {
    if (pair.count == 0 && !ng_node_has(check->node, name)) {
        return true;
    }
    bool whole = pair.count >= 1 && pair.count <= 2 && pair.items[0] == floor(pair.items[0]) &&
                 NG_LAST(&pair) == floor(NG_LAST(&pair));
    return (whole && (!rising || pair.items[0] <= NG_LAST(&pair))) ||
           ng_fail_param(check, name,
                         "\"%s\" cannot be read as cells; give one whole number, or %s", name,
                         rising ? "[least, most]" : "[width, depth]");
}

static bool check(NgCheck *check, const void *values) {
    const LabyrinthParams *settings = values;
    bool sound = check_pair(check, "size", settings->size, false);
    sound = check_pair(check, "corridor_length", settings->corridor_length, true) && sound;
    sound = check_pair(check, "chamber_size", settings->chamber_size, true) && sound;
    if (settings->corridor_weight + settings->chamber_weight +
            (settings->floors > 1) * settings->stair_weight ==
        0) {
        return ng_fail_param(
            check, "corridor_weight",
            "there is nothing to dig; set \"corridor_weight\" or \"chamber_weight\" "
            "above 0%s",
            settings->stair_weight > 0 ? ", or the stairs more \"floors\"" : "");
    }
    return sound;
}

static NgCellRange span_of(NgNumbers pair) {
    return (NgCellRange){(int)pair.items[0], (int)NG_LAST(&pair)};
}

/* The side of a square that the structures fill loosely, with the rock around each. */
static double side_for(const LabyrinthParams *settings) {
    double length = (settings->corridor_length.items[0] + NG_LAST(&settings->corridor_length)) / 2;
    double width = (settings->chamber_size.items[0] + NG_LAST(&settings->chamber_size)) / 2;
    double area =
        (settings->corridor_weight * 2.4 * length +
         settings->chamber_weight * (width + 2) * (width + 2) + settings->stair_weight * 20) /
        (settings->corridor_weight + settings->chamber_weight + settings->stair_weight);
    double floors =
        settings->stair_weight > 0 ? ng_min(settings->floors, sqrt(settings->count) / 2 + 1) : 1;
    return ceil(
        sqrt(1.5 * settings->count * area / (settings->skip_levels ? floors : (floors + 1) / 2)) +
        width);
}

static void add_labels(NgArena *arena, NgGrid *grid) {
    ng_grid_add_label(arena, grid, "corridor", ng_color_from_hex(0xCDBFA5));
    ng_grid_add_label(arena, grid, "chamber", ng_color_from_hex(0xD99A5B));
    for (int i = 0; i < 8; i++) {
        const char *name =
            ng_format(arena, "%sstairs_%s", i < 4 ? "" : "over_", ng_heading_names[i % 4]);
        int label = ng_grid_add_label(arena, grid, name, ng_color_from_hex(0x6F9FB8));
        ng_table_set(arena, &grid->palette, "up", label, ng_text(ng_heading_names[i % 4]));
        ng_table_set(arena, &grid->palette, "overhang", label, ng_boolean(i < 4));
    }
}

static void add_point(NgArena *arena, const NgGrid *grid, NgVec3 cells, const char *kind,
                      NgPoints *points) {
    int row = NG_PUSH(arena, &points->positions, ng_multiply3(cells, grid->cell_size));
    ng_table_set(arena, &points->attributes, "kind", row, ng_text(kind));
}

static bool deliver(NgCook *cook, const LabyrinthParams *settings, const NgGrid *dug,
                    NgStructures structures) {
    static const char *const kinds[] = {"corridor", "chamber", "stairs"};
    NgGrid *grid = NG_COPY(cook->arena, NgGrid, dug, 1);
    grid->cells = NG_COPY(cook->arena, NgLabel, dug->cells, ng_grid_cell_count(dug));
    grid->cell_size = settings->cell_size;
    grid->palette = (NgTable){0};
    ng_table_copy_row(cook->arena, &grid->palette, 0, &dug->palette, 0);
    add_labels(cook->arena, grid);
    NgPoints *points = NG_NEW(cook->arena, NgPoints, 1);
    int counts[NG_DIG_KINDS] = {0};
    for (int i = 0; i < structures.count; i++) {
        add_point(cook->arena, grid, structures.items[i].middle, kinds[structures.items[i].kind],
                  points);
        counts[structures.items[i].kind]++;
    }
    ng_table_set(cook->arena, &points->attributes, "spawn", 0, ng_boolean(true));
    ng_cook_stat(cook, "corridors", counts[NG_DIG_CORRIDOR]);
    ng_cook_stat(cook, "chambers", counts[NG_DIG_CHAMBER]);
    ng_cook_stat(cook, "stairs", counts[NG_DIG_STAIRS]);
    cook->outputs[1] = ng_points_value(points);
    return ng_cook_return(cook, ng_grid_value(grid));
}

static bool cook(NgCook *cook, const void *values) {
    const LabyrinthParams *settings = values;
    const double weights[] = {settings->corridor_weight, settings->chamber_weight,
                              settings->floors > 1 ? settings->stair_weight : 0};
    NgRock rock = {.corridor_length = span_of(settings->corridor_length),
                   .chamber_size = span_of(settings->chamber_size),
                   .stair_rise = settings->skip_levels ? 2 : 1,
                   .loop_chance = settings->loop_chance};
    NgArena *arena = ng_arena_child(cook->scratch);
    int most = 0;
    int size[3] = {0, 0, (settings->floors - 1) * rock.stair_rise + 1};
    for (int attempt = 0; attempt < MOST_ENLARGEMENTS; attempt++) {
        bool given = settings->size.count > 0;
        double side = side_for(settings) * pow(1.2, attempt);
        size[0] = (int)(given ? settings->size.items[0] : side);
        size[1] = (int)(given ? NG_LAST(&settings->size) : side);
        ng_arena_reset(arena);
        rock.random = ng_random_stream(cook->seed, (uint64_t)attempt);
        rock.grid = ng_grid_create(arena, size, cook->log);
        if (!rock.grid) {
            return false;
        }
        NgRockSpot start = {size[0] / 2, size[1] / 2, (settings->floors - 1) / 2 * rock.stair_rise};
        NgStructures structures = ng_dig_labyrinth(arena, &rock, start, settings->count, weights);
        if (structures.count == settings->count) {
            return deliver(cook, settings, rock.grid, structures);
        }
        most = ng_max_int(most, structures.count);
    }
    return ng_fail_param(cook, "count",
                         "only %d of %d structures fit into %d x %d cells on %d floors; lower "
                         "\"count\", or raise \"size\" or \"floors\"",
                         most, settings->count, size[0], size[1], settings->floors);
}

const NgNodeType ng_labyrinth_node = {
    .name = "labyrinth",
    .summary = "Digs a labyrinth of corridors, chambers and stairs on several floors.",
    .details = "The labelled cells are the open space, and all of it can be walked. grid_mesh with "
               "\"inside\" turns it into floors, slopes, walls and ceilings.",
    .outputs = {{.name = "out", .types = NG_GRID, .help = "The open cells."},
                {.name = "structures",
                 .types = NG_POINTS,
                 .help =
                     "A point on the floor of each structure, with its `kind`; the first is the "
                     "`spawn`."}},
    .params = NG_PARAMS(LabyrinthParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
