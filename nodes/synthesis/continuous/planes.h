/* Where the planes of each family lie, within a box around the origin. */
#pragma once

#include "nodes/synthesis/continuous/style.h"

typedef struct {
    NgBox3 box;
    NgNumbers offsets[NG_MAX_FAMILIES_2D]; /* per family: rising distances from the origin */
    NgVec2 periods[2]; /* moves that map the two main families onto themselves; or zero */
} NgPlanes;

/* The largest round length up to `length`; it is at least two thirds of that. */
double ng_round_spacing(double length);

/* A round spacing at which evenly spaced planes can follow the style's shorter edges at a scale. */
double ng_natural_spacing(NgArena *scratch, const NgStyle *style, double scale);

/* Per family: a spacing near `spacing`, such that as many planes meet as the corners need. */
double *ng_family_spacings(NgArena *arena, const NgStyle *style, double spacing);

/* About how many vertices evenly spaced planes have in a box, at most. */
double ng_vertex_estimate(const NgStyle *style, const double *spacings, NgBox3 box);

/* Planes that cover the box, each family at its entry of `spacings`. */
NgPlanes ng_even_planes(NgArena *arena, const NgStyle *style, const double *spacings, NgBox3 box);

/* The planes of the style's own sides at each of several scales, among which its figures are sure
 * to be found. */
NgPlanes ng_own_planes(NgArena *arena, const NgStyle *style, NgNumbers scales, NgBox3 box);

/* The index of the plane of a family that is nearest to `offset`. */
int ng_nearest_plane(NgNumbers offsets, double offset);
