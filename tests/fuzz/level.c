/* The target for classify_rooms and extrude. Bytes become shapes on a coarse lattice, so that
 * shared edges, shared corners and near misses are common, and the whole plan is then turned. */
#include "graph/base/tolerance.h"
#include "graph/data/vocabulary.h"
#include "io/json/write.h"
#include "nodes/file/engine/hulls.h"
#include "tests/fuzz/targets.h"
#include "tests/support/solid.h"

enum { MOST_SHAPES = 12 };

/* The next byte as a number below `count`; 0 once the bytes run out. */
static int take(NgBytes *input, int count) {
    if (input->size == 0) {
        return 0;
    }
    input->size--;
    return (unsigned char)*input->data++ % count;
}

static double take_coordinate(NgBytes *input) {
    static const double slips[] = {0, 0, 0, 0, 0, 0.1, -0.1, 0.2, -0.2, 0.5, 0.004, 0.011};
    int meters = take(input, 16);
    return meters + slips[take(input, NG_COUNT(slips))];
}

static NgVec2 take_point(NgBytes *input) {
    double x = take_coordinate(input);
    return (NgVec2){x, take_coordinate(input)};
}

static void write_properties(NgJsonWriter *json, NgBytes *input) {
    static const char *const flags[] = {"roof", "nowalls", "walls", "bottomless", "stairs"};
    static const double heights[] = {4, 3, 1, 0.2, 8, -1, -2.5, 4.2};
    ng_json_begin_object(json, "properties");
    int kind = take(input, 2 * NG_KIND_COUNT);
    ng_json_text(json, "kind", ng_kind_names[kind < NG_KIND_COUNT ? kind : NG_KIND_ROOM]);
    int given = take(input, 256);
    if (given & 1) {
        ng_json_number(json, "height", heights[take(input, NG_COUNT(heights))]);
    }
    if (given & 2) {
        ng_json_number(json, "base", heights[take(input, NG_COUNT(heights))]);
    }
    if ((given & 12) == 12) {
        ng_json_number(json, "sill", 1);
    }
    if ((given & 48) == 48) {
        ng_json_number(json, "bevel", 0.05);
    }
    for (int i = 0, set = given & 64 ? take(input, 32) : 0; i < NG_COUNT(flags); i++) {
        if (set >> i & 1) {
            ng_json_boolean(json, flags[i], true);
        }
    }
    ng_json_end_object(json);
}

static void write_geometry(NgJsonWriter *json, NgBytes *input, NgAffine turn) {
    int form = take(input, 8);
    NgVec2 points[6] = {take_point(input)};
    int count = form < 4 ? 4 : form - 1;
    if (form < 4) {
        points[2] = take_point(input);
        points[1] = (NgVec2){points[2].x, points[0].y};
        points[3] = (NgVec2){points[0].x, points[2].y};
    }
    for (int i = 1; form >= 4 && i < count; i++) {
        points[i] = take_point(input);
    }
    ng_json_begin_object(json, "geometry");
    ng_json_text(json, "type", "Polygon");
    ng_json_begin_list(json, "coordinates");
    ng_json_begin_list(json, NULL);
    for (int i = 0; i <= count; i++) {
        NgVec2 point = ng_affine_point2(turn, points[i % count]);
        ng_json_numbers(json, NULL, (double[]){point.x, point.y}, 2);
    }
    ng_json_end_list(json);
    ng_json_end_list(json);
    ng_json_end_object(json);
}

void fuzz_level(const char *extension, NgBytes input) {
    static const char *const overlaps[] = {"", ", 'overlap': 'merge'", ", 'overlap': 'stack'"};
    static const double angles[] = {0, 0, 45, 30, 17.3, 0.01};
    const char *overlap = overlaps[take(&input, NG_COUNT(overlaps))];
    NgAffine turn =
        ng_affine_place((NgVec3){0, 0, 0}, (NgVec3){0, 0, angles[take(&input, NG_COUNT(angles))]},
                        (NgVec3){1, 1, 1});
    NgJsonWriter json = {.text = {.arena = test_arena}, .indent_depth = 2};
    ng_json_begin_object(&json, NULL);
    ng_json_text(&json, "type", "FeatureCollection");
    ng_json_begin_list(&json, "features");
    for (int i = 0; i < MOST_SHAPES && input.size > 0; i++) {
        ng_json_begin_object(&json, NULL);
        ng_json_text(&json, "type", "Feature");
        write_properties(&json, &input);
        write_geometry(&json, &input, turn);
        ng_json_end_object(&json);
    }
    ng_json_end_list(&json);
    ng_json_end_object(&json);
    fuzz_write("plan.geojson", ng_json_finish(&json));
    const char *nodes = ng_format(test_arena,
                                  "'level': {'type': 'extrude', 'in': 'rooms'}, 'rooms': {'type': "
                                  "'classify_rooms', 'in': 'plan'%s},"
                                  "'plan': {'type': 'import', 'file': 'plan.geojson'}",
                                  overlap);
    NgValue level;
    NgFiles files;
    if (fuzz_cook(nodes, &level, &files) && level.mesh->faces.count > 0) {
        double volume = test_solid_volume(level.mesh, nodes);
        double filled = ng_mesh_volume(ng_convex_pieces(test_arena, level.mesh, &(NgInts){0}));
        ASSERT(fabs(filled - volume) < NG_FEATURE * ng_mesh_area(level.mesh),
               "the convex pieces hold %g m3, not %g", filled, volume);
    }
}
