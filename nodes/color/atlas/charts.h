/* Cutting patches into charts: discs that lie flat without overlap, each with one texel density. */
#pragma once

#include "nodes/color/atlas/patches.h"

typedef struct {
    NgInts faces;
    NgVec2 extent; /* the texels that its detail deserves each way, up to a common factor */
    double fill;   /* the share of its bounding box that it covers */
} NgChart;

typedef struct {
    NG_ARRAY(NgChart) list;
    NgVec2 (*corners)[3]; /* per face, within the box of its chart: from 0 to 1 */
} NgCharts;

/* The atlas's `size` and `gutter`, in texels, decide which cuts pay. */
NgCharts ng_charts_cut(NgArena *arena, const NgPatching *patching, int size, int gutter);
