/* Drawing a channel of mesh colors into a texture. */
#pragma once

#include "nodes/color/atlas/charts.h"

/* Sets one texture of the atlas from packed charts. Texels around and between the charts continue
 * the nearest, so that filtering and mip levels show no seams. */
void ng_texels_draw(NgArena *arena, NgArena *scratch, const NgMesh *mesh, const NgCharts *charts,
                    NgChannel channel, int size, NgAtlas *atlas);
