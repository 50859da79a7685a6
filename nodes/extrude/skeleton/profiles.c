#include "nodes/extrude/skeleton/profiles.h"

#include "graph/base/limits.h"
#include "graph/base/suggest.h"
#include "graph/base/tolerance.h"

enum { END_ROOF, END_FLAT, DOME_SEGMENTS = 12 };

static const char *const ends[] = {"roof", "flat", NULL};

const NgParam ng_profile_fields[NG_PROFILE_FIELDS] = {
    NG_POINT_LIST(NgProfileParams, points, .required = true, .unit = "m",
                  NG_BETWEEN(-NG_MAX_HEIGHT, NG_MAX_HEIGHT),
                  .help = "Each is [inset, height above the start]; a negative inset overhangs."),
    NG_CHOICE(NgProfileParams, end, .choices = ends,
              .help =
                  "Carry the last slope on until the shape closes, or cap it at the last point."),
};

static const NgVec2 hip[] = {{0, 0}, {1, 1}};
static const NgVec2 upright[] = {{0, 0}, {0, 1}};
static const NgVec2 house[] = {{0, 0}, {0, 3}, {-0.4, 3}, {0.6, 4}};
static const NgVec2 mansard[] = {{0, 0}, {0.8, 2.2}, {2.8, 3}};
static const NgVec2 battlement[] = {{0, 0}, {0.3, 2}, {0.3, 6}, {-0.2, 6.6}, {-0.2, 7.4}};
static const NgVec2 pagoda[] = {{0, 0},   {0, 2.8},   {-1.5, 2.8}, {-1.5, 2.9}, {-0.3, 3.3},
                                {0.6, 4}, {0.6, 5.8}, {-0.8, 5.8}, {-0.8, 5.9}, {0.3, 6.3},
                                {1.2, 7}, {1.2, 8.7}, {-0.1, 8.7}, {-0.1, 8.8}, {1, 9.2},
                                {2, 10},  {3, 11.4}};

static const struct {
    const char *name;
    NgProfile profile;
    NgProfileFit fit;
} built_in[] = {
    {"hip", {hip, NG_COUNT(hip), false}, NG_FIT_NONE},
    {"gable", {upright, NG_COUNT(upright), false}, NG_FIT_NONE},
    {"house", {house, NG_COUNT(house), false}, NG_FIT_NONE},
    {"mansard", {mansard, NG_COUNT(mansard), false}, NG_FIT_NONE},
    {"pagoda", {pagoda, NG_COUNT(pagoda), false}, NG_FIT_NONE},
    {"battlement", {battlement, NG_COUNT(battlement), true}, NG_FIT_NONE},
    {"wall", {upright, NG_COUNT(upright), true}, NG_FIT_HEIGHT},
};

static NgProfile dome(NgArena *arena) {
    NgVec2 *points = NG_NEW(arena, NgVec2, DOME_SEGMENTS + 1);
    for (int i = 0; i <= DOME_SEGMENTS; i++) {
        NgVec2 on_circle = ng_direction_at(90.0 * i / DOME_SEGMENTS);
        points[i] = (NgVec2){1 - on_circle.x, on_circle.y};
    }
    return (NgProfile){points, DOME_SEGMENTS + 1, false};
}

/* Brings points into the form that a sweep needs. Returns what is wrong with them, or NULL. */
static const char *make_profile(NgArena *arena, NgVec2s given, bool flat, NgProfile *profile) {
    NgVec2s points = {0};
    if (given.count > 0) {
        NG_PUSH(arena, &points, (NgVec2){given.items[0].x, 0});
    }
    for (int i = 0; i < given.count; i++) {
        NgVec2 last = NG_LAST(&points);
        if (given.items[i].y < last.y) {
            return ng_format(arena,
                             "goes down from the height %g to %g; a point is [inset, height], and "
                             "heights start at 0 and never fall",
                             last.y, given.items[i].y);
        }
        if (!ng_equal2(given.items[i], last)) {
            NG_PUSH(arena, &points, given.items[i]);
        }
    }
    if (points.count < 2 || NG_LAST(&points).y < NG_FEATURE) {
        return "never rises; give it a point above the height 0, as [inset, height]";
    }
    NgVec2 end = NG_LAST(&points);
    while (points.items[points.count - 2].y == end.y) {
        points.count--;
    }
    if (!flat && end.x < NG_LAST(&points).x) {
        return "ends with a step outward, and so never closes; add a point that leads up and "
               "inward, or end it \"flat\"";
    }
    *profile = (NgProfile){points.items, points.count, flat || end.x > NG_LAST(&points).x};
    return NULL;
}

static const char *key_of(NgArena *arena, const char *name) {
    return ng_text_to_lower(ng_text_copy(arena, name));
}

static void add_entry(NgProfiles *profiles, const char *name, NgProfile profile, NgProfileFit fit,
                      int line) {
    NgArena *arena = profiles->arena;
    int index = ng_names_add(arena, &profiles->keys, key_of(arena, name));
    if (index == profiles->entries.count) {
        NG_PUSH(arena, &profiles->names, name);
        NG_PUSH(arena, &profiles->entries, (NgNamedProfile){profile, fit, line, -1});
    } else if (line >= 0 && profiles->entries.items[index].line >= 0) {
        profiles->entries.items[index].other_line = line;
    }
}

bool ng_profiles_list(NgArena *arena, NgRecords records, const NgPlan *plan, NgLog *log,
                      NgProfiles *profiles) {
    *profiles = (NgProfiles){.arena = arena, .plan = plan};
    bool valid = true;
    for (int i = 0; i < records.count; i++) {
        const NgRecord *record = &records.items[i];
        const NgProfileParams *params = record->values;
        NgProfile profile = {0};
        const char *fault = make_profile(arena, params->points, params->end == END_FLAT, &profile);
        if (!fault && ng_profiles_find(profiles, record->name) >= 0) {
            fault = "differs from another only in letter case; rename one";
        }
        if (fault) {
            valid = ng_fail_at(log, record->source->place, "the profile \"%s\" %s", record->name,
                               fault);
        }
        add_entry(profiles, record->name, profile, NG_FIT_NONE, -1);
    }
    const NgColumn *names = plan ? ng_table_find(&plan->shape_attributes, "name") : NULL;
    for (int i = 0; names && i < plan->shapes.count; i++) {
        if (plan->shapes.items[i].open && ng_column_text(names, i)) {
            add_entry(profiles, ng_column_text(names, i), (NgProfile){0}, NG_FIT_NONE, i);
        }
    }
    for (int i = 0; i < NG_COUNT(built_in); i++) {
        add_entry(profiles, built_in[i].name, built_in[i].profile, built_in[i].fit, -1);
    }
    add_entry(profiles, "dome", dome(arena), NG_FIT_WIDTH, -1);
    return valid;
}

int ng_profiles_find(const NgProfiles *profiles, const char *name) {
    return ng_names_find(&profiles->keys, key_of(profiles->arena, name));
}

/* The points of a line from its lower end, with what is drawn nearly level or upright made so. */
static NgVec2s drawn_points(NgArena *arena, NgRing line) {
    const double slip = NG_CURVE_TOLERANCE;
    bool backward = line.points[line.count - 1].y < line.points[0].y;
    NgVec2 foot = line.points[backward ? line.count - 1 : 0];
    NgVec2s points = {0};
    for (int i = 0; i < line.count; i++) {
        NgVec2 point = ng_sub2(line.points[backward ? line.count - 1 - i : i], foot);
        NgVec2 last = i > 0 ? NG_LAST(&points) : point;
        NgVec2 step = ng_sub2(point, last);
        point.y = step.y > -slip && step.y < ng_min(slip, slip * fabs(step.x)) ? last.y : point.y;
        point.x = fabs(step.x) < ng_min(slip, slip * step.y) ? last.x : point.x;
        NG_PUSH(arena, &points, point);
    }
    return points;
}

bool ng_profiles_read(NgProfiles *profiles, int index, NgLog *log) {
    NgNamedProfile *entry = &profiles->entries.items[index];
    if (entry->profile.points) {
        return true;
    }
    const NgPlan *plan = profiles->plan;
    const char *line = ng_plan_describe(log->arena, plan, entry->line);
    if (entry->other_line >= 0) {
        return ng_fail(log, "the profile %s is drawn again as %s; rename one of the lines", line,
                       ng_plan_describe(log->arena, plan, entry->other_line));
    }
    NgDatum given = ng_table_get(&plan->shape_attributes, "end", entry->line);
    const char *word = given.type == NG_DATUM_NULL ? "roof" : ng_datum_text(log->arena, given);
    int end = ng_text_index(ends, key_of(profiles->arena, word));
    if (end < 0) {
        return ng_fail(log, "the profile %s has the end \"%s\"; %s", line, word,
                       ng_suggest(log->arena, ng_texts_of(ends), word));
    }
    NgVec2s points =
        drawn_points(profiles->arena, plan->shapes.items[entry->line].polygon.rings[0]);
    const char *fault = make_profile(profiles->arena, points, end == END_FLAT, &entry->profile);
    return !fault || ng_fail(log, "the profile %s %s", line, fault);
}

NgProfile ng_profile_placed(NgArena *arena, NgProfile profile, double scale, double lift) {
    int first = lift > 0 ? 2 : 0;
    NgVec2 *points = NG_NEW(arena, NgVec2, first + profile.count);
    points[1].y = lift;
    for (int i = 0; i < profile.count; i++) {
        points[first + i] = ng_add2(ng_scale2(profile.points[i], scale), (NgVec2){0, lift});
    }
    return (NgProfile){points, first + profile.count, profile.flat};
}
