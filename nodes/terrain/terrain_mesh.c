/* terrain_mesh: few triangles that stay within a tolerance of a height field. */
#include "graph/base/color.h"
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "graph/node.h"
#include "nodes/geom/normals.h"
#include "nodes/terrain/pads.h"
#include "nodes/terrain/refine.h"

enum { MOST_TRIANGLES = 20000000 };

/* Colors, as sRGB. */
enum { MEADOW = 0x86A35C, UPLAND = 0x557A45, ROCK = 0x8C8378, SNOW = 0xF4F6F8, BEDROCK = 0x7A6652 };

typedef struct {
    double tolerance;
    int max_triangles;
    double thickness;
    bool smooth, colors;
    double snow_line;
} MeshParams;

static const NgParam params[] = {
    NG_NUMBER(MeshParams, tolerance, .unit = "m", NG_AT_LEAST(NG_FEATURE),
              .help = "How far above or below a pixel the mesh may pass; by default 1/400 of the "
                      "range of heights."),
    NG_INTEGER(MeshParams, max_triangles, NG_BETWEEN(2, MOST_TRIANGLES),
               .help = "The most triangles for the land's top, even if it is then less exact."),
    NG_NUMBER(MeshParams, thickness, .unit = "m", NG_BETWEEN(0, NG_MAX_HEIGHT),
              .help = "How far the solid reaches below the lowest land; by default 1/50 of its "
                      "width. 0 gives an open sheet."),
    NG_BOOLEAN(MeshParams, smooth, .fallback = "true",
               .help = "Smooth shading; without it the facets show."),
    NG_BOOLEAN(MeshParams, colors, .fallback = "true",
               .help = "Colors the land as grass, rock and snow, by slope and height."),
    NG_NUMBER(MeshParams, snow_line, .unit = "m",
              .help = "Where the snow starts; by default at 70% of the range of heights."),
};

typedef struct {
    double low, high;
} Range;

static bool measure_field(NgCook *cook, const NgImage *field, Range *range) {
    if (field->channels != 1) {
        return ng_fail_param(cook, "in", "this is a %s image; wire a height field or a mask",
                             ng_image_kind_names[field->kind]);
    }
    if (field->width < 2 || field->height < 2) {
        return ng_fail_param(cook, "in", "%d x %d pixels span no area; use 2 or more each way",
                             field->width, field->height);
    }
    *range = (Range){INFINITY, -INFINITY};
    for (int i = 0; i < field->width * field->height; i++) {
        if (!(fabsf(field->pixels[i]) <= NG_MAX_COORDINATE)) {
            return ng_fail_param(
                cook, "in", "pixel (%d, %d) has the height %g; keep it within %d m",
                i % field->width, i / field->width, field->pixels[i], NG_MAX_COORDINATE);
        }
        *range =
            (Range){ng_min(range->low, field->pixels[i]), ng_max(range->high, field->pixels[i])};
    }
    return true;
}

static double ease(double value, double from, double to) {
    double share = ng_clamp((value - from) / (to - from), 0, 1);
    return ng_smoothstep(share);
}

static NgVec3 land_color(double height, NgVec3 normal, Range range, double snow_line) {
    double span = ng_max(range.high - range.low, NG_FEATURE);
    double slope = ng_degrees(acos(ng_min(normal.z, 1)));
    NgVec3 color = ng_lerp3(ng_color_from_hex(MEADOW), ng_color_from_hex(UPLAND),
                            ease(height, range.low, range.low + 0.25 * span));
    double bare = ng_max(ease(slope, 28, 42), ease(height, snow_line - 0.3 * span, snow_line));
    color = ng_lerp3(color, ng_color_from_hex(ROCK), bare);
    double snow = ease(height, snow_line - 0.04 * span, snow_line + 0.04 * span);
    return ng_lerp3(color, ng_color_from_hex(SNOW), snow * (1 - ease(slope, 48, 62)));
}

static void shade(NgCook *cook, const MeshParams *settings, Range range, NgMesh *mesh) {
    const NgVec3 *normals = ng_vertex_normals(cook->scratch, mesh);
    double snow_line =
        ng_number_or(settings->snow_line, range.low + 0.7 * ng_max(range.high - range.low, 1));
    for (int i = 0; i < mesh->positions.count; i++) {
        NgVec3 normal = normals[i];
        NgVec3 uv = ng_at_height(ng_xy(mesh->positions.items[i]), 0);
        ng_table_set(cook->arena, &mesh->vertex_attributes, "uv", i, ng_vector(uv));
        if (settings->smooth) {
            ng_table_set(cook->arena, &mesh->vertex_attributes, "normal", i, ng_vector(normal));
        }
        if (settings->colors) {
            NgVec3 color = land_color(mesh->positions.items[i].z, normal, range, snow_line);
            ng_table_set(cook->arena, &mesh->vertex_attributes, "color", i, ng_color(color));
        }
    }
}

/* Hangs a band of wall from a loop of vertices, which are replaced by those of its lower edge. */
static void hang_band(NgArena *arena, NgInts loop, double drop, double floor, NgMesh *mesh) {
    int first = mesh->positions.count;
    for (int i = 0; i < loop.count; i++) {
        NgVec3 top = mesh->positions.items[loop.items[i]];
        NG_PUSH(arena, &mesh->positions, ng_at_height(ng_xy(top), ng_max(top.z - drop, floor)));
        int next = (i + 1) % loop.count;
        NG_PUSH(arena, &mesh->faces, (NgTriangle){{loop.items[i], first + i, first + next}});
        NG_PUSH(arena, &mesh->faces, (NgTriangle){{loop.items[i], first + next, loop.items[next]}});
    }
    for (int i = 0; i < loop.count; i++) {
        loop.items[i] = first + i;
    }
}

/* A narrow first band keeps the color and the normals of the rim from running down the sides. */
static void close_below(NgArena *arena, NgInts rim, NgVec3 bottom, double thickness, NgMesh *mesh) {
    hang_band(arena, rim, thickness / 8, bottom.z, mesh);
    hang_band(arena, rim, INFINITY, bottom.z, mesh);
    int middle = NG_PUSH(arena, &mesh->positions, bottom);
    for (int i = 0; i < rim.count; i++) {
        NG_PUSH(arena, &mesh->faces,
                (NgTriangle){{middle, rim.items[(i + 1) % rim.count], rim.items[i]}});
    }
}

static NgMesh *build(NgCook *cook, const MeshParams *settings, const NgImage *field, Range range,
                     const NgLand *land) {
    NgMesh *mesh = NG_NEW(cook->arena, NgMesh, 1);
    for (int i = 0; i < land->pixels.count; i++) {
        int pixel = land->pixels.items[i];
        NgVec2 place = ng_image_position(field, pixel % field->width, pixel / field->width);
        NG_PUSH(cook->arena, &mesh->positions, ng_at_height(place, field->pixels[pixel]));
    }
    mesh->faces.items = NG_COPY(cook->arena, NgTriangle, land->faces.items, land->faces.count);
    mesh->faces.count = land->faces.count;
    shade(cook, settings, range, mesh);
    NgVec2 size = ng_box2_size(field->bounds);
    double thickness = ng_number_or(settings->thickness, ng_max(size.x, size.y) / 50);
    if (thickness > 0) {
        close_below(cook->arena, land->rim,
                    ng_at_height(ng_box2_center(field->bounds), range.low - thickness), thickness,
                    mesh);
    }
    for (int face = 0; face < mesh->faces.count; face++) {
        bool on_top = face < land->faces.count;
        ng_table_set(cook->arena, &mesh->face_attributes, "surface", face,
                     ng_text(on_top ? "ground" : "bedrock"));
        if (settings->colors && !on_top) {
            ng_table_set(cook->arena, &mesh->face_attributes, "color", face,
                         ng_color(ng_color_from_hex(BEDROCK)));
        }
    }
    ng_mesh_end_part(cook->arena, mesh, "terrain");
    return mesh;
}

static bool cook(NgCook *cook, const void *values) {
    const MeshParams *settings = values;
    const NgImage *field = ng_cook_input(cook, "in").image;
    NgValue exact = ng_cook_input(cook, "exact");
    Range range;
    if (!measure_field(cook, field, &range)) {
        return false;
    }
    NgRefinement refinement = {
        .tolerance =
            ng_number_or(settings->tolerance, ng_max((range.high - range.low) / 400, NG_FEATURE)),
        .exact = exact.type == NG_PLAN ? ng_pad_pixels(cook->scratch, field, exact.plan) : NULL,
        .most_triangles = ng_integer_or(settings->max_triangles, MOST_TRIANGLES)};
    NgLand land = ng_refine_land(cook->scratch, field, refinement);
    if (!land.complete && (settings->max_triangles == NG_UNSET || !isnan(settings->tolerance))) {
        return ng_fail_param(cook, "tolerance",
                             "%d triangles still leave an error of %.3g m, where %g is allowed; "
                             "raise \"tolerance\"%s",
                             land.faces.count, land.error, refinement.tolerance,
                             settings->max_triangles == NG_UNSET ? "" : " or \"max_triangles\"");
    }
    ng_cook_stat(cook, "error", land.error);
    return ng_cook_return(cook, ng_mesh_value(build(cook, settings, field, range, &land)));
}

const NgNodeType ng_terrain_mesh_node = {
    .name = "terrain_mesh",
    .summary = "Turns a height field into a mesh, with triangles only where they are needed.",
    .details = "The vertices are pixel centers, so the mesh ends half a pixel inside the field.",
    .inputs = {{.name = "in", .types = NG_IMAGE, .help = "The height field."},
               {.name = "exact",
                .types = NG_PLAN,
                .optional = true,
                .help = "Shapes under which no error is allowed, so that no land pokes through a "
                        "floor."}},
    .outputs = {{.name = "out",
                 .types = NG_MESH,
                 .help = "The land, with the surfaces \"ground\" and \"bedrock\"."}},
    .params = NG_PARAMS(MeshParams, params),
    .cook = cook,
};
