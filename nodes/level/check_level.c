/* check_level: walk through the built level, and report what a player would stumble on. */
#include "graph/base/path.h"
#include "graph/node.h"
#include "nodes/level/check/picture.h"

typedef struct {
    double radius;
    double height;
    double step;
    double slope;
    NgVec3 spawn;
    NgFormula where;
    bool fail;
    double spacing;
    const char *file;
} CheckLevelParams;

static const NgParam params[] = {
    NG_NUMBER(CheckLevelParams, radius, .fallback = "0.3", .unit = "m", NG_BETWEEN(0.01, 100),
              .help = "Half the player's width."),
    NG_NUMBER(CheckLevelParams, height, .fallback = "1.8", .unit = "m", NG_BETWEEN(0.01, 100),
              .help = "The player's height."),
    NG_NUMBER(CheckLevelParams, step, .fallback = "0.45", .unit = "m", NG_BETWEEN(0, 100),
              .help = "The highest edge that the player climbs."),
    NG_NUMBER(CheckLevelParams, slope, .fallback = "45", .unit = "degrees", NG_BETWEEN(1, 80),
              .help = "The steepest slope that the player walks."),
    NG_VECTOR(CheckLevelParams, spawn, .unit = "m",
              .help = "Where the player starts, in place of the plan's spawn tags."),
    NG_CONDITION(CheckLevelParams, where,
                 .help = "Which shapes to report on, as in \"name != 'Vault'\"; all without it."),
    NG_BOOLEAN(CheckLevelParams, fail,
               .help = "Whether a problem fails the run; otherwise it is a warning."),
    NG_NUMBER(
        CheckLevelParams, spacing, .unit = "m", NG_AT_LEAST(0.001),
        .help = "The spacing of the places tried: by default a third of the radius, at most half."),
    NG_OUTPUT_FILE(CheckLevelParams, file,
                   .help = "A .svg or .png of the plan with the problems and walking distances; "
                           "written even if the check fails."),
};

static bool check(NgCheck *check, const void *values) {
    const CheckLevelParams *own = values;
    if (own->step >= own->height) {
        return ng_fail_param(check, "step",
                             "\"step\" is not less than the player's height; lower it");
    }
    if (own->spacing > own->radius / 2) {
        return ng_fail_param(
            check, "spacing",
            "with this \"spacing\" the player could slip through walls; give at most %g",
            own->radius / 2);
    }
    return !own->file || ng_canvas_can_write(own->file) ||
           ng_fail_param(check, "file", "\"%s\" is no picture; end its name in .svg or .png",
                         ng_path_name(own->file));
}

static NgVec3s spawn_points(NgArena *arena, const CheckLevelParams *own, const NgLevel *level) {
    NgVec3s spawns = {0};
    const NgTable *table = &level->plan->shape_attributes;
    for (int i = 0; i < level->count && isnan(own->spawn.x); i++) {
        NgDatum at = ng_table_get(table, "spawn_at", i);
        if (ng_table_flag(table, "spawn", i)) {
            NgVec2 point = at.type == NG_DATUM_VECTOR
                               ? ng_xy(at.vector)
                               : ng_polygon_centroid(level->pieces[i].polygon);
            NG_PUSH(arena, &spawns, ng_at_height(point, ng_piece_surface(&level->pieces[i])));
        }
    }
    if (!isnan(own->spawn.x)) {
        NG_PUSH(arena, &spawns, own->spawn);
    }
    return spawns;
}

static bool walk_from_spawns(NgCook *cook, const CheckLevelParams *own, NgInspection *inspection) {
    NgVec3s points = spawn_points(cook->scratch, own, inspection->level);
    NgInts spawns = {0};
    for (int i = 0; i < points.count; i++) {
        NG_PUSH(cook->scratch, &spawns,
                ng_stand_near(cook->scratch, inspection->stands, points.items[i]));
        if (NG_LAST(&spawns) < 0) {
            return ng_fail_param(
                cook, "spawn",
                "there is no room to stand at the spawn (%.2f, %.2f); move it onto an open floor",
                points.items[i].x, points.items[i].y);
        }
    }
    if (spawns.count == 0) {
        return ng_fail(
            cook->log,
            "the level has no spawn; tag a room with \"spawn\", or set \"spawn\": [x, y, z] here");
    }
    inspection->walk =
        ng_walk(cook->scratch, inspection->stands, inspection->probe, inspection->player, spawns);
    return true;
}

static void inspect_pieces(NgInspection *inspection, const bool *selected) {
    for (int i = 0; i < inspection->level->count; i++) {
        const NgPiece *piece = &inspection->level->pieces[i];
        int earlier = inspection->findings.count;
        inspection->distances[i] = NAN;
        if (ng_piece_is_room(piece) && piece->role != NG_ROLE_HOLE) {
            ng_inspect_room(inspection, i);
        } else if (piece->kind == NG_KIND_PORTAL) {
            ng_inspect_portal(inspection, i);
        } else if (ng_kind_is_connector(piece->kind)) {
            ng_inspect_connector(inspection, i);
        }
        inspection->findings.count = selected[i] ? inspection->findings.count : earlier;
    }
}

static void add_stats(NgCook *cook, const NgInspection *inspection) {
    const NgStands *stands = inspection->stands;
    double reached = 0;
    double farthest = 0;
    for (int stand = 0; stand < stands->stands.count; stand++) {
        if (isfinite(inspection->walk.distances[stand])) {
            reached += stands->cell * stands->cell;
            farthest = ng_max(farthest, inspection->walk.distances[stand]);
        }
    }
    int counts[NG_PROBLEM_COUNT] = {0};
    for (int i = 0; i < inspection->findings.count; i++) {
        counts[inspection->findings.items[i].problem]++;
    }
    ng_cook_stat(cook, "problems", inspection->findings.count);
    for (int problem = 0; problem < NG_PROBLEM_COUNT; problem++) {
        ng_cook_stat(cook, ng_problem_names[problem], counts[problem]);
    }
    ng_cook_stat(cook, "reached_area", round(10 * reached) / 10);
    ng_cook_stat(cook, "farthest", round(10 * farthest) / 10);
}

static NgValue report(NgCook *cook, const NgInspection *inspection, NgSeverity severity) {
    NgPoints *points = NG_NEW(cook->arena, NgPoints, 1);
    for (int i = 0; i < inspection->findings.count; i++) {
        NgFinding finding = inspection->findings.items[i];
        const NgPiece *piece = &inspection->level->pieces[finding.piece];
        const char *what =
            ng_format(cook->arena, "the %s %s at (%.1f, %.1f) %s",
                      piece->role == NG_ROLE_PIT ? "pit" : ng_kind_names[piece->kind],
                      ng_piece_describe(cook->log, inspection->level, finding.piece),
                      finding.place.x, finding.place.y, finding.cause);
        /* Appended, as each is a problem of its own and none may be folded into a count. */
        NgDiagnostic message = {.severity = severity,
                                .message = ng_format(cook->scratch, "%s; %s", what, finding.fix)};
        ng_log_append(cook->log, &(NgLog){.diagnostics = {&message, 1, 0}});
        NG_PUSH(cook->arena, &points->positions, finding.place);
        ng_table_set(cook->arena, &points->attributes, "kind", i,
                     ng_text(ng_problem_names[finding.problem]));
        ng_table_set(cook->arena, &points->attributes, "room", i,
                     ng_table_get(&inspection->level->plan->shape_attributes, "id", finding.piece));
        ng_table_set(cook->arena, &points->attributes, "message", i, ng_text(what));
    }
    return ng_points_value(points);
}

static bool write_picture(NgCook *cook, const char *path, const NgInspection *inspection) {
    NgBytes bytes;
    if (!ng_canvas_file(cook->arena, ng_draw_inspection(cook->scratch, inspection), path, &bytes,
                        cook->log)) {
        return false;
    }
    ng_files_add_output(cook->files, path, bytes);
    NG_LAST(&cook->files->outputs).evidence = cook->log->error_count > 0;
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    const CheckLevelParams *own = values;
    NgValue plan = ng_cook_input(cook, "plan");
    const NgMesh *mesh = ng_mesh_flatten(cook->scratch, ng_cook_input(cook, "in").mesh);
    if (!ng_plan_is_classified(plan.plan) || mesh->faces.count == 0) {
        return mesh->faces.count == 0
                   ? ng_fail_param(cook, "in",
                                   "the mesh is empty; wire the extruded level to \"in\"")
                   : ng_fail_param(cook, "plan",
                                   "this plan is not classified; wire classify_rooms to \"plan\"");
    }
    NgLevel level;
    NgStands stands;
    NgProbe probe = ng_probe(cook->scratch, mesh);
    NgInspection inspection = {
        .arena = cook->scratch,
        .level = &level,
        .probe = &probe,
        .player = {own->radius, own->height, own->step, tan(ng_radians(own->slope))},
        .stands = &stands,
        .tops = ng_built_tops(cook->scratch, mesh, plan.plan),
        .distances = NG_NEW(cook->scratch, double, plan.plan->shapes.count)};
    const bool *selected =
        ng_formula_select(cook->scratch, &own->where, ng_elements(plan, NG_SHAPES), cook->log);
    if (!selected || !ng_level_read(cook->scratch, plan.plan, true, cook->log, &level) ||
        !ng_find_stands(cook->scratch, &probe, inspection.player,
                        ng_number_or(own->spacing, own->radius / 3), cook->log, &stands) ||
        !walk_from_spawns(cook, own, &inspection)) {
        return false;
    }
    inspect_pieces(&inspection, selected);
    ng_inspect_squeezes(&inspection, selected, cook->log);
    add_stats(cook, &inspection);
    ng_cook_return(cook, report(cook, &inspection, own->fail ? NG_ERROR : NG_WARNING));
    return (!own->file || write_picture(cook, own->file, &inspection)) &&
           cook->log->error_count == 0;
}

const NgNodeType ng_check_level_node = {
    .name = "check_level",
    .summary = "Walks through a level from its spawn, and reports what does not play.",
    .details = "Finds rooms that cannot be reached or left, doors that are too narrow, too low or "
               "blocked, slopes that are too steep, and portals that cut nothing. "
               "The player walks, climbs steps and drops off ledges, but does not jump. The node "
               "always runs, with or without a file.",
    .inputs =
        {{.name = "in", .types = NG_MESH, .help = "The built level, with whatever stands in it."},
         {.name = "plan", .types = NG_PLAN, .help = "The classified plan that it was built from."}},
    .outputs = {{.name = "out",
                 .types = NG_POINTS,
                 .help = "One point per problem, with its kind, room and message."}},
    .params = NG_PARAMS(CheckLevelParams, params),
    .is_root = true,
    .check = check,
    .cook = cook,
};
