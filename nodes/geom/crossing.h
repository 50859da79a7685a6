/* The point where two segments cross, which doubles cannot hold, and exact decisions about it. */
#pragma once

#include "graph/base/vector.h"

typedef struct {
    NgVec2 from, to;
} NgSegment;

/* Without segments it is a plain point. */
typedef struct {
    NgVec2 near;  /* rounded */
    double error; /* how far each coordinate may be off */
    const NgSegment *segments[2];
} NgCrossing;

/* The segments must cross, and are kept by reference. */
NgCrossing ng_crossing(const NgSegment *a, const NgSegment *b);

/* Orders by x, then y. */
int ng_crossing_compare(const NgCrossing *a, const NgCrossing *b);

/* 1 if the point lies left of the segment's line, -1 if right, 0 if on it. */
int ng_crossing_side(const NgCrossing *point, const NgSegment *segment);
