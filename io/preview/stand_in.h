/* Meshes that stand in for the other values in a shaded view. */
#pragma once

#include "graph/data/value.h"
#include "io/preview/sheet.h"

/* Voxels for a grid, land for a height field, a sheet for another image, balls for points and wires
 * for a plan; a mesh stands for itself. `span` is the size of the whole view in meters. Adds to the
 * legend. NULL and an error if there is too much to draw. */
const NgMesh *ng_stand_in(NgArena *arena, NgValue value, double span, const char *color_by,
                          NgLegend *legend, NgLog *log);
