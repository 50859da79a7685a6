/* Ambient occlusion: how much of the sky the things near a point leave it. */
#pragma once

#include "io/preview/sky.h"

/* What one pixel of the coarse view sees, counted from the eye. */
typedef struct {
    float position[3];
    float normal[3];
    float depth;                  /* INFINITY for the sky */
    bool joins_east, joins_south; /* that neighbor is on the same surface */
} NgSurfel;

static inline NgVec3 ng_surfel_point(const NgSurfel *surfel, const NgCamera *camera) {
    return ng_add3(camera->eye,
                   (NgVec3){surfel->position[0], surfel->position[1], surfel->position[2]});
}

static inline NgVec3 ng_surfel_normal(const NgSurfel *surfel) {
    return (NgVec3){surfel->normal[0], surfel->normal[1], surfel->normal[2]};
}

typedef struct {
    NgCamera camera; /* with half the picture's pixels each way */
    NgSurfel *surfels;
    float *openness;
} NgOcclusion;

/* Things in view occlude up to `reach` meters away, and `sky` tells of the rest. The ground lies
 * behind everything. */
NgOcclusion ng_occlusion_measure(NgArena *arena, const NgScene *scene, NgCamera camera,
                                 double ground, double reach, NgSky sky);

/* From 0, shut in, to 1, for a point that shows at a pixel position of the picture. Sets `cell` to
 * the upper left of the four surfels around it if all are on its surface, and else to -1. */
double ng_occlusion_at(const NgOcclusion *occlusion, NgVec2 pixel, NgVec3 point, NgVec3 normal,
                       int *cell);
