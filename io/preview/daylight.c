/* The sun is first looked up for the coarse view. Only near the edges of shadows and of surfaces
 * does a pixel need a look of its own. */
#include "io/preview/daylight.h"

#include "graph/base/parallel.h"

static double sun_at(const NgDaylight *daylight, NgVec3 point, NgVec3 plane, NgVec3 normal) {
    double sun = ng_dot3(normal, daylight->maps[0].camera.ahead) < 0 ? NAN : 0;
    for (int i = 0; i < daylight->map_count && isnan(sun); i++) {
        sun = ng_shadow_light(&daylight->maps[i], point, plane);
    }
    return ng_number_or(sun, 1);
}

static void light_row(void *context, int y, NgWorker worker) {
    const NgDaylight *daylight = context;
    const NgCamera *camera = &daylight->occlusion.camera;
    for (int index = y * camera->width; index < (y + 1) * camera->width; index++) {
        const NgSurfel *surfel = &daylight->occlusion.surfels[index];
        NgVec3 normal = ng_surfel_normal(surfel);
        daylight->coarse_sun[index] =
            (float)sun_at(daylight, ng_surfel_point(surfel, camera), normal, normal);
    }
}

NgDaylight ng_daylight(NgArena *arena, const NgScene *scene, NgCamera camera, NgCamera sun,
                       NgSky sky, NgDetail detail) {
    NgDaylight daylight = {.map_count = 0};
    int side = ng_clamp_int(ng_max_int(camera.width, camera.height) * 5 / 4, 512, 4096);
    if (detail.radius > 0) {
        NgVec2 middle = ng_xy(ng_camera_project(&sun, detail.center));
        daylight.maps[daylight.map_count++] =
            ng_shadow_map(arena, scene, sun, ng_box2_around(middle, detail.radius), side);
    }
    daylight.maps[daylight.map_count++] =
        ng_shadow_map(arena, scene, sun, ng_scene_extent(scene, &sun), side);

    daylight.occlusion =
        ng_occlusion_measure(arena, scene, camera, scene->bounds.min.z, detail.reach, sky);
    const NgCamera *coarse = &daylight.occlusion.camera;
    daylight.coarse_sun = NG_NEW(arena, float, (size_t)coarse->width * coarse->height);
    ng_parallel_for(arena, coarse->height, light_row, &daylight);
    for (int i = 0; i < coarse->width * coarse->height; i++) {
        daylight.sunlit += daylight.coarse_sun[i];
    }
    daylight.sunlit /= coarse->width * coarse->height;
    return daylight;
}

NgExposure ng_daylight_at(const NgDaylight *daylight, NgVec2 pixel, NgVec3 point, NgVec3 plane,
                          NgVec3 normal) {
    int cell;
    double sky = ng_occlusion_at(&daylight->occlusion, pixel, point, normal, &cell);
    if (cell >= 0) {
        const float *upper = daylight->coarse_sun + cell;
        const float *lower = upper + daylight->occlusion.camera.width;
        float sum = upper[0] + upper[1] + lower[0] + lower[1];
        if (sum == 0 || sum == 4) {
            return (NgExposure){sum / 4, sky};
        }
    }
    return (NgExposure){sun_at(daylight, point, plane, normal), sky};
}
