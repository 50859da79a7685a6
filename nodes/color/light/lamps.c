#include "nodes/color/light/lamps.h"

#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "graph/data/elements.h"
#include "graph/data/vocabulary.h"
#include "io/format/attributes.h"
#include "nodes/color/span.h"

/* A lamp that would hang higher than this below a ceiling is lowered. */
static const double ceiling_gap = 0.4;

static const char *describe(NgLog *log, NgElements elements, int row) {
    return elements.domain == NG_PARTS
               ? ng_format(log->arena, "\"%s\"", ng_part_name(log->arena, elements.value.mesh, row))
               : ng_element_describe(log->arena, elements, row);
}

/* `true`, as a bare tag gives, leaves the default. */
static bool read_number(NgElements elements, int row, const char *name, NgLog *log,
                        double *number) {
    NgDatum entry = ng_table_get(elements.attributes, name, row);
    if (entry.type == NG_DATUM_NULL || (entry.type == NG_DATUM_BOOLEAN && entry.number != 0)) {
        return true;
    }
    *number = entry.number;
    return (ng_type_is_scalar(entry.type) && entry.number >= 0 && entry.number <= NG_MAX_HEIGHT) ||
           ng_fail(log, "%s has the \"%s\" %s; make it a number from 0 to %d",
                   describe(log, elements, row), name, ng_datum_text(log->arena, entry),
                   NG_MAX_HEIGHT);
}

static bool read_lamp(NgElements elements, int row, NgLog *log, NgLampDefaults *lamp) {
    const NgColumn *colors = ng_table_find(elements.attributes, "light_color");
    if (elements.domain == NG_POINT_ROWS) {
        ng_attribute_color(ng_table_find(elements.attributes, "color"), row, &lamp->color);
    }
    if (ng_column_get(colors, row).type && !ng_attribute_color(colors, row, &lamp->color)) {
        return ng_fail(log, "%s has the \"light_color\" %s; give a color such as #ffd9a0",
                       describe(log, elements, row),
                       ng_datum_text(log->arena, ng_column_get(colors, row)));
    }
    return read_number(elements, row, "light", log, &lamp->strength) &&
           read_number(elements, row, "light_radius", log, &lamp->radius) &&
           read_number(elements, row, "light_height", log, &lamp->height);
}

/* The height of a face over a point of the plan, or NaN. */
static double height_over(const NgMesh *mesh, int face, NgVec2 place) {
    NgVec3 corners[3];
    NgVec2 flat[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = ng_mesh_corner(mesh, face, i);
        flat[i] = ng_xy(corners[i]);
    }
    if (!ng_box2_contains(ng_triangle_bounds(flat), place) ||
        fabs(ng_face_normal(mesh, face).z) < 0.1) {
        return NAN;
    }
    NgFacePoint point = ng_triangle_point(flat, place);
    bool inside = ng_min(ng_min(point.x, point.y), 1 - point.x - point.y) >= -NG_NOISE;
    return inside ? ng_blend_corners(corners, point).z : NAN;
}

/* The middle of the faces of a part that look up. */
static NgVec2 middle_of_part(const NgMesh *mesh, NgPart part) {
    NgVec2 sum = {0, 0};
    double total = 0;
    for (int face = part.first_face; face < part.first_face + part.face_count; face++) {
        double area = ng_max(ng_mesh_face_vector(mesh, face).z, NG_NOISE);
        for (int i = 0; i < 3; i++) {
            sum = ng_step2(sum, ng_xy(ng_mesh_corner(mesh, face, i)), area);
            total += area;
        }
    }
    return ng_scale2(sum, 1 / total);
}

/* The height of a part's lowest floor, under `place` if it has one there. */
static double floor_of_part(const NgMesh *mesh, NgPart part, NgVec2 place) {
    double under = INFINITY;
    double anywhere = INFINITY;
    double bottom = INFINITY;
    const NgColumn *surfaces = ng_table_find(&mesh->face_attributes, "surface");
    for (int face = part.first_face; face < part.first_face + part.face_count; face++) {
        bottom = ng_min(bottom, ng_mesh_corner(mesh, face, 0).z);
        int surface = ng_text_index(ng_surface_names, ng_column_text(surfaces, face));
        if (ng_face_normal(mesh, face).z > 0.1 && surface != NG_SURFACE_ROOF &&
            surface != NG_SURFACE_WALL) {
            under = ng_min(height_over(mesh, face, place), under);
            anywhere = ng_min(anywhere, ng_mesh_corner(mesh, face, 0).z);
        }
    }
    return isfinite(under) ? under : isfinite(anywhere) ? anywhere : bottom;
}

static NgVec3 place_in_part(const NgMesh *mesh, int row, double height) {
    NgDatum tag = ng_table_get(&mesh->part_attributes, "light_at", row);
    NgPart part = mesh->parts.items[row];
    NgVec2 place = tag.type == NG_DATUM_VECTOR ? ng_xy(tag.vector) : middle_of_part(mesh, part);
    double floor = floor_of_part(mesh, part, place);
    double headroom = INFINITY;
    for (int face = 0; face < mesh->faces.count; face++) {
        double above = height_over(mesh, face, place) - floor;
        if (above > ceiling_gap && ng_mesh_face_vector(mesh, face).z < 0) {
            headroom = ng_min(headroom, above);
        }
    }
    return ng_at_height(place,
                        floor + ng_min(height, ng_max(headroom - ceiling_gap, headroom / 2)));
}

static NgVec3 place_in_shape(NgElements shapes, int row, double height) {
    int position = ng_text_index(ng_measure_names(NG_SHAPES), "position");
    NgVec3 middle = ng_measure(shapes, position, row).vector;
    NgDatum tag = ng_table_get(shapes.attributes, "light_at", row);
    return ng_at_height(ng_xy(tag.type == NG_DATUM_VECTOR ? tag.vector : middle),
                        middle.z + height);
}

bool ng_lamps_add(NgArena *arena, NgValue value, NgLampDefaults defaults, NgLog *log,
                  NgLamps *lamps) {
    NgElements elements =
        ng_elements(value, value.type == NG_MESH ? NG_PARTS : ng_main_domain(value.type));
    const NgColumn *tags = ng_table_find(elements.attributes, "light");
    bool only_tagged =
        value.type == NG_MESH || (value.type == NG_PLAN && tags && tags->type != NG_DATUM_NULL);
    for (int row = 0; row < elements.count; row++) {
        NgLampDefaults lamp = defaults;
        if (only_tagged && !ng_datum_is_true(ng_column_get(tags, row))) {
            continue;
        }
        if (!read_lamp(elements, row, log, &lamp)) {
            return false;
        }
        NgVec3 position = value.type == NG_POINTS ? value.points->positions.items[row]
                          : value.type == NG_PLAN ? place_in_shape(elements, row, lamp.height)
                                                  : place_in_part(value.mesh, row, lamp.height);
        if (lamp.strength > 0) {
            NG_PUSH(
                arena, lamps,
                (NgLamp){position, ng_scale3(lamp.color, lamp.strength), .radius = lamp.radius});
        }
    }
    return true;
}
