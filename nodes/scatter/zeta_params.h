/* The parameters of zeta_pack, and the forms that they ask for. */
#pragma once

#include "graph/node.h"
#include "nodes/scatter/pack_output.h"

typedef struct {
    int count;
    double min_size;
    double coverage;
    double c;
    double first_area;
    double fractal_dimension;
    double offset;
    double fill;
    NgTexts shape;
    NgNumbers weights;
    int sides;
    double inner;
    NgVec3 proportions;
    double rotation;
    bool random_rotation;
    bool periodic;
    bool outline;
    double tolerance;
} NgZetaParams;

/* Fails for a name in `shape` that is unknown, or that suits no type of region that may come. */
bool ng_zeta_check_shapes(NgCheck *check, const NgZetaParams *zeta);

/* Gives the pack, whose dimension is set, its forms and weights: first those of `shape`, then those
 * of the input `shapes`. NULL after an error. */
const NgFormSource *ng_zeta_forms(NgCook *cook, const NgZetaParams *zeta, NgPack *pack);
