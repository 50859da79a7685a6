/* Soft shadows of the sun. */
#pragma once

#include "io/preview/scene.h"

enum { NG_SHADOW_TAPS = 20 };

/* What the sun sees. */
typedef struct {
    NgCamera camera;
    float *nearness;
    NgVec2 taps[NG_SHADOW_TAPS]; /* evenly over the unit disc, from the middle outward */
} NgShadowMap;

/* A map for the points within `seen`, a box in pixels of `sun`; its longer side has `side` texels.
 */
NgShadowMap ng_shadow_map(NgArena *arena, const NgScene *scene, NgCamera sun, NgBox2 seen,
                          int side);

/* How much of the sun reaches a point of a plane, from 0 to 1; NaN beyond the map. */
double ng_shadow_light(const NgShadowMap *map, NgVec3 point, NgVec3 normal);

/* Point `index` of `count` that cover the unit disc evenly, turned by `angle` radians. */
NgVec2 ng_spiral_point(int index, int count, double angle);
