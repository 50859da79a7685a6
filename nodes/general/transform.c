/* transform: move, turn, scale or mirror a value. */
#include "graph/base/limits.h"
#include "graph/node.h"

typedef struct {
    NgVec3 translate;
    double rotate;
    NgVec3 tilt;
    NgVec3 scale;
    NgVec3 pivot;
} TransformParams;

static const NgParam params[] = {
    NG_VECTOR(TransformParams, translate, .fallback = "[0, 0, 0]", .unit = "m",
              .help = "How far to move, last of all. On a plan, z lifts ground and base."),
    NG_NUMBER(TransformParams, rotate, .fallback = "0", .unit = "degrees",
              .help = "How far to turn about z, counter-clockwise seen from above."),
    NG_VECTOR(TransformParams, tilt, .fallback = "[0, 0]", .unit = "degrees",
              .help = "How far to turn meshes and points about x and then y, before rotate."),
    NG_VECTOR(TransformParams, scale, .fallback = "[1, 1, 1]",
              .help =
                  "The factors, applied first; a negative one mirrors. A plan keeps its heights."),
    NG_VECTOR(TransformParams, pivot, .fallback = "[0, 0, 0]", .unit = "m",
              .help = "The point that scaling and turning leave in place."),
};

static bool check(NgCheck *check, const void *values) {
    NgVec3 scale = ((const TransformParams *)values)->scale;
    return scale.x * scale.y * scale.z != 0 ||
           ng_fail_param(check, "scale",
                         "a scale of 0 flattens everything; give 1 to leave an axis as it is");
}

static NgAffine map_of(TransformParams transform) {
    NgVec3 degrees = {transform.tilt.x, transform.tilt.y, transform.rotate};
    NgAffine map = ng_affine_place((NgVec3){0}, degrees, transform.scale);
    map.origin = ng_add3(transform.translate,
                         ng_sub3(transform.pivot, ng_affine_direction(map, transform.pivot)));
    return map;
}

static NgValue moved_plan(NgArena *arena, const NgPlan *source, TransformParams transform) {
    transform.scale.z = 1;
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    ng_plan_append(arena, plan, source, map_of(transform));
    return ng_plan_value(plan);
}

static NgValue moved_mesh(NgArena *arena, const NgMesh *source, NgAffine map) {
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    ng_mesh_append(arena, mesh, source, map);
    return ng_mesh_value(mesh);
}

/* Gives a point the rotation and scale of a placement, which leaves out any shear. */
static void set_placement(NgArena *arena, NgTable *attributes, int row, NgAffine placement) {
    const double noise = 1e-12;
    NgVec3 scale = {ng_length3(placement.x), ng_length3(placement.y), ng_length3(placement.z)};
    scale.y *= ng_affine_determinant(placement) < 0 ? -1 : 1;
    NgVec3 x = ng_unit3(placement.x);
    NgVec3 y = ng_scale3(ng_unit3(placement.y), scale.y < 0 ? -1 : 1);
    bool upright = ng_length2(ng_xy(x)) < noise; /* then turns about x and z are the same turn */
    NgVec3 degrees = {upright ? 0 : ng_degrees(atan2(y.z, ng_cross3(x, y).z)),
                      ng_degrees(atan2(-x.z, ng_length2(ng_xy(x)))),
                      ng_degrees(upright ? atan2(-y.x, y.y) : atan2(x.y, x.x))};
    ng_table_set(arena, attributes, "rotation", row, ng_vector(degrees));
    ng_table_set(arena, attributes, "scale", row, ng_vector(scale));
}

/* Keeps `rotation` and `scale` plain numbers where the map allows it. */
static void turn_and_scale(NgArena *arena, NgPoints *points, const NgPoints *source,
                           TransformParams transform) {
    NgVec3 scale = transform.scale;
    bool simple = transform.tilt.x == 0 && transform.tilt.y == 0 && scale.x > 0 &&
                  scale.x == scale.y && scale.x == scale.z;
    NgAffine map = map_of(transform);
    if (!simple) {
        ng_table_remove(&points->attributes, "rotation");
        ng_table_remove(&points->attributes, "scale");
    }
    for (int i = 0; i < source->positions.count; i++) {
        if (!simple) {
            set_placement(arena, &points->attributes, i,
                          ng_affine_compose(map, ng_points_placement(source, i)));
            continue;
        }
        NgDatum turn = ng_table_get(&source->attributes, "rotation", i);
        NgDatum size = ng_table_get(&source->attributes, "scale", i);
        if (transform.rotate != 0) {
            turn = turn.type == NG_DATUM_VECTOR
                       ? ng_vector(ng_add3(turn.vector, (NgVec3){0, 0, transform.rotate}))
                       : ng_number(ng_table_number(&source->attributes, "rotation", i, 0) +
                                   transform.rotate);
            ng_table_set(arena, &points->attributes, "rotation", i, turn);
        }
        if (scale.x != 1) {
            size = size.type == NG_DATUM_VECTOR
                       ? ng_vector(ng_scale3(size.vector, scale.x))
                       : ng_number(ng_table_number(&source->attributes, "scale", i, 1) * scale.x);
            ng_table_set(arena, &points->attributes, "scale", i, size);
        }
    }
}

static NgValue moved_points(NgArena *arena, const NgPoints *source, TransformParams transform) {
    NgAffine map = map_of(transform);
    NgPoints *points = NG_NEW(arena, NgPoints, 1);
    for (int i = 0; i < source->positions.count; i++) {
        NG_PUSH(arena, &points->positions, ng_affine_point(map, source->positions.items[i]));
    }
    points->attributes = ng_table_share(arena, &source->attributes);
    ng_table_transform(arena, &points->attributes, 0, points->positions.count, map);
    turn_and_scale(arena, points, source, transform);
    return ng_points_value(points);
}

static NgValue moved_grid(NgArena *arena, const NgGrid *source, TransformParams transform) {
    NgGrid *grid = NG_COPY(arena, NgGrid, source, 1);
    grid->origin = ng_affine_point(map_of(transform), source->origin);
    grid->cell_size = ng_multiply3(source->cell_size, transform.scale);
    return ng_grid_value(grid);
}

static NgValue moved_image(NgArena *arena, const NgImage *source, NgAffine map) {
    NgImage *image = NG_COPY(arena, NgImage, source, 1);
    image->bounds = (NgBox2){ng_affine_point2(map, source->bounds.min),
                             ng_affine_point2(map, source->bounds.max)};
    if (image->kind == NG_IMAGE_HEIGHT) {
        int count = image->width * image->height;
        image->pixels = NG_NEW(arena, float, count);
        for (int i = 0; i < count; i++) {
            image->pixels[i] = (float)(source->pixels[i] * map.z.z + map.origin.z);
        }
    }
    return ng_image_value(image);
}

static NgValue moved(NgArena *arena, NgValue in, TransformParams transform) {
    switch (in.type) {
    case NG_PLAN:
        return moved_plan(arena, in.plan, transform);
    case NG_MESH:
        return moved_mesh(arena, in.mesh, map_of(transform));
    case NG_POINTS:
        return moved_points(arena, in.points, transform);
    case NG_GRID:
        return moved_grid(arena, in.grid, transform);
    default:
        return moved_image(arena, in.image, map_of(transform));
    }
}

static bool cook(NgCook *cook, const void *values) {
    const TransformParams *transform = values;
    NgValue in = ng_cook_input(cook, "in");
    const char *what = ng_types_describe(cook->scratch, in.type);
    if ((transform->tilt.x != 0 || transform->tilt.y != 0) && !(in.type & (NG_MESH | NG_POINTS))) {
        return ng_fail_param(cook, "tilt", "%s cannot be tilted; make a mesh of it first", what);
    }
    bool mirrors = transform->scale.x < 0 || transform->scale.y < 0 || transform->scale.z < 0;
    if ((mirrors || fmod(transform->rotate, 360) != 0) && (in.type & (NG_GRID | NG_IMAGE))) {
        return ng_fail_param(
            cook, mirrors ? "scale" : "rotate",
            "%s can be moved and scaled, but not turned or mirrored; make a mesh of it first",
            what);
    }
    NgValue out = moved(cook->arena, in, *transform);
    NgBox3 bounds = ng_value_bounds(out);
    if (!ng_box3_is_empty(bounds) &&
        !(ng_length3(bounds.min) + ng_length3(bounds.max) <= 4.0 * NG_MAX_COORDINATE)) {
        return ng_fail(cook->log,
                       "the result lies more than %d km from the origin; move or scale it less",
                       NG_MAX_COORDINATE / 1000);
    }
    return ng_cook_return(cook, out);
}

const NgNodeType ng_transform_node = {
    .name = "transform",
    .summary = "Moves, turns, scales or mirrors a value.",
    .inputs = {{.name = "in", .types = NG_ANY, .help = "What to move."}},
    .outputs = {{.name = "out", .types = NG_ANY, .like_in = true, .help = "The same, moved."}},
    .params = NG_PARAMS(TransformParams, params),
    .check = check,
    .cook = cook,
};
