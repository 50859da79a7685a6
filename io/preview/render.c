/* Visibility is found at three by three samples to a pixel, one band at a time, and each face that
 * shows in a pixel is shaded once. So memory grows neither with the samples nor with instances. */
#include "io/preview/render.h"

#include "graph/base/parallel.h"
#include "graph/base/tolerance.h"
#include "io/preview/daylight.h"
#include "io/preview/outline.h"
#include "io/preview/tones.h"

#include <string.h>

enum {
    SIDE = 3, /* samples along a pixel */
    SAMPLES = SIDE * SIDE,
    BAND_ROWS = 16,
    MOST_EXPOSURES = 3, /* that are worked out in one pixel */
    NEAR_METERS = 12,   /* around an eye within the scene, shadows are finer */
};

static const NgVec3 up = {0, 0, 1};
static const NgVec3 white = {1, 1, 1};
static const NgVec3 sky_light = {0.45, 0.50, 0.62};
static const NgVec3 bounced_light = {0.50, 0.49, 0.47};
/* As factors on the background. */
static const NgVec3 horizon_tint = {1.2, 1.2, 1.15};
static const NgVec3 zenith_tint = {0.42, 0.7, 1.1};

typedef struct {
    NgLighting lighting;
    NgCamera camera;
    NgShot shot; /* of the samples */
    double ground;
    double gain;      /* of the light of the sky */
    NgVec2 middle;    /* of the scene */
    double radius;    /* of the grid on the ground */
    double grid_step; /* meters */
    NgVec3 sun;
    NgVec3 fill; /* the direction of a weak light, which sets apart faces that are in the shade */
    NgDaylight daylight;
    NgCoats coats;
    NgTones tones;
    uint8_t *samples;
} Rendering;

static NgExposure exposure_at(const Rendering *job, NgVec2 pixel, NgVec3 point, NgVec3 plane,
                              NgVec3 normal) {
    return job->lighting.shadows ? ng_daylight_at(&job->daylight, pixel, point, plane, normal)
                                 : (NgExposure){1, 1};
}

static NgVec3 lit_color(const Rendering *job, NgVec3 color, NgVec3 normal, NgExposure exposure) {
    /* Light that has bounced about takes on the color of its surroundings, which keeps shade rich.
     */
    NgVec3 tint = ng_step3(white, color, 0.4);
    tint = ng_scale3(tint, 3 / (tint.x + tint.y + tint.z));
    NgVec3 ambient = ng_multiply3(ng_lerp3(bounced_light, sky_light, 0.5 + 0.5 * normal.z), tint);
    double turn = 1 + 0.16 * ng_dot3(normal, job->fill);
    double direct = ng_max(ng_dot3(normal, job->sun), 0) / ng_max(job->sun.z, 0.6) * exposure.sun *
                    (0.7 + 0.3 * exposure.sky);
    NgVec3 sunlight = ng_sub3(white, ng_multiply3(sky_light, tint));
    return ng_multiply3(
        color, ng_step3(ng_scale3(ambient, job->gain * turn * exposure.sky), sunlight, direct));
}

static double line_cover(double position, double step, double pixel_size) {
    double steps = position / step;
    double fraction = fabs(steps - (double)(long long)steps);
    double cover = 1 - ng_min(fraction, 1 - fraction) * step / pixel_size;
    return cover > 0 ? cover * ng_clamp((step / pixel_size - 3) / 8, 0, 1) : 0;
}

/* How much of its pixel the grid covers at a point of a level plane. Lines fade where they crowd.
 */
static double grid_cover(const Rendering *job, NgVec3 point, double depth) {
    const NgCamera *camera = &job->camera;
    NgVec3 gaze = camera->perspective ? ng_sub3(point, camera->eye) : camera->ahead;
    NgVec3 across = camera->right;
    NgVec3 along = ng_step3(camera->up, gaze, -camera->up.z / ng_min(gaze.z, -1e-9));
    double size = ng_camera_pixel_size(camera, depth);
    return ng_max(
        line_cover(point.x, job->grid_step, size * ng_max(fabs(across.x), fabs(along.x))),
        line_cover(point.y, job->grid_step, size * ng_max(fabs(across.y), fabs(along.y))));
}

/* What is left of a color at a point, seen through the air. */
static NgVec3 hazed(const Rendering *job, NgVec3 color, NgVec3 point) {
    if (isnan(job->lighting.haze)) {
        return color;
    }
    double distance = ng_length3(ng_sub3(point, job->camera.eye)) / job->lighting.haze;
    return ng_lerp3(ng_multiply3(job->lighting.background, horizon_tint), color,
                    exp2(-distance * distance));
}

static NgVec3 backdrop_at(const Rendering *job, NgVec2 pixel) {
    const NgCamera *camera = &job->camera;
    NgVec3 color = job->lighting.background;
    double depth = ng_camera_depth_of_plane(camera, pixel, job->ground);
    if (isinf(depth) && (job->lighting.from_within || !isnan(job->lighting.haze))) {
        NgVec3 gaze = ng_unit3(ng_sub3(ng_camera_point(camera, pixel, 1), camera->eye));
        return ng_multiply3(color, ng_lerp3(horizon_tint, zenith_tint, sqrt(ng_max(gaze.z, 0))));
    }
    if (isinf(depth)) {
        return color;
    }
    NgVec3 point = ng_camera_point(camera, pixel, depth);
    NgVec2 offset = ng_sub2(ng_xy(point), job->middle);
    double nearness = 1 - ng_dot2(offset, offset) / (job->radius * job->radius);
    if (job->lighting.grid && nearness > 0) {
        double strength = ng_min(2 * nearness, 1) * grid_cover(job, point, depth);
        color = ng_lerp3(color, ng_step3(ng_scale3(color, 1.13), white, 0.025), strength);
    }
    NgExposure exposure = exposure_at(job, pixel, point, up, up);
    NgVec3 shade = ng_lerp3((NgVec3){0.58, 0.61, 0.68}, white, exposure.sun);
    color = ng_multiply3(ng_multiply3(color, shade),
                         ng_lerp3((NgVec3){0.16, 0.19, 0.27}, white, exposure.sky));
    return hazed(job, color, point);
}

/* The last exposure that was worked out in a pixel, which its further small faces borrow. */
typedef struct {
    NgExposure exposure;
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
    const NgSeenFacet *facet = ng_sight_facet(sight, sight->band.seen[index]);
    double depth = ng_camera_depth(&job->camera, sight->band.nearness[index]);
    NgVec3 point = ng_camera_point(&job->shot.camera, sample, depth);
    NgCoat coat = {ng_facet_color(facet, point), ng_facet_normal(facet, point), false};
    if (facet->is_coated) {
        coat = ng_coat_at(&job->coats, &job->camera, facet, point, depth);
    }
    if (coat.is_lit) {
        return hazed(job, coat.color, point);
    }
    NgVec3 color = coat.color;
    NgVec3 normal = coat.normal;
    if (last->count++ < MOST_EXPOSURES) {
        last->exposure = exposure_at(job, pixel, point, facet->normal, normal);
    }
    if (job->lighting.grid && facet->is_bare_floor && !facet->is_coated) {
        color = ng_scale3(color, 1 - (job->lighting.from_within ? 0.3 : 0.15) *
                                         grid_cover(job, point, depth));
    }
    return hazed(job, lit_color(job, color, normal, last->exposure), point);
}

/* The mean of the samples of a pixel that more than one face shows in. */
static NgVec3 shade_mixed(const Rendering *job, const NgSight *sight, int x, int y) {
    int hits[SAMPLES];
    NgVec3 colors[SAMPLES];
    NgVec3 sum = {0, 0, 0};
    Borrowed last = {.count = 0};
    for (int i = 0; i < SAMPLES; i++) {
        /* The middle comes first. */
        int column = SIDE * x + (i + 1) % SIDE;
        int row = SIDE * y + (i / SIDE + 1) % SIDE;
        hits[i] = sight->band.seen[(row - sight->band.rows.first) * sight->band.width + column];
        int same = 0;
        while (same < i && hits[same] != hits[i]) {
            same++;
        }
        colors[i] = same < i ? colors[same] : shade_sample(job, sight, column, row, &last);
        sum = ng_add3(sum, colors[i]);
    }
    return ng_scale3(sum, 1.0 / SAMPLES);
}

static NgVec3 shade_pixel(const Rendering *job, const NgSight *sight, const unsigned char *lines,
                          int x, int y) {
    int corner = (SIDE * y - sight->band.rows.first) * sight->band.width + SIDE * x;
    const int *seen = sight->band.seen;
    int differences = 0;
    int line = 0;
    for (int row = 0, index = corner; row < SIDE; row++, index += sight->band.width) {
        differences |= (seen[index] ^ seen[corner]) | (seen[index + 1] ^ seen[corner]) |
                       (seen[index + 2] ^ seen[corner]);
        line += lines ? lines[index] + lines[index + 1] + lines[index + 2] : 0;
    }
    NgVec3 color =
        differences ? shade_mixed(job, sight, x, y)
                    : shade_sample(job, sight, SIDE * x + 1, SIDE * y + 1, &(Borrowed){.count = 0});
    /* Squared, so that a line weighs the same to the eye however it falls on the pixels. */
    double kept = 1 - line * (0.85 / (255 * SAMPLES));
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
            *sample++ = ng_tone(&job->tones, color.x);
            *sample++ = ng_tone(&job->tones, color.y);
            *sample++ = ng_tone(&job->tones, color.z);
        }
    }
}

static NgDetail detail_of(const NgScene *scene, const NgCamera *camera,
                          const NgLighting *lighting) {
    const double reaches_across = 45;
    if (!ng_box3_is_empty(lighting->focus)) {
        double span = ng_length3(ng_box3_size(lighting->focus)) + NG_FEATURE;
        return (NgDetail){ng_box3_center(lighting->focus), 0.75 * span, span / reaches_across};
    }
    if (lighting->from_within) {
        return (NgDetail){ng_step3(camera->eye, camera->ahead, 0.6 * NEAR_METERS), NEAR_METERS,
                          0.9};
    }
    return (NgDetail){.reach = ng_length3(ng_box3_size(scene->bounds)) / reaches_across};
}

static NgRaster render(NgArena *arena, const NgScene *scene, NgCamera camera, NgLighting lighting,
                       NgLog *log) {
    NgArena *scratch = ng_arena_child(arena);
    bool has_focus = !ng_box3_is_empty(lighting.focus);
    NgBox3 subject = has_focus ? lighting.focus : scene->bounds;
    NgVec3 middle = ng_box3_center(subject);
    double span = ng_length3(ng_box3_size(subject)) + NG_FEATURE;
    Rendering job = {.lighting = lighting,
                     .camera = camera,
                     .shot = ng_shot_prepare(scratch, scene, ng_camera_scaled(camera, SIDE)),
                     .ground = scene->bounds.min.z,
                     .gain = 1,
                     .middle = ng_xy(middle),
                     .radius = 0.62 * span,
                     .grid_step = lighting.from_within ? 1 : pow(10, ceil(log10(span / 160))),
                     .sun = ng_bearing(lighting.sun_azimuth, lighting.sun_elevation),
                     .fill = ng_bearing(lighting.sun_azimuth + 25, 0),
                     .samples = NG_NEW(arena, uint8_t, (size_t)3 * camera.width * camera.height)};
    job.coats = ng_coats_prepare(scratch, &job.shot, SIDE, lighting.coat, log);
    ng_tones_fill(&job.tones);
    job.lighting.shadows &= scene->props.count > 0;
    if (job.lighting.shadows) {
        NgCamera sun = ng_camera_at(middle, lighting.sun_azimuth, lighting.sun_elevation);
        /* From close by, the coarse maps of the sky would show as stains. */
        NgSky sky = lighting.from_within || has_focus || lighting.draft
                        ? (NgSky){.maps = NULL}
                        : ng_sky_survey(scratch, scene);
        job.daylight =
            ng_daylight(scratch, scene, camera, sun, sky, detail_of(scene, &camera, &lighting));
        /* The eye adapts to a room that the sun hardly reaches. */
        job.gain += lighting.from_within ? 0.3 * ng_max(1 - 3 * job.daylight.sunlit, 0) : 0;
    }
    if (log->error_count == 0) {
        ng_parallel_for(scratch, (camera.height + BAND_ROWS - 1) / BAND_ROWS, render_band, &job);
    }
    ng_arena_reset(scratch);
    return (NgRaster){camera.width, camera.height, 3, 8, job.samples, NULL};
}

/* A draft of a picture with this many pixels each way may be coarser. */
enum { LARGE_PICTURE = 900 };

NgRaster ng_render(NgArena *arena, const NgScene *scene, NgCamera camera, NgLighting lighting,
                   NgLog *log) {
    if (!lighting.draft) {
        return render(arena, scene, camera, lighting, log);
    }
    size_t step = ng_min_int(camera.width, camera.height) >= LARGE_PICTURE ? 3 : 2;
    NgRaster coarse =
        render(arena, scene, ng_camera_scaled(camera, 1.0 / (double)step), lighting, log);
    size_t stride = (size_t)3 * camera.width;
    uint8_t *samples = NG_NEW(arena, uint8_t, stride * camera.height);
    for (size_t y = 0; y < (size_t)camera.height; y++) {
        uint8_t *out = samples + y * stride;
        if (y % step > 0) {
            memcpy(out, out - stride, stride);
            continue;
        }
        const uint8_t *row = (const uint8_t *)coarse.samples + 3 * (y / step) * coarse.width;
        for (size_t x = 0; x < (size_t)camera.width; x++) {
            memcpy(out + 3 * x, row + 3 * (x / step), 3);
        }
    }
    return (NgRaster){camera.width, camera.height, 3, 8, samples, NULL};
}
