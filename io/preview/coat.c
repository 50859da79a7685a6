/* A pixel covers a long, narrow patch of a face that it sees at a slant. That patch is read at a
 * few taps along its length, at the mip level that suits its width. */
#include "io/preview/coat.h"

#include "graph/base/color.h"
#include "graph/data/stitch.h"

enum { MOST_TAPS = 4, CHECKER_TEXELS = 16, CHECKER_SAMPLES = 4 };

/* A color for each doubling of the density, from under 2 to the meter on. */
static const unsigned density_colors[] = {0x3B4A8C, 0x3F78B5, 0x58B0C4, 0x7CCB9A, 0xC5DE78,
                                          0xF6D55C, 0xF29E4C, 0xE4593F, 0xB02A56};

NgCoats ng_coats_prepare(NgArena *arena, const NgShot *shot, int side, NgCoatStyle style,
                         NgLog *log) {
    const NgScene *scene = shot->scene;
    NgCoats coats = {scene, style,
                     .mips = ng_allocate(arena, scene->models.count, sizeof *coats.mips)};
    if (style.show != NG_SHOW_DENSITY) {
        coats.residents = ng_residents_load(
            arena, shot, style.filter == NG_FILTER_TRILINEAR ? side : 0, style.memory, log);
    }
    for (int model = 0; model < scene->models.count; model++) {
        const NgMesh *mesh = scene->models.items[model].mesh;
        for (NgChannel channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
            if (style.filter == NG_FILTER_TRILINEAR && style.show != NG_SHOW_DENSITY &&
                !ng_mesh_is_paged(mesh) && ng_mesh_has_channel(mesh, channel)) {
                coats.mips[model][channel] =
                    ng_mips_create(arena, mesh, ng_lattice_view(arena, mesh, channel),
                                   ng_mesh_joins(arena, mesh, channel));
            }
        }
    }
    return coats;
}

/* What a pixel covers of one face. */
typedef struct {
    const NgFaceColors *colors;
    const NgFaceTexture *texture; /* NULL unless it is to be shown */
    const NgMips *mips;
    const NgResident *page; /* which has the mips, if the colors are paged */
    int face;
    NgFacePoint middle, length;
    int taps;
    double level;
} Patch;

static NgVec2 face_step(const NgSeenFacet *facet, NgVec3 step) {
    return (NgVec2){ng_dot3(step, facet->toward[0]), ng_dot3(step, facet->toward[1])};
}

static void measure_patch(Patch *patch, const NgMesh *mesh, const NgCamera *camera,
                          const NgSeenFacet *facet, NgVec3 point, double depth) {
    NgVec3 gaze = camera->perspective ? ng_unit3(ng_sub3(point, camera->eye)) : camera->ahead;
    double facing = ng_dot3(gaze, facet->normal);
    double width = ng_camera_pixel_size(camera, depth);
    double length = width / ng_max(fabs(facing), 0.01);
    patch->taps = (int)ng_min(round(length / width), MOST_TAPS);
    patch->length =
        face_step(facet, ng_scale3(ng_unit3(ng_step3(gaze, facet->normal, -facing)), length));
    patch->level = ng_mip_level(ng_max(width, length / patch->taps),
                                ng_full_order(mesh, patch->face), facet->size);
}

static NgVec3 read_tap(const NgCoats *coats, const Patch *patch, NgChannel channel,
                       NgFacePoint point) {
    if (patch->texture) {
        point.x = ng_clamp(point.x, 0, 1);
        point.y = ng_clamp(point.y, 0, 1 - point.x);
        return ng_atlas_read(patch->texture->atlas, channel,
                             ng_texture_uv(patch->texture, channel, point));
    }
    const NgMips *mips = patch->page ? &patch->page->mips[channel] : &patch->mips[channel];
    int face = patch->page ? patch->face % NG_PAGE_FACES : patch->face;
    int finest = patch->page ? patch->page->finest : 0;
    if (coats->style.filter == NG_FILTER_TRILINEAR && mips->count > 0) {
        return ng_mips_trilinear(mips, face, point, ng_max(patch->level, finest));
    }
    NgFaceColors colors =
        mips->count > 0 ? ng_lattice_face(&mips->levels[finest], face) : *patch->colors;
    return (coats->style.filter == NG_FILTER_LINEAR ? ng_colors_linear
                                                    : ng_colors_nearest)(&colors, channel, point);
}

static NgVec3 read_patch(const NgCoats *coats, const Patch *patch, NgChannel channel) {
    NgVec3 sum = {0, 0, 0};
    for (int tap = 0; tap < patch->taps; tap++) {
        NgFacePoint point = ng_step2(patch->middle, patch->length, (tap + 0.5) / patch->taps - 0.5);
        sum = ng_add3(sum, read_tap(coats, patch, channel, point));
    }
    return ng_scale3(sum, 1.0 / patch->taps);
}

static bool has_channel(const Patch *patch, NgChannel channel) {
    return patch->texture ? patch->texture->atlas->textures[channel].size > 0
                          : patch->colors->channels[channel] != NULL;
}

static NgVec3 painted_normal(const NgCoats *coats, const Patch *patch, const NgSeenFacet *facet,
                             NgVec3 plain) {
    NgVec3 normal = read_patch(coats, patch, NG_CHANNEL_NORMAL);
    if (patch->texture) {
        NgVec3 corners[3];
        ng_scene_corners(coats->scene, facet->hit.prop, patch->face, corners);
        return ng_unit3(
            ng_affine_direction(ng_tangent_frame(corners, patch->texture->uvs[0], plain), normal));
    }
    normal = ng_affine_normal(coats->scene->props.items[facet->hit.prop].placement, normal);
    return ng_scale3(normal, ng_dot3(normal, facet->normal) < 0 ? -1 : 1);
}

/* By texels to the meter, or without an atlas by samples. */
static int density_band(const NgScene *scene, int prop, int face) {
    NgVec3 corners[3];
    ng_scene_corners(scene, prop, face, corners);
    double area = ng_length3(ng_triangle_cross(corners[0], corners[1], corners[2]));
    const NgMesh *mesh = ng_scene_model(scene, prop)->mesh;
    const NgFaceTexture *texture = ng_mesh_face_texture(mesh, face);
    double side = 1 << ng_full_order(mesh, face);
    if (texture) {
        const NgVec2 *uvs = texture->uvs[0];
        side = texture->atlas->textures[NG_CHANNEL_COLOR].size *
               sqrt(fabs(ng_cross2(ng_sub2(uvs[1], uvs[0]), ng_sub2(uvs[2], uvs[0]))));
    }
    return (int)ng_clamp(log2(side / sqrt(area)) + 1e-6, 0, NG_COUNT(density_colors) - 1);
}

/* A faint checkerboard shows which way the texels or samples run, and how they are stretched. */
static NgVec3 density_color(const NgScene *scene, NgHit hit, NgFacePoint point) {
    const NgMesh *mesh = ng_scene_model(scene, hit.prop)->mesh;
    const NgFaceTexture *texture = ng_mesh_face_texture(mesh, hit.face);
    NgVec2 square =
        texture
            ? ng_scale2(ng_texture_uv(texture, NG_CHANNEL_COLOR, point),
                        (double)texture->atlas->textures[NG_CHANNEL_COLOR].size / CHECKER_TEXELS)
            : ng_scale2(point, (double)(1 << ng_full_order(mesh, hit.face)) / CHECKER_SAMPLES);
    return ng_scale3(ng_color_from_hex(density_colors[density_band(scene, hit.prop, hit.face)]),
                     fmod(floor(square.x) + floor(square.y), 2) == 0 ? 1 : 0.82);
}

NgCoat ng_coat_at(const NgCoats *coats, const NgCamera *camera, const NgSeenFacet *facet,
                  NgVec3 point, double depth) {
    const NgMesh *mesh = ng_scene_model(coats->scene, facet->hit.prop)->mesh;
    NgShow show = coats->style.show;
    int face = facet->hit.face;
    int model = coats->scene->props.items[facet->hit.prop].model;
    Patch patch = {&mesh->colors.items[face],
                   show == NG_SHOW_TEXTURE ? ng_mesh_face_texture(mesh, face) : NULL,
                   coats->mips[model],
                   ng_resident_of(coats->residents, model, face),
                   face,
                   face_step(facet, ng_sub3(point, facet->origin)),
                   .taps = 1};
    NgCoat coat = {{1, 1, 1}, ng_facet_normal(facet, point), patch.colors->lit};
    if (show == NG_SHOW_DENSITY) {
        return (NgCoat){density_color(coats->scene, facet->hit, patch.middle), coat.normal, false};
    }
    if (coats->style.filter == NG_FILTER_TRILINEAR) {
        measure_patch(&patch, mesh, camera, facet, point, depth);
    }
    if (show == NG_SHOW_LIGHT) {
        coat.is_lit = true;
    } else {
        coat.color = read_patch(coats, &patch, NG_CHANNEL_COLOR);
    }
    if (has_channel(&patch, NG_CHANNEL_LIGHT)) {
        coat.color = ng_multiply3(coat.color, read_patch(coats, &patch, NG_CHANNEL_LIGHT));
    }
    if (!coat.is_lit && has_channel(&patch, NG_CHANNEL_NORMAL)) {
        coat.normal = painted_normal(coats, &patch, facet, coat.normal);
    }
    return coat;
}

void ng_density_keys(NgArena *arena, const NgScene *scene, NgLegend *legend) {
    unsigned bands = 0;
    const char *unit = "samples/m";
    for (int prop = 0; prop < scene->props.count; prop++) {
        const NgMesh *mesh = ng_scene_model(scene, prop)->mesh;
        unit = mesh->textures.count > 0 ? "texels/m" : unit;
        for (int face = 0; face < mesh->colors.count; face++) {
            bands |= ng_mesh_face_colors(mesh, face) ? 1U << density_band(scene, prop, face) : 0;
        }
    }
    for (int band = 0; band < NG_COUNT(density_colors); band++) {
        if (bands >> band & 1) {
            const char *range =
                band + 1 == NG_COUNT(density_colors)
                    ? ng_format(arena, "%d and more", 1 << band)
                    : ng_format(arena, "%d to %d", band > 0 ? 1 << band : 0, 2 << band);
            ng_legend_add(
                arena, legend,
                (NgKey){bands >> band == 1 ? ng_format(arena, "%s %s", range, unit) : range,
                        NG_SWATCH_AREA, .pen = {.fill = 0xFF000000 | density_colors[band]}});
        }
    }
}
