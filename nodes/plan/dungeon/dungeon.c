/* dungeon: a level put together from a library of drawn rooms. */
#include "graph/base/limits.h"
#include "graph/node.h"
#include "nodes/plan/dungeon/drawing.h"
#include "nodes/plan/dungeon/growth.h"
#include "nodes/plan/dungeon/loops.h"
#include "nodes/plan/dungeon/rules.h"

enum { USUAL_ROOMS = 20, ROOMS_PER_LOOP = 6, ATTEMPTS_FOR_A_LOOP = 20 };

typedef struct {
    int count;
    NgVec3 size;
    double coverage;
    int loops;
    double passage_length;
    double compactness;
    bool mirrors;
    NgFormula weight, min, max, start;
    int attempts;
} DungeonParams;

static const NgParam params[] = {
    NG_INTEGER(DungeonParams, count, NG_BETWEEN(1, NG_MOST_ROOMS),
               .help = "Exactly how many rooms; by default 20, or as many as fit into `size`."),
    NG_VECTOR(DungeonParams, size, .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE),
              .help = "A rectangle around the origin to stay within."),
    NG_NUMBER(DungeonParams, coverage, .fallback = "0", NG_BETWEEN(0, 1),
              .help = "The least share of `size`, or else of the dungeon's bounds, to build on."),
    NG_INTEGER(DungeonParams, loops, NG_BETWEEN(0, NG_MOST_ROOMS),
               .help =
                   "Exactly how many loops; by default as many as fit, up to one per six rooms."),
    NG_NUMBER(DungeonParams, passage_length, .unit = "m", NG_BETWEEN(0, 1000),
              .help = "The longest passage to dig for a loop; by default two typical rooms. At 0 "
                      "only doors that meet are joined."),
    NG_NUMBER(DungeonParams, compactness, .fallback = "0.6", NG_BETWEEN(0, 1),
              .help = "1 packs the rooms around the start; 0 lets them sprawl."),
    NG_BOOLEAN(DungeonParams, mirrors, .help = "Lets rooms be mirrored as well as turned."),
    NG_FORMULA(DungeonParams, weight, NG_AT_LEAST(0),
               .help = "How likely each room is; by default its tag `weight`, else 1."),
    NG_FORMULA(DungeonParams, min, NG_AT_LEAST(0),
               .help =
                   "How often each room appears at least; by default its tag `min` or `count`."),
    NG_FORMULA(DungeonParams, max, NG_AT_LEAST(0),
               .help = "How often each room appears at most; by default its tag `max` or `count`."),
    NG_CONDITION(DungeonParams, start,
                 .help =
                     "The seed rooms, of which one is taken; by default those tagged `spawn` or "
                     "`start=true`, else all."),
    NG_INTEGER(DungeonParams, attempts, .fallback = "200", NG_BETWEEN(1, 100000),
               .help = "How often to start over before giving up."),
};

typedef struct {
    NgCook *cook;
    const DungeonParams *settings;
    const NgPlan *plan;
    NgLibrary library;
    int count; /* of rooms, or NG_UNSET to fill the limits */
    NgBox2 limits;
} Request;

/* The first requirement that a layout misses, in the order in which they are judged. */
typedef enum { NO_START, FEW_ROOMS, ROOM_MISSING, FEW_LOOPS, LOW_COVERAGE, NO_FLAW } Flaw;

typedef struct {
    Flaw flaw;
    double reached; /* of what is lacking; more is better */
    int prefab;     /* that is missing */
} Verdict;

static bool check(NgCheck *check, const void *values) {
    const DungeonParams *settings = values;
    return !(ng_min(settings->size.x, settings->size.y) <= 0) ||
           ng_fail_param(check, "size", "%g x %g m holds no room; give a width and a depth above 0",
                         settings->size.x, settings->size.y);
}

/* Refuses what no number of attempts could give. */
static bool check_counts(const Request *request) {
    int least = 0;
    int most = 0;
    bool start_is_required = false;
    bool start_is_extra = false;
    for (int i = 0; i < request->library.count; i++) {
        const NgPrefab *prefab = &request->library.items[i];
        least = ng_min_int(least + prefab->least, INT_MAX / 2);
        most = ng_min_int(most + (prefab->weight > 0 ? prefab->most : prefab->least), INT_MAX / 2);
        start_is_required |= prefab->starts && prefab->least > 0;
        start_is_extra |= prefab->starts && prefab->weight == 0 && prefab->least == 0;
    }
    least += !start_is_required;
    most += start_is_extra;
    int count = request->count == NG_UNSET ? ng_min_int(most, NG_MOST_ROOMS) : request->count;
    if (least > count) {
        return ng_fail_param(request->cook, "count",
                             "the start and the required rooms make %d, but the dungeon is to have "
                             "%d; raise \"count\", or lower a room's \"min\"",
                             least, count);
    }
    return count <= most ||
           ng_fail_param(request->cook, "count",
                         "the library allows only %d rooms, not %d; lower \"count\", or raise a "
                         "room's \"max\" or \"weight\"",
                         most, count);
}

static Verdict judge_rooms(const Request *request, const NgLayout *layout) {
    if (layout->room_count == 0) {
        return (Verdict){.flaw = NO_START};
    }
    if (layout->room_count < request->count) {
        return (Verdict){.flaw = FEW_ROOMS, .reached = layout->room_count};
    }
    int *uses = NG_NEW(layout->arena, int, request->library.count);
    for (int site = 0; site < layout->sites.count; site++) {
        uses[layout->sites.items[site].prefab]++;
    }
    for (int i = 0; i < request->library.count; i++) {
        if (uses[i] < request->library.items[i].least) {
            return (Verdict){ROOM_MISSING, uses[i], i};
        }
    }
    return (Verdict){.flaw = NO_FLAW};
}

static int loops_to_close(const DungeonParams *settings, const NgLayout *layout) {
    return settings->loops == NG_UNSET ? layout->room_count / ROOMS_PER_LOOP : settings->loops;
}

static Verdict attempt(const Request *request, NgRandom random, NgLayout *layout) {
    const DungeonParams *settings = request->settings;
    double width = ng_library_room_width(&request->library);
    NgGrowth growth = {request->count, request->count, settings->compactness, settings->mirrors};
    if (request->count == NG_UNSET) {
        growth.count = NG_MOST_ROOMS;
        growth.expected =
            (int)ng_min(settings->size.x * settings->size.y / (2 * width * width), NG_MOST_ROOMS);
    }
    ng_grow_rooms(layout, growth, &random);
    Verdict verdict = judge_rooms(request, layout);
    if (verdict.flaw != NO_FLAW) {
        return verdict;
    }
    ng_close_loops(layout, loops_to_close(settings, layout),
                   ng_number_or(settings->passage_length, 2 * width));
    if (layout->loop_count < settings->loops) {
        return (Verdict){.flaw = FEW_LOOPS, .reached = layout->loop_count};
    }
    double coverage = ng_layout_coverage(layout);
    return (Verdict){.flaw = coverage < settings->coverage ? LOW_COVERAGE : NO_FLAW,
                     .reached = coverage};
}

static bool give_up(const Request *request, Verdict best) {
    NgCook *cook = request->cook;
    const DungeonParams *settings = request->settings;
    const char *tried = ng_format(cook->scratch, "the best of %d attempts", settings->attempts);
    const char *more_space = isnan(settings->size.x) ? "" : "enlarge \"size\", ";
    const NgPrefab *missing = &request->library.items[best.prefab];
    switch (best.flaw) {
    case NO_START:
        return ng_fail_param(cook, "size", "no seed room fits into %g x %g m; enlarge \"size\"",
                             settings->size.x, settings->size.y);
    case FEW_ROOMS:
        return ng_fail_param(cook, "count",
                             "%s placed %.0f of %d rooms; lower \"count\", %sor draw more doorways",
                             tried, best.reached, request->count, more_space);
    case ROOM_MISSING:
        return ng_fail(cook->log,
                       "%s placed %s %.0f times, not %d; lower its \"min\", %sor give it more "
                       "doorways",
                       tried, ng_plan_describe(cook->scratch, request->plan, missing->room),
                       best.reached, missing->least, more_space);
    case FEW_LOOPS:
        return ng_fail_param(cook, "loops",
                             "%s closed %.0f of %d loops; lower \"loops\", raise "
                             "\"passage_length\", or draw more doorways",
                             tried, best.reached, settings->loops);
    default:
        return ng_fail_param(cook, "coverage",
                             "%s covered %.3g, not %g; lower \"coverage\", or add small rooms that "
                             "fill the gaps",
                             tried, floor(best.reached * 1000) / 1000, settings->coverage);
    }
}

static bool finish(const Request *request, const NgLayout *layout, int attempts) {
    NgCook *cook = request->cook;
    ng_cook_stat(cook, "rooms", layout->room_count);
    ng_cook_stat(cook, "loops", layout->loop_count);
    ng_cook_stat(cook, "coverage", ng_layout_coverage(layout));
    ng_cook_stat(cook, "attempts", attempts);
    return ng_cook_return(
        cook, ng_plan_value(ng_draw_layout(cook->arena, layout->arena, layout, request->plan)));
}

/* Where `loops` is left open, a sound layout without any is only taken after a few more tries. */
static bool generate(const Request *request) {
    NgCook *cook = request->cook;
    const DungeonParams *settings = request->settings;
    NgArena *arena = ng_arena_child(cook->scratch);
    Verdict best = {.flaw = NO_START};
    NgLayout loopless = {0};
    int last = settings->attempts;
    for (int number = 0; number < last; number++) {
        NgLayout layout = {.arena = arena, .library = &request->library, .limits = request->limits};
        Verdict verdict = attempt(request, ng_random_stream(cook->seed, (uint64_t)number), &layout);
        if (verdict.flaw == NO_FLAW &&
            (layout.loop_count > 0 || loops_to_close(settings, &layout) == 0)) {
            return finish(request, &layout, number + 1);
        }
        if (verdict.flaw == NO_FLAW && best.flaw != NO_FLAW) {
            loopless = layout;
            arena = ng_arena_child(cook->scratch);
            last = ng_min_int(last, number + ATTEMPTS_FOR_A_LOOP);
        }
        if (verdict.flaw > best.flaw ||
            (verdict.flaw == best.flaw && verdict.reached > best.reached)) {
            best = verdict;
        }
        ng_cook_progress(cook, (number + 1.0) / last);
        ng_arena_reset(arena);
    }
    return best.flaw == NO_FLAW ? finish(request, &loopless, last) : give_up(request, best);
}

static bool cook(NgCook *cook, const void *values) {
    const DungeonParams *settings = values;
    bool bounded = !isnan(settings->size.x);
    NgVec2 corner = bounded ? ng_scale2(ng_xy(settings->size), 0.5) : (NgVec2){INFINITY, INFINITY};
    Request request = {.cook = cook,
                       .settings = settings,
                       .plan = ng_cook_input(cook, "in").plan,
                       .count =
                           settings->count == NG_UNSET && !bounded ? USUAL_ROOMS : settings->count,
                       .limits = {ng_scale2(corner, -1), corner}};
    if (ng_plan_is_classified(request.plan)) {
        return ng_fail_param(
            cook, "in",
            "the library has been through classify_rooms; wire the drawing itself, "
            "and classify the dungeon");
    }
    NgRuleFormulas formulas = {&settings->weight, &settings->min, &settings->max, &settings->start};
    return ng_library_read(cook->scratch, request.plan, cook->log, &request.library) &&
           ng_read_rules(cook->scratch, request.plan, formulas, cook->log, &request.library) &&
           check_counts(&request) && generate(&request);
}

const NgNodeType ng_dungeon_node = {
    .name = "dungeon",
    .summary = "Joins rooms from a drawn library at their doorways, into a level with loops.",
    .details = "Draw the rooms apart, each with what stands in it, and a portal across its wall "
               "wherever a door may be. Doors that lead nowhere stay wall. A room tagged "
               "`through=true` is never a dead end.",
    .inputs = {{.name = "in", .types = NG_PLAN, .help = "The library."}},
    .outputs = {{.name = "out",
                 .types = NG_PLAN,
                 .help = "A tagged plan with one spawn, for classify_rooms. Shapes have the `site` "
                         "that they belong to, and its `depth` in doors from the start."}},
    .params = NG_PARAMS(DungeonParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
