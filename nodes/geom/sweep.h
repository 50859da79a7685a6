/* Bentley and Ottmann's sweep over segments, with exact decisions. */
#pragma once

#include "nodes/geom/crossing.h"

/* A point where segments end or meet. Points come in order of x, then y, as if the sweep line
 * leant back a little: a vertical segment starts at its foot, and is steeper than all others. */
typedef struct {
    NgVec2 point;  /* rounded, if it is the end of no segment */
    NgInts before; /* the segments that end here or pass through, from below to above */
    NgInts
        after; /* those that start here or pass through; of overlapping ones the first is lowest */
    int below; /* the nearest segment under the point, or -1 */
} NgSweepEvent;

/* Visits each event once. Every segment must run from its earlier end to its later one. Takes
 * O((n + k) log n) time for k crossings. */
void ng_sweep(const NgSegment *segments, int count,
              void (*visit)(void *context, const NgSweepEvent *event), void *context);
