/* Whether outlines come close to each other, by trying all pairs of edges. */
#pragma once

#include "graph/data/polygon.h"

/* Whether the closed rings cross, or come closer than `gap`, which must be above 0. One that lies
 * well inside the other does neither. */
bool ng_rings_near(NgRing a, NgRing b, double gap);

/* Whether the polygons overlap, or come closer than `gap`, which must be above 0. */
bool ng_polygons_near(NgPolygon a, NgPolygon b, double gap);
