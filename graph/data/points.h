/* Points: positions with attributes.
 *
 * What is placed on a point is scaled by its `scale` (a number or a vector) and turned by its
 * `rotation` (degrees about z, or a vector of degrees about x, y and z). */
#pragma once

#include "graph/data/table.h"

typedef struct {
    NgVec3s positions;
    NgTable attributes;
} NgPoints;

NgBox3 ng_points_bounds(const NgPoints *points);

/* The map that puts something on point `index`. */
NgAffine ng_points_placement(const NgPoints *points, int index);

/* The same for a row of any table, such as a grid's palette. */
NgAffine ng_row_placement(const NgTable *table, int row, NgVec3 position);
