#pragma once

#include "nodes/terrain/patch.h"

#include <stdint.h>

/* For each pixel, fractal noise from -1 to 1 that is creased at its low end. The widest features
 * are `width` across, and the narrowest no less than `finest`. Patches join without a seam. */
double *ng_crags(NgArena *arena, const NgPatch *patch, uint64_t seed, double width, double finest);
