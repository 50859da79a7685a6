/* drape: set shapes or points down on a height field, which stays as it is. */
#include "graph/base/limits.h"
#include "graph/node.h"
#include "nodes/terrain/lift.h"
#include "nodes/terrain/patch.h"

enum { LOWEST, MIDDLE, HIGHEST };

typedef struct {
    int rest_on;
    double plinth;
} DrapeParams;

static const char *const rests[] = {"lowest", "middle", "highest", NULL};

static const NgParam params[] = {
    NG_CHOICE(DrapeParams, rest_on, .choices = rests,
              .help = "Which land under a shape becomes its ground: the lowest, the highest, or "
                      "halfway between them."),
    NG_NUMBER(DrapeParams, plinth, .fallback = "0", .unit = "m",
              NG_BETWEEN(-NG_MAX_HEIGHT, NG_MAX_HEIGHT),
              .help = "How far above that land things end up; negative sinks them in."),
};

typedef struct {
    double low, high;
} Span;

static void include_land(Span *span, const NgImage *field, NgVec2 point) {
    double height = ng_image_sample(field, point, 0);
    *span = (Span){ng_min(span->low, height), ng_max(span->high, height)};
}

/* Between pixel centers the field is bilinear, so its extremes are at those or on the outline. */
static Span land_under(const NgImage *field, const NgShape *shape) {
    const double steps_per_pixel = 4;
    NgVec2 size = ng_box2_size(field->bounds);
    double step = ng_min(size.x / field->width, size.y / field->height) / steps_per_pixel;
    Span span = {INFINITY, -INFINITY};
    for (int r = 0; r < shape->polygon.ring_count; r++) {
        NgRing ring = shape->polygon.rings[r];
        for (int i = 0; i < ring.count - shape->open; i++) {
            NgVec2 from = ring.points[i];
            NgVec2 to = ng_ring_next(ring, i);
            int steps = 1 + (int)ng_min(ng_distance2(from, to) / step, 8.0 * NG_MAX_IMAGE_SIDE);
            for (int k = 0; k <= steps; k++) {
                include_land(&span, field, ng_lerp2(from, to, (double)k / steps));
            }
        }
    }
    NgWindow window = ng_window_over(field, ng_polygon_bounds(shape->polygon));
    for (int y = window.south; y < window.north && !shape->open; y++) {
        for (int x = window.west; x < window.east; x++) {
            double height = *ng_image_pixel(field, x, y);
            NgVec2 center = ng_image_position(field, x, y);
            if ((height < span.low || height > span.high) &&
                ng_polygon_contains(shape->polygon, center)) {
                include_land(&span, field, center);
            }
        }
    }
    return span;
}

static NgValue drape_plan(NgCook *cook, const DrapeParams *drape, const NgPlan *plan,
                          const NgImage *field) {
    static const double shares[] = {[LOWEST] = 0, [MIDDLE] = 0.5, [HIGHEST] = 1};
    NgPlan *draped = NG_NEW(cook->arena, NgPlan, 1);
    for (int i = 0; i < plan->shapes.count; i++) {
        Span land = land_under(field, &plan->shapes.items[i]);
        double ground = ng_lerp(land.low, land.high, shares[drape->rest_on]) + drape->plinth;
        ng_plan_add_lifted(cook->arena, cook->scratch, draped, plan, i, ground);
        ng_table_set(cook->arena, &draped->shape_attributes, "rise", i,
                     ng_number(land.high - land.low));
    }
    return ng_plan_value(draped);
}

static NgValue drape_points(NgCook *cook, const DrapeParams *drape, const NgPoints *points,
                            const NgImage *field) {
    NgPoints *draped = NG_NEW(cook->arena, NgPoints, 1);
    draped->attributes = points->attributes;
    for (int i = 0; i < points->positions.count; i++) {
        NgVec3 point = points->positions.items[i];
        point.z += ng_image_sample(field, ng_xy(point), 0) + drape->plinth;
        NG_PUSH(cook->arena, &draped->positions, point);
    }
    return ng_points_value(draped);
}

static bool cook(NgCook *cook, const void *values) {
    NgValue in = ng_cook_input(cook, "in");
    const NgImage *field = ng_cook_input(cook, "terrain").image;
    if (field->kind != NG_IMAGE_HEIGHT) {
        return ng_fail_param(cook, "terrain",
                             "this is a %s image; wire a height field, or import it with "
                             "\"as\": \"height\"",
                             ng_image_kind_names[field->kind]);
    }
    NgBox3 bounds = ng_value_bounds(in);
    if (!ng_box3_is_empty(bounds) && !ng_box2_encloses(field->bounds, ng_box3_xy(bounds))) {
        ng_warn(cook->log, "some of \"in\" lies off the terrain, and gets the height of its rim; "
                           "enlarge the terrain, or filter those out");
    }
    return ng_cook_return(cook, in.type == NG_PLAN ? drape_plan(cook, values, in.plan, field)
                                                   : drape_points(cook, values, in.points, field));
}

const NgNodeType ng_drape_node = {
    .name = "drape",
    .summary = "Sets shapes or points down on a height field.",
    .details = "Each is lifted by the height of the land under it. A shape stays level, and its "
               "`rise` says how much that land varies.",
    .inputs = {{.name = "in", .types = NG_PLAN | NG_POINTS, .help = "What to set down."},
               {.name = "terrain", .types = NG_IMAGE, .help = "The height field."}},
    .outputs = {{.name = "out",
                 .types = NG_PLAN | NG_POINTS,
                 .like_in = true,
                 .help = "The same, lifted."}},
    .params = NG_PARAMS(DrapeParams, params),
    .cook = cook,
};
