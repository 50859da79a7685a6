#include "nodes/geom/geos.h"

static void note_error(const char *message, void *session) {
    NgGeos *geos = session;
    geos->error = geos->error ? geos->error : ng_text_copy(geos->arena, message);
}

NgGeos *ng_geos_begin(void) {
    NgArena *arena = ng_arena_create();
    NgGeos *geos = NG_NEW(arena, NgGeos, 1);
    *geos = (NgGeos){.arena = arena, .handle = GEOS_init_r()};
    GEOSContext_setErrorMessageHandler_r(geos->handle, note_error, geos);
    return geos;
}

bool ng_geos_end(NgGeos *geos, NgLog *log) {
    bool succeeded =
        !geos->error ||
        ng_fail(log,
                "these outlines cannot be combined (%s); look for one that crosses itself there",
                geos->error);
    for (int i = 0; i < geos->owned.count; i++) {
        GEOSGeom_destroy_r(geos->handle, geos->owned.items[i]);
    }
    GEOS_finish_r(geos->handle);
    ng_arena_destroy(geos->arena);
    return succeeded;
}

const GEOSGeometry *ng_geos_own(NgGeos *geos, GEOSGeometry *geometry) {
    if (geometry) {
        NG_PUSH(geos->arena, &geos->owned, geometry);
    }
    return geometry;
}

static GEOSCoordSequence *make_sequence(NgGeos *geos, NgRing ring, bool open) {
    int count = ring.count + !open;
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos->handle, (unsigned)count, 2);
    for (int i = 0; i < count; i++) {
        NgVec2 point = ring.points[i < ring.count ? i : 0];
        GEOSCoordSeq_setXY_r(geos->handle, sequence, (unsigned)i, point.x, point.y);
    }
    return sequence;
}

/* Rings without area are left out, as GEOS refuses them; NULL if the outline is one. */
static GEOSGeometry *make_polygon(NgGeos *geos, NgPolygon polygon) {
    NG_ARRAY(GEOSGeometry *) rings = {0};
    for (int r = 0; r < polygon.ring_count && polygon.rings[0].count >= 3; r++) {
        if (polygon.rings[r].count >= 3) {
            NG_PUSH(geos->arena, &rings,
                    GEOSGeom_createLinearRing_r(geos->handle,
                                                make_sequence(geos, polygon.rings[r], false)));
        }
    }
    return rings.count > 0 ? GEOSGeom_createPolygon_r(geos->handle, rings.items[0], rings.items + 1,
                                                      (unsigned)rings.count - 1)
                           : NULL;
}

const GEOSGeometry *ng_geos_polygons(NgGeos *geos, NgPolygons polygons) {
    GEOSGeometry **members = NG_NEW(geos->arena, GEOSGeometry *, polygons.count);
    unsigned count = 0;
    for (int i = 0; i < polygons.count; i++) {
        members[count] = make_polygon(geos, polygons.items[i]);
        count += members[count] != NULL;
    }
    return ng_geos_own(
        geos, GEOSGeom_createCollection_r(geos->handle, GEOS_MULTIPOLYGON, members, count));
}

const GEOSGeometry *ng_geos_region(NgGeos *geos, NgPolygons polygons) {
    const GEOSGeometry *all = ng_geos_polygons(geos, polygons);
    return all && polygons.count > 1 ? ng_geos_own(geos, GEOSUnaryUnion_r(geos->handle, all)) : all;
}

const GEOSGeometry *ng_geos_lines(NgGeos *geos, NgRings rings, bool open) {
    GEOSGeometry **members = NG_NEW(geos->arena, GEOSGeometry *, rings.count);
    unsigned count = 0;
    for (int i = 0; i < rings.count; i++) {
        if (rings.items[i].count >= 2) {
            members[count++] = GEOSGeom_createLineString_r(
                geos->handle, make_sequence(geos, rings.items[i], open));
        }
    }
    return ng_geos_own(
        geos, GEOSGeom_createCollection_r(geos->handle, GEOS_MULTILINESTRING, members, count));
}

static NgRing read_ring(NgGeos *geos, const GEOSGeometry *line, bool open, NgArena *arena) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos->handle, line);
    unsigned size = 0;
    GEOSCoordSeq_getSize_r(geos->handle, sequence, &size);
    NgRing ring = {NG_NEW(arena, NgVec2, size), 0};
    for (unsigned i = 0; i < size; i++) {
        NgVec2 *point = &ring.points[ring.count];
        GEOSCoordSeq_getXY_r(geos->handle, sequence, i, &point->x, &point->y);
        ring.count += i == 0 || !ng_equal2(*point, point[-1]);
    }
    ring.count -= !open && ring.count > 0;
    return ring;
}

void ng_geos_read_polygons(NgGeos *geos, const GEOSGeometry *geometry, NgArena *arena,
                           NgPolygons *polygons) {
    if (!geometry || GEOSisEmpty_r(geos->handle, geometry)) {
        return;
    }
    int type = GEOSGeomTypeId_r(geos->handle, geometry);
    for (int i = 0; type >= GEOS_MULTIPOLYGON && i < GEOSGetNumGeometries_r(geos->handle, geometry);
         i++) {
        ng_geos_read_polygons(geos, GEOSGetGeometryN_r(geos->handle, geometry, i), arena, polygons);
    }
    if (type == GEOS_POLYGON) {
        int count = 1 + GEOSGetNumInteriorRings_r(geos->handle, geometry);
        NgPolygon polygon = {NG_NEW(arena, NgRing, count), count};
        for (int r = 0; r < count; r++) {
            const GEOSGeometry *ring = r == 0
                                           ? GEOSGetExteriorRing_r(geos->handle, geometry)
                                           : GEOSGetInteriorRingN_r(geos->handle, geometry, r - 1);
            polygon.rings[r] = read_ring(geos, ring, false, arena);
        }
        ng_polygon_orient(polygon);
        NG_PUSH(arena, polygons, polygon);
    }
}

void ng_geos_read_lines(NgGeos *geos, const GEOSGeometry *geometry, NgArena *arena,
                        NgRings *lines) {
    if (!geometry || GEOSisEmpty_r(geos->handle, geometry)) {
        return;
    }
    int type = GEOSGeomTypeId_r(geos->handle, geometry);
    for (int i = 0;
         type >= GEOS_MULTILINESTRING && i < GEOSGetNumGeometries_r(geos->handle, geometry); i++) {
        ng_geos_read_lines(geos, GEOSGetGeometryN_r(geos->handle, geometry, i), arena, lines);
    }
    if (type == GEOS_LINESTRING) {
        NG_PUSH(arena, lines, read_ring(geos, geometry, true, arena));
    }
}
