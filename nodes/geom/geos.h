/* The bridge to GEOS, for overlay.c, offset.c and fill.c. A session owns the geometries that pass
 * through it, and once a step has failed, NULL passes through all the others. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/polygon.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

typedef struct {
    NgArena *arena;
    GEOSContextHandle_t handle;
    NG_ARRAY(GEOSGeometry *) owned;
    const char *error;
} NgGeos;

NgGeos *ng_geos_begin(void);

/* Frees the session. False, and an error in the log, if a step failed. */
bool ng_geos_end(NgGeos *geos, NgLog *log);

/* Takes over what a GEOS call returned. */
const GEOSGeometry *ng_geos_own(NgGeos *geos, GEOSGeometry *geometry);

/* The polygons as they are; they may overlap. */
const GEOSGeometry *ng_geos_polygons(NgGeos *geos, NgPolygons polygons);

/* The union of the polygons. */
const GEOSGeometry *ng_geos_region(NgGeos *geos, NgPolygons polygons);

/* The rings as lines, closed unless `open`; those of fewer than two points are left out. */
const GEOSGeometry *ng_geos_lines(NgGeos *geos, NgRings rings, bool open);

/* Add the polygons, or the lines, that a geometry holds. */
void ng_geos_read_polygons(NgGeos *geos, const GEOSGeometry *geometry, NgArena *arena,
                           NgPolygons *polygons);
void ng_geos_read_lines(NgGeos *geos, const GEOSGeometry *geometry, NgArena *arena, NgRings *lines);
