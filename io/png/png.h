/* PNG files, to and from plain rasters. */
#pragma once

#include "graph/base/log.h"

#include <stdint.h>

/* Rows run from the top, without padding, and channels fastest. */
typedef struct {
    int width;
    int height;
    int channels; /* 1 gray, 2 gray and alpha, 3 RGB, 4 RGBA; alpha is not multiplied in */
    int bits;     /* 8: the samples are uint8_t; 16: uint16_t in the machine's byte order */
    const void *samples;
    const char *note; /* text kept in the file under the keyword "nodegraph", or NULL */
} NgRaster;

/* Sample number `index`, from 0 to 255 whatever the raster's bits. */
static inline int ng_raster_byte(NgRaster raster, size_t index) {
    return raster.bits == 8 ? ((const uint8_t *)raster.samples)[index]
                            : ((const uint16_t *)raster.samples)[index] >> 8;
}

/* The file for a raster of at least one pixel: the same bytes every time. */
NgBytes ng_png_encode(NgArena *arena, NgRaster raster);

/* Reads any PNG as RGBA of 8 or 16 bits, with the samples as stored: no gamma is applied. */
bool ng_png_decode(NgArena *arena, NgBytes file, NgRaster *raster, NgLog *log);
