#include "nodes/scatter/pack_output.h"

#include "graph/base/map.h"
#include "nodes/geom/primitives.h"

enum { FEWEST_PLAN_SIDES = 16, FEWEST_MESH_SIDES = 12, MOST_MESH_SIDES = 48, MOST_SIDES = 1024 };

static int form_index(const NgPacked *packed, int body) {
    return (int)(packed->bodies.items[body].form - packed->pack->forms);
}

/* The rows of a new column, to be filled in directly, since there may be millions. */
static void *add_rows(NgArena *arena, NgTable *table, const char *name, NgDatumType type,
                      int count) {
    NgColumn *column = ng_table_column(arena, table, name);
    size_t size = type == NG_DATUM_VECTOR ? sizeof(NgVec3) : sizeof(double);
    *column = (NgColumn){column->name, type, count, count, ng_allocate(arena, (size_t)count, size)};
    return column->rows;
}

/* Sets what the points and the shapes of a packing have in common. */
static void describe_bodies(NgArena *arena, const NgPacked *packed, NgTable *table) {
    const NgPack *pack = packed->pack;
    bool solid = pack->dimension == 3;
    int count = packed->bodies.count;
    double *measures = add_rows(arena, table, solid ? "volume" : "area", NG_DATUM_NUMBER, count);
    double *scales = add_rows(arena, table, "scale", NG_DATUM_NUMBER, count);
    void *turns =
        add_rows(arena, table, "rotation", solid ? NG_DATUM_VECTOR : NG_DATUM_NUMBER, count);
    double *shapes = add_rows(arena, table, "shape", NG_DATUM_NUMBER, count);
    for (int i = 0; i < count; i++) {
        const NgBody *body = &packed->bodies.items[i];
        measures[i] = body->form->measure * body->scale * body->scale * (solid ? body->scale : 1);
        scales[i] = body->scale;
        shapes[i] = form_index(packed, i);
        if (solid) {
            ((NgVec3 *)turns)[i] = body->turn->degrees;
        } else {
            ((double *)turns)[i] = body->turn->degrees.z;
        }
    }
    for (int i = 0; i < packed->bodies.count && !pack->region && !solid; i++) {
        ng_table_set(arena, table, "tile_min_at", i, ng_vector(pack->bounds.min));
        ng_table_set(arena, table, "tile_max_at", i, ng_vector(pack->bounds.max));
    }
}

NgPoints *ng_packed_points(NgArena *arena, const NgPacked *packed) {
    NgPoints *points = NG_NEW(arena, NgPoints, 1);
    NG_RESERVE(arena, &points->positions, packed->bodies.count);
    for (int i = 0; i < packed->bodies.count; i++) {
        NG_PUSH(arena, &points->positions, packed->bodies.items[i].center);
    }
    describe_bodies(arena, packed, &points->attributes);
    for (int i = 0; i < packed->bodies.count; i++) {
        const NgFormSource *source = &packed->sources[form_index(packed, i)];
        if (source->plan && ng_table_find(&source->plan->shape_attributes, "color")) {
            ng_table_set(arena, &points->attributes, "color", i,
                         ng_table_get(&source->plan->shape_attributes, "color", source->shape));
        }
    }
    return points;
}

/* How much nearer to its center a regular polygon's sides are than its corners. */
static double flattening(int sides) {
    return ng_direction_at(180.0 / sides).x;
}

/* The hole that keeps a hoop of `sides` sides within the true one. */
static double widened_hole(const NgForm *hoop, int sides) {
    return (1 - 4 * hoop->inner) / flattening(sides);
}

/* The outlines made so far, by form and sides. */
typedef struct {
    NgArena *arena;
    NgMap by_key;
    NgPolygons polygons;
} Outlines;

static NgPolygon outline_of(Outlines *outlines, const NgPacked *packed, int body,
                            double tolerance) {
    const NgForm *form = packed->bodies.items[body].form;
    if (form->kind == NG_FORM_POLYGON) {
        return form->polygon;
    }
    int sides =
        ng_clamp_int(ng_circle_sides(ng_body_radius(&packed->bodies.items[body]), tolerance),
                     FEWEST_PLAN_SIDES, MOST_SIDES);
    while (form->kind == NG_FORM_HOOP && widened_hole(form, sides) > 1 - 3 * form->inner) {
        sides *= 2;
    }
    NgArena *arena = outlines->arena;
    int *known =
        ng_map_slot(arena, &outlines->by_key, ng_pair_key(form_index(packed, body), sides));
    if (*known < 0) {
        NgVec2 size = {1, 1};
        *known = NG_PUSH(arena, &outlines->polygons,
                         form->kind == NG_FORM_BALL
                             ? ng_regular_polygon(arena, size, sides)
                             : ng_ring_polygon(arena, size, sides, widened_hole(form, sides)));
    }
    return outlines->polygons.items[*known];
}

NgPlan *ng_packed_plan(NgArena *arena, const NgPacked *packed, double tolerance) {
    NgPlan *plan = NG_NEW(arena, NgPlan, 1);
    Outlines outlines = {.arena = ng_arena_create()};
    for (int i = 0; i < packed->bodies.count; i++) {
        const NgBody *body = &packed->bodies.items[i];
        NgPolygon polygon = ng_polygon_copy(arena, outline_of(&outlines, packed, i, tolerance));
        for (NgRing *ring = polygon.rings; ring < polygon.rings + polygon.ring_count; ring++) {
            for (int k = 0; k < ring->count; k++) {
                ring->points[k] = ng_xy(ng_body_to_world(body, ng_at_height(ring->points[k], 0)));
            }
        }
        NgFormSource source = packed->sources[form_index(packed, i)];
        if (source.plan) {
            int row = ng_plan_add_copy(arena, plan, source.plan, source.shape);
            plan->shapes.items[row].polygon = polygon;
        } else {
            ng_plan_add(arena, plan, (NgShape){.polygon = polygon});
        }
    }
    ng_arena_destroy(outlines.arena);
    describe_bodies(arena, packed, &plan->shape_attributes);
    /* A shape measures its own area, and an attribute would go stale when it is offset or cut. */
    ng_table_remove(&plan->shape_attributes, "area");
    return plan;
}

static NgMesh *solid_of(NgArena *arena, const NgForm *form, int sides) {
    if (form->kind == NG_FORM_BOX) {
        return ng_primitive_mesh(arena, NG_BOX, ng_scale3(form->half_size, 2), sides, 0);
    }
    if (form->kind == NG_FORM_BALL) {
        return ng_primitive_mesh(arena, NG_SPHERE, (NgVec3){1, 1, 1}, sides, 0);
    }
    double hole = widened_hole(form, sides);
    return ng_primitive_mesh(arena, NG_TORUS, (NgVec3){1, 1, (1 - hole) / 2}, sides, hole);
}

static int mesh_sides(const NgBody *body, double tolerance) {
    const NgForm *form = body->form;
    int wanted = form->kind == NG_FORM_BOX ? 0 : ng_circle_sides(ng_body_radius(body), tolerance);
    int sides = FEWEST_MESH_SIDES;
    while (sides < ng_min_int(wanted, MOST_MESH_SIDES) ||
           (form->kind == NG_FORM_HOOP && widened_hole(form, sides) > 1 - 3.5 * form->inner)) {
        sides *= 2;
    }
    return sides;
}

NgMesh *ng_packed_mesh(NgArena *arena, const NgPacked *packed, double tolerance) {
    NgMesh *mesh = NG_NEW(arena, NgMesh, 1);
    NgMap by_key = {0};
    for (int i = 0; i < packed->bodies.count; i++) {
        const NgBody *body = &packed->bodies.items[i];
        int form = form_index(packed, i);
        int sides = mesh_sides(body, tolerance);
        int *first_use = ng_map_slot(arena, &by_key, ng_pair_key(form, sides));
        NgInstance instance = {.placement = {ng_scale3(body->turn->x, body->scale),
                                             ng_scale3(body->turn->y, body->scale),
                                             ng_scale3(body->turn->z, body->scale), body->center}};
        if (*first_use < 0) {
            NgMesh *solid = solid_of(arena, body->form, sides);
            solid->parts.items[0].name = packed->sources[form].name;
            instance.mesh = solid;
            *first_use = i;
        } else {
            instance.mesh = mesh->instances.items[*first_use].mesh;
        }
        NG_PUSH(arena, &mesh->instances, instance);
    }
    describe_bodies(arena, packed, &mesh->instance_attributes);
    return mesh;
}
