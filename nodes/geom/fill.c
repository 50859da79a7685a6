#include "nodes/geom/fill.h"

#include "nodes/geom/geos.h"
#include "nodes/geom/overlay.h"
#include "nodes/geom/predicates.h"

bool ng_ring_is_convex(NgRing ring) {
    int turn = 0;
    int reversals = 0;
    for (int i = 0; i < ring.count; i++) {
        NgVec2 before = ng_ring_previous(ring, i);
        NgVec2 point = ring.points[i];
        NgVec2 after = ng_ring_next(ring, i);
        int side = ng_orient(before, point, after);
        bool reverses = ng_compare_points(before, point) != ng_compare_points(point, after);
        if (side * turn < 0 || (side == 0 && reverses)) {
            return false;
        }
        turn = side != 0 ? side : turn;
        reversals += reverses;
    }
    return reversals == 2;
}

bool ng_polygon_is_valid(NgPolygon polygon) {
    if (polygon.ring_count == 1 && ng_ring_is_convex(polygon.rings[0])) {
        return true;
    }
    for (int r = 0; r < polygon.ring_count; r++) {
        if (polygon.rings[r].count < 3) {
            return false;
        }
    }
    NgGeos *geos = ng_geos_begin();
    const GEOSGeometry *geometry = ng_geos_polygons(geos, ng_one_polygon(&polygon));
    bool valid = polygon.ring_count > 0 && geometry && GEOSisValid_r(geos->handle, geometry) == 1;
    return ng_geos_end(geos, &(NgLog){.arena = geos->arena}) && valid;
}

static bool fills(NgFillRule rule, int winding) {
    return rule == NG_FILL_EVENODD    ? winding % 2 != 0
           : rule == NG_FILL_POSITIVE ? winding > 0
                                      : winding != 0;
}

static bool face_is_filled(NgGeos *geos, const GEOSGeometry *face, NgRings rings,
                           const NgBox2 *bounds, NgFillRule rule) {
    const GEOSGeometry *inner = ng_geos_own(geos, GEOSPointOnSurface_r(geos->handle, face));
    NgVec2 point;
    if (!inner || GEOSisEmpty_r(geos->handle, inner)) {
        return false;
    }
    GEOSGeomGetX_r(geos->handle, inner, &point.x);
    GEOSGeomGetY_r(geos->handle, inner, &point.y);
    int winding = 0;
    for (int r = 0; r < rings.count; r++) {
        winding += ng_box2_contains(bounds[r], point) ? ng_ring_winding(rings.items[r], point) : 0;
    }
    return fills(rule, winding);
}

/* Cuts the plane along the rings, and unites the faces that the rule fills. */
static const GEOSGeometry *fill_faces(NgGeos *geos, NgRings rings, NgFillRule rule) {
    const GEOSGeometry *lines = ng_geos_lines(geos, rings, false);
    const GEOSGeometry *noded =
        lines ? ng_geos_own(geos, GEOSUnaryUnion_r(geos->handle, lines)) : NULL;
    const GEOSGeometry *faces =
        noded ? ng_geos_own(geos, GEOSPolygonize_r(geos->handle, &noded, 1)) : NULL;
    NgBox2 *bounds = NG_NEW(geos->arena, NgBox2, rings.count);
    for (int r = 0; r < rings.count; r++) {
        bounds[r] = ng_ring_bounds(rings.items[r]);
    }
    NgPolygons filled = {0};
    for (int i = 0; faces && i < GEOSGetNumGeometries_r(geos->handle, faces); i++) {
        const GEOSGeometry *face = GEOSGetGeometryN_r(geos->handle, faces, i);
        if (face_is_filled(geos, face, rings, bounds, rule)) {
            ng_geos_read_polygons(geos, face, geos->arena, &filled);
        }
    }
    return ng_geos_region(geos, filled);
}

/* A copy without repeated points. */
static NgPolygon tidy_ring(NgArena *arena, NgRing ring) {
    NgPolygon polygon = ng_polygon_from_points(arena, ring.points, ring.count);
    NgRing *tidy = polygon.rings;
    tidy->count = 0;
    for (int i = 0; i < ring.count; i++) {
        if (!ng_equal2(ring.points[i], ng_ring_next(ring, i))) {
            tidy->points[tidy->count++] = ring.points[i];
        }
    }
    return polygon;
}

bool ng_fill_rings(NgArena *arena, NgRings rings, NgFillRule rule, NgLog *log, NgPolygons *result) {
    if (rings.count == 1) {
        NgPolygon polygon = tidy_ring(arena, rings.items[0]);
        if (ng_polygon_is_valid(polygon)) {
            if (fills(rule, ng_sign(ng_polygon_area(polygon)))) {
                ng_polygon_orient(polygon);
                NG_PUSH(arena, result, polygon);
            }
            return true;
        }
    }
    NgGeos *geos = ng_geos_begin();
    ng_geos_read_polygons(geos, fill_faces(geos, rings, rule), arena, result);
    return ng_geos_end(geos, log);
}
