#include "graph/data/mesh_colors.h"

const int ng_sample_neighbors[6][2] = {{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}};

/* The three samples around a point, and their weights. */
typedef struct {
    int indices[3];
    double weights[3];
} Cell;

static inline Cell cell_at(int resolution, NgFacePoint point) {
    double across = ng_clamp(point.x, 0, 1) * resolution;
    double up = ng_clamp(point.y * resolution, 0, resolution - across);
    int j = ng_min_int((int)up, resolution - 1);
    int i = ng_min_int((int)across, resolution - 1 - j);
    across -= i;
    up -= j;
    int low = ng_sample_index(resolution, i, j);
    int high = low + resolution + 1 - j;
    if (across + up > 1 && i + j + 1 < resolution) {
        return (Cell){{high + 1, low + 1, high}, {across + up - 1, 1 - up, 1 - across}};
    }
    return (Cell){{low, low + 1, high}, {1 - across - up, across, up}};
}

NgVec3 ng_colors_nearest(const NgFaceColors *face, NgChannel channel, NgFacePoint point) {
    Cell cell = cell_at(ng_resolution(face), point);
    int best = cell.weights[1] > cell.weights[0];
    best = cell.weights[2] > cell.weights[best] ? 2 : best;
    return ng_sample_vector(face->channels[channel][cell.indices[best]]);
}

NgVec3 ng_colors_linear(const NgFaceColors *face, NgChannel channel, NgFacePoint point) {
    Cell cell = cell_at(ng_resolution(face), point);
    NgVec3 sum = {0, 0, 0};
    for (int k = 0; k < 3; k++) {
        sum = ng_step3(sum, ng_sample_vector(face->channels[channel][cell.indices[k]]),
                       cell.weights[k]);
    }
    return sum;
}

static const NgSample *mirrored(NgArena *arena, const NgSample *samples, int resolution) {
    NgSample *result = NG_NEW(arena, NgSample, ng_sample_count(resolution));
    for (int j = 0; j <= resolution; j++) {
        for (int i = 0; i + j <= resolution; i++) {
            result[ng_sample_index(resolution, j, i)] = *samples++;
        }
    }
    return result;
}

static uint8_t mirrored_edges(uint8_t bits) {
    return (uint8_t)((bits & 1) << 2 | (bits & 2) | bits >> 2);
}

static bool only_moves(NgAffine map) {
    return ng_equal3(map.x, NG_IDENTITY.x) && ng_equal3(map.y, NG_IDENTITY.y) &&
           ng_equal3(map.z, NG_IDENTITY.z);
}

NgFaceColors ng_colors_placed(NgArena *arena, NgFaceColors face, NgAffine placement) {
    int resolution = ng_resolution(&face);
    if (face.channels[NG_CHANNEL_NORMAL] && !only_moves(placement)) {
        int count = ng_sample_count(resolution);
        NgSample *normals = NG_COPY(arena, NgSample, face.channels[NG_CHANNEL_NORMAL], count);
        for (int i = 0; i < count; i++) {
            normals[i] = ng_sample_of(ng_affine_normal(placement, ng_sample_vector(normals[i])));
        }
        face.channels[NG_CHANNEL_NORMAL] = normals;
    }
    if (ng_affine_determinant(placement) < 0) {
        for (int channel = 0; channel < NG_CHANNEL_COUNT; channel++) {
            if (face.channels[channel]) {
                face.channels[channel] = mirrored(arena, face.channels[channel], resolution);
            }
        }
        face.creases = mirrored_edges(face.creases);
        face.borders = mirrored_edges(face.borders);
    }
    ng_pager_pace(face.pager);
    return face;
}
