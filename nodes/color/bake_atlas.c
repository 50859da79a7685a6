/* bake_atlas: turn mesh colors into textures and UVs that any engine can draw. */
#include "graph/base/limits.h"
#include "graph/data/stitch.h"
#include "graph/node.h"
#include "nodes/color/atlas/pack.h"
#include "nodes/color/atlas/texels.h"
#include "nodes/color/recolor.h"

enum { SIGNAL, UNIFORM };
static const char *const allocations[] = {"signal", "uniform", NULL};

enum { SMALLEST_SIZE = 16 };

typedef struct {
    int size;
    int lightmap_size;
    int gutter;
    int allocation;
} BakeAtlasParams;

static const NgParam params[] = {
    NG_INTEGER(BakeAtlasParams, size, .fallback = "2048", .unit = "px",
               NG_BETWEEN(SMALLEST_SIZE, NG_MAX_IMAGE_SIDE),
               .help = "The width and height of the color texture, and of the normal map."),
    NG_INTEGER(BakeAtlasParams, lightmap_size, .unit = "px",
               NG_BETWEEN(SMALLEST_SIZE, NG_MAX_IMAGE_SIDE),
               .help = "That of the lightmap, if the light was kept apart; by default `size`."),
    NG_INTEGER(BakeAtlasParams, gutter, .fallback = "2", .unit = "px", NG_BETWEEN(1, 64),
               .help = "The least gap between charts; more keeps coarse mip levels cleaner."),
    NG_CHOICE(BakeAtlasParams, allocation, .choices = allocations, .fallback = "signal",
              .help = "Whether texels go where the detail is, or evenly over the surface."),
};

typedef struct {
    NgCook *cook;
    const BakeAtlasParams *own;
    NgMesh *mesh;
    NgAtlas *atlas;
} Baking;

/* Fully baked light shows the painted normals already, so a normal map would show them twice. */
static bool wants_normal_map(const NgMesh *mesh) {
    for (int face = 0; face < mesh->faces.count; face++) {
        if (mesh->colors.items[face].channels[NG_CHANNEL_NORMAL] && !mesh->colors.items[face].lit) {
            return true;
        }
    }
    return false;
}

static double brightest_light(const NgMesh *mesh) {
    double most = 1;
    for (int face = 0; face < mesh->faces.count; face++) {
        const NgFaceColors *colors = &mesh->colors.items[face];
        const NgSample *light = colors->channels[NG_CHANNEL_LIGHT];
        ng_pager_pace(colors->pager);
        for (int i = 0; light && i < ng_sample_count(ng_resolution(colors)); i++) {
            most = ng_max(ng_max(light[i].x, light[i].y), ng_max(light[i].z, most));
        }
    }
    return ng_min(ceil(most - 1e-4), NG_BRIGHTEST_LIGHT);
}

static bool refuse_size(NgCook *cook, const char *key, int size, int gutter, int charts) {
    int enough = SMALLEST_SIZE;
    while (enough <= size || enough < (gutter + 1) * ceil(sqrt(charts))) {
        enough *= 2;
    }
    return ng_fail_param(cook, key,
                         "%d charts do not fit in %d by %d texels with a gutter of %d; raise "
                         "\"%s\" to %d or more, or lower \"gutter\"",
                         charts, size, size, gutter, key, enough);
}

/* Returns the share of the atlas that the faces cover. */
static double store_uvs(const Baking *job, const NgCharts *charts, int set, int size) {
    double coverage = 0;
    for (int face = 0; face < job->mesh->faces.count; face++) {
        NgVec2 *uvs = job->mesh->textures.items[face].uvs[set];
        for (int i = 0; i < 3; i++) {
            uvs[i] = ng_scale2(ng_add2(charts->corners[face][i], (NgVec2){0.5, 0.5}), 1.0 / size);
        }
        coverage += ng_cross2(ng_sub2(uvs[1], uvs[0]), ng_sub2(uvs[2], uvs[0])) / 2;
    }
    return coverage;
}

/* Lays out one set of UVs for `count` channels, and draws their textures. */
static bool bake_set(const Baking *job, const NgChannel *channels, int count) {
    NgCook *cook = job->cook;
    const NgMesh *mesh = job->mesh;
    NgArena *scratch = ng_arena_child(cook->scratch);
    bool is_light = channels[0] == NG_CHANNEL_LIGHT;
    bool has_own_size = is_light && job->own->lightmap_size != NG_UNSET;
    int size = has_own_size ? job->own->lightmap_size : job->own->size;
    int gutter = job->own->gutter;
    NgTensor *signal =
        job->own->allocation == SIGNAL ? NG_NEW(scratch, NgTensor, mesh->faces.count) : NULL;
    for (int i = 0; i < count && signal; i++) {
        ng_signal_measure(scratch, mesh, channels[i], signal);
    }
    NgPatching patching =
        ng_patches_grow(scratch, mesh, ng_mesh_joins(scratch, mesh, channels[0]).twins, signal);
    NgCharts charts = ng_charts_cut(scratch, &patching, size, gutter);
    if (gutter >= size || !ng_charts_pack(scratch, &charts, size, gutter)) {
        return refuse_size(cook, has_own_size ? "lightmap_size" : "size", size, gutter,
                           charts.list.count);
    }
    double coverage = store_uvs(job, &charts, ng_uv_set(channels[0]), size);
    for (int i = 0; i < count; i++) {
        ng_texels_draw(cook->arena, scratch, mesh, &charts, channels[i], size, job->atlas);
    }
    ng_cook_stat(cook, is_light ? "lightmap_charts" : "charts", charts.list.count);
    ng_cook_stat(cook, is_light ? "lightmap_coverage" : "coverage", coverage);
    ng_arena_reset(scratch);
    return true;
}

static bool cook(NgCook *cook, const void *values) {
    const NgMesh *source = ng_cook_input(cook, "in").mesh;
    if (!ng_require_colors(source, cook->log)) {
        return false;
    }
    Baking job = {cook, values, ng_mesh_share(cook->arena, source),
                  NG_NEW(cook->arena, NgAtlas, 1)};
    job.atlas->light_scale = brightest_light(source);
    job.mesh->textures.items = NG_NEW(cook->arena, NgFaceTexture, source->faces.count);
    job.mesh->textures.count = source->faces.count;
    for (int face = 0; face < source->faces.count; face++) {
        job.mesh->textures.items[face].atlas = job.atlas;
    }
    const NgChannel first_set[] = {NG_CHANNEL_COLOR, NG_CHANNEL_NORMAL};
    const NgChannel second_set[] = {NG_CHANNEL_LIGHT};
    return bake_set(&job, first_set, wants_normal_map(source) ? 2 : 1) &&
           (!ng_mesh_has_channel(source, NG_CHANNEL_LIGHT) || bake_set(&job, second_set, 1)) &&
           ng_cook_return(cook, ng_mesh_value(job.mesh));
}

const NgNodeType ng_bake_atlas_node = {
    .name = "bake_atlas",
    .summary = "Bakes mesh colors into a texture atlas, with UVs, for export.",
    .details = "The mesh is cut into charts, and each gets texels according to its detail. Painted "
               "normals become a normal map, and light that was kept apart a lightmap with UVs of "
               "its own. The faces stay as they are.",
    .inputs = {{.name = "in", .types = NG_MESH, .help = "A mesh with mesh colors."}},
    .outputs = {{.name = "out", .types = NG_MESH, .help = "The same with its atlas."}},
    .params = NG_PARAMS(BakeAtlasParams, params),
    .cook = cook,
};
