/* Lines along creases and silhouettes. */
#pragma once

#include "io/preview/facet.h"

/* For each sample of a band, how strongly a line runs through it, from 0 to 255. The first and the
 * last row lack the lines beyond them. `pixel` is the samples to a pixel of the picture. */
unsigned char *ng_outlines_find(const NgSight *sight, int pixel);
