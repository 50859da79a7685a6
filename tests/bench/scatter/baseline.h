/* The baseline: plain rejection sampling of circles in the unit square, with a uniform grid. */
#pragma once

#include "nodes/scatter/series.h"

#include <stdint.h>

/* Places the first `count` circles of the series, and returns how many it placed before a jam. */
int baseline_pack(NgSeries series, uint64_t seed, int count);
