/* Barycentric coordinates and per-face data as vertex data, with few copies of vertices (Vining's
 * thesis, chapter 6). */
#pragma once

#include "io/format/split.h"

/* A color from 0 to 2 for each corner 3f + c, all three in each face, so that the corners at a
 * vertex mostly agree. */
int *ng_color_corners(NgArena *arena, const NgMesh *mesh);

/* One vertex for each color that a vertex has, and as many more as it takes to give each face a
 * carrier of the kind that is asked for. Vertices of no face are left out. */
NgSplit ng_split_by_colors(NgArena *arena, const NgMesh *mesh, const int *colors, NgCarrier kind);

/* Both steps, with provoking vertices; an NgSplitter. */
NgSplit ng_split_provoking(NgArena *arena, const NgMesh *mesh);
