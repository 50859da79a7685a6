#pragma once

#include "graph/base/vector.h"

/* The unit direction of one side of the smallest rectangle around the points. */
NgVec2 ng_smallest_box_axis(NgArena *scratch, NgVec2s points);
