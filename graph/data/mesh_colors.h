/* Mesh colors (Yuksel, Keyser and House, 2010): color samples on a triangular lattice over each
 * face, with no UVs.
 *
 * A face of resolution R has sample (i, j) at i / R of the way to corner 1 and j / R of the way to
 * corner 2, stored row by row of j. Each face keeps its own copy of the samples on its edges and
 * corners (Vining's thesis, section 5.2.2), so any run of faces can be stored or drawn alone;
 * graph/data/stitch.h keeps the copies equal. */
#pragma once

#include "graph/base/affine.h"
#include "graph/base/pager.h"

#include <stdint.h>

enum { NG_MAX_ORDER = 14 };

typedef enum {
    NG_CHANNEL_COLOR,  /* linear RGB */
    NG_CHANNEL_LIGHT,  /* linear RGB to multiply the color by; 1 leaves it as it is */
    NG_CHANNEL_NORMAL, /* a direction in plan axes, of about unit length */
    NG_CHANNEL_COUNT,
} NgChannel;

typedef struct {
    float x, y, z;
} NgSample;

/* The mesh colors of one face; zeroed if it has none. Samples are shared between meshes. Edge e
 * runs from corner e to the next. */
typedef struct {
    const NgSample *channels[NG_CHANNEL_COUNT]; /* NULL where the face lacks one */
    uint8_t order;                              /* the resolution is 2 to this power */
    uint8_t creases;                            /* bit e: all channels are split at edge e */
    uint8_t borders;                            /* bit e: the color is split, as materials meet */
    bool lit;                                   /* light is baked: no more should be added */
    NgPager *pager;                             /* of the samples, or NULL */
} NgFaceColors;

/* A point of a face: the weights of corners 1 and 2. */
typedef NgVec2 NgFacePoint;

static inline NgVec3 ng_sample_vector(NgSample sample) {
    return (NgVec3){sample.x, sample.y, sample.z};
}
static inline NgSample ng_sample_of(NgVec3 vector) {
    return (NgSample){(float)vector.x, (float)vector.y, (float)vector.z};
}

static inline int ng_resolution(const NgFaceColors *face) {
    return 1 << face->order;
}
static inline int ng_sample_count(int resolution) {
    return (resolution + 1) * (resolution + 2) / 2;
}
static inline int ng_sample_index(int resolution, int i, int j) {
    return j * (2 * resolution + 3 - j) / 2 + i;
}

/* The sample `step` steps along an edge; step 0 is the corner of the same number. */
static inline int ng_edge_sample_index(int resolution, int edge, int step) {
    return edge == 0   ? step
           : edge == 1 ? ng_sample_index(resolution, resolution - step, step)
                       : ng_sample_index(resolution, 0, resolution - step);
}

/* The steps in i and j to the six samples around one, counter-clockwise. */
extern const int ng_sample_neighbors[6][2];

static inline bool ng_sample_exists(int resolution, int i, int j) {
    return i >= 0 && j >= 0 && i + j <= resolution;
}

/* Small triangle k of the six at sample (i, j) reaches to its neighbors k and k + 1. Gives their
 * indices; false if the triangle lies outside the face. */
static inline bool ng_sample_triangle(int resolution, int i, int j, int k, int others[2]) {
    const int *a = ng_sample_neighbors[k];
    const int *b = ng_sample_neighbors[(k + 1) % 6];
    others[0] = ng_sample_index(resolution, i + a[0], j + a[1]);
    others[1] = ng_sample_index(resolution, i + b[0], j + b[1]);
    return ng_sample_exists(resolution, i + a[0], j + a[1]) &&
           ng_sample_exists(resolution, i + b[0], j + b[1]);
}

/* Three values of the corners, blended for a point. */
static inline NgVec3 ng_blend_corners(const NgVec3 corners[3], NgFacePoint point) {
    return ng_step3(ng_lerp3(corners[0], corners[1], point.x), ng_sub3(corners[2], corners[0]),
                    point.y);
}

/* The face must have the channel. A point outside the face is moved onto it. */
NgVec3 ng_colors_nearest(const NgFaceColors *face, NgChannel channel, NgFacePoint point);
NgVec3 ng_colors_linear(const NgFaceColors *face, NgChannel channel, NgFacePoint point);

/* The colors of a face after a map; if it mirrors, corners 1 and 2 change places. */
NgFaceColors ng_colors_placed(NgArena *arena, NgFaceColors face, NgAffine placement);
