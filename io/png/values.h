/* Images and grids as rasters. North is at the top. What a PNG file has no place for, such as the
 * range of a height field, goes into the raster's note. */
#pragma once

#include "graph/base/tree.h"
#include "io/format/job.h"
#include "io/png/png.h"

/* The heights that black and white stand for; NaN if nobody says. */
typedef struct {
    double low, high;
} NgHeightRange;

/* Without a range, a height field spans its own. `bits` is 8 or 16. */
NgRaster ng_raster_from_image(const NgFileJob *job, const NgImage *image, int bits,
                              NgHeightRange range);

/* The kind that the note names; else a height field for 16-bit gray, and color for the rest. */
NgImageKind ng_raster_kind(NgRaster raster, const NgTree *note);

/* Takes a decoded raster and its parsed note, which may be NULL. Without one, pixels are 1 m wide
 * and heights run from 0 to 1. NULL after an error. */
NgImage *ng_image_from_raster(const NgFileJob *job, NgRaster raster, const NgTree *note,
                              NgImageKind kind, NgHeightRange range);

/* A pixel per cell, and a color per label; the layers stand one below the other, ground first. */
bool ng_raster_from_grid(const NgFileJob *job, const NgGrid *grid, NgRaster *raster);

/* The way back. Transparent pixels are empty, and those of the color `empty` (0xRRGGBB).
 * With -1 for that, or 0 for `layers`, the note decides. */
NgGrid *ng_grid_from_raster(const NgFileJob *job, NgRaster raster, const NgTree *note, int layers,
                            int empty);
