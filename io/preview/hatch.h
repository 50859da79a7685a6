/* Straight lines through polygons. */
#pragma once

#include "io/preview/sheet.h"

/* Sets `crossings` to where the line through `origin` along the unit vector `direction` enters and
 * leaves the polygon: distances from `origin`, rising, and even in number. */
void ng_polygon_crossings(NgArena *arena, NgPolygon polygon, NgVec2 origin, NgVec2 direction,
                          NgNumbers *crossings);

/* Hatches a polygon of the page. */
void ng_hatch_draw(NgCanvas *canvas, NgPolygon polygon, NgHatch hatch);
