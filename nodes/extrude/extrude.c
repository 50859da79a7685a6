/* extrude: a plan as one watertight solid. */
#include "graph/base/limits.h"
#include "graph/node.h"
#include "nodes/extrude/bodies.h"
#include "nodes/extrude/parts.h"

typedef struct {
    NgFormula height;
    double bevel;
    double step_height;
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
        piece->base = isnan(piece->base) ? piece->ground : piece->base;
        piece->height = isnan(piece->height) ? heights[i] : piece->height;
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
    ng_warn(cook->log, "the mesh is empty; %s",
            lines > 0 ? "open lines build nothing until they are closed, or classified with the "
                        "kind \"solid\""
                      : "the plan has no shape with an area and a height");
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
        level.pieces[i].bevel =
            isnan(level.pieces[i].bevel) ? extrude->bevel : level.pieces[i].bevel;
        if (!ng_add_piece(&builder, i)) {
            return false;
        }
    }
    NgSkin skin;
    NgVec3 fault;
    if (!ng_solid_build(cook->scratch, &builder.solid, &skin, &fault)) {
        return ng_fail(cook->log,
                       "no sound surface could be made near (%.3f, %.3f), by %s; move or simplify "
                       "what meets there",
                       fault.x, fault.y, describe_nearest(cook, &level, ng_xy(fault)));
    }
    if (skin.faces.count == 0) {
        warn_of_nothing(cook, &level);
    }
    ng_cook_stat(cook, "retries", skin.retries);
    return ng_cook_return(cook,
                          ng_mesh_value(ng_mesh_by_shape(cook->arena, cook->scratch, plan, &skin)));
}

const NgNodeType ng_extrude_node = {
    .name = "extrude",
    .summary = "Builds a plan into one watertight solid.",
    .details = "A classified plan becomes a level, with floors, walls, roofs, openings and ramps. "
               "In any other plan each shape becomes a prism from its base by its height. "
               "Either way the result is the union of all, with one part per shape, and faces that "
               "know their surface and room.",
    .inputs = {{.name = "in", .types = NG_PLAN, .help = "The plan, usually from classify_rooms."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The solid."}},
    .params = NG_PARAMS(ExtrudeParams, params),
    .cook = cook,
};
