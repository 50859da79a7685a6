/* Cuts areas and lines to their clips, and to the page. A clip's region is worked out when it is
 * first needed. */
#include "graph/base/tolerance.h"
#include "nodes/geom/overlay.h"
#include "nodes/plan/svg_import/importer.h"

/* Whether the region is one convex polygon that holds all of the box: the usual clip of a page. */
static bool surely_holds(NgPolygons region, NgBox2 box) {
    if (region.count != 1 || region.items[0].ring_count != 1) {
        return false;
    }
    NgRing ring = region.items[0].rings[0];
    for (int i = 0; i < ring.count; i++) {
        NgVec2 inward = ng_left2(ng_unit2(ng_sub2(ng_ring_next(ring, i), ring.points[i])));
        NgVec2 corner = {inward.x > 0 ? box.min.x : box.max.x,
                         inward.y > 0 ? box.min.y : box.max.y};
        if (ng_dot2(inward, ng_sub2(corner, ring.points[i])) < -NG_FEATURE) {
            return false;
        }
    }
    return true;
}

static bool intersect(NgImporter *importer, NgPolygons region, NgPolygons *polygons) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < polygons->count; i++) {
        bounds = ng_box2_join(bounds, ng_polygon_bounds(polygons->items[i]));
    }
    if (polygons->count == 0 || surely_holds(region, bounds)) {
        return true;
    }
    NgPolygons whole = *polygons;
    *polygons = (NgPolygons){0};
    return ng_overlay(importer->arena, NG_INTERSECTION, whole, region, importer->log, polygons);
}

static bool find_region(NgImporter *importer, int index);

static bool clip_polygons(NgImporter *importer, int clip, NgPolygons *polygons) {
    return clip < 0 ||
           (find_region(importer, clip) && intersect(importer, importer->clips[clip], polygons));
}

static bool find_region(NgImporter *importer, int index) {
    if (importer->clip_known[index]) {
        return true;
    }
    importer->clip_known[index] = true;
    const NgSvgClip *clip = &importer->drawing.clips.items[index];
    NgPolygons region = {0};
    for (int i = 0; i < clip->shapes.count; i++) {
        const NgSvgShape *shape = &clip->shapes.items[i];
        NgPolygons area = {0};
        if (!ng_import_fill(importer, shape, &area) ||
            !clip_polygons(importer, shape->clip, &area)) {
            return false;
        }
        for (int j = 0; !shape->cuts && j < area.count; j++) {
            NG_PUSH(importer->arena, &region, area.items[j]);
        }
        NgPolygons rest = {0};
        if (shape->cuts &&
            !ng_overlay(importer->arena, NG_DIFFERENCE, region, area, importer->log, &rest)) {
            return false;
        }
        region = shape->cuts ? rest : region;
    }
    importer->clips[index] = region;
    return clip_polygons(importer, clip->parent, &importer->clips[index]);
}

bool ng_import_shows(NgImporter *importer, int clip, NgVec2 point) {
    if (clip < 0 || !find_region(importer, clip)) {
        return true;
    }
    for (int i = 0; i < importer->clips[clip].count; i++) {
        if (ng_polygon_contains(importer->clips[clip].items[i], point)) {
            return true;
        }
    }
    return false;
}

static NgPolygons page_region(NgImporter *importer) {
    NgPolygon page = ng_polygon_from_box(importer->arena, importer->drawing.page);
    return ng_one_polygon(NG_COPY(importer->arena, NgPolygon, &page, 1));
}

static bool crops(const NgImporter *importer) {
    return importer->options->crop && !ng_box2_is_empty(importer->drawing.page);
}

static bool clip_lines(NgImporter *importer, NgPolygons region, NgRings *lines) {
    NgRings kept = {0};
    for (int i = 0; i < lines->count; i++) {
        if (surely_holds(region, ng_ring_bounds(lines->items[i]))) {
            NG_PUSH(importer->arena, &kept, lines->items[i]);
        } else if (!ng_clip_line(importer->arena, lines->items[i], region, true, importer->log,
                                 &kept)) {
            return false;
        }
    }
    *lines = kept;
    return true;
}

bool ng_import_clip_areas(NgImporter *importer, int clip, NgPolygons *areas) {
    return clip_polygons(importer, clip, areas) &&
           (!crops(importer) || intersect(importer, page_region(importer), areas));
}

bool ng_import_clip_lines(NgImporter *importer, int clip, NgRings *lines) {
    if (clip >= 0 &&
        !(find_region(importer, clip) && clip_lines(importer, importer->clips[clip], lines))) {
        return false;
    }
    return !crops(importer) || clip_lines(importer, page_region(importer), lines);
}
