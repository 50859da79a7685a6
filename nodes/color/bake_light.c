/* bake_light: trace occlusion or full light into mesh colors. */
#include "graph/base/limits.h"
#include "graph/data/stitch.h"
#include "graph/node.h"
#include "io/preview/camera.h"
#include "nodes/color/light/lamps.h"
#include "nodes/color/light/lighting.h"
#include "nodes/color/recolor.h"

enum { AO, FULL };
static const char *const modes[] = {"ao", "full", NULL};

enum { BRIGHTEST = 100000 };

typedef struct {
    int mode;
    int samples;
    int denoise;
    bool lightmap;
    NgVec3 ambient;
    double distance;
    int bounces;
    double sun;
    NgVec3 sun_color;
    double sun_azimuth, sun_elevation, sun_size;
    double sky;
    NgVec3 sky_color, ground_color;
    double light;
    NgVec3 light_color;
    double light_radius, light_height;
} BakeLightParams;

/* Those after `distance` are for the mode "full". */
static const NgParam params[] = {
    NG_CHOICE(BakeLightParams, mode, .choices = modes, .fallback = "ao",
              .help = "Ambient occlusion alone, or sun, sky, lamps and bounces."),
    NG_INTEGER(BakeLightParams, samples, .fallback = "64", NG_BETWEEN(1, 16384),
               .help = "Rays from each color sample."),
    NG_INTEGER(BakeLightParams, denoise, NG_BETWEEN(0, 32),
               .help = "Passes of a filter against noise, which leaves the shadows of sun and "
                       "lamps sharp: 1 for \"ao\", 3 for \"full\"."),
    NG_BOOLEAN(BakeLightParams, lightmap, .fallback = "false",
               .help = "Keeps the light apart, rather than multiplying it into the color."),
    NG_COLOR(BakeLightParams, ambient, .fallback = "black",
             .help = "The light that even the darkest corner gets."),
    NG_NUMBER(BakeLightParams, distance, .fallback = "4", .unit = "m", NG_ABOVE(0),
              .help = "For \"ao\": what is farther away than this casts no shade."),
    NG_INTEGER(BakeLightParams, bounces, .fallback = "2", NG_BETWEEN(0, 64),
               .help = "How often light is reflected."),
    NG_NUMBER(BakeLightParams, sun, .fallback = "0.9", NG_BETWEEN(0, BRIGHTEST),
              .help = "The sun's strength; at 1 a face that looks at it shows its own color."),
    NG_COLOR(BakeLightParams, sun_color, .fallback = "#fff0d8", .help = "The sun's color."),
    NG_NUMBER(BakeLightParams, sun_azimuth, .fallback = "-30", .unit = "degrees",
              .help = "Where the sun stands, counter-clockwise from south: at 90 in the east."),
    NG_NUMBER(BakeLightParams, sun_elevation, .fallback = "50", .unit = "degrees",
              NG_BETWEEN(0, 90), .help = "How high the sun stands."),
    NG_NUMBER(BakeLightParams, sun_size, .fallback = "2", .unit = "degrees", NG_BETWEEN(0, 90),
              .help = "How wide the sun is; a wider one casts softer shadows."),
    NG_NUMBER(BakeLightParams, sky, .fallback = "0.6", NG_BETWEEN(0, BRIGHTEST),
              .help = "The strength of the sky, and of the ground beyond the mesh."),
    NG_COLOR(BakeLightParams, sky_color, .fallback = "#c8dcff", .help = "The sky's color."),
    NG_COLOR(BakeLightParams, ground_color, .fallback = "#a39c90",
             .help = "The color of the light from below the horizon."),
    NG_NUMBER(BakeLightParams, light, .fallback = "4", NG_BETWEEN(0, BRIGHTEST),
              .help = "A lamp's strength at 1 m. An attribute of the same name goes before this "
                      "and the next three."),
    NG_COLOR(BakeLightParams, light_color, .fallback = "#ffdcb0", .help = "A lamp's color."),
    NG_NUMBER(BakeLightParams, light_radius, .fallback = "0.1", .unit = "m",
              NG_BETWEEN(0, NG_MAX_HEIGHT), .help = "A lamp's radius, which softens its shadows."),
    NG_NUMBER(BakeLightParams, light_height, .fallback = "2.5", .unit = "m",
              NG_BETWEEN(0, NG_MAX_HEIGHT),
              .help = "How high above its floor the lamp of a `light` tag hangs."),
};

/* The first key that is given although the mode has no use for it, or NULL. */
static const char *idle_key(const NgNode *node, bool is_full) {
    if (is_full) {
        return ng_node_has(node, "distance") ? "distance" : NULL;
    }
    if (ng_node_has(node, "lights")) {
        return "lights";
    }
    const NgParam *distance =
        ng_params_find((NgParams)NG_PARAMS(BakeLightParams, params), "distance");
    for (const NgParam *param = distance + 1; param < params + NG_COUNT(params); param++) {
        if (ng_node_has(node, param->name)) {
            return param->name;
        }
    }
    return NULL;
}

/* Only a warning, so that `--set` can switch a graph between the modes. */
static bool check(NgCheck *check, const void *values) {
    bool is_full = ((const BakeLightParams *)values)->mode == FULL;
    const char *idle = idle_key(check->node, is_full);
    if (idle) {
        ng_warn_at(check->log, ng_node_place(check->node, idle),
                   "\"%s\" has no effect in the mode \"%s\"; remove it, or set \"mode\" to \"%s\"",
                   idle, modes[is_full], modes[!is_full]);
    }
    return true;
}

static bool find_lamps(NgCook *cook, const BakeLightParams *own, NgLamps *lamps) {
    if (own->sun > 0) {
        NgLamp sun = {ng_bearing(own->sun_azimuth, own->sun_elevation),
                      ng_scale3(own->sun_color, own->sun), tan(ng_radians(own->sun_size / 2)),
                      true};
        NG_PUSH(cook->scratch, lamps, sun);
    }
    NgMarker defaults = {.light = true,
                         .color = own->light_color,
                         .strength = own->light,
                         .radius = own->light_radius,
                         .height = own->light_height};
    NgValues sources = ng_cook_inputs(cook, "lights");
    bool has_plan = false;
    for (int i = 0; i < sources.count; i++) {
        has_plan |= sources.items[i].type == NG_PLAN &&
                    ng_table_find(&sources.items[i].plan->shape_attributes, "light_at");
        if (!ng_lamps_add(cook->scratch, sources.items[i], defaults, cook->log, lamps)) {
            return false;
        }
    }
    /* The parts of a level repeat the tags of its plan. */
    return has_plan ||
           ng_lamps_add(cook->scratch, ng_cook_input(cook, "in"), defaults, cook->log, lamps);
}

static void warn_of_dark_lamps(NgLog *log, NgLamps lamps, const NgBakedLight *baked) {
    for (int i = 0; i < lamps.count; i++) {
        NgVec3 at = lamps.items[i].position;
        if (!baked->shining[i] && !lamps.items[i].is_distant) {
            ng_warn(log,
                    "the lamp at (%g, %g, %g) lights nothing; move it out of the wall or floor, "
                    "or make it stronger",
                    at.x, at.y, at.z);
        }
    }
}

/* Multiplies the light into the color, or into the lightmap if there is one already. */
static void apply(NgCook *cook, const BakeLightParams *own, NgMesh *mesh, const NgLattice *light) {
    NgChannel channel = own->lightmap ? NG_CHANNEL_LIGHT : NG_CHANNEL_COLOR;
    NgLattice result = ng_lattice_of_channel(cook->arena, mesh, channel);
    for (int i = 0; i < ng_lattice_count(light); i++) {
        NgVec3 baked = ng_sample_vector(light->samples[i]);
        /* Occlusion stays within 1. */
        NgVec3 added = own->mode == AO
                           ? ng_multiply3(own->ambient, ng_sub3((NgVec3){1, 1, 1}, baked))
                           : own->ambient;
        result.samples[i] =
            ng_sample_of(ng_multiply3(ng_sample_vector(result.samples[i]), ng_add3(baked, added)));
        ng_pager_step(result.pager, i);
    }
    ng_lattice_stitch(cook->scratch, &result, ng_mesh_joins(cook->scratch, mesh, channel), NULL);
    ng_lattice_attach(cook->arena, mesh, channel, &result);
    for (int face = 0; face < mesh->colors.count; face++) {
        mesh->colors.items[face].lit |= own->mode == FULL;
    }
}

static void report_progress(const void *cook, double fraction) {
    ng_cook_progress(cook, fraction);
}

static bool cook(NgCook *cook, const void *values) {
    const BakeLightParams *own = values;
    const NgMesh *source = ng_cook_input(cook, "in").mesh;
    int usual_smoothing = own->mode == AO ? 1 : 3;
    NgLightSetup setup = {.occlusion_only = own->mode == AO,
                          .distance = own->distance,
                          .rays = own->samples,
                          .smoothing = ng_integer_or(own->denoise, usual_smoothing),
                          .bounces = own->bounces,
                          .sky = ng_scale3(own->sky_color, own->sky),
                          .ground = ng_scale3(own->ground_color, own->sky),
                          .seed = cook->seed,
                          .progress = report_progress,
                          .context = cook};
    NgBakedLight baked;
    if (!ng_require_colors(source, cook->log) ||
        (own->mode == FULL && !find_lamps(cook, own, &setup.lamps)) ||
        !ng_light_bake(cook->scratch, cook->scratch, source, &setup, cook->log, &baked)) {
        return false;
    }
    warn_of_dark_lamps(cook->log, setup.lamps, &baked);
    NgMesh *mesh = ng_mesh_to_recolor(cook->arena, source, cook->log);
    apply(cook, own, mesh, &baked.light);
    ng_cook_stat(cook, "samples", ng_lattice_count(&baked.light));
    ng_cook_stat(cook, "lamps", setup.lamps.count - (own->mode == FULL && own->sun > 0));
    return ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_bake_light_node = {
    .name = "bake_light",
    .summary = "Bakes ambient occlusion, or sun, sky, lamps and bounces, into mesh colors.",
    .details = "Lamps come from `lights` and from rooms and instances tagged `light`. Instances "
               "cast shadows. "
               "After the mode \"full\", previews and exports add no light of their own.",
    .inputs = {{.name = "in", .types = NG_MESH, .help = "A mesh with mesh colors."},
               {.name = "lights",
                .types = NG_POINTS | NG_PLAN,
                .optional = true,
                .many = true,
                .help = "A lamp for each point or shape; of a plan with `light` tags, for those."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The same, lit."}},
    .params = NG_PARAMS(BakeLightParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
