/* zeta_pack: fill a line, an area or a solid with ever smaller shapes that never overlap. */
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "nodes/scatter/pack_line_output.h"
#include "nodes/scatter/region.h"
#include "nodes/scatter/zeta_run.h"

enum { POINTS_PORT, SHAPES_PORT };

static const NgParam params[] = {
    NG_INTEGER(NgZetaParams, count, NG_BETWEEN(0, NG_MAX_PACKED),
               .help = "Stop after this many shapes; 1000 if nothing else stops the run."),
    NG_NUMBER(NgZetaParams, min_size, .unit = "m", NG_BETWEEN(NG_NOISE, NG_MAX_COORDINATE),
              .help = "Stop before a shape is smaller than a circle or sphere this wide."),
    NG_NUMBER(NgZetaParams, coverage, NG_ABOVE(0), NG_AT_MOST(1),
              .help = "Stop once this share of the region is covered."),
    NG_NUMBER(NgZetaParams, c, NG_ABOVE(1), NG_AT_MOST(20),
              .help =
                  "How fast shapes shrink; higher starts larger and packs tighter. Without it, "
                  "1.5 on a line, 1.2 in a plan, 1.1 in a mesh, and less for shapes that need it."),
    NG_NUMBER(NgZetaParams, first_area, NG_ABOVE(0),
              .help = "In place of c: the first shape's area, or its length or volume."),
    NG_NUMBER(NgZetaParams, fractal_dimension, NG_BETWEEN(0.1, 3),
              .help = "In place of c: the region's dimension divided by c."),
    NG_NUMBER(NgZetaParams, offset, NG_BETWEEN(0, NG_MAX_SERIES_OFFSET),
              .help = "Start this far into the series, with smaller and more alike shapes. Without "
                      "it, 0, unless c is left out too and the region is too narrow."),
    NG_NUMBER(NgZetaParams, fill, .fallback = "1", NG_BETWEEN(1e-6, 1),
              .help = "The share of the region that an endless run would cover."),
    NG_TEXTS(NgZetaParams, shape,
             .help = "circle (the default), square, rectangle, polygon, star or ring; in a mesh "
                     "sphere (the default), box or torus. A list mixes them."),
    NG_NUMBERS(NgZetaParams, weights, NG_BETWEEN(0, 1e9),
               .help = "How often each shape of a mixture is picked."),
    NG_INTEGER(NgZetaParams, sides, NG_BETWEEN(3, 256),
               .help = "Sides or tips. Without it a polygon has 6 and a star 5."),
    NG_NUMBER(NgZetaParams, inner, .fallback = "0.5", NG_BETWEEN(0.01, 0.99),
              .help = "The inner radius of a star, ring or torus, as a share of the outer."),
    NG_VECTOR(NgZetaParams, proportions, NG_BETWEEN(0.001, 1000),
              .help = "The sides of a rectangle or box. Without it, [2, 1] and a cube."),
    NG_NUMBER(NgZetaParams, rotation, .fallback = "0", .unit = "degrees",
              .help = "Turns every shape about z."),
    NG_BOOLEAN(NgZetaParams, random_rotation,
               .help = "Turn each shape at random; in a mesh, about every axis."),
    NG_BOOLEAN(NgZetaParams, periodic,
               .help = "Wrap around the sides of a rectangle or box, or the ends of a line, so "
                       "that the packing tiles."),
    NG_BOOLEAN(NgZetaParams, outline,
               .help = "Pack along the outlines of closed shapes, in place of their inside."),
    NG_NUMBER(NgZetaParams, tolerance, .unit = "m", NG_ABOVE(0),
              .help = "How far the round shapes on port \"shapes\" may stray. Without it, a "
                      "5000th of the region's diagonal."),
};

static bool check(NgCheck *check, const void *values) {
    const NgZetaParams *zeta = values;
    check->output_types[SHAPES_PORT] = check->input_types[0] ? check->input_types[0] : NG_PLAN;
    if (!isnan(zeta->c) + !isnan(zeta->first_area) + !isnan(zeta->fractal_dimension) > 1) {
        return ng_fail_param(check, isnan(zeta->c) ? "first_area" : "c",
                             "\"c\", \"first_area\" and \"fractal_dimension\" each decide the "
                             "other two; keep one of them");
    }
    if (zeta->coverage >= zeta->fill) {
        return ng_fail_param(check, "coverage",
                             "only an endless run covers the \"fill\" of %g; ask for less",
                             zeta->fill);
    }
    if (zeta->random_rotation && zeta->rotation != 0) {
        return ng_fail_param(check, "rotation",
                             "\"rotation\" means nothing with \"random_rotation\"; keep one");
    }
    return ng_zeta_check_shapes(check, zeta);
}

static int run_tracks(NgArena *arena, const void *job, NgSeries series, uint64_t seed, int count) {
    return ng_pack_tracks(arena, *(const NgTracks *)job, series, seed, count).count;
}

static bool cook_lines(NgCook *cook, const NgZetaParams *zeta, const NgPlan *plan) {
    NgTracks tracks = {0};
    for (const NgShape *shape = plan->shapes.items; shape < plan->shapes.items + plan->shapes.count;
         shape++) {
        for (int r = 0; r < shape->polygon.ring_count; r++) {
            ng_tracks_add(cook->scratch, &tracks, shape->polygon.rings[r], shape->open,
                          zeta->periodic);
        }
    }
    if (tracks.count == 0) {
        return ng_fail_param(cook, "in",
                             "the plan holds nothing to fill; give it a shape or a line");
    }
    if (zeta->shape.count > 0 || ng_node_has(cook->node, "shapes")) {
        ng_warn(cook->log, "lines are filled with stretches of themselves, not with shapes; put "
                           "shapes on the points with \"instance\", or close the lines");
    }
    NgZetaRun run = {{run_tracks, &tracks, .seed = cook->seed}, .dimension = 1, .usual_c = 1.5};
    for (int i = 0; i < tracks.count; i++) {
        run.measure += ng_track_length(&tracks.items[i]);
    }
    run.packing.finest = 1e-13 * run.measure;
    if (!ng_zeta_begin(cook, zeta, &run)) {
        return false;
    }
    NgStretches placed =
        ng_pack_tracks(cook->scratch, tracks, run.series, run.start.seed, run.count);
    if (!ng_zeta_end(cook, zeta, &run, placed.count)) {
        return false;
    }
    if (ng_cook_wants(cook, "shapes")) {
        cook->outputs[SHAPES_PORT] = ng_plan_value(ng_stretch_plan(cook->arena, tracks, placed));
    }
    return ng_cook_return(cook, ng_points_value(ng_stretch_points(cook->arena, tracks, placed)));
}

static int run_pack(NgArena *arena, const void *job, NgSeries series, uint64_t seed, int count) {
    return ng_pack(arena, job, series, seed, count).count;
}

static void tell_progress(const void *cook, double share) {
    ng_cook_progress(cook, share);
}

/* The less of its bounding ball a form fills, the lower the c at which it jams. */
static double usual_exponent(const NgPack *pack) {
    bool hollow = false;
    for (const NgForm *form = pack->forms; form < pack->forms + pack->form_count; form++) {
        hollow |= form->inner < 0.3 * form->outer;
    }
    return pack->dimension == 2 ? (hollow ? 1.1 : 1.2) : (hollow ? 1.05 : 1.1);
}

static bool cook_region(NgCook *cook, const NgZetaParams *zeta, NgRegion region) {
    if (zeta->periodic && ng_region_fullness(region) < 1 - 1e-6) {
        return ng_fail_param(cook, "periodic",
                             "only a rectangle or a box along the axes can tile; use one as the "
                             "region, or leave \"periodic\" out");
    }
    NgPack pack = {region.boundary->dimension,
                   region.boundary->bounds,
                   region.measure,
                   zeta->periodic ? NULL : region.boundary,
                   .rotation = {0, 0, zeta->rotation},
                   .random_rotation = zeta->random_rotation};
    NgPacked packed = {&pack, .sources = ng_zeta_forms(cook, zeta, &pack)};
    NgPack hasty = pack;
    hasty.hasty = true;
    NgZetaRun run = {{run_pack, &pack, ng_pack_finest(&pack), cook->seed,
                      ng_pack_has_only_balls(&pack) ? NULL : &hasty},
                     pack.dimension,
                     pack.measure,
                     .usual_c = usual_exponent(&pack)};
    if (!packed.sources || !ng_zeta_begin(cook, zeta, &run)) {
        return false;
    }
    NgPack watched = pack;
    watched.progress = tell_progress;
    watched.listener = cook;
    packed.bodies = ng_pack(cook->scratch, &watched, run.series, run.start.seed, run.count);
    if (!ng_zeta_end(cook, zeta, &run, packed.bodies.count)) {
        return false;
    }
    if (ng_cook_wants(cook, "shapes")) {
        double tolerance =
            isnan(zeta->tolerance) ? ng_length3(ng_box3_size(pack.bounds)) / 5000 : zeta->tolerance;
        cook->outputs[SHAPES_PORT] =
            pack.dimension == 2 ? ng_plan_value(ng_packed_plan(cook->arena, &packed, tolerance))
                                : ng_mesh_value(ng_packed_mesh(cook->arena, &packed, tolerance));
    }
    return ng_cook_return(cook, ng_points_value(ng_packed_points(cook->arena, &packed)));
}

static bool cook(NgCook *cook, const void *values) {
    const NgZetaParams *zeta = values;
    NgValue in = ng_cook_input(cook, "in");
    NgRegion region;
    if (in.type == NG_MESH) {
        if (zeta->outline) {
            return ng_fail_param(cook, "outline", "a mesh has no outline; leave this out");
        }
        return ng_region_of_mesh(cook->scratch, in.mesh, cook->log, &region) &&
               cook_region(cook, zeta, region);
    }
    int closed = ng_closed_polygons(cook->scratch, in.plan).count;
    if (zeta->outline || closed == 0) {
        return cook_lines(cook, zeta, in.plan);
    }
    if (closed < in.plan->shapes.count) {
        ng_warn(cook->log, "the plan's closed shapes are filled, and its lines left out; filter "
                           "it to one or the other, or set \"outline\"");
    }
    return ng_region_of_plan(cook->scratch, in.plan, cook->log, &region) &&
           cook_region(cook, zeta, region);
}

const NgNodeType ng_zeta_pack_node = {
    .name = "zeta_pack",
    .summary = "Fills a line, an area or a solid with ever smaller shapes that never overlap.",
    .details =
        "Shape i = 1, 2, ... has the area A0 / (i + offset)^c, with A0 such that the endless "
        "series fills the region, and lies at a uniformly random place among those where it "
        "fits. With one seed, a longer run begins with the shorter one.",
    .inputs = {{.name = "in",
                .types = NG_PLAN | NG_MESH,
                .help = "The region: closed shapes, polylines, or a closed mesh."},
               {.name = "shapes",
                .types = NG_PLAN,
                .optional = true,
                .many = true,
                .help = "Your own shapes to pack; they join those that \"shape\" names."}},
    .outputs = {{.name = "out",
                 .types = NG_POINTS,
                 .help =
                     "The centers, with area (or length or volume), scale, rotation and shape."},
                {.name = "shapes",
                 .types = NG_PLAN | NG_MESH,
                 .help = "The shapes themselves: a plan, or in a mesh, instances."}},
    .params = NG_PARAMS(NgZetaParams, params),
    .is_random = true,
    .check = check,
    .cook = cook,
};
