/* Level ground under the shapes of a plan. A pad reaches a pixel's diagonal beyond its shape, so
 * that the field is level under all of the shape, however it is interpolated. */
#pragma once

#include "graph/data/image.h"
#include "graph/data/plan.h"

/* For each pixel, whether it lies on a pad. */
bool *ng_pad_pixels(NgArena *arena, const NgImage *field, const NgPlan *plan);

/* Levels each pad at the mean height of the land that was there, and eases the land into it over
 * `margin`. Pads that meet share one level. Returns the level of each shape, or NaN for one that
 * is off the field. */
double *ng_flatten_pads(NgArena *arena, NgImage *field, const NgPlan *plan, double margin);
