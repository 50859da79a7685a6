#include "graph/data/elements.h"

#include <assert.h>

const char *const ng_domain_names[] = {"shapes",    "edges",  "faces",  "vertices", "parts",
                                       "instances", "points", "labels", "image",    NULL};

/* Every list of measures starts with the first two, and those of placed things with all of them. */
enum { INDEX, COUNT, X, Y, Z, POSITION, FIRST_OWN };
#define PLACED "index", "count", "x", "y", "z", "position"

static const char *const counted_measures[] = {"index", "count", NULL};
static const char *const placed_measures[] = {PLACED, NULL};
static const char *const shape_measures[] = {PLACED,  "area", "perimeter", "vertices",
                                             "holes", "open", NULL};
static const char *const edge_measures[] = {PLACED, "length", "angle", "normal", "shape", NULL};
static const char *const face_measures[] = {PLACED, "area", "normal", "slope", "part", NULL};
static const char *const part_measures[] = {"index", "count", "name", NULL};

static const struct {
    NgValueType owner;
    const char *singular;
    const char *const *measures;
} domains[] = {
    [NG_SHAPES] = {NG_PLAN, "shape", shape_measures},
    [NG_EDGES] = {NG_PLAN, "edge", edge_measures},
    [NG_FACES] = {NG_MESH, "face", face_measures},
    [NG_VERTICES] = {NG_MESH, "vertex", placed_measures},
    [NG_PARTS] = {NG_MESH, "part", part_measures},
    [NG_INSTANCES] = {NG_MESH, "instance", placed_measures},
    [NG_POINT_ROWS] = {NG_POINTS, "point", placed_measures},
    [NG_LABELS] = {NG_GRID, "label", counted_measures},
    [NG_IMAGE_ROW] = {NG_IMAGE, "image", counted_measures},
};

NgValueType ng_domain_owner(NgDomain domain) {
    return domains[domain].owner;
}

NgDomain ng_main_domain(NgValueType type) {
    NgDomain domain = NG_SHAPES;
    while (domain < NG_IMAGE_ROW && domains[domain].owner != type) {
        domain++;
    }
    return domain;
}

const char *const *ng_measure_names(NgDomain domain) {
    return domains[domain].measures;
}

NgElements ng_elements(NgValue value, NgDomain domain) {
    assert(value.type == domains[domain].owner);
    switch (domain) {
    case NG_SHAPES:
        return (NgElements){value, domain, value.plan->shapes.count, &value.plan->shape_attributes};
    case NG_EDGES:
        return (NgElements){value, domain, value.plan->edge_count, &value.plan->edge_attributes};
    case NG_FACES:
        return (NgElements){value, domain, value.mesh->faces.count, &value.mesh->face_attributes};
    case NG_VERTICES:
        return (NgElements){value, domain, value.mesh->positions.count,
                            &value.mesh->vertex_attributes};
    case NG_PARTS:
        return (NgElements){value, domain, value.mesh->parts.count, &value.mesh->part_attributes};
    case NG_INSTANCES:
        return (NgElements){value, domain, value.mesh->instances.count,
                            &value.mesh->instance_attributes};
    case NG_POINT_ROWS:
        return (NgElements){value, domain, value.points->positions.count,
                            &value.points->attributes};
    case NG_LABELS:
        return (NgElements){value, domain, value.grid->label_count, &value.grid->palette};
    default:
        return (NgElements){value, domain, 1, &value.image->attributes};
    }
}

/* The last of `count` records, `stride` bytes apart, whose rising `first` is at most `row`. */
static int find_run(const int *first, size_t stride, int count, int row) {
    int low = 0;
    while (count > 1) {
        int half = count / 2;
        low +=
            *(const int *)((const char *)first + (size_t)(low + half) * stride) <= row ? half : 0;
        count -= half;
    }
    return low;
}

int ng_shape_of_edge(const NgPlan *plan, int edge) {
    return find_run(&plan->shapes.items[0].first_edge, sizeof(NgShape), plan->shapes.count, edge);
}

int ng_part_of_face(const NgMesh *mesh, int face) {
    return find_run(&mesh->parts.items[0].first_face, sizeof(NgPart), mesh->parts.count, face);
}

static NgDatum measure_position(NgVec3 position, int measure) {
    return measure == POSITION ? ng_vector(position) : ng_number(ng_axis3(position, measure - X));
}

static NgDatum measure_shape(const NgPlan *plan, int measure, int index) {
    const NgShape *shape = &plan->shapes.items[index];
    NgPolygon polygon = shape->polygon;
    if (measure < FIRST_OWN) {
        NgVec2 center =
            shape->open ? ng_box2_center(ng_polygon_bounds(polygon)) : ng_polygon_centroid(polygon);
        return measure_position(ng_at_height(center, ng_shape_base(plan, index)), measure);
    }
    double perimeter = 0;
    for (int r = 0; r < polygon.ring_count; r++) {
        perimeter += ng_ring_length(polygon.rings[r], shape->open);
    }
    const NgDatum own[] = {ng_number(shape->open ? 0 : ng_polygon_area(polygon)),
                           ng_number(perimeter), ng_number(ng_polygon_point_count(polygon)),
                           ng_number(polygon.ring_count - 1), ng_boolean(shape->open)};
    return own[measure - FIRST_OWN];
}

static NgDatum measure_edge(const NgPlan *plan, int measure, int index) {
    int owner = ng_shape_of_edge(plan, index);
    const NgShape *shape = &plan->shapes.items[owner];
    const NgRing *ring = shape->polygon.rings;
    int edge = index - shape->first_edge;
    for (; edge >= ring->count; ring++) {
        edge -= ring->count;
    }
    NgVec2 from = ring->points[edge];
    NgVec2 along = shape->open && edge + 1 == ring->count
                       ? (NgVec2){0, 0}
                       : ng_sub2(ng_ring_next(*ring, edge), from);
    if (measure < FIRST_OWN) {
        return measure_position(
            ng_at_height(ng_step2(from, along, 0.5), ng_shape_base(plan, owner)), measure);
    }
    const NgDatum own[] = {ng_number(ng_length2(along)),
                           ng_number(ng_degrees(atan2(along.y, along.x))),
                           ng_vector(ng_unit3((NgVec3){along.y, -along.x, 0})), ng_number(owner)};
    return own[measure - FIRST_OWN];
}

static NgDatum measure_face(const NgMesh *mesh, int measure, int face) {
    if (measure < FIRST_OWN) {
        NgVec3 sum = ng_add3(ng_add3(ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1)),
                             ng_mesh_corner(mesh, face, 2));
        return measure_position(ng_scale3(sum, 1.0 / 3), measure);
    }
    NgVec3 vector = ng_mesh_face_vector(mesh, face);
    int part = ng_part_of_face(mesh, face);
    const NgDatum own[] = {ng_number(ng_length3(vector)), ng_vector(ng_unit3(vector)),
                           ng_number(ng_degrees(atan2(ng_length2(ng_xy(vector)), vector.z))),
                           ng_text(mesh->parts.items[part].name)};
    return own[measure - FIRST_OWN];
}

NgDatum ng_measure(NgElements elements, int measure, int index) {
    NgValue value = elements.value;
    if (measure <= COUNT) {
        return ng_number(measure == INDEX ? index : elements.count);
    }
    switch (elements.domain) {
    case NG_SHAPES:
        return measure_shape(value.plan, measure, index);
    case NG_EDGES:
        return measure_edge(value.plan, measure, index);
    case NG_FACES:
        return measure_face(value.mesh, measure, index);
    case NG_VERTICES:
        return measure_position(value.mesh->positions.items[index], measure);
    case NG_PARTS:
        return ng_text(value.mesh->parts.items[index].name);
    case NG_INSTANCES:
        return measure_position(value.mesh->instances.items[index].placement.origin, measure);
    default:
        return measure_position(value.points->positions.items[index], measure);
    }
}

const char *ng_element_describe(NgArena *arena, NgElements elements, int index) {
    if (elements.value.type != NG_PLAN) {
        return ng_format(arena, "%s %d", domains[elements.domain].singular, index);
    }
    const NgPlan *plan = elements.value.plan;
    if (elements.domain == NG_SHAPES) {
        return ng_plan_describe(arena, plan, index);
    }
    return ng_format(arena, "an edge of %s",
                     ng_plan_describe(arena, plan, ng_shape_of_edge(plan, index)));
}
