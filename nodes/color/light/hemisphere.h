/* Evenly spread, cosine-weighted directions around a normal, a packet at a time. */
#pragma once

#include "nodes/geom/rays.h"

#include <stdint.h>

/* Several sets of `count` directions around z. */
typedef struct {
    int count;
    float *directions;
} NgHemisphere;

NgHemisphere ng_hemisphere_create(NgArena *arena, int count, uint64_t seed);

/* Point `index` of a sequence that spreads evenly over the unit square wherever it is cut. */
NgVec2 ng_spread_point(NgVec2 start, int index);

/* How the lanes of a packet are turned. */
typedef struct {
    float axes[3][3][NG_PACKET]; /* two tangents, then the normal to shade by */
    float plane[3][NG_PACKET];   /* the normal of the face */
} NgFrames;

void ng_frames_set(NgFrames *frames, int lane, NgVec3 normal, NgVec3 plane);

/* Aims each lane along direction `ray` of a set of its own, which `pick`, any number, chooses. No
 * ray dips under its face. */
void ng_hemisphere_aim(const NgHemisphere *hemisphere, const NgFrames *frames, uint64_t pick,
                       int ray, NgPacket *packet);
