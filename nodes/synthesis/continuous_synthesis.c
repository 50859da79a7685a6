/* continuous_synthesis: many new shapes or solids that look, up close, like a few given ones. */
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "graph/node.h"
#include "nodes/geom/offset.h"
#include "nodes/geom/overlay.h"
#include "nodes/synthesis/continuous/layout.h"
#include "nodes/synthesis/continuous/recipes.h"

typedef struct {
    NgVec3 size;
    double spacing, density, gap, min_area, max_area, variety;
    NgNumbers scale;
    bool rotations, mirrors;
} ContinuousParams;

static const NgParam params[] = {
    NG_VECTOR(ContinuousParams, size, .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE),
              .help = "The area to fill, from the origin; a third number limits the height."),
    NG_NUMBER(
        ContinuousParams, spacing, .unit = "m", NG_BETWEEN(10 * NG_FEATURE, NG_MAX_COORDINATE),
        .help = "The distance between parallel lines or planes; by default it suits each shape."),
    NG_NUMBER(ContinuousParams, density, .fallback = "0.45", NG_ABOVE(0), NG_AT_MOST(1),
              .help = "The share of the free area to cover."),
    NG_NUMBER(ContinuousParams, gap, .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE),
              .help = "The least distance between pieces; by default a sixth of their width."),
    NG_NUMBER(ContinuousParams, min_area, .unit = "m2", .fallback = "0", NG_AT_LEAST(0),
              .help = "The least area that a piece covers."),
    NG_NUMBER(ContinuousParams, max_area, .unit = "m2", NG_ABOVE(0),
              .help = "The most area that a piece covers."),
    NG_NUMBERS(ContinuousParams, scale, .fallback = "[0.7, 1.4]", NG_BETWEEN(0.001, 1000),
               .help = "The range of sizes to aim for, relative to the exemplar."),
    NG_NUMBER(ContinuousParams, variety, .fallback = "0.6", NG_BETWEEN(0, 1),
              .help = "How far pieces stray from the exemplar's proportions and order of corners."),
    NG_BOOLEAN(ContinuousParams, rotations,
               .help = "Also learn from the exemplar's quarter turns."),
    NG_BOOLEAN(ContinuousParams, mirrors, .help = "Also learn from its east-west mirror image."),
};

static bool check(NgCheck *check, const void *values) {
    const ContinuousParams *settings = values;
    NgNumbers scale = settings->scale;
    if (isnan(settings->size.x) && !ng_node_has(check->node, "region")) {
        return ng_fail(check->log,
                       "there is no area to fill; give \"size\", or wire a plan to \"region\"");
    }
    if (settings->size.x == 0 || settings->size.y == 0) {
        return ng_fail_param(check, "size",
                             "\"size\" has no area; give a width and a depth above 0");
    }
    if (scale.count < 1 || scale.count > 2 || scale.items[0] > NG_LAST(&scale)) {
        return ng_fail_param(check, "scale",
                             "\"scale\" is no range; give one number, or [low, high]");
    }
    if (settings->min_area > settings->max_area) {
        return ng_fail_param(check, "min_area", "\"min_area\" is above \"max_area\"; swap them");
    }
    return true;
}

/* Adds the shapes on a port; a polyline counts with its `width`, or as a hairline. */
static bool gather(NgCook *cook, const char *port, NgPolygons *polygons) {
    NgValues plans = ng_cook_inputs(cook, port);
    for (int i = 0; i < plans.count; i++) {
        const NgPlan *plan = plans.items[i].plan;
        for (int k = 0; k < plan->shapes.count; k++) {
            NgPolygon polygon = plan->shapes.items[k].polygon;
            double width =
                ng_max(ng_table_number(&plan->shape_attributes, "width", k, 0), NG_CURVE_TOLERANCE);
            if (!plan->shapes.items[k].open) {
                NG_PUSH(cook->scratch, polygons, polygon);
            } else if (!ng_offset_lines(cook->scratch, (NgRings){polygon.rings, 1, 0}, true,
                                        width / 2, (NgOffsetStyle){0}, cook->log, polygons)) {
                return false;
            }
        }
    }
    return true;
}

static bool find_land(NgCook *cook, NgVec3 size, NgPolygons *land) {
    NgPolygons region = {0};
    NgPolygons avoid = {0};
    if (!gather(cook, "region", &region) || !gather(cook, "avoid", &avoid)) {
        return false;
    }
    if (!isnan(size.x)) {
        NgPolygon box = ng_polygon_from_box(cook->scratch, (NgBox2){{0, 0}, ng_xy(size)});
        NgPolygons within = ng_node_has(cook->node, "region") ? region : ng_one_polygon(&box);
        region = (NgPolygons){0};
        if (!ng_overlay(cook->scratch, NG_INTERSECTION, within, ng_one_polygon(&box), cook->log,
                        &region)) {
            return false;
        }
    }
    return ng_overlay(cook->scratch, NG_DIFFERENCE, region, avoid, cook->log, land) &&
           (land->count > 0 ||
            ng_fail(cook->log,
                    "no area is left to fill; check that \"region\" lies within \"size\", "
                    "which starts at the origin, and that \"avoid\" does not cover it"));
}

static NgPieceRules piece_rules(const ContinuousParams *settings, NgPolygons land) {
    NgPieceRules rules = {.spacing = settings->spacing,
                          .scales = {settings->scale.items[0], NG_LAST(&settings->scale)},
                          .min_area = settings->min_area,
                          .max_area = ng_number_or(settings->max_area, INFINITY),
                          .room.z = settings->size.z > 0 ? settings->size.z : INFINITY,
                          .variety = settings->variety};
    for (int i = 0; i < land.count; i++) {
        NgVec2 size = ng_box2_size(ng_polygon_bounds(land.items[i]));
        rules.room.x = ng_max(rules.room.x, size.x);
        rules.room.y = ng_max(rules.room.y, size.y);
    }
    return rules;
}

/* Gives row `row` the attributes of a piece's source, with an `id` of its own. */
static void inherit(NgArena *arena, NgTable *table, int row, const NgTable *source,
                    const NgGrownPiece *piece) {
    ng_table_copy_row(arena, table, row, source, piece->source);
    ng_table_transform(arena, table, row, 1,
                       ng_affine_place(piece->shift, (NgVec3){0}, (NgVec3){1, 1, 1}));
    if (ng_table_get(source, "id", piece->source).type == NG_DATUM_NUMBER) {
        ng_table_set(arena, table, "id", row, ng_number(row));
    }
}

static NgValue make_plan(NgArena *arena, const NgPlan *exemplar, NgGrownPieces pieces) {
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    for (const NgGrownPiece *piece = pieces.items; piece < pieces.items + pieces.count; piece++) {
        ng_table_copy_rows(arena, &plan->edge_attributes, plan->edge_count,
                           &exemplar->edge_attributes, piece->tags.items, piece->tags.count);
        int shape = ng_plan_add(arena, plan,
                                (NgShape){.polygon = ng_polygon_copy(arena, piece->footprint),
                                          .origin = exemplar->shapes.items[piece->source].origin});
        inherit(arena, &plan->shape_attributes, shape, &exemplar->shape_attributes, piece);
    }
    return ng_plan_value(plan);
}

static NgValue make_mesh(NgArena *arena, const NgMesh *exemplar, NgGrownPieces pieces) {
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    for (const NgGrownPiece *piece = pieces.items; piece < pieces.items + pieces.count; piece++) {
        ng_table_copy_rows(arena, &mesh->face_attributes, mesh->faces.count,
                           &exemplar->face_attributes, piece->tags.items, piece->tags.count);
        ng_triangles_append(arena, &mesh->faces, piece->faces, mesh->positions.count);
        for (int i = 0; i < piece->positions.count; i++) {
            NG_PUSH(arena, &mesh->positions, piece->positions.items[i]);
        }
        int part = ng_mesh_end_part(arena, mesh, exemplar->parts.items[piece->source].name);
        inherit(arena, &mesh->part_attributes, part, &exemplar->part_attributes, piece);
    }
    return ng_mesh_value(mesh);
}

static bool cook(NgCook *cook, const void *values) {
    const ContinuousParams *settings = values;
    NgValue exemplar = ng_cook_input(cook, "in");
    const NgMesh *solid =
        exemplar.type == NG_MESH ? ng_mesh_flatten(cook->arena, exemplar.mesh) : NULL;
    NgFigures figures = {0};
    if (solid ? !ng_figures_of_mesh(cook->scratch, solid, cook->log, &figures)
              : !ng_figures_of_plan(cook->scratch, exemplar.plan, cook->log, &figures)) {
        return false;
    }
    if (figures.count == 0) {
        return ng_fail_param(cook, "in",
                             "the exemplar is empty; give at least one closed shape or solid");
    }
    ng_figures_reorient(cook->scratch, &figures, settings->rotations, settings->mirrors);
    NgLayoutRules rules = {.density = settings->density, .gap = settings->gap, .seed = cook->seed};
    NgRecipes recipes = {0};
    NgPieceLayout layout;
    if (!find_land(cook, settings->size, &rules.land) ||
        !ng_recipes(cook->scratch, figures, piece_rules(settings, rules.land), cook->seed,
                    cook->log, &recipes) ||
        !ng_lay_out_pieces(cook->scratch, recipes, rules, cook->log, &layout)) {
        return false;
    }
    if (layout.pieces.count == 0) {
        return ng_fail(cook->log, "no piece fits into the free area; make that wider, or lower "
                                  "\"scale\", \"min_area\" or \"spacing\"");
    }
    if (layout.is_full && ng_node_has(cook->node, "density") &&
        layout.density < 0.97 * settings->density) {
        ng_warn_at(cook->log, ng_node_place(cook->node, "density"),
                   "there was room for a density of %.2f only; lower \"gap\", or widen the range "
                   "of \"scale\"",
                   layout.density);
    }
    ng_cook_stat(cook, "density", layout.density);
    if (recipes.items[0].workshop->spacing > 0) {
        ng_cook_stat(cook, "spacing", recipes.items[0].workshop->spacing);
    }
    return ng_cook_return(cook, solid ? make_mesh(cook->arena, solid, layout.pieces)
                                      : make_plan(cook->arena, exemplar.plan, layout.pieces));
}

const NgNodeType ng_continuous_synthesis_node = {
    .name = "continuous_synthesis",
    .summary = "Fills an area with new shapes or solids in the style of an example.",
    .details =
        "Every corner of the result is a corner of the exemplar, with the same edge "
        "directions and the same attributes on its edges or faces; lengths and the order of "
        "corners are new. A plan gives a plan, ready for extrude. A closed mesh gives closed "
        "solids that stand on the ground. A `weight` on a shape sets how often it is used.",
    .inputs = {{"in", NG_PLAN | NG_MESH, .help = "The exemplar."},
               {"region", NG_PLAN, "Shapes to stay within.", .optional = true, .many = true},
               {"avoid", NG_PLAN, "Shapes to keep empty, and lines with their `width`.",
                .optional = true, .many = true}},
    .outputs = {{"out", NG_PLAN | NG_MESH, "The new shapes or solids.", .like_in = true}},
    .params = NG_PARAMS(ContinuousParams, params),
    .check = check,
    .is_random = true,
    .cook = cook,
};
