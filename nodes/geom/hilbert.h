#pragma once

#include "graph/base/vector.h"

/* How far along a Hilbert curve through `bounds` a point lies, from 0 to 1. Sorting by this keeps
 * neighbors together. */
double ng_hilbert_position(NgBox2 bounds, NgVec2 point);
