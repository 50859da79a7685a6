/* Packing charts into a square, as large as they will go. */
#pragma once

#include "nodes/color/atlas/charts.h"

/* Moves `charts->corners` to their places in texels, whose middles are whole numbers. Charts stay
 * at least `gutter` apart, and no texel is needed by two. False if even the smallest form of each
 * does not fit. */
bool ng_charts_pack(NgArena *scratch, NgCharts *charts, int size, int gutter);
