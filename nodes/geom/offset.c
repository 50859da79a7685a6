#include "nodes/geom/offset.h"

#include "graph/base/tolerance.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/geos.h"
#include "nodes/geom/overlay.h"

enum { MOST_SEGMENTS_PER_QUARTER = 1024 };

static NgOffsetStyle with_defaults(NgOffsetStyle style) {
    style.mitre_limit = style.mitre_limit > 0 ? style.mitre_limit : NG_MITRE_LIMIT;
    style.tolerance = style.tolerance > 0 ? style.tolerance : NG_CURVE_TOLERANCE;
    return style;
}

static bool buffer(NgArena *arena, NgGeos *geos, const GEOSGeometry *geometry, double distance,
                   NgOffsetStyle style, NgLog *log, NgPolygons *result) {
    static const int joins[] = {GEOSBUF_JOIN_MITRE, GEOSBUF_JOIN_ROUND, GEOSBUF_JOIN_BEVEL};
    static const int caps[] = {GEOSBUF_CAP_FLAT, GEOSBUF_CAP_ROUND, GEOSBUF_CAP_SQUARE};
    double step_angle = 2 * acos(ng_max(0, 1 - style.tolerance / ng_max(fabs(distance), NG_NOISE)));
    int segments = (int)ng_clamp(ceil(NG_PI / 2 / step_angle), 2, MOST_SEGMENTS_PER_QUARTER);
    if (geometry) {
        GEOSGeometry *grown =
            GEOSBufferWithStyle_r(geos->handle, geometry, distance, segments, caps[style.cap],
                                  joins[style.join], style.mitre_limit);
        ng_geos_read_polygons(geos, ng_geos_own(geos, grown), arena, result);
    }
    return ng_geos_end(geos, log);
}

/* Moves each corner along its mitre. That is the whole offset of a convex ring as long as every
 * edge keeps its direction, and many times faster than GEOS. */
static bool offset_convex(NgArena *arena, NgRing ring, double distance, double mitre_limit,
                          NgPolygons *result) {
    NgPolygon moved = ng_polygon_from_points(arena, ring.points, ring.count);
    NgRing outline = moved.rings[0];
    for (int i = 0; i < ring.count; i++) {
        NgVec2 before = ng_left2(ng_unit2(ng_sub2(ring.points[i], ng_ring_previous(ring, i))));
        NgVec2 after = ng_left2(ng_unit2(ng_sub2(ng_ring_next(ring, i), ring.points[i])));
        double closeness = 1 + ng_dot2(before, after);
        if (closeness * mitre_limit * mitre_limit < 2) {
            return false;
        }
        outline.points[i] = ng_step2(ring.points[i], ng_add2(before, after), -distance / closeness);
    }
    for (int i = 0; i < ring.count; i++) {
        NgVec2 direction = ng_unit2(ng_sub2(ng_ring_next(ring, i), ring.points[i]));
        if (ng_dot2(direction, ng_sub2(ng_ring_next(outline, i), outline.points[i])) < NG_NOISE) {
            return false;
        }
    }
    NG_PUSH(arena, result, moved);
    return true;
}

bool ng_offset_polygon(NgArena *arena, NgPolygon polygon, double distance, NgOffsetStyle style,
                       NgLog *log, NgPolygons *result) {
    style = with_defaults(style);
    if (distance == 0) {
        NG_PUSH(arena, result, ng_polygon_copy(arena, polygon));
        return true;
    }
    if (polygon.ring_count == 1 && (style.join == NG_JOIN_MITRE || distance < 0) &&
        ng_ring_is_convex(polygon.rings[0]) &&
        offset_convex(arena, polygon.rings[0], distance, style.mitre_limit, result)) {
        return true;
    }
    NgGeos *geos = ng_geos_begin();
    return buffer(arena, geos, ng_geos_polygons(geos, ng_one_polygon(&polygon)), distance, style,
                  log, result);
}

bool ng_offset_lines(NgArena *arena, NgRings lines, bool open, double distance, NgOffsetStyle style,
                     NgLog *log, NgPolygons *result) {
    NgGeos *geos = ng_geos_begin();
    return buffer(arena, geos, ng_geos_lines(geos, lines, open), distance, with_defaults(style),
                  log, result);
}
