/* Screen-space occlusion after McGuire and others, "The Alchemy screen-space ambient obscurance
 * algorithm", 2011. The taps turn from pixel to pixel in a tile of four by four, and a blur of the
 * same size, which stays on one surface, takes the pattern out again. */
#include "io/preview/occlusion.h"

#include "graph/base/parallel.h"
#include "io/preview/facet.h"
#include "io/preview/shadow.h"

enum { BAND_ROWS = 32, TILE = 4, TAPS = 12 };

typedef struct {
    NgOcclusion result;
    NgShot shot;
    double ground, reach;
    NgVec2 taps[TILE * TILE][TAPS];
    float *noisy;
} Measuring;

static NgSurfel make_surfel(NgVec3 position, NgVec3 normal, double depth) {
    return (NgSurfel){{position.x, position.y, position.z}, {normal.x, normal.y, normal.z}, depth};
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
    return 1 / (1 + 3.2F * shut / TAPS);
}

static void measure_row(void *context, int y, NgWorker worker) {
    const Measuring *job = context;
    int width = job->result.camera.width;
    for (int x = 0; x < width; x++) {
        bool is_sky = isinf(job->result.surfels[y * width + x].depth);
        job->noisy[y * width + x] = is_sky ? 1 : openness_at(job, x, y);
    }
}

static inline bool is_same_surface(const NgSurfel *own, const NgSurfel *other, float pixel) {
    float gap = dot(other->position, own->normal) - dot(own->position, own->normal);
    return fabsf(gap) < 2 * pixel && dot(own->normal, other->normal) > 0.75F;
}

/* Five taps whose outer two count half make a box of four that is centered. */
static void blur_line(const NgOcclusion *occlusion, const float *from, float *to, int y,
                      bool is_upright) {
    const NgCamera *camera = &occlusion->camera;
    int stride = is_upright ? camera->width : 1;
    int length = is_upright ? camera->height : camera->width;
    for (int x = 0; x < camera->width; x++) {
        int index = y * camera->width + x;
        int place = is_upright ? y : x;
        const NgSurfel *own = &occlusion->surfels[index];
        float pixel = (float)ng_camera_pixel_size(camera, own->depth);
        float change = 0;
        float weights = 0;
        for (int step = ng_max_int(-2, -place); step <= 2 && place + step < length; step++) {
            float difference = from[index + step * stride] - from[index];
            if (difference == 0 || is_same_surface(own, own + step * stride, pixel)) {
                float weight = step == -2 || step == 2 ? 0.5F : 1;
                change += weight * difference;
                weights += weight;
            }
        }
        to[index] = from[index] + (weights > 0 ? change / weights : 0);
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
                                 double ground, double reach) {
    static const int shuffled[TILE * TILE] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    camera = ng_camera_scaled(camera, 0.5);
    int size = camera.width * camera.height;
    Measuring job = {{camera, NG_NEW(arena, NgSurfel, size), NG_NEW(arena, float, size)},
                     ng_shot_prepare(arena, scene, camera),
                     ground,
                     reach,
                     .noisy = NG_NEW(arena, float, size)};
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

double ng_occlusion_at(const NgOcclusion *occlusion, NgVec2 pixel, NgVec3 point, NgVec3 normal) {
    const NgCamera *camera = &occlusion->camera;
    double x = ng_clamp(pixel.x / 2 - 0.5, 0, camera->width - 1.001);
    double y = ng_clamp(pixel.y / 2 - 0.5, 0, camera->height - 1.001);
    int first = (int)y * camera->width + (int)x;
    const int around[] = {first, first + 1, first + camera->width, first + camera->width + 1};
    const float *openness = occlusion->openness;
    if (openness[around[0]] + openness[around[1]] + openness[around[2]] + openness[around[3]] ==
        4) {
        return 1;
    }
    NgVec3 position = ng_sub3(point, camera->eye);
    NgSurfel own = make_surfel(position, normal, ng_dot3(position, camera->ahead));
    float size = (float)ng_camera_pixel_size(camera, own.depth);
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < 4; i++) {
        double weight =
            (i & 1 ? x - (int)x : 1 - x + (int)x) * (i & 2 ? y - (int)y : 1 - y + (int)y);
        weight = (weight + 0.01) *
                 (is_same_surface(&own, &occlusion->surfels[around[i]], size) ? 1 : 0.002);
        sum += weight * openness[around[i]];
        weights += weight;
    }
    return sum / weights;
}
