/* Baking occlusion, or sun, sky, lamps and their bounces, into the samples of a mesh. */
#pragma once

#include "nodes/color/light/probes.h"

typedef struct {
    bool occlusion_only;
    double distance; /* of occlusion */
    int rays;        /* per sample */
    int smoothing;   /* passes of a tent filter over all but the direct light */
    int bounces;
    NgVec3 sky, ground;
    NgLamps lamps;
    uint64_t seed;
    void (*progress)(const void *context, double fraction); /* called from any thread */
    const void *context;
} NgLightSetup;

typedef struct {
    NgLattice light;       /* continuous wherever the mesh's light channel is joined */
    _Atomic bool *shining; /* per lamp: whether it reaches any sample */
} NgBakedLight;

/* Every face of the mesh must have mesh colors. False and an error if rays cannot be traced. */
bool ng_light_bake(NgArena *arena, NgArena *scratch, const NgMesh *mesh, const NgLightSetup *setup,
                   NgLog *log, NgBakedLight *baked);
