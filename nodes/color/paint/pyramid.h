/* An image at all its halved sizes, so that detail finer than the samples blurs and does not
 * flicker. */
#pragma once

#include "graph/data/image.h"

/* Linear color, with `alpha` multiplied in. */
typedef struct {
    NgVec3 color;
    double alpha;
} NgPigment;

static inline NgPigment ng_pigment_add(NgPigment sum, NgPigment more, double weight) {
    return (NgPigment){ng_step3(sum.color, more.color, weight), sum.alpha + more.alpha * weight};
}

typedef struct {
    int width, height;
    float *pixels; /* a pigment each */
} NgPyramidLevel;

typedef struct {
    NG_ARRAY(NgPyramidLevel) levels;
} NgPyramid;

/* A mask becomes white with its values as alpha, and a height field likewise, from its lowest point
 * to its highest. */
NgPyramid ng_pyramid_create(NgArena *arena, const NgImage *image);

/* The image lies on the unit square; beyond it, it `repeats` or is clear. `blur` is the width to
 * average over, as a share of the image's. */
NgPigment ng_pyramid_read(const NgPyramid *pyramid, NgVec2 point, double blur, bool repeats);
