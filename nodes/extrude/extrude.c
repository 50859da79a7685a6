/* extrude: a plan as one watertight solid. */
#include "graph/base/limits.h"
#include "graph/node.h"
#include "nodes/extrude/bodies.h"
#include "nodes/extrude/parts.h"
#include "nodes/extrude/skeleton/anchors.h"
#include "nodes/geom/skeleton/drawing.h"

typedef struct {
    NgFormula height;
    double bevel;
    double step_height;
    const char *profile;
    NgRecords profiles;
    NgFormula hollow;
    NgRecords anchors;
    double wavefront_spacing;
} ExtrudeParams;

static const NgParam params[] = {
    NG_FORMULA(ExtrudeParams, height, .fallback = "4", .unit = "m",
               NG_BETWEEN(-NG_MAX_HEIGHT, NG_MAX_HEIGHT),
               .help = "The height of shapes that have none, in a plan that is not classified."),
    NG_NUMBER(ExtrudeParams, bevel, .fallback = "0", .unit = "m", NG_BETWEEN(0, 1000),
              .help = "The chamfer on the top edges and outer corners of shapes that have no bevel "
                      "of their own."),
    NG_NUMBER(ExtrudeParams, step_height, .fallback = "0.2", .unit = "m", NG_AT_LEAST(0.01),
              .help = "The most that one step of stairs may rise."),
    NG_TEXT(ExtrudeParams, profile,
            .help = "The profile of shapes that name none and are not nested: one of `profiles`, a "
                    "named line of the plan, or hip, gable, house, mansard, pagoda, battlement, "
                    "dome or wall."),
    NG_NAMED_RECORDS(
        ExtrudeParams, profiles, .fields = NG_PARAMS(NgProfileParams, ng_profile_fields),
        .help = "Profiles by name: the section of a wall and its roof, from the ground up."),
    NG_FORMULA(ExtrudeParams, hollow, .fallback = "false",
               .help = "Whether a shape with a profile keeps an interior: true leaves its `wall` "
                       "and `slab`, and a number that many meters."),
    NG_RECORDS(ExtrudeParams, anchors, .fields = NG_PARAMS(NgAnchorParams, ng_anchor_fields),
               .help = "Rows of `features` along the edges of shapes with a profile."),
    NG_NUMBER(ExtrudeParams, wavefront_spacing, .fallback = "1", .unit = "m", NG_AT_LEAST(0.001),
              .help = "The height from one of the `wavefronts` to the next."),
};

static bool is_settled(const NgPiece *piece) {
    bool has_height =
        !isnan(piece->height) || (ng_piece_is_room(piece) && piece->role == NG_ROLE_HOLE);
    bool has_ends = !ng_kind_is_connector(piece->kind) ||
                    !isnan(piece->low.z + piece->high.z + piece->headroom);
    return (piece->kind == NG_KIND_ROOM && piece->open) ||
           (has_height && has_ends && !isnan(piece->base + piece->wall + piece->slab));
}

static bool check_classified(NgCook *cook, const NgLevel *level) {
    if (ng_node_has(cook->node, "height")) {
        ng_warn_at(cook->log, ng_node_place(cook->node, "height"),
                   "\"height\" has no effect on a classified plan; set it on classify_rooms");
    }
    for (int i = 0; i < level->count; i++) {
        if (!is_settled(&level->pieces[i])) {
            return ng_fail(cook->log,
                           "%s is not classified, unlike the rest of its plan; merge the plans "
                           "before classify_rooms, or the meshes after extrude",
                           ng_piece_describe(cook->log, level, i));
        }
    }
    return true;
}

/* Without classify_rooms every shape is a prism. */
static bool settle_prisms(NgCook *cook, const ExtrudeParams *extrude, NgLevel *level) {
    const double *heights =
        ng_formula_numbers(cook->scratch, &extrude->height,
                           ng_elements(ng_plan_value(level->plan), NG_SHAPES), cook->log);
    for (int i = 0; i < level->count && heights; i++) {
        NgPiece *piece = &level->pieces[i];
        piece->base = ng_number_or(piece->base, piece->ground);
        piece->height = ng_number_or(piece->height, heights[i]);
        if (!(fabs(piece->height) <= NG_MAX_HEIGHT)) {
            return ng_fail_param(
                cook, "height", "\"height\" is %g for %s; make it a number of meters up to %d",
                piece->height, ng_piece_describe(cook->log, level, i), NG_MAX_HEIGHT);
        }
    }
    return heights != NULL;
}

static const char *describe_nearest(NgCook *cook, const NgLevel *level, NgVec2 point) {
    int nearest = 0;
    for (int i = 1; i < level->count; i++) {
        nearest = ng_polygon_border_distance(level->pieces[i].polygon, point) <
                          ng_polygon_border_distance(level->pieces[nearest].polygon, point)
                      ? i
                      : nearest;
    }
    return ng_piece_describe(cook->log, level, nearest);
}

static void warn_of_nothing(NgCook *cook, const NgLevel *level) {
    int lines = 0;
    for (int i = 0; i < level->count; i++) {
        lines += level->pieces[i].open;
    }
    bool is_vast =
        level->count > 0 && ng_length2(ng_box2_size(ng_plan_bounds(level->plan))) > NG_MAX_HEIGHT;
    ng_warn(
        cook->log, "the mesh is empty; %s",
        is_vast
            ? "a plan this large keeps no detail as fine as its walls, so scale it down or split it"
        : lines > 0 ? "open lines build nothing until they are closed, or classified with the "
                      "kind \"solid\""
                    : "the plan has no shape with an area and a height");
}

static bool sweep_buildings(NgCook *cook, const ExtrudeParams *extrude, NgBuildings *buildings) {
    const NgPlan *plan = buildings->level->plan;
    NgBuildingDefaults defaults = {extrude->profile,
                                   .profile_place = ng_node_place(cook->node, "profile")};
    return ng_formula_bind(cook->scratch, &extrude->hollow,
                           ng_elements(ng_plan_value(plan), NG_SHAPES), cook->log,
                           &defaults.hollow) &&
           ng_profiles_list(cook->scratch, extrude->profiles, plan, cook->log,
                            &buildings->profiles) &&
           ng_buildings_find(buildings, defaults, cook->log) &&
           ng_buildings_sweep(buildings, cook->log);
}

static bool build_skin(NgCook *cook, NgBuilder *builder, NgBuildings *buildings, NgSkin *skin) {
    for (int i = 0; i < builder->level->count; i++) {
        if (buildings->of_piece[i] < 0 && !buildings->is_profile[i] && !ng_add_piece(builder, i)) {
            return false;
        }
    }
    ng_buildings_join(buildings, builder);
    NgVec3 fault;
    if (!ng_solid_build(cook->scratch, &builder->solid, skin, &fault)) {
        return ng_fail(cook->log,
                       "no sound surface could be made near (%.3f, %.3f), by %s; move or simplify "
                       "what meets there",
                       fault.x, fault.y, describe_nearest(cook, builder->level, ng_xy(fault)));
    }
    ng_buildings_finish(buildings, skin);
    return true;
}

static bool draw_skeletons(NgCook *cook, const ExtrudeParams *extrude,
                           const NgBuildings *buildings) {
    NgSkeletonDrawing drawing = ng_skeleton_drawing(cook->arena);
    cook->outputs[1] = ng_plan_value(drawing.skeleton);
    cook->outputs[2] = ng_plan_value(drawing.wavefronts);
    bool drawn = true;
    for (int i = 0; i < buildings->list.count && drawn; i++) {
        const NgBuilding *building = &buildings->list.items[i];
        drawn = ng_draw_skeleton(&drawing, buildings->level->plan, building->piece, building->sweep,
                                 extrude->wavefront_spacing, cook->log);
    }
    return drawn;
}

static bool check(NgCheck *check, const void *values) {
    const ExtrudeParams *extrude = values;
    NgProfiles profiles;
    return ng_profiles_list(check->arena, extrude->profiles, NULL, check->log, &profiles);
}

static bool cook(NgCook *cook, const void *values) {
    const ExtrudeParams *extrude = values;
    const NgPlan *plan = ng_cook_input(cook, "in").plan;
    NgLevel level;
    NgBuilder builder = {.solid.arena = cook->scratch,
                         .level = &level,
                         .classified = ng_plan_is_classified(plan),
                         .step_height = extrude->step_height,
                         .log = cook->log};
    if (!ng_level_read(cook->scratch, plan, builder.classified, cook->log, &level) ||
        !(builder.classified ? check_classified(cook, &level)
                             : settle_prisms(cook, extrude, &level))) {
        return false;
    }
    for (int i = 0; i < level.count; i++) {
        level.pieces[i].bevel = ng_number_or(level.pieces[i].bevel, extrude->bevel);
    }
    NgBuildings buildings = {.arena = cook->scratch, .level = &level};
    NgSkin skin;
    if (!sweep_buildings(cook, extrude, &buildings) ||
        !build_skin(cook, &builder, &buildings, &skin)) {
        return false;
    }
    if (skin.faces.count == 0) {
        warn_of_nothing(cook, &level);
    }
    ng_cook_stat(cook, "retries", skin.retries);
    NgMesh *mesh = ng_mesh_by_shape(cook->arena, cook->scratch, plan, &skin);
    bool wants_lines = ng_cook_wants(cook, "skeleton") || ng_cook_wants(cook, "wavefronts");
    return (extrude->anchors.count == 0 ||
            ng_place_anchors(cook, extrude->anchors, &buildings, mesh)) &&
           (!wants_lines || draw_skeletons(cook, extrude, &buildings)) &&
           ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_extrude_node = {
    .name = "extrude",
    .summary = "Builds a plan into one watertight solid.",
    .details = "A classified plan becomes a level, with floors, walls, roofs, openings and ramps. "
               "In any other plan each shape becomes a prism from its base by its height. "
               "A shape with a profile is swept upward along it, into walls, eaves and a roof. "
               "Either way the result is the union of all, with one part per shape, and faces that "
               "know their surface and room.",
    .inputs = {{.name = "in", .types = NG_PLAN, .help = "The plan, usually from classify_rooms."},
               {.name = "features",
                .types = NG_MESH,
                .optional = true,
                .many = true,
                .help = "Meshes for `anchors`, each with its front to the south and the wall's "
                        "face at y = 0."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The solid."},
                {.name = "skeleton",
                 .types = NG_PLAN,
                 .help = "The ridges, hips and valleys of the shapes with a profile, as lines."},
                {.name = "wavefronts",
                 .types = NG_PLAN,
                 .help = "Their outlines at every `wavefront_spacing` of height, as lines."}},
    .params = NG_PARAMS(ExtrudeParams, params),
    .check = check,
    .cook = cook,
};
