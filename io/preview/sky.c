/* The sky is taken as a few dozen suns, each with a small shadow map. */
#include "io/preview/sky.h"

#include "graph/base/parallel.h"

enum {
    SUNS = 32,
    SHARES = 8,  /* of the suns; a pixel looks at one */
    SIDE = 224,  /* of a map, in texels */
    WIDEST = 10, /* texels by which a far blocker is looked for aside */
    MOST_FACES = 200000,
};

typedef struct {
    const NgScene *scene;
    NgShadowMap *maps;
} Survey;

static void map_sun(void *context, int index, NgWorker worker) {
    const Survey *survey = context;
    /* Even on the disc is by the cosine on the dome above it. */
    NgVec2 spot = ng_spiral_point(index, SUNS, 0.3);
    NgBox3 bounds = survey->scene->bounds;
    NgCamera sun = ng_camera_at(ng_box3_center(bounds), ng_degrees(atan2(spot.y, spot.x)),
                                ng_degrees(acos(0.97 * ng_length2(spot))));
    NgBox3 seen = ng_box_placed(bounds, ng_camera_map(&sun, NG_IDENTITY));
    survey->maps[index] = ng_shadow_map(worker.arena, survey->scene, sun, ng_box3_xy(seen), SIDE);
}

NgSky ng_sky_survey(NgArena *arena, const NgScene *scene) {
    double faces = 0;
    for (int i = 0; i < scene->props.count; i++) {
        faces += ng_scene_model(scene, i)->mesh->faces.count;
    }
    if (faces > MOST_FACES) {
        return (NgSky){.maps = NULL};
    }
    Survey survey = {scene, NG_NEW(arena, NgShadowMap, SUNS)};
    ng_parallel_for(arena, SUNS, map_sun, &survey);
    NgSky sky = {.maps = survey.maps};
    for (int i = 0; i < NG_SKY_TILE * NG_SKY_TILE; i++) {
        sky.nudges[i / NG_SKY_TILE][i % NG_SKY_TILE] = ng_spiral_point(i * 7 % 16, 16, 0);
    }
    return sky;
}

/* A near blocker counts where it is. A far one counts where it is `aside` texels away, which widens
 * the sun to its share of the sky, so that its shadows have no edges. */
static inline bool is_hidden(const NgShadowMap *map, NgVec3 point, NgVec2 aside, double far) {
    const NgCamera *sun = &map->camera;
    NgVec3 at = ng_camera_project(sun, point);
    if (!(at.x >= WIDEST && at.y >= WIDEST && at.x < sun->width - WIDEST &&
          at.y < sun->height - WIDEST)) {
        return false;
    }
    double own = (map->nearness[(int)at.y * sun->width + (int)at.x] - at.z) * sun->focal;
    double other =
        (map->nearness[(int)(at.y + aside.y) * sun->width + (int)(at.x + aside.x)] - at.z) *
        sun->focal;
    return (other > far) | ((own > 1) & (own <= far));
}

double ng_sky_hidden(const NgSky *sky, int x, int y, NgVec3 point, NgVec3 normal) {
    if (!sky->maps) {
        return 0;
    }
    /* Nudged along the surface, which blurs the coarse texels. */
    NgVec2 nudge = sky->nudges[y % NG_SKY_TILE][x % NG_SKY_TILE];
    NgVec3 shift = {nudge.x, nudge.y, 0.5 * (nudge.x - nudge.y)};
    shift = ng_step3(shift, normal, 0.8 - ng_dot3(shift, normal));
    point = ng_step3(point, shift, 1 / sky->maps[0].camera.focal);
    /* A wall is judged a little lower down, or the sky would leak in under a thin roof. */
    point.z -= (1 - fabs(normal.z)) * ng_min(1.5 / sky->maps[0].camera.focal, 0.5);
    /* What looks down sees no sky, but is lit by what lies under it. */
    double total = 0.2 * ng_max(-normal.z, 0) + 1e-3;
    double hidden = 0.16 * ng_max(-normal.z, 0);
    NgVec2 aside = ng_scale2(nudge, WIDEST);
    double far = 4 * ng_length2(aside);
    /* Every eighth point of the spiral alone would line up in arms, so the shares take turns. */
    int share = y % 2 * 4 + (x + (y & 2)) % 4;
    for (int i = 0; i < SUNS / SHARES; i++) {
        const NgShadowMap *map = &sky->maps[i * SHARES + (share + 3 * i) % SHARES];
        double weight = -ng_dot3(normal, map->camera.ahead);
        if (weight > 0) {
            total += weight;
            hidden += weight * is_hidden(map, point, aside, far);
        }
    }
    return hidden / total;
}
