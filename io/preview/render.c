/* Visibility is found at three by three samples to a pixel, one band at a time, and each face that
 * shows in a pixel is shaded once. So memory grows neither with the samples nor with instances. */
#include "io/preview/render.h"

#include "graph/base/color.h"
#include "graph/base/parallel.h"
#include "io/preview/occlusion.h"
#include "io/preview/outline.h"
#include "io/preview/shadow.h"

enum { SIDE = 3, SAMPLES = SIDE * SIDE, BAND_ROWS = 16, TONES = 4096, NEAR_SHADOWS = 12 };

static const NgVec3 up = {0, 0, 1};
static const NgVec3 sky_light = {0.47, 0.52, 0.62};
static const NgVec3 bounced_light = {0.50, 0.45, 0.40};

typedef struct {
    NgLighting lighting;
    NgCamera camera;
    NgShot shot; /* of the samples */
    double ground;
    NgVec3 sun, sun_light;
    NgVec3 fill; /* the direction of a weak light, which sets apart faces that are in the shade */
    NgShadowMap shadow_maps[2]; /* the finer first */
    int shadow_map_count;
    NgOcclusion occlusion;
    uint8_t tones[TONES + 1];
    uint8_t *samples;
} Rendering;

/* What gets through to a point, each from 0 to 1. */
typedef struct {
    double sun, sky;
} Exposure;

static Exposure exposure_at(const Rendering *job, NgVec2 pixel, NgVec3 point, NgVec3 plane,
                            NgVec3 normal) {
    if (!job->lighting.shadows) {
        return (Exposure){1, 1};
    }
    double sun = ng_dot3(normal, job->sun) > 0 ? NAN : 0;
    for (int i = 0; i < job->shadow_map_count && isnan(sun); i++) {
        sun = ng_shadow_light(&job->shadow_maps[i], point, plane);
    }
    return (Exposure){isnan(sun) ? 1 : sun, ng_occlusion_at(&job->occlusion, pixel, point, normal)};
}

static NgVec3 light_on(const Rendering *job, NgVec3 normal, Exposure exposure) {
    NgVec3 ambient = ng_lerp3(bounced_light, sky_light, 0.5 + 0.5 * normal.z);
    double turn = 0.96 + 0.04 * normal.z + 0.17 * ng_dot3(normal, job->fill);
    double direct =
        ng_max(ng_dot3(normal, job->sun), 0) * exposure.sun * (0.5 + 0.5 * exposure.sky);
    return ng_step3(ng_scale3(ambient, turn * exposure.sky), job->sun_light, direct);
}

static NgVec3 backdrop_at(const Rendering *job, NgVec2 pixel) {
    const NgCamera *camera = &job->camera;
    NgVec3 color = job->lighting.background;
    double depth = ng_camera_depth_of_plane(camera, pixel, job->ground);
    if (isinf(depth) && job->lighting.from_within) {
        NgVec3 gaze = ng_unit3(ng_sub3(ng_camera_point(camera, pixel, 1), camera->eye));
        return ng_multiply3(color, ng_lerp3((NgVec3){1, 1, 1}, (NgVec3){0.42, 0.66, 1.05},
                                            sqrt(ng_max(gaze.z, 0))));
    }
    if (isinf(depth)) {
        return color;
    }
    Exposure exposure = exposure_at(job, pixel, ng_camera_point(camera, pixel, depth), up, up);
    if (exposure.sun == 1 && exposure.sky == 1) {
        return color;
    }
    NgVec3 shade = ng_lerp3((NgVec3){0.58, 0.61, 0.68}, (NgVec3){1, 1, 1}, exposure.sun);
    return ng_scale3(ng_multiply3(color, shade), exposure.sky);
}

/* The last exposure that was worked out in a pixel, which its other small faces borrow. */
typedef struct {
    Exposure exposure;
    int count;
} Borrowed;

static NgVec3 shade_sample(const Rendering *job, const NgSight *sight, int column, int row,
                           Borrowed *last) {
    int index = (row - sight->band.rows.first) * sight->band.width + column;
    NgVec2 sample = {column + 0.5, row + 0.5};
    NgVec2 pixel = ng_scale2(sample, 1.0 / SIDE);
    if (!sight->band.seen[index]) {
        return backdrop_at(job, pixel);
    }
    const NgFacet *facet = ng_sight_facet(sight, sight->band.seen[index]);
    NgVec3 point = ng_camera_point(&job->shot.camera, sample,
                                   ng_camera_depth(&job->camera, sight->band.nearness[index]));
    NgVec3 normal = ng_facet_normal(facet, point);
    if (last->count < 3) {
        *last = (Borrowed){exposure_at(job, pixel, point, facet->normal, normal), last->count + 1};
    }
    return ng_multiply3(ng_facet_color(facet, point), light_on(job, normal, last->exposure));
}

static NgVec3 shade_pixel(const Rendering *job, const NgSight *sight, const unsigned char *lines,
                          int x, int y) {
    /* The middle comes first, so a face that fills the pixel is shaded there. */
    static const int offsets[SAMPLES][2] = {{1, 1}, {0, 1}, {2, 1}, {1, 0}, {1, 2},
                                            {0, 0}, {2, 0}, {0, 2}, {2, 2}};
    int corner = (SIDE * y - sight->band.rows.first) * sight->band.width + SIDE * x;
    int hits[SAMPLES];
    bool is_plain = true;
    int line = 0;
    for (int i = 0; i < SAMPLES; i++) {
        int index = corner + offsets[i][1] * sight->band.width + offsets[i][0];
        hits[i] = sight->band.seen[index];
        is_plain &= hits[i] == hits[0];
        line += lines ? lines[index] : 0;
    }
    Borrowed last = {0};
    NgVec3 colors[SAMPLES];
    colors[0] = shade_sample(job, sight, SIDE * x + 1, SIDE * y + 1, &last);
    NgVec3 color = colors[0];
    for (int i = 1; i < SAMPLES && !is_plain; i++) {
        int same = 0;
        while (hits[same] != hits[i]) {
            same++;
        }
        colors[i] = same < i ? colors[same]
                             : shade_sample(job, sight, SIDE * x + offsets[i][0],
                                            SIDE * y + offsets[i][1], &last);
        color = ng_lerp3(color, colors[i], 1.0 / (i + 1));
    }
    /* Squared, so that a line weighs the same to the eye however it falls on the pixels. */
    double kept = 1 - 0.78 * line / (255.0 * SAMPLES);
    return ng_scale3(color, kept * kept);
}

static void render_band(void *context, int index, NgWorker worker) {
    const Rendering *job = context;
    int first = index * BAND_ROWS;
    int end = ng_min_int(first + BAND_ROWS, job->camera.height);
    NgSight sight =
        ng_sight_of(worker.scratch, &job->shot, (NgRows){SIDE * first - 1, SIDE * end + 1});
    const unsigned char *lines = job->lighting.outlines ? ng_outlines_find(&sight, SIDE) : NULL;
    uint8_t *sample = job->samples + (size_t)3 * first * job->camera.width;
    for (int y = first; y < end; y++) {
        for (int x = 0; x < job->camera.width; x++) {
            NgVec3 color = shade_pixel(job, &sight, lines, x, y);
            *sample++ = job->tones[(int)(TONES * ng_clamp(color.x, 0, 1) + 0.5)];
            *sample++ = job->tones[(int)(TONES * ng_clamp(color.y, 0, 1) + 0.5)];
            *sample++ = job->tones[(int)(TONES * ng_clamp(color.z, 0, 1) + 0.5)];
        }
    }
}

static void cast_shadows(NgArena *arena, Rendering *job, const NgScene *scene) {
    const NgCamera *camera = &job->camera;
    NgCamera sun = ng_camera_at(ng_box3_center(scene->bounds), job->lighting.sun_azimuth,
                                job->lighting.sun_elevation);
    int side = ng_clamp_int(ng_max_int(camera->width, camera->height) * 5 / 4, 512, 4096);
    double reach = ng_length3(ng_box3_size(scene->bounds)) / 30;
    if (job->lighting.from_within) {
        NgVec3 ahead = ng_step3(camera->eye, camera->ahead, 0.6 * NEAR_SHADOWS);
        NgVec2 middle = ng_xy(ng_camera_project(&sun, ahead));
        job->shadow_maps[job->shadow_map_count++] = ng_shadow_map(
            arena, scene, sun, ng_box2_grow((NgBox2){middle, middle}, NEAR_SHADOWS), side);
        reach = 1;
    }
    job->shadow_maps[job->shadow_map_count++] =
        ng_shadow_map(arena, scene, sun, ng_scene_extent(scene, &sun), side);
    job->occlusion = ng_occlusion_measure(arena, scene, *camera, job->ground, reach);
}

NgRaster ng_render(NgArena *arena, const NgScene *scene, NgCamera camera, NgLighting lighting) {
    NgArena *scratch = ng_arena_child(arena);
    Rendering job = {lighting,
                     camera,
                     ng_shot_prepare(scratch, scene, ng_camera_scaled(camera, SIDE)),
                     ng_scene_ground(scratch, scene),
                     .sun = ng_bearing(lighting.sun_azimuth, lighting.sun_elevation),
                     .fill = ng_bearing(lighting.sun_azimuth + 25, 0)};
    job.sun_light = ng_scale3(ng_sub3((NgVec3){1, 1, 1}, sky_light), 1 / ng_max(job.sun.z, 0.6));
    job.samples = NG_NEW(arena, uint8_t, (size_t)3 * camera.width * camera.height);
    for (int i = 0; i <= TONES; i++) {
        job.tones[i] = (uint8_t)lround(255 * ng_linear_to_srgb((double)i / TONES));
    }
    job.lighting.shadows &= scene->props.count > 0;
    if (job.lighting.shadows) {
        cast_shadows(scratch, &job, scene);
    }
    ng_parallel_for(scratch, (camera.height + BAND_ROWS - 1) / BAND_ROWS, render_band, &job);
    ng_arena_reset(scratch);
    return (NgRaster){camera.width, camera.height, 3, 8, job.samples, NULL};
}
