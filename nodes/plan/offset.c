/* offset: grow or shrink every shape of a plan. */
#include "nodes/geom/offset.h"
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "graph/node.h"
#include "nodes/geom/skeleton/drawing.h"

typedef struct {
    NgFormula distance;
    int join;
    int cap;
    double tolerance;
} OffsetParams;

/* In the order of NgJoin and NgCap. */
static const char *const joins[] = {"mitre", "round", "bevel", NULL};
static const char *const caps[] = {"butt", "round", "square", NULL};

static const NgParam params[] = {
    NG_FORMULA(OffsetParams, distance, .required = true, .unit = "m",
               NG_BETWEEN(-NG_MAX_COORDINATE, NG_MAX_COORDINATE),
               .help = "How far to grow; negative shrinks. A polyline becomes a band, this wide on "
                       "each side."),
    NG_CHOICE(OffsetParams, join, .choices = joins, .help = "How corners are filled."),
    NG_CHOICE(OffsetParams, cap, .choices = caps, .help = "How the bands of polylines end."),
    NG_NUMBER(OffsetParams, tolerance, .fallback = "0.01", .unit = "m", NG_AT_LEAST(NG_FEATURE),
              .help = "How closely round corners follow their arc."),
};

/* A shape that shrinks is followed until it is gone, and one that grows up to its distance. */
static bool draw_skeletons(NgCook *cook, const NgPlan *plan, const double *distances) {
    NgSkeletonDrawing drawing = ng_skeleton_drawing(cook->arena);
    cook->outputs[1] = ng_plan_value(drawing.skeleton);
    cook->outputs[2] = ng_plan_value(drawing.wavefronts);
    bool drawn = true;
    for (int index = 0; index < plan->shapes.count && drawn; index++) {
        const NgShape *shape = &plan->shapes.items[index];
        bool grows = distances[index] >= NG_FEATURE;
        double reach = fabs(distances[index]) >= NG_FEATURE ? fabs(distances[index]) : INFINITY;
        const NgVec2 points[] = {{0, 0}, grows ? (NgVec2){-reach, reach} : (NgVec2){1, 1}};
        NgSweep sweep = {shape->polygon, &(NgProfile){points, 2, grows}, .profile_count = 1};
        drawn = shape->open || ng_draw_skeleton(&drawing, plan, index, sweep, reach, cook->log);
    }
    return drawn;
}

static bool cook(NgCook *cook, const void *values) {
    const OffsetParams *offset = values;
    NgValue in = ng_cook_input(cook, "in");
    const double *distances =
        ng_formula_numbers(cook->scratch, &offset->distance, ng_elements(in, NG_SHAPES), cook->log);
    NgOffsetStyle style = {
        .join = offset->join, .cap = offset->cap, .tolerance = offset->tolerance};
    NgPlan *plan = NG_NEW(cook->arena, NgPlan, 1);
    bool done = distances != NULL;
    for (int index = 0; index < in.plan->shapes.count && done; index++) {
        const NgShape *shape = &in.plan->shapes.items[index];
        double distance = ng_clamp(distances[index], -NG_MAX_COORDINATE, NG_MAX_COORDINATE);
        NgPolygons pieces = {0};
        if (isnan(distances[index]) || distance == 0) {
            ng_plan_add_copy(cook->arena, plan, in.plan, index);
        } else if (shape->open) {
            done = ng_offset_lines(cook->arena, (NgRings){shape->polygon.rings, 1, 0}, true,
                                   distance, style, cook->log, &pieces);
        } else {
            done =
                ng_offset_polygon(cook->arena, shape->polygon, distance, style, cook->log, &pieces);
        }
        for (int i = 0; i < pieces.count; i++) {
            ng_plan_add_reshaped(cook->arena, plan, in.plan, index, pieces.items[i],
                                 fabs(distance) * NG_MITRE_LIMIT);
        }
    }
    bool wants_lines = ng_cook_wants(cook, "skeleton") || ng_cook_wants(cook, "wavefronts");
    return done && (!wants_lines || draw_skeletons(cook, in.plan, distances)) &&
           ng_cook_return(cook, ng_plan_value(plan));
}

const NgNodeType ng_offset_node = {
    .name = "offset",
    .summary = "Grows or shrinks every shape of a plan.",
    .inputs = {{.name = "in", .types = NG_PLAN, .help = "The shapes."}},
    .outputs = {{.name = "out",
                 .types = NG_PLAN,
                 .help = "Each shape by itself: it may split or vanish, but never joins another."},
                {.name = "skeleton",
                 .types = NG_PLAN,
                 .help = "The straight skeleton of each polygon, as lines: all of it inside, or as "
                         "far as the polygon grows."},
                {.name = "wavefronts",
                 .types = NG_PLAN,
                 .help = "The mitred outline at each multiple of the distance along that skeleton, "
                         "as lines."}},
    .params = NG_PARAMS(OffsetParams, params),
    .cook = cook,
};
