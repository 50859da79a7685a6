#include "nodes/geom/markers.h"

#include "graph/base/color.h"
#include "graph/base/tolerance.h"
#include "graph/data/vocabulary.h"
#include "io/format/attributes.h"
#include "io/format/shading.h"
#include "nodes/geom/slopes.h"

static const double ceiling_gap = 0.4;

NgMarker ng_usual_light(void) {
    return (NgMarker){.light = true,
                      .color = ng_color_from_hex(0xFFDCB0),
                      .strength = 4,
                      .radius = 0.1,
                      .height = 2.5};
}

static bool covers(const NgSlope *slope, NgVec2 place) {
    for (int i = 0; i < 3; i++) {
        NgVec2 along = ng_unit2(ng_sub2(slope->corners[(i + 1) % 3], slope->corners[i]));
        if (ng_cross2(along, ng_sub2(place, slope->corners[i])) < -NG_NOISE) {
            return false;
        }
    }
    return true;
}

/* The point of a part's floor at the attribute `name`; without that, in its largest triangle. */
static NgVec3 spot_on_floor(const NgMesh *mesh, const NgSlopes *slopes, int part,
                            const char *name) {
    NgDatum tag = ng_table_get(&mesh->part_attributes, name, part);
    const NgColumn *surfaces = ng_table_find(&mesh->face_attributes, "surface");
    NgPart run = mesh->parts.items[part];
    bool tagged = tag.type == NG_DATUM_VECTOR && ng_within_world(tag.vector);
    NgVec3 middle = ng_mesh_corner(mesh, run.first_face, 0);
    double largest = 0;
    double under = INFINITY;
    for (int face = run.first_face; face < run.first_face + run.face_count; face++) {
        NgSlope *slope = &slopes->items[face];
        int surface = ng_text_index(ng_surface_names, ng_column_text(surfaces, face));
        if (slope->facing <= 0 || surface == NG_SURFACE_ROOF || surface == NG_SURFACE_WALL) {
            continue;
        }
        if (tagged && covers(slope, ng_xy(tag.vector))) {
            under = ng_min(under, ng_slope_height(slope, ng_xy(tag.vector)));
        }
        NgRing ring = {slope->corners, 3};
        if (ng_ring_area(ring) > largest) {
            largest = ng_ring_area(ring);
            NgVec2 place = ng_polygon_centroid((NgPolygon){&ring, 1});
            middle = ng_at_height(place, ng_slope_height(slope, place));
        }
    }
    return tagged ? ng_at_height(ng_xy(tag.vector), isfinite(under) ? under : middle.z) : middle;
}

static NgVec3 hang(NgArena *arena, const NgSlopes *slopes, NgVec3 floor, double height) {
    NgVec2 place = ng_xy(floor);
    NgInts faces = {0};
    ng_find_undersides(arena, slopes, (NgBox2){place, place}, &faces);
    for (int i = 0; i < faces.count; i++) {
        const NgSlope *ceiling = &slopes->items[faces.items[i]];
        double headroom = ng_slope_height(ceiling, place) - floor.z;
        if (headroom > ceiling_gap && covers(ceiling, place)) {
            height = ng_min(height, ng_max(headroom - ceiling_gap, headroom / 2));
        }
    }
    return ng_at_height(place, floor.z + height);
}

static bool read_amount(const NgTable *table, const char *name, int row, NgLog *log,
                        double *amount) {
    NgDatum entry = ng_table_get(table, name, row);
    if (entry.type == NG_DATUM_NULL || entry.type == NG_DATUM_BOOLEAN) {
        return true;
    }
    *amount = entry.type == NG_DATUM_NUMBER ? entry.number : -1;
    return (*amount >= 0 && *amount <= NG_MAX_COORDINATE) ||
           ng_fail(log, "a light has the \"%s\" %s; make it a number that is not negative", name,
                   ng_datum_text(log->arena, entry));
}

bool ng_read_light(const NgTable *table, int row, NgLog *log, NgMarker *light) {
    const NgColumn *colors = ng_table_find(table, "light_color");
    NgDatum color = ng_column_get(colors, row);
    if (color.type != NG_DATUM_NULL && !ng_attribute_color(colors, row, &light->color)) {
        return ng_fail(log, "a light has the \"light_color\" %s; give a color such as #ffd9a0",
                       ng_datum_text(log->arena, color));
    }
    return read_amount(table, "light", row, log, &light->strength) &&
           read_amount(table, "light_radius", row, log, &light->radius) &&
           read_amount(table, "light_height", row, log, &light->height);
}

static bool has_tag(const NgTable *table, const char *name, int row) {
    return ng_datum_is_true(ng_table_get(table, name, row));
}

static bool add_of_parts(NgArena *arena, const NgMesh *mesh, NgMarker usual, NgLog *log,
                         NgMarkers *markers) {
    const NgTable *table = &mesh->part_attributes;
    if (!ng_table_find(table, "spawn") && !ng_table_find(table, "light")) {
        return true;
    }
    NgSlopes slopes = ng_slopes(arena, mesh);
    for (int part = 0; part < mesh->parts.count; part++) {
        if (has_tag(table, "spawn", part)) {
            NG_PUSH(arena, markers,
                    (NgMarker){.position = spot_on_floor(mesh, &slopes, part, "spawn_at")});
        }
        if (has_tag(table, "light", part)) {
            NgMarker light = usual;
            if (!ng_read_light(table, part, log, &light)) {
                return false;
            }
            light.position =
                hang(arena, &slopes, spot_on_floor(mesh, &slopes, part, "light_at"), light.height);
            NG_PUSH(arena, markers, light);
        }
    }
    return true;
}

/* An instance's own tags count from its origin. */
static bool add_of_instance(NgArena *arena, const NgMesh *mesh, int row, NgMarker usual, NgLog *log,
                            NgMarkers *markers) {
    const NgTable *table = &mesh->instance_attributes;
    NgVec3 origin = mesh->instances.items[row].placement.origin;
    if (has_tag(table, "spawn", row)) {
        NG_PUSH(arena, markers, (NgMarker){.position = origin});
    }
    if (has_tag(table, "light", row)) {
        NgMarker light = usual;
        if (!ng_read_light(table, row, log, &light)) {
            return false;
        }
        light.position = ng_add3(origin, (NgVec3){0, 0, light.height});
        NG_PUSH(arena, markers, light);
    }
    return true;
}

bool ng_find_markers(NgArena *arena, const NgMesh *mesh, NgMarker usual, NgLog *log,
                     NgMarkers *markers) {
    if (!add_of_parts(arena, mesh, usual, log, markers)) {
        return false;
    }
    NgMap numbers = {0}; /* of the meshes that have been looked through, by address */
    NG_ARRAY(NgMarkers) known = {0};
    NG_RESERVE(arena, &known, 1);
    for (int row = 0; row < mesh->instances.count; row++) {
        NgInstance instance = mesh->instances.items[row];
        int *number = ng_map_slot(arena, &numbers, (uintptr_t)instance.mesh);
        if (*number < 0) {
            *number = NG_PUSH(arena, &known, (NgMarkers){0});
            if (!ng_find_markers(arena, instance.mesh, usual, log, &NG_LAST(&known))) {
                return false;
            }
        }
        for (int i = 0; i < known.items[*number].count; i++) {
            NgMarker marker = known.items[*number].items[i];
            marker.position = ng_affine_point(instance.placement, marker.position);
            NG_PUSH(arena, markers, marker);
        }
        if (!add_of_instance(arena, mesh, row, usual, log, markers)) {
            return false;
        }
    }
    return true;
}
