/* How much of the sky far things hide: what makes a yard brighter than a shaft or a hall. */
#pragma once

#include "io/preview/shadow.h"

enum { NG_SKY_TILE = 4 };

typedef struct {
    NgShadowMap *maps;                       /* NULL for a sky that nothing hides */
    NgVec2 nudges[NG_SKY_TILE][NG_SKY_TILE]; /* in texels */
} NgSky;

/* Gives no maps for a scene that is too large to draw so often. */
NgSky ng_sky_survey(NgArena *arena, const NgScene *scene);

/* The hidden part of the sky over the point that pixel (x, y) sees, from 0 to 1. Each pixel looks
 * at a part of the sky only, so take the mean over NG_SKY_TILE pixels each way. */
double ng_sky_hidden(const NgSky *sky, int x, int y, NgVec3 point, NgVec3 normal);
