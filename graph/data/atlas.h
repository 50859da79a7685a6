/* Atlases: the channels of mesh colors baked into textures, and where each face lies in them. */
#pragma once

#include "graph/data/mesh_colors.h"

/* RGB, with rows from the top as files have them. Color is sRGB in 8 bits; light is linear in 16
 * bits; normals are in 8 bits, in the frame of ng_tangent_frame. */
typedef struct {
    int size; /* texels each way; 0 if there is no texture */
    int bits;
    const void *texels;
} NgTexture;

typedef struct {
    NgTexture textures[NG_CHANNEL_COUNT];
    double light_scale; /* the light that the brightest value of its texture stands for */
} NgAtlas;

/* A lightmap holds up to this many times the light that leaves a color as it is. */
enum { NG_BRIGHTEST_LIGHT = 4 };

/* Color and normals share the first set of UVs, and light has the second. */
enum { NG_UV_SETS = 2 };

static inline int ng_uv_set(NgChannel channel) {
    return channel == NG_CHANNEL_LIGHT;
}

/* One face in an atlas; zeroed if it is in none. u runs right and v up, from 0 to 1. */
typedef struct {
    const NgAtlas *atlas; /* shared */
    NgVec2 uvs[NG_UV_SETS][3];
} NgFaceTexture;

NgVec2 ng_texture_uv(const NgFaceTexture *face, NgChannel channel, NgFacePoint point);

/* A channel that the atlas has, filtered bilinearly and decoded: linear color, light, or a normal
 * in its tangent frame. */
NgVec3 ng_atlas_read(const NgAtlas *atlas, NgChannel channel, NgVec2 uv);

/* Stores what ng_atlas_read should give at the middle of texel `index` of `texels`. */
void ng_atlas_encode(const NgAtlas *atlas, NgChannel channel, NgVec3 value, void *texels,
                     size_t index);

/* Unit axes as engines build them for normal maps: x toward rising u, y toward rising v, and z the
 * unit `normal`. */
NgAffine ng_tangent_frame(const NgVec3 corners[3], const NgVec2 uvs[3], NgVec3 normal);
