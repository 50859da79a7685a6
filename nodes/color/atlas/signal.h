/* How much detail each face holds: the integrated metric tensor of Sander, Gortler, Snyder and
 * Hoppe, "Signal-Specialized Parametrization" (2002). */
#pragma once

#include "graph/data/mesh.h"

/* A symmetric 2 by 2 matrix. */
typedef struct {
    double xx, xy, yy;
} NgTensor;

static inline NgTensor ng_tensor_add(NgTensor a, NgTensor b, double weight) {
    return (NgTensor){a.xx + weight * b.xx, a.xy + weight * b.xy, a.yy + weight * b.yy};
}

/* The bilinear form: with `a` equal to `b`, the squared change along that step. */
static inline double ng_tensor_apply(NgTensor tensor, NgVec2 a, NgVec2 b) {
    return tensor.xx * a.x * b.x + tensor.xy * (a.x * b.y + a.y * b.x) + tensor.yy * a.y * b.y;
}

/* Adds to each face's tensor the mean products of a channel's derivatives, by the two weights of an
 * NgFacePoint. Differences count as the eye sees them, so more in the dark. */
void ng_signal_measure(NgArena *scratch, const NgMesh *mesh, NgChannel channel, NgTensor *tensors);
