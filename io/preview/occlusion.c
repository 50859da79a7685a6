/* Screen-space occlusion after McGuire and others, "The Alchemy screen-space ambient obscurance
 * algorithm", 2011. The taps turn from pixel to pixel in a tile of four by four, and a blur of the
 * same size, which stays on one surface, takes the pattern out again. */
#include "io/preview/occlusion.h"

#include "graph/base/parallel.h"
#include "io/preview/facet.h"

enum { BAND_ROWS = 32, TILE = NG_SKY_TILE, TAPS = 8 };

typedef struct {
    NgOcclusion result;
    NgShot shot;
    double ground, reach;
    NgVec2 taps[TILE * TILE][TAPS];
    float *noisy;
    NgSky sky;
} Measuring;

static NgSurfel make_surfel(NgVec3 position, NgVec3 normal, double depth) {
    return (NgSurfel){{position.x, position.y, position.z},
                      {normal.x, normal.y, normal.z},
                      .depth = (float)depth};
}

static void see_band(void *context, int index, NgWorker worker) {
    const Measuring *job = context;
    const NgCamera *camera = &job->shot.camera;
    NgRows rows = {index * BAND_ROWS, ng_min_int((index + 1) * BAND_ROWS, camera->height)};
    NgSight sight = ng_sight_of(worker.scratch, &job->shot, rows);
    for (int y = rows.first; y < rows.end; y++) {
        double to_ground = ng_camera_depth_of_plane(camera, (NgVec2){0, y + 0.5}, job->ground);
        for (int x = 0; x < camera->width; x++) {
            int sample = (y - rows.first) * camera->width + x;
            int hit = sight.band.seen[sample];
            double depth = hit ? ng_camera_depth(camera, sight.band.nearness[sample]) : to_ground;
            NgVec3 point =
                ng_camera_point(camera, (NgVec2){x + 0.5, y + 0.5}, isinf(depth) ? 0 : depth);
            NgVec3 normal =
                hit ? ng_facet_normal(ng_sight_facet(&sight, hit), point) : (NgVec3){0, 0, 1};
            job->result.surfels[y * camera->width + x] =
                make_surfel(ng_sub3(point, camera->eye), normal, depth);
        }
    }
}

static inline float dot(const float a[3], const float b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static float openness_at(const Measuring *job, int x, int y) {
    const NgCamera *camera = &job->result.camera;
    const NgSurfel *own = &job->result.surfels[y * camera->width + x];
    double pixel = ng_camera_pixel_size(camera, own->depth);
    double radius = ng_clamp(job->reach / pixel, 3, camera->height / 5.0);
    float reach_squared = (float)(2.25 * radius * pixel * radius * pixel);
    float shut = 0;
    for (int i = 0; i < TAPS; i++) {
        NgVec2 tap = job->taps[y % TILE * TILE + x % TILE][i];
        int column = ng_clamp_int((int)(x + 0.5 + tap.x * radius), 0, camera->width - 1);
        int row = ng_clamp_int((int)(y + 0.5 + tap.y * radius), 0, camera->height - 1);
        const NgSurfel *other = &job->result.surfels[row * camera->width + column];
        float offset[] = {other->position[0] - own->position[0],
                          other->position[1] - own->position[1],
                          other->position[2] - own->position[2]};
        float rise = dot(offset, own->normal) - 0.2F * (float)pixel;
        if (rise <= 0) {
            continue;
        }
        float squared = dot(offset, offset);
        /* What stands upright on a surface is often seen only by its top, so it counts from afar.
         */
        float remoteness = (squared - 0.96F * rise * rise) / reach_squared;
        if (remoteness < 1 && other->depth < INFINITY) {
            float sine = rise / sqrtf(squared) - 0.1F;
            shut += sine > 0 ? sine * (1 - remoteness) : 0;
        }
    }
    double hidden =
        ng_sky_hidden(&job->sky, x, y, ng_surfel_point(own, camera), ng_surfel_normal(own));
    return (float)(1 - 0.5 * hidden) / (1 + (job->sky.maps ? 2.2F : 3.2F) * shut / TAPS);
}

static inline bool is_same_surface(const NgSurfel *own, const NgSurfel *other, float pixel) {
    float gap = dot(other->position, own->normal) - dot(own->position, own->normal);
    return fabsf(gap) < pixel && dot(own->normal, other->normal) > 0.75F;
}

static void measure_row(void *context, int y, NgWorker worker) {
    const Measuring *job = context;
    const NgCamera *camera = &job->result.camera;
    for (int x = 0; x < camera->width; x++) {
        NgSurfel *own = &job->result.surfels[y * camera->width + x];
        bool is_sky = isinf(own->depth);
        float pixel = is_sky ? 0 : (float)ng_camera_pixel_size(camera, own->depth);
        own->joins_east = x + 1 < camera->width && is_same_surface(own, own + 1, pixel);
        own->joins_south =
            y + 1 < camera->height && is_same_surface(own, own + camera->width, pixel);
        job->noisy[y * camera->width + x] = is_sky ? 1 : openness_at(job, x, y);
    }
}

/* Five taps whose outer two count half make a box of four that is centered. */
static inline void blur_line(const NgOcclusion *occlusion, const float *from, float *to, int y,
                             bool is_upright) {
    int width = occlusion->camera.width;
    int stride = is_upright ? width : 1;
    for (int index = y * width; index < (y + 1) * width; index++) {
        float sum = from[index];
        float weights = 1;
        for (int side = -1; side <= 1; side += 2) {
            for (int step = 1; step <= 2; step++) {
                int tap = index + side * step * stride;
                const NgSurfel *link =
                    tap < 0 ? NULL : &occlusion->surfels[side < 0 ? tap : tap - stride];
                if (!link || !(is_upright ? link->joins_south : link->joins_east)) {
                    break;
                }
                sum += (step == 1 ? 1 : 0.5F) * from[tap];
                weights += step == 1 ? 1 : 0.5F;
            }
        }
        to[index] = sum / weights;
    }
}

static void blur_across(void *context, int y, NgWorker worker) {
    const Measuring *job = context;
    blur_line(&job->result, job->noisy, job->result.openness, y, false);
}

static void blur_down(void *context, int y, NgWorker worker) {
    const Measuring *job = context;
    blur_line(&job->result, job->result.openness, job->noisy, y, true);
}

NgOcclusion ng_occlusion_measure(NgArena *arena, const NgScene *scene, NgCamera camera,
                                 double ground, double reach, NgSky sky) {
    static const int shuffled[TILE * TILE] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    camera = ng_camera_scaled(camera, 0.5);
    int size = camera.width * camera.height;
    Measuring job = {{camera, NG_NEW(arena, NgSurfel, size), NG_NEW(arena, float, size)},
                     ng_shot_prepare(arena, scene, camera),
                     ground,
                     reach,
                     .noisy = NG_NEW(arena, float, size),
                     .sky = sky};
    for (int cell = 0; cell < TILE * TILE; cell++) {
        for (int i = 0; i < TAPS; i++) {
            /* The taps crowd toward the middle, where the fine creases are. */
            NgVec2 tap = ng_spiral_point(i, TAPS, 2 * NG_PI * shuffled[cell] / (TILE * TILE));
            double distance = (i + (cell + 0.5) / (TILE * TILE)) / TAPS;
            job.taps[cell][i] = ng_scale2(ng_unit2(tap), 0.04 + 0.96 * distance * sqrt(distance));
        }
    }
    ng_parallel_for(arena, (camera.height + BAND_ROWS - 1) / BAND_ROWS, see_band, &job);
    ng_parallel_for(arena, camera.height, measure_row, &job);
    for (int pass = 0; pass < 2; pass++) {
        ng_parallel_for(arena, camera.height, blur_across, &job);
        ng_parallel_for(arena, camera.height, blur_down, &job);
    }
    job.result.openness = job.noisy;
    return job.result;
}

double ng_occlusion_at(const NgOcclusion *occlusion, NgVec2 pixel, NgVec3 point, NgVec3 normal,
                       int *cell) {
    const NgCamera *camera = &occlusion->camera;
    double x = ng_clamp(pixel.x / 2 - 0.5, 0, camera->width - 1.001);
    double y = ng_clamp(pixel.y / 2 - 0.5, 0, camera->height - 1.001);
    int first = (int)y * camera->width + (int)x;
    NgVec2 share = {x - (int)x, y - (int)y};
    const NgSurfel *surfels = occlusion->surfels + first;
    const float *openness = occlusion->openness + first;
    NgVec3 position = ng_sub3(point, camera->eye);
    NgSurfel own = make_surfel(position, normal, ng_dot3(position, camera->ahead));
    float size = (float)ng_camera_pixel_size(camera, own.depth);
    if (surfels[0].joins_east && surfels[0].joins_south && surfels[1].joins_south &&
        is_same_surface(&own, surfels, size)) {
        *cell = first;
        return ng_lerp(ng_lerp(openness[0], openness[1], share.x),
                       ng_lerp(openness[camera->width], openness[camera->width + 1], share.x),
                       share.y);
    }
    *cell = -1;
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < 4; i++) {
        int index = (i & 1) + (i >> 1) * camera->width;
        double weight = (i & 1 ? share.x : 1 - share.x) * (i & 2 ? share.y : 1 - share.y) + 0.01;
        weight *= is_same_surface(&own, &surfels[index], size) ? 1 : 0.002;
        sum += weight * openness[index];
        weights += weight;
    }
    return sum / weights;
}
