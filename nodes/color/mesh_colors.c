/* mesh_colors: give each face a lattice of color samples, to paint and to bake light into. */
#include "graph/base/limits.h"
#include "graph/data/edges.h"
#include "graph/data/pages.h"
#include "graph/data/stitch.h"
#include "graph/node.h"
#include "io/format/attributes.h"
#include "nodes/color/face_order.h"
#include "nodes/color/recolor.h"
#include "nodes/color/spots.h"

/* From this many samples on, faces are sorted. `memory` has no say, so that it changes no result.
 */
enum { MANY_SAMPLES = 4000000 };

typedef struct {
    NgFormula density;
    NgVec3 color;
    double crease;
    bool expand_instances;
    double memory, disk;
} MeshColorsParams;

static const NgParam params[] = {
    NG_FORMULA(MeshColorsParams, density, .fallback = "8", NG_ABOVE(0), .unit = "samples/m",
               .help = "The least density along any edge; an expression sets it per face."),
    NG_COLOR(MeshColorsParams, color,
             .help = "The color to start from; without it each face keeps the one it has."),
    NG_NUMBER(MeshColorsParams, crease, .fallback = "30", NG_BETWEEN(0, 180), .unit = "degrees",
              .help = "Faces that meet at a sharper angle do not share their samples."),
    NG_BOOLEAN(MeshColorsParams, expand_instances, .fallback = "false",
               .help = "Turns instances into faces, so that each gets paint and light of its own."),
    NG_NUMBER(MeshColorsParams, memory, .fallback = "512", NG_BETWEEN(1, 1 << 20), .unit = "MB",
              .help = "The memory for this and later nodes to work on the samples in. If they take "
                      "over a quarter of it, they are paged to disk."),
    NG_NUMBER(MeshColorsParams, disk, .fallback = "4096", NG_BETWEEN(1, 16384), .unit = "MB",
              .help = "The most that the samples may take; each later node needs as much again."),
};

/* How many steps the density asks for along each face's longest edge; NULL after an error. */
static double *wanted_steps(NgCook *cook, const NgMesh *mesh, const NgFormula *density) {
    double *steps = ng_formula_numbers(cook->scratch, density,
                                       ng_elements(ng_mesh_value(mesh), NG_FACES), cook->log);
    for (int face = 0; steps && face < mesh->faces.count; face++) {
        if (!(steps[face] >= 0)) {
            ng_fail_param(cook, "density", "\"density\" is %s for face %d; make it 0 or more",
                          isnan(steps[face]) ? "unset" : "negative", face);
            return NULL;
        }
        double longest = 0;
        for (int i = 0; i < 3; i++) {
            longest = ng_max(longest, ng_distance3(ng_mesh_corner(mesh, face, i),
                                                   ng_mesh_corner(mesh, face, (i + 1) % 3)));
        }
        steps[face] = ng_min(steps[face] * longest, 1e100);
    }
    return steps;
}

/* An edge that rounding makes a hair too long does not double the resolution. */
static int order_for(double steps) {
    int order = 0;
    frexp(steps * (1 - 1e-9), &order);
    return ng_max_int(order, 0);
}

static bool fits(const double *steps, int count, double factor, double megabytes, double *needed) {
    int highest = 0;
    *needed = 0;
    for (int face = 0; face < count; face++) {
        int order = order_for(steps[face] * factor);
        double resolution = ldexp(1, order);
        highest = ng_max_int(highest, order);
        *needed += (resolution + 1) * (resolution + 2) / 2 * sizeof(NgSample) / NG_MEGABYTE;
    }
    return *needed <= megabytes && highest <= NG_MAX_ORDER;
}

/* To two digits. */
static double rounded_down(double number) {
    double unit = pow(10, floor(log10(number)) - 1);
    return floor(number / unit) * unit;
}

static bool check_size(NgCook *cook, const MeshColorsParams *own, const double *steps, int count) {
    double needed;
    double reduced; /* what is needed at a lower density */
    if (fits(steps, count, 1, own->disk, &needed)) {
        return true;
    }
    if (!fits(steps, count, 0, own->disk, &reduced)) {
        return ng_fail_param(cook, "disk",
                             "the corners of the %d faces alone need more than %g MB; set "
                             "\"disk\" to %.0f or more",
                             count, own->disk, ceil(reduced));
    }
    /* Bisects the logarithm of the factor, from where even the most steps come to none. */
    double low = -400;
    for (double high = 0; high - low > 1e-3;) {
        double middle = (low + high) / 2;
        *(fits(steps, count, exp2(middle), own->disk, &reduced) ? &low : &high) = middle;
    }
    const char *fitting =
        own->density.expr
            ? ng_format(cook->scratch, "%g times this density", rounded_down(exp2(low)))
            : ng_format(cook->scratch, "a density of %g",
                        rounded_down(exp2(low) * own->density.constant.number));
    if (needed <= own->disk) {
        return ng_fail_param(cook, "density",
                             "a face would need more than %d samples along an edge; %s would fit, "
                             "or put \"remesh\" before this node",
                             1 << NG_MAX_ORDER, fitting);
    }
    return ng_fail_param(cook, "density",
                         "the samples would need %.12g MB, and \"disk\" allows %g; %s would fit, "
                         "and more after \"remesh\" if faces are skinny",
                         ceil(needed), own->disk, fitting);
}

static NgMaterial material_of(const NgShading *shading, int face) {
    return ng_face_material(shading, ng_part_of_face(shading->mesh, face), face);
}

static bool is_border(const NgShading *shading, int face, int other) {
    NgMaterial a = material_of(shading, face);
    NgMaterial b = material_of(shading, other);
    return ng_part_of_face(shading->mesh, face) != ng_part_of_face(shading->mesh, other) ||
           !ng_text_equal(a.surface, b.surface) ||
           !ng_equal3(ng_material_color(a), ng_material_color(b));
}

/* An edge is smooth if vertex normals say so, whatever its angle. */
static bool is_crease(const NgShading *shading, int edge, int twin, double crease) {
    const NgMesh *mesh = shading->mesh;
    bool has_normals = shading->normals != NULL;
    for (int end = 0; end < 2 && has_normals; end++) {
        int vertex = ng_edge_vertex(mesh, edge, end);
        has_normals = ng_type_is_triple(ng_column_get(shading->normals, vertex).type);
    }
    double cosine = ng_dot3(ng_face_normal(mesh, edge / 3), ng_face_normal(mesh, twin / 3));
    return !has_normals && cosine < cos(ng_radians(crease)) - 1e-9;
}

static NgFaceColors *face_records(NgCook *cook, const NgMesh *mesh, const int *orders,
                                  const MeshColorsParams *own) {
    NgShading shading = ng_shading(mesh);
    const int *twins = ng_mesh_twins(cook->scratch, mesh);
    NgFaceColors *faces = NG_NEW(cook->arena, NgFaceColors, mesh->faces.count);
    for (int edge = 0; edge < 3 * mesh->faces.count; edge++) {
        NgFaceColors *face = &faces[edge / 3];
        const NgFaceColors *old = ng_mesh_face_colors(mesh, edge / 3);
        face->order = (uint8_t)orders[edge / 3];
        face->lit = old && old->lit && isnan(own->color.x);
        if (twins[edge] >= 0) {
            face->creases |= is_crease(&shading, edge, twins[edge], own->crease) << edge % 3;
            face->borders |= is_border(&shading, edge / 3, twins[edge] / 3) << edge % 3;
        }
    }
    return faces;
}

typedef struct {
    NgShading shading; /* of the input */
    NgChannel channel;
    NgVec3 color; /* or NaN */
    NgMips old;   /* no levels if there is nothing to keep */
    NgPager *pager;
    NgLattice lattice;
} Filling;

static void corner_colors(const Filling *job, int face, NgVec3 colors[3]) {
    const NgShading *shading = &job->shading;
    for (int i = 0; i < 3; i++) {
        colors[i] = job->color;
        if (isnan(job->color.x)) {
            colors[i] = ng_material_color(material_of(shading, face));
            ng_attribute_color(shading->vertex_colors, shading->mesh->faces.items[face].corners[i],
                               &colors[i]);
        }
    }
}

static void fill_spots(void *context, NgSpots spots, NgWorker worker) {
    const Filling *job = context;
    NgVec3 colors[3] = {{0}};
    for (int k = 0; k < spots.count; k++) {
        const NgSpot *spot = &spots.items[k];
        const NgFaceColors *old = ng_mesh_face_colors(job->shading.mesh, spot->face);
        NgVec3 value = {1, 1, 1};
        if (job->old.count > 0 && old && old->channels[job->channel]) {
            value = ng_mips_trilinear(&job->old, spot->face, spot->point,
                                      old->order - job->lattice.orders[spot->face]);
        } else if (job->channel == NG_CHANNEL_NORMAL) {
            value = ng_shape_normal(spot->shape, spot->point);
        } else if (job->channel == NG_CHANNEL_COLOR) {
            if (k == 0 || spot->face != spot[-1].face) {
                corner_colors(job, spot->face, colors);
            }
            value = ng_blend_corners(colors, spot->point);
        }
        job->lattice.samples[spots.first + k] = ng_sample_of(value);
    }
    ng_pager_pace(job->old.levels[0].pager);
}

static void fill_channel(NgCook *cook, NgMesh *mesh, const int *orders, Filling job) {
    const NgMesh *source = job.shading.mesh;
    NgArena *scratch = ng_arena_child(cook->scratch);
    if (isnan(job.color.x) && ng_mesh_has_channel(source, job.channel)) {
        job.old = ng_mips_create(scratch, source, ng_lattice_view(scratch, source, job.channel),
                                 ng_mesh_joins(scratch, source, job.channel));
    }
    job.lattice = ng_lattice_of_orders(cook->arena, orders, mesh->faces.count, job.pager);
    ng_for_spots(scratch, mesh, &job.lattice, fill_spots, &job);
    ng_lattice_attach(cook->arena, mesh, job.channel, &job.lattice);
    ng_lattice_stitch(scratch, &job.lattice, ng_mesh_joins(scratch, mesh, job.channel), NULL);
    ng_arena_reset(scratch);
}

static bool cook(NgCook *cook, const void *values) {
    const MeshColorsParams *own = values;
    const NgMesh *source = ng_cook_input(cook, "in").mesh;
    if (own->expand_instances && ng_mesh_total_faces(source) > NG_MAX_VERTICES) {
        return ng_fail_param(cook, "expand_instances",
                             "the instances hold %.0f triangles, and the limit is %d; color their "
                             "mesh before it is instanced",
                             ng_mesh_total_faces(source), NG_MAX_VERTICES);
    }
    source = own->expand_instances ? ng_mesh_flatten(cook->arena, source) : source;
    int count = source->faces.count;
    if (count == 0 && source->instances.count > 0) {
        return ng_fail(cook->log,
                       "the mesh holds only instances; set \"expand_instances\" to true, or "
                       "color their mesh before it is instanced");
    }
    double *steps = wanted_steps(cook, source, &own->density);
    if (!steps || !check_size(cook, own, steps, count)) {
        return false;
    }
    double samples = 0;
    for (int face = 0; face < count; face++) {
        samples += ng_sample_count(1 << order_for(steps[face]));
    }
    if (samples >= MANY_SAMPLES) {
        source = ng_mesh_in_page_order(cook->arena, cook->scratch, source, steps);
    }
    int *orders = NG_NEW(cook->scratch, int, count);
    for (int face = 0; face < count; face++) {
        orders[face] = order_for(steps[face]);
    }
    NgPager *pager = ng_pager_for(cook->arena, samples, own->memory);
    NgMesh *mesh = ng_mesh_to_recolor(cook->arena, source, cook->log);
    mesh->colors.items = face_records(cook, source, orders, own);
    mesh->colors.count = count;
    for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
        if (channel == NG_CHANNEL_COLOR ||
            (isnan(own->color.x) && ng_mesh_has_channel(source, channel))) {
            Filling job = {ng_shading(source), channel, .color = own->color, .pager = pager};
            fill_channel(cook, mesh, orders, job);
        }
    }
    ng_cook_stat(cook, "samples", samples);
    ng_cook_stat(cook, "paged", pager != NULL);
    return ng_cook_return(cook, ng_mesh_value(mesh));
}

const NgNodeType ng_mesh_colors_node = {
    .name = "mesh_colors",
    .summary = "Covers a mesh with color samples, to paint and light it without UVs.",
    .details = "Each face gets a power of two of samples along its edges. Neighbors share the "
               "samples between them, except at creases and where parts or materials meet. Mesh "
               "colors that are there already are resampled, unless `color` is given.",
    .inputs = {{.name = "in", .types = NG_MESH, .help = "The mesh, best after `remesh`."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The same with mesh colors."}},
    .params = NG_PARAMS(MeshColorsParams, params),
    .cook = cook,
};
