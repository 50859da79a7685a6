#include "graph/data/atlas.h"

#include "graph/base/color.h"

/* Light keeps 12 of its 16 bits: the others are noise, which would double the size of its file. */
enum { LIGHT_STEPS = 4095 };

NgVec2 ng_texture_uv(const NgFaceTexture *face, NgChannel channel, NgFacePoint point) {
    const NgVec2 *uvs = face->uvs[ng_uv_set(channel)];
    return ng_step2(ng_lerp2(uvs[0], uvs[1], point.x), ng_sub2(uvs[2], uvs[0]), point.y);
}

static double decode(const NgAtlas *atlas, NgChannel channel, size_t index) {
    const void *texels = atlas->textures[channel].texels;
    if (channel == NG_CHANNEL_LIGHT) {
        return ((const uint16_t *)texels)[index] * atlas->light_scale / UINT16_MAX;
    }
    double stored = ((const uint8_t *)texels)[index] / 255.0;
    return channel == NG_CHANNEL_COLOR ? ng_srgb_to_linear(stored) : 2 * stored - 1;
}

static NgVec3 texel_at(const NgAtlas *atlas, NgChannel channel, int column, int row) {
    int size = atlas->textures[channel].size;
    size_t index = 3 * ((size_t)ng_min_int(row, size - 1) * size + ng_min_int(column, size - 1));
    return (NgVec3){decode(atlas, channel, index), decode(atlas, channel, index + 1),
                    decode(atlas, channel, index + 2)};
}

NgVec3 ng_atlas_read(const NgAtlas *atlas, NgChannel channel, NgVec2 uv) {
    int size = atlas->textures[channel].size;
    double x = ng_clamp(uv.x * size - 0.5, 0, size - 1);
    double y = ng_clamp((1 - uv.y) * size - 0.5, 0, size - 1);
    int column = (int)x;
    int row = (int)y;
    NgVec3 rows[2];
    for (int i = 0; i < 2; i++) {
        rows[i] = ng_lerp3(texel_at(atlas, channel, column, row + i),
                           texel_at(atlas, channel, column + 1, row + i), x - column);
    }
    return ng_lerp3(rows[0], rows[1], y - row);
}

void ng_atlas_encode(const NgAtlas *atlas, NgChannel channel, NgVec3 value, void *texels,
                     size_t index) {
    for (int axis = 0; axis < 3; axis++) {
        double number = ng_axis3(value, axis);
        if (channel == NG_CHANNEL_LIGHT) {
            long step = lround(LIGHT_STEPS * ng_clamp(number / atlas->light_scale, 0, 1));
            ((uint16_t *)texels)[3 * index + axis] = (uint16_t)(step << 4 | step >> 8);
        } else {
            double stored = channel == NG_CHANNEL_COLOR ? ng_linear_to_srgb(number)
                                                        : ng_clamp((number + 1) / 2, 0, 1);
            ((uint8_t *)texels)[3 * index + axis] = (uint8_t)lround(255 * stored);
        }
    }
}

NgAffine ng_tangent_frame(const NgVec3 corners[3], const NgVec2 uvs[3], NgVec3 normal) {
    const NgVec3 edges[] = {ng_sub3(corners[1], corners[0]), ng_sub3(corners[2], corners[0])};
    const NgVec2 steps[] = {ng_sub2(uvs[1], uvs[0]), ng_sub2(uvs[2], uvs[0])};
    double turn = ng_cross2(steps[0], steps[1]) < 0 ? -1 : 1;
    NgVec3 along = ng_step3(ng_scale3(edges[0], turn * steps[1].y), edges[1], -turn * steps[0].y);
    NgVec3 tangent = ng_unit3(ng_step3(along, normal, -ng_dot3(along, normal)));
    double handedness = ng_dot3(ng_cross3(edges[0], edges[1]), normal) < 0 ? -turn : turn;
    return (NgAffine){
        tangent, ng_scale3(ng_cross3(normal, tangent), handedness), normal, {0, 0, 0}};
}
