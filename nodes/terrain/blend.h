#pragma once

#include "nodes/terrain/patch.h"

/* The weight of a summit at a distance of r radii: exp(-r^2), or 1 / (1 + r^2). */
typedef enum { NG_BLEND_GAUSSIAN, NG_BLEND_INVERSE_QUADRIC } NgSummitBlend;

/* For each pixel, the weighted mean of the summits' z, to within a millionth of their range. */
double *ng_blend_heights(NgArena *arena, const NgPatch *patch, NgVec3s summits, NgSummitBlend blend,
                         double radius);
