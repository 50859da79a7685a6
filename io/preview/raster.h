/* The z-buffer: which face each pixel of a band of rows sees. */
#pragma once

#include "io/preview/scene.h"

typedef struct {
    int first, end;
} NgRows;

/* A scene through one camera. */
typedef struct {
    const NgScene *scene;
    NgCamera camera;
    NgRows *rows; /* those that each prop may touch */
} NgShot;

typedef struct {
    int prop, face;
} NgHit;

/* The middle of pixel (x, y) is at (x + 0.5, y + 0.5). Rows may lie beyond the camera's. */
typedef struct {
    NgRows rows;
    int width;
    float *nearness; /* -INFINITY where nothing is seen */
    int *seen;       /* an index into `hits`, whose entry 0 stands for nothing */
    NG_ARRAY(NgHit) hits;
} NgBand;

NgShot ng_shot_prepare(NgArena *arena, const NgScene *scene, NgCamera camera);

/* The faces of open meshes are seen from both sides. Any number of threads may draw bands of one
 * shot. */
NgBand ng_shot_band(NgArena *arena, const NgShot *shot, NgRows rows);
