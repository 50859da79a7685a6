#pragma once

#include "graph/base/vector.h"

#include <stdint.h>

/* Smooth gradient noise between -1 and 1, with features about one unit wide. */
double ng_noise(uint64_t seed, NgVec3 position);
