/* Grids as text: a character per cell, north at the top, and layers from the ground up with an
 * empty line between them. */
#pragma once

#include "io/format/job.h"

/* A label is written as its `symbol` or its name, if that is one character that no other has. */
bool ng_text_map_write(const NgFileJob *job, const NgGrid *grid);

/* Reads decoded text. Each character names a label. Spaces are empty, and so are the characters
 * of `empty`; if that is NULL, dots are, in a map without spaces. NULL after an error. */
NgGrid *ng_text_map_read(const NgFileJob *job, NgBytes text, const char *empty);
