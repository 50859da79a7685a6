/* How much of the sun and of the sky gets through to the points that a camera sees. */
#pragma once

#include "io/preview/occlusion.h"
#include "io/preview/shadow.h"

typedef struct {
    NgShadowMap maps[2]; /* the finer first */
    int map_count;
    NgOcclusion occlusion;
    float *coarse_sun; /* per surfel */
    double sunlit;     /* the share of the view that is in the sun */
} NgDaylight;

/* Each from 0 to 1. */
typedef struct {
    double sun, sky;
} NgExposure;

typedef struct {
    NgVec3 center;
    double radius; /* of a ball with finer shadows, or 0 */
    double reach;  /* how far away things still dim the sky */
} NgDetail;

/* `sun` looks at the scene from the sun. */
NgDaylight ng_daylight(NgArena *arena, const NgScene *scene, NgCamera camera, NgCamera sun,
                       NgSky sky, NgDetail detail);

/* For a point that shows at a pixel position, with the normals of its plane and of its shading. */
NgExposure ng_daylight_at(const NgDaylight *daylight, NgVec2 pixel, NgVec3 point, NgVec3 plane,
                          NgVec3 normal);
