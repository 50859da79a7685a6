/* classify_rooms: settle what each tagged shape is, where it starts and how high it is. */
#include "graph/base/limits.h"
#include "graph/node.h"
#include "nodes/level/connectors.h"
#include "nodes/level/crossing_report.h"
#include "nodes/level/nesting.h"
#include "nodes/level/overlap.h"
#include "nodes/level/portals.h"
#include "nodes/level/tidy.h"

enum { MOST_ROUNDS = 32 };

enum { MOST_COMPARISONS = 300000000, MOST_ENTANGLED_PAIRS = 2000000 };

typedef struct {
    NgFormula height;
    double wall;
    double slab;
    double portal_height;
    double snap;
    int overlap;
} ClassifyParams;

/* In the order of NgOverlap. */
static const char *const overlaps[] = {"error", "merge", "stack", NULL};

static const NgParam params[] = {
    NG_FORMULA(ClassifyParams, height, .fallback = "4", .unit = "m", NG_ABOVE(0),
               NG_AT_MOST(NG_MAX_HEIGHT), .help = "The height of rooms and solids that have none."),
    NG_NUMBER(ClassifyParams, wall, .fallback = "0.2", .unit = "m", NG_BETWEEN(0, 1000),
              .help = "The thickness of walls, which are centered on the outlines."),
    NG_NUMBER(ClassifyParams, slab, .fallback = "0.2", .unit = "m", NG_BETWEEN(0, 1000),
              .help = "The thickness of floors, roofs and walkways."),
    NG_NUMBER(
        ClassifyParams, portal_height, .fallback = "2.2", .unit = "m", NG_ABOVE(0),
        NG_AT_MOST(NG_MAX_HEIGHT),
        .help = "The height of portals that have none, and of the doorways that connectors open."),
    NG_NUMBER(ClassifyParams, snap, .fallback = "0.01", .unit = "m", NG_BETWEEN(0, 1000),
              .help = "Corners and edges this close are pulled together."),
    NG_CHOICE(ClassifyParams, overlap, .choices = overlaps,
              .help = "For rooms that cross: fail, unite them, or let the later cut the earlier."),
};

typedef struct {
    NgLevel level;
    const double *heights; /* the default of each piece */
    NgRelations relations;
    NgRelations crossings;
} Survey;

static bool fill_defaults(NgCook *cook, const ClassifyParams *classify, Survey *survey) {
    NgLevel *level = &survey->level;
    survey->heights =
        ng_formula_numbers(cook->scratch, &classify->height,
                           ng_elements(ng_plan_value(level->plan), NG_SHAPES), cook->log);
    for (int i = 0; i < level->count && survey->heights; i++) {
        NgPiece *piece = &level->pieces[i];
        if (isnan(piece->height) &&
            !(survey->heights[i] > 0 && survey->heights[i] <= NG_MAX_HEIGHT)) {
            return ng_fail_param(cook, "height",
                                 "\"height\" is %g for %s; make it a number above 0",
                                 survey->heights[i], ng_piece_describe(cook->log, level, i));
        }
        piece->wall = ng_number_or(piece->wall, classify->wall);
        piece->slab = ng_number_or(piece->slab, classify->slab);
        level->thickest_wall = ng_max(level->thickest_wall, piece->wall);
    }
    return survey->heights != NULL;
}

static bool refuse_pile(NgCook *cook, int limit, const char *unit) {
    return ng_fail(
        cook->log,
        "so many rooms lie on top of one another that they pass the limit of %d million %s; leave "
        "out what is no room with \"exclude\" or a filter, or make it \"solid\"",
        limit / 1000000, unit);
}

/* The work grows with the pairs of rooms that may cross, so a hopeless pile is refused by its
 * boxes. */
static bool check_pile(NgCook *cook, const NgLevel *level) {
    NgInts near = {0};
    long long pairs = 0;
    for (int i = 0; i < level->count && pairs <= MOST_ENTANGLED_PAIRS; i++) {
        const NgPiece *room = &level->pieces[i];
        if (!ng_piece_is_room(room)) {
            continue;
        }
        ng_box_tree_find(cook->scratch, &level->tree, room->bounds, &near);
        for (int k = 0; k < near.count; k++) {
            const NgPiece *other = &level->pieces[near.items[k]];
            pairs += other > room && ng_piece_is_room(other) &&
                     ng_number_or(other->base, other->ground) ==
                         ng_number_or(room->base, room->ground) &&
                     !ng_box2_encloses(room->bounds, other->bounds) &&
                     !ng_box2_encloses(other->bounds, room->bounds);
        }
    }
    return pairs <= MOST_ENTANGLED_PAIRS || refuse_pile(cook, MOST_ENTANGLED_PAIRS, "pairs");
}

static bool survey_rooms(NgCook *cook, const ClassifyParams *classify, const NgPlan *plan,
                         Survey *survey) {
    NgLevel drawn;
    NgTidyPlan tidy;
    if (!ng_level_read(cook->scratch, plan, true, cook->log, &drawn) || !check_pile(cook, &drawn) ||
        !ng_tidy_plan(cook->arena, cook->scratch, &drawn, classify->snap, cook->log, &tidy) ||
        !ng_level_read(cook->scratch, tidy.plan, true, cook->log, &survey->level) ||
        !fill_defaults(cook, classify, survey)) {
        return false;
    }
    if (!ng_relate(cook->scratch, tidy.shared_outlines, MOST_COMPARISONS, &survey->relations)) {
        return refuse_pile(cook, MOST_COMPARISONS, "comparisons");
    }
    survey->crossings =
        ng_nest_rooms(cook->scratch, &survey->level, survey->relations, survey->heights);
    return true;
}

/* Solids, portals and connectors, which go by the rooms. Those of a classified plan are settled. */
static bool settle_others(NgCook *cook, const ClassifyParams *classify, Survey *survey) {
    NgLevel *level = &survey->level;
    NgArena *scratch = ng_arena_child(cook->scratch);
    const NgColumn *ids = ng_plan_is_classified(level->plan)
                              ? ng_table_find(&level->plan->shape_attributes, "id")
                              : NULL;
    for (int i = 0; i < level->count; i++) {
        NgPiece *piece = &level->pieces[i];
        if (piece->kind == NG_KIND_SOLID) {
            piece->base = ng_number_or(piece->base, piece->ground);
            piece->height = ng_number_or(piece->height, survey->heights[i]);
        } else if (piece->kind == NG_KIND_PORTAL && (ng_column_get(ids, i).type == NG_DATUM_NULL ||
                                                     isnan(piece->base + piece->height))) {
            piece->base = (isnan(piece->base) ? ng_portal_floor(scratch, level, i) : piece->base) +
                          ng_number_or(piece->sill, 0);
            piece->height = ng_number_or(piece->height, classify->portal_height);
            ng_arena_reset(scratch);
        }
    }
    bool settled = true;
    for (int i = 0; i < level->count; i++) {
        NgPiece *piece = &level->pieces[i];
        if (ng_kind_is_connector(piece->kind)) {
            piece->headroom = ng_number_or(piece->headroom, classify->portal_height);
            settled = (!isnan(piece->low.z + piece->high.z + piece->base) ||
                       ng_fit_connector(scratch, level, i, cook->log)) &&
                      settled;
            ng_arena_reset(scratch);
        }
    }
    return settled;
}

static void add_stats(NgCook *cook, const Survey *survey) {
    int kinds[NG_KIND_COUNT] = {0};
    int roots = 0;
    int connectors = 0;
    for (const NgPiece *piece = survey->level.pieces;
         piece < survey->level.pieces + survey->level.count; piece++) {
        kinds[piece->kind] += piece->kind != NG_KIND_ROOM || !piece->open;
        roots += ng_piece_is_room(piece) && piece->role == NG_ROLE_ROOT;
        connectors += ng_kind_is_connector(piece->kind);
    }
    int touching = 0;
    for (int i = 0; i < survey->relations.count; i++) {
        touching += !survey->relations.items[i].overlap;
    }
    const NgStat stats[] = {{"rooms", kinds[NG_KIND_ROOM]},
                            {"roots", roots},
                            {"touching", touching},
                            {"solids", kinds[NG_KIND_SOLID]},
                            {"portals", kinds[NG_KIND_PORTAL]},
                            {"connectors", connectors}};
    for (int i = 0; i < NG_COUNT(stats); i++) {
        ng_cook_stat(cook, stats[i].name, stats[i].value);
    }
}

static bool cook(NgCook *cook, const void *values) {
    const ClassifyParams *classify = values;
    const NgPlan *plan = ng_cook_input(cook, "in").plan;
    Survey survey;
    for (int round = 0;; round++) {
        if (!plan || !survey_rooms(cook, classify, plan, &survey)) {
            return false;
        }
        if (survey.crossings.count == 0) {
            break;
        }
        if (classify->overlap == NG_OVERLAP_ERROR || round == MOST_ROUNDS) {
            return ng_report_crossings(cook, &survey.level, survey.crossings, round > 0);
        }
        plan = ng_resolve_crossings(cook->arena, cook->scratch, &survey.level, survey.crossings,
                                    classify->overlap, cook->log);
    }
    add_stats(cook, &survey);
    return settle_others(cook, classify, &survey) &&
           ng_cook_return(cook, ng_plan_value(ng_level_write(cook->arena, &survey.level)));
}

const NgNodeType ng_classify_rooms_node = {
    .name = "classify_rooms",
    .summary = "Finds which rooms stand in which, and the heights of all shapes.",
    .details =
        "Snaps the outlines together, nests the rooms, sets each portal on its floor and fits each "
        "connector between the surfaces at its ends. "
        "Rooms that cross are an error, and leave a picture beside the graph's first output.",
    .inputs = {{.name = "in", .types = NG_PLAN, .help = "Tagged shapes."}},
    .outputs = {{.name = "out",
                 .types = NG_PLAN,
                 .help = "The level, ready for extrude: with id, parent, role, base and height."}},
    .params = NG_PARAMS(ClassifyParams, params),
    .cook = cook,
};
