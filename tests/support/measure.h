/* Measuring and reading what nodes give. Each fails the test if it cannot. */
#pragma once

#include "graph/data/value.h"
#include "io/png/png.h"
#include "nodes/geom/overlay.h"

/* Overlaps count as often as they are covered. */
double test_area(NgPolygons polygons);

double test_overlay_area(NgOverlay operation, NgPolygons a, NgPolygons b);

/* The area of the faces with one `surface`, in the part of that name, or in all if it is NULL. */
double test_surface_area(const NgMesh *mesh, const char *part, const char *surface);

NgRaster test_decode_png(NgBytes file);
