/* Percentage-closer soft shadows (Fernando, 2005): the farther the blockers, the wider the filter.
 *
 * Each texel is compared with the receiver's own plane at that texel, so a plane never shadows
 * itself and needs almost no bias. A texel blocks only from well above that plane, the more so the
 * farther out it lies, which keeps the two sides of a lit corner from darkening each other. */
#include "io/preview/shadow.h"

#include "graph/base/parallel.h"
#include "io/preview/raster.h"

#include <string.h>

enum {
    BAND_ROWS = 64,
    WIDEST = 8, /* radius of the filter, in texels */
    BORDER = 2 * WIDEST + 8,
};

#define SUN_SPREAD 0.028 /* the tangent of half its angle */
#define STEEPEST 8.0     /* slope of a receiver, as the sun sees it */
#define CONE 2.0         /* how steeply the height that a blocker needs grows outward */

NgVec2 ng_spiral_point(int index, int count, double angle) {
    const double golden_angle = 2.399963229728653;
    return ng_scale2(ng_direction_at(ng_degrees(angle + index * golden_angle)),
                     sqrt((index + 0.5) / count));
}

typedef struct {
    NgShot shot;
    float *nearness;
} Casting;

static void cast_band(void *context, int index, NgWorker worker) {
    const Casting *casting = context;
    NgRows rows = {index * BAND_ROWS,
                   ng_min_int((index + 1) * BAND_ROWS, casting->shot.camera.height)};
    NgBand band = ng_shot_band(worker.scratch, &casting->shot, rows);
    memcpy(casting->nearness + (size_t)rows.first * band.width, band.nearness,
           sizeof(float) * band.width * (rows.end - rows.first));
}

NgShadowMap ng_shadow_map(NgArena *arena, const NgScene *scene, NgCamera sun, NgBox2 seen,
                          int side) {
    NgVec2 size = ng_box2_size(seen);
    double longest = ng_max(size.x, size.y);
    sun.width = 2 * BORDER + 1 + (longest > 0 ? (int)(side * size.x / longest) : 0);
    sun.height = 2 * BORDER + 1 + (longest > 0 ? (int)(side * size.y / longest) : 0);
    ng_camera_frame(&sun, seen, ng_box2_grow((NgBox2){{0, 0}, {sun.width, sun.height}}, -BORDER));
    Casting casting = {ng_shot_prepare(arena, scene, sun),
                       NG_NEW(arena, float, sun.width *sun.height)};
    ng_parallel_for(arena, (sun.height + BAND_ROWS - 1) / BAND_ROWS, cast_band, &casting);
    NgShadowMap map = {sun, .nearness = casting.nearness};
    for (int i = 0; i < NG_SHADOW_TAPS; i++) {
        map.taps[i] = ng_spiral_point(i, NG_SHADOW_TAPS, 0);
    }
    return map;
}

/* A plane in the map, around texel `middle`. */
typedef struct {
    const float *middle;
    int width;
    float nearness, along_x, along_y;
    float texel;   /* meters */
    NgVec2 offset; /* of the point from that texel's middle */
} Receiver;

static inline float height_over(const Receiver *receiver, int x, int y) {
    return receiver->middle[y * receiver->width + x] -
           (receiver->nearness + receiver->along_x * (float)x + receiver->along_y * (float)y);
}

static double filtered_light(const NgShadowMap *map, const Receiver *receiver, double radius) {
    int count = radius < 2.5 ? NG_SHADOW_TAPS / 3 : NG_SHADOW_TAPS;
    double spread = radius * sqrt((double)NG_SHADOW_TAPS / count);
    float blocked = 0;
    for (int i = 0; i < count; i++) {
        NgVec2 tap = ng_step2(receiver->offset, map->taps[i], spread);
        int x = (int)(tap.x + BORDER) - BORDER;
        int y = (int)(tap.y + BORDER) - BORDER;
        float east = (float)(tap.x - x);
        float south = (float)(tap.y - y);
        float least = receiver->texel * (float)(1 + CONE / 2 * (fabs(tap.x) + fabs(tap.y)));
        blocked += (1 - south) * ((1 - east) * (float)(height_over(receiver, x, y) > least) +
                                  east * (float)(height_over(receiver, x + 1, y) > least)) +
                   south * ((1 - east) * (float)(height_over(receiver, x, y + 1) > least) +
                            east * (float)(height_over(receiver, x + 1, y + 1) > least));
    }
    return ng_clamp(1 - (double)blocked / count, 0, 1);
}

double ng_shadow_light(const NgShadowMap *map, NgVec3 point, NgVec3 normal) {
    static const signed char probes[][2] = {{0, 0}, {6, 2},  {-2, 6},  {-6, -2}, {2, -6},
                                            {2, 2}, {-2, 2}, {-2, -2}, {2, -2}};
    const NgCamera *sun = &map->camera;
    double texel = 1 / sun->focal;
    NgVec3 at = ng_camera_project(sun, ng_step3(point, normal, 0.8 * texel));
    if (!(at.x >= WIDEST + 3 && at.y >= WIDEST + 3 && at.x < sun->width - WIDEST - 3 &&
          at.y < sun->height - WIDEST - 3)) {
        return NAN;
    }
    NgVec3 own = ng_camera_turn(sun, normal);
    double per_texel = texel / ng_max(-own.z, 1 / STEEPEST);
    NgVec2 slope = {-own.x * per_texel, own.y * per_texel};
    int column = (int)at.x;
    int row = (int)at.y;
    NgVec2 offset = {at.x - column - 0.5, at.y - row - 0.5};
    Receiver receiver = {map->nearness + row * sun->width + column,
                         sun->width,
                         (float)(at.z - ng_dot2(slope, offset)),
                         (float)slope.x,
                         (float)slope.y,
                         (float)texel,
                         offset};
    int blockers = 0;
    float distances = 0;
    for (int i = 0; i < NG_COUNT(probes); i++) {
        float height = height_over(&receiver, probes[i][0], probes[i][1]);
        if (height > receiver.texel * (i == 0 ? 1.0F : 3.0F)) {
            blockers++;
            distances += height;
        }
    }
    if (blockers == 0 || blockers == NG_COUNT(probes)) {
        return blockers == 0;
    }
    double radius = SUN_SPREAD * distances / blockers / texel;
    return filtered_light(map, &receiver, ng_clamp(radius, 1.3, WIDEST));
}
