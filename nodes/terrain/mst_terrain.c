/* mst_terrain: a height field whose ridges are the minimum spanning tree of some summits. */
#include "graph/base/limits.h"
#include "graph/base/random.h"
#include "graph/node.h"
#include "nodes/terrain/lift.h"
#include "nodes/terrain/mountains.h"
#include "nodes/terrain/pads.h"
#include "nodes/terrain/spanning_tree.h"

enum { MOST_SUMMITS = 100000, USUAL_SUMMITS = 40, USUAL_SIZE = 1000 };
enum { INVERSE, PLAIN };

typedef struct {
    NgFormula height;
    int count;
    NgVec3 size, center;
    int resolution;
    int mode;
    double reach, sharpness, saddle, roughness;
    int blend;
    double blend_radius;
    double margin, plinth;
} TerrainParams;

static const char *const modes[] = {"inverse", "plain", NULL};

/* In the order of NgSummitBlend. */
static const char *const blends[] = {"gaussian", "inverse_quadric", NULL};

static const NgParam params[] = {
    NG_FORMULA(TerrainParams, height, .unit = "m", NG_BETWEEN(-NG_MAX_HEIGHT, NG_MAX_HEIGHT),
               .help = "Each summit's height. By default its `height`, else its z, else a random "
                       "one that suits the spacing."),
    NG_INTEGER(TerrainParams, count, NG_BETWEEN(1, MOST_SUMMITS),
               .help = "How many random summits to use where `in` is not wired; 40 by default."),
    NG_VECTOR(TerrainParams, size, .unit = "m", NG_BETWEEN(0, NG_MAX_COORDINATE),
              .help = "The field's extent; by default all slopes, or 1000 for random summits."),
    NG_VECTOR(TerrainParams, center, .unit = "m", NG_BETWEEN(-NG_MAX_COORDINATE, NG_MAX_COORDINATE),
              .help = "The field's middle; by default that of the summits."),
    NG_INTEGER(TerrainParams, resolution, .fallback = "1024", .unit = "px",
               NG_BETWEEN(2, NG_MAX_IMAGE_SIDE), .help = "Pixels along the longer side."),
    NG_CHOICE(TerrainParams, mode, .choices = modes,
              .help =
                  "Inverse makes the tree a chain of ridges; plain makes it the valley floors."),
    NG_NUMBER(TerrainParams, reach, .unit = "m", NG_BETWEEN(0.001, NG_MAX_COORDINATE),
              .help =
                  "How far from the tree the slopes end; by default twice the greatest height."),
    NG_NUMBER(TerrainParams, sharpness, .fallback = "1.6", NG_BETWEEN(0.1, 10),
              .help = "1 gives straight slopes; more gives steep tops over gentle feet."),
    NG_NUMBER(TerrainParams, saddle, .fallback = "0.3", NG_BETWEEN(0, 1),
              .help = "How much ridges sag between summits: 0 not at all, 1 leaves lone cones."),
    NG_NUMBER(TerrainParams, roughness, .fallback = "0.5", NG_BETWEEN(0, 1),
              .help = "How crooked the ridges and how craggy the slopes are."),
    NG_CHOICE(TerrainParams, blend, .choices = blends,
              .help = "How a summit's say in the height fades with distance."),
    NG_NUMBER(TerrainParams, blend_radius, .unit = "m", NG_BETWEEN(0.001, NG_MAX_COORDINATE),
              .help = "The width of that function. By default 0.6 of the tree's mean edge, or 0.3 "
                      "for the inverse quadric."),
    NG_NUMBER(TerrainParams, margin, .fallback = "20", .unit = "m",
              NG_BETWEEN(0, NG_MAX_COORDINATE),
              .help = "How far around the shapes of `flatten` the land eases into their level."),
    NG_NUMBER(TerrainParams, plinth, .fallback = "0.1", .unit = "m",
              NG_BETWEEN(-NG_MAX_HEIGHT, NG_MAX_HEIGHT),
              .help = "How far above the flattened land the `buildings` have their ground."),
};

static bool check(NgCheck *check, const void *values) {
    const TerrainParams *terrain = values;
    if (terrain->count != NG_UNSET && ng_node_has(check->node, "in")) {
        return ng_fail_param(check, "count",
                             "\"count\" asks for random summits, but \"in\" brings its own; "
                             "remove one of the two");
    }
    return !(ng_min(terrain->size.x, terrain->size.y) < 0.01) ||
           ng_fail_param(check, "size", "a field of %g x %g m has no area; use 0.01 m or more",
                         terrain->size.x, terrain->size.y);
}

/* They keep away from the rim, so that the land comes down before it ends. */
static NgValue random_summits(NgCook *cook, const TerrainParams *terrain) {
    int count = ng_integer_or(terrain->count, USUAL_SUMMITS);
    NgVec2 size = isnan(terrain->size.x) ? (NgVec2){USUAL_SIZE, USUAL_SIZE} : ng_xy(terrain->size);
    NgVec2 center = isnan(terrain->center.x) ? (NgVec2){0, 0} : ng_xy(terrain->center);
    double spread = 0.5 / (1 + 2.4 / sqrt(count));
    NgRandom random = ng_random_stream(cook->seed, UINT64_MAX);
    NgPoints *points = NG_NEW(cook->scratch, NgPoints, 1);
    for (int i = 0; i < count; i++) {
        double x = center.x + size.x * ng_random_between(&random, -spread, spread);
        double y = center.y + size.y * ng_random_between(&random, -spread, spread);
        NG_PUSH(cook->scratch, &points->positions, (NgVec3){x, y, 0});
    }
    return ng_points_value(points);
}

static void add_shape_summits(NgArena *arena, const NgShape *shape, double height,
                              NgVec3s *summits) {
    if (!shape->open) {
        NG_PUSH(arena, summits, ng_at_height(ng_polygon_centroid(shape->polygon), height));
    }
    for (int i = 0; shape->open && i < shape->polygon.rings[0].count; i++) {
        NG_PUSH(arena, summits, ng_at_height(shape->polygon.rings[0].points[i], height));
    }
}

/* Heights that nothing gives are left NaN. */
static bool read_summits(NgCook *cook, const TerrainParams *terrain, NgValue in, NgVec3s *summits) {
    NgElements elements = ng_elements(in, ng_main_domain(in.type));
    const double *given = ng_formula_numbers(cook->scratch, &terrain->height, elements, cook->log);
    if (!given) {
        return false;
    }
    NgBox3 bounds = ng_value_bounds(in);
    bool has_z = bounds.min.z != 0 || bounds.max.z != 0;
    for (int i = 0; i < elements.count; i++) {
        NgDatum own =
            isnan(given[i]) ? ng_table_get(elements.attributes, "height", i) : ng_number(given[i]);
        double height = own.type == NG_DATUM_NUMBER ? own.number : NAN;
        if (own.type != NG_DATUM_NULL && !(fabs(height) <= NG_MAX_HEIGHT)) {
            return ng_fail_param(cook, "height", "%s has the height \"%s\"; give up to %d meters",
                                 ng_element_describe(cook->scratch, elements, i),
                                 ng_datum_text(cook->scratch, own), NG_MAX_HEIGHT);
        }
        if (in.type == NG_PLAN) {
            add_shape_summits(cook->scratch, &in.plan->shapes.items[i], height, summits);
        } else {
            NgVec3 point = in.points->positions.items[i];
            NG_PUSH(cook->scratch, summits,
                    ng_at_height(ng_xy(point), isnan(height) && has_z ? point.z : height));
        }
    }
    return (summits->count >= 1 && summits->count <= MOST_SUMMITS) ||
           ng_fail_param(cook, "in", "there are %d summits; give from 1 to %d", summits->count,
                         MOST_SUMMITS);
}

/* Fills in the lengths and heights that were left open, from the spacing of the summits. */
static void settle_defaults(NgMountains *mountains) {
    const double lone_spacing = 200;
    NgVec3 *summits = mountains->summits.items;
    double spacing = mountains->tree.count > 0 ? 0 : lone_spacing;
    for (int i = 0; i < mountains->tree.count; i++) {
        NgEdge edge = mountains->tree.items[i];
        spacing += ng_distance2(ng_xy(summits[edge.from]), ng_xy(summits[edge.to])) /
                   mountains->tree.count;
    }
    spacing = ng_max(spacing, 0.01);
    NgRandom random = ng_random_stream(mountains->seed, UINT64_MAX - 1);
    double highest = 0;
    for (int i = 0; i < mountains->summits.count; i++) {
        double usual = spacing * ng_random_between(&random, 0.5, 1.1);
        summits[i].z = ng_number_or(summits[i].z, usual);
        highest = ng_max(highest, fabs(summits[i].z));
    }
    if (isnan(mountains->reach)) {
        mountains->reach = highest > 0 ? ng_max(2 * highest, 0.01) : spacing;
    }
    if (isnan(mountains->blend_radius)) {
        mountains->blend_radius = spacing * (mountains->blend == NG_BLEND_GAUSSIAN ? 0.6 : 0.3);
    }
}

static NgImage *create_field(NgCook *cook, const TerrainParams *terrain,
                             const NgMountains *mountains) {
    NgBox2 bounds = ng_box3_xy(ng_box3_of_points(mountains->summits));
    bounds = ng_box2_grow(bounds, mountains->reach * (1 + mountains->roughness / 2));
    NgValue flatten = ng_cook_input(cook, "flatten");
    if (flatten.type == NG_PLAN && flatten.plan->shapes.count > 0) {
        bounds = ng_box2_join(bounds, ng_box2_grow(ng_plan_bounds(flatten.plan), terrain->margin));
    }
    if (ng_cook_input(cook, "in").type == NG_NOTHING) {
        bounds = ng_box2_grow((NgBox2){0}, USUAL_SIZE / 2.0);
    }
    NgVec2 size = isnan(terrain->size.x) ? ng_box2_size(bounds) : ng_xy(terrain->size);
    NgVec2 center = isnan(terrain->center.x) ? ng_box2_center(bounds) : ng_xy(terrain->center);
    double pixel = ng_max(size.x, size.y) / terrain->resolution;
    return ng_image_create(cook->arena, NG_IMAGE_HEIGHT, ng_max_int((int)round(size.x / pixel), 2),
                           ng_max_int((int)round(size.y / pixel), 2),
                           (NgBox2){ng_step2(center, size, -0.5), ng_step2(center, size, 0.5)},
                           cook->log);
}

static NgValue ridges_of(NgCook *cook, const NgMountains *mountains) {
    NgPlan *plan = NG_NEW(cook->arena, NgPlan, 1);
    for (int i = 0; i < mountains->tree.count; i++) {
        NgRing line = ng_ridge_line(cook->scratch, mountains, i);
        ng_plan_add(
            cook->arena, plan,
            (NgShape){.polygon = ng_polygon_from_points(cook->arena, line.points, line.count),
                      .open = true,
                      .origin = {cook->log->place, cook->log->node}});
    }
    return ng_plan_value(plan);
}

/* Returns the shapes, lifted onto the land. */
static NgValue flatten_under(NgCook *cook, const TerrainParams *terrain, NgImage *field) {
    NgPlan *lifted = NG_NEW(cook->arena, NgPlan, 1);
    NgValue in = ng_cook_input(cook, "flatten");
    if (in.type == NG_NOTHING) {
        return ng_plan_value(lifted);
    }
    const double *levels = ng_flatten_pads(cook->scratch, field, in.plan, terrain->margin);
    for (int i = 0; i < in.plan->shapes.count; i++) {
        if (isnan(levels[i])) {
            ng_warn(cook->log, "%s lies off the terrain, and is not lifted; enlarge \"size\"",
                    ng_plan_describe(cook->scratch, in.plan, i));
        }
        ng_plan_add_lifted(cook->arena, cook->scratch, lifted, in.plan, i,
                           ng_number_or(levels[i] + terrain->plinth, 0));
    }
    return ng_plan_value(lifted);
}

static bool cook(NgCook *cook, const void *values) {
    const TerrainParams *terrain = values;
    NgValue in = ng_cook_input(cook, "in");
    NgMountains mountains = {.plain = terrain->mode == PLAIN,
                             .reach = terrain->reach,
                             .sharpness = terrain->sharpness,
                             .saddle = terrain->saddle,
                             .roughness = terrain->roughness,
                             .blend = terrain->blend,
                             .blend_radius = terrain->blend_radius,
                             .seed = cook->seed};
    if (!read_summits(cook, terrain, in.type == NG_NOTHING ? random_summits(cook, terrain) : in,
                      &mountains.summits)) {
        return false;
    }
    mountains.tree = ng_spanning_tree(cook->scratch, mountains.summits);
    settle_defaults(&mountains);
    NgImage *field = create_field(cook, terrain, &mountains);
    if (!field) {
        return false;
    }
    ng_raise_mountains(cook->scratch, &mountains, field);
    cook->outputs[1] = ridges_of(cook, &mountains);
    cook->outputs[2] = flatten_under(cook, terrain, field);
    ng_cook_stat(cook, "summits", mountains.summits.count);
    ng_cook_stat(cook, "reach", mountains.reach);
    ng_cook_stat(cook, "blend_radius", mountains.blend_radius);
    return ng_cook_return(cook, ng_image_value(field));
}

const NgNodeType ng_mst_terrain_node = {
    .name = "mst_terrain",
    .summary = "Raises mountains along the minimum spanning tree of some summits.",
    .details = "The height is a profile of the distance to the tree, times a weighted mean of the "
               "summits' heights; so summits closer than `blend_radius` pull on each other.",
    .inputs = {{.name = "in",
                .types = NG_POINTS | NG_PLAN,
                .optional = true,
                .help = "The summits: points, the middles of polygons, the corners of polylines."},
               {.name = "flatten",
                .types = NG_PLAN,
                .optional = true,
                .help = "Shapes under which the land is made level."}},
    .outputs = {{.name = "out", .types = NG_IMAGE, .help = "The height field."},
                {.name = "ridges", .types = NG_PLAN, .help = "The tree, as polylines."},
                {.name = "buildings",
                 .types = NG_PLAN,
                 .help = "The shapes of `flatten`, each lifted onto its level ground."}},
    .params = NG_PARAMS(TerrainParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
