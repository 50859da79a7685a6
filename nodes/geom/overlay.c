#include "nodes/geom/overlay.h"

#include "nodes/geom/geos.h"

static const GEOSGeometry *operate(NgGeos *geos, NgOverlay operation, const GEOSGeometry *a,
                                   const GEOSGeometry *b) {
    static GEOSGeometry *(*const operations[])(GEOSContextHandle_t, const GEOSGeometry *,
                                               const GEOSGeometry *) = {
        [NG_UNION] = GEOSUnion_r,
        [NG_INTERSECTION] = GEOSIntersection_r,
        [NG_DIFFERENCE] = GEOSDifference_r,
        [NG_XOR] = GEOSSymDifference_r};
    return a && b ? ng_geos_own(geos, operations[operation](geos->handle, a, b)) : NULL;
}

bool ng_overlay(NgArena *arena, NgOverlay operation, NgPolygons a, NgPolygons b, NgLog *log,
                NgPolygons *result) {
    NgGeos *geos = ng_geos_begin();
    const GEOSGeometry *first = ng_geos_region(geos, a);
    ng_geos_read_polygons(geos, operate(geos, operation, first, ng_geos_region(geos, b)), arena,
                          result);
    return ng_geos_end(geos, log);
}

bool ng_clip_line(NgArena *arena, NgRing line, NgPolygons region, bool inside, NgLog *log,
                  NgRings *result) {
    NgGeos *geos = ng_geos_begin();
    const GEOSGeometry *path = ng_geos_lines(geos, (NgRings){&line, 1, 0}, true);
    const GEOSGeometry *pieces =
        operate(geos, inside ? NG_INTERSECTION : NG_DIFFERENCE, path, ng_geos_region(geos, region));
    ng_geos_read_lines(geos, pieces, arena, result);
    return ng_geos_end(geos, log);
}
