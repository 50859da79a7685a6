/* From the paths of a drawing to valid polygons and polylines: fill rules, strokes and clips. */
#include "graph/base/limits.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/fill.h"
#include "nodes/geom/offset.h"
#include "nodes/geom/overlay.h"

#include "nodes/plan/svg_import/importer.h"

typedef enum { OPEN = 1, CLOSED = 2 } Closure;

static NgRings rings_of(NgArena *arena, const NgSvgShape *shape, unsigned closures,
                        int fewest_points) {
    NgRings rings = {0};
    for (int i = 0; i < shape->subpaths.count; i++) {
        NgSvgSubpath subpath = shape->subpaths.items[i];
        if (closures & (subpath.closed ? CLOSED : OPEN) && subpath.ring.count >= fewest_points) {
            NG_PUSH(arena, &rings, subpath.ring);
        }
    }
    return rings;
}

static bool fill_rings(NgImporter *importer, NgRings rings, NgFillRule rule, NgPolygons *result) {
    return ng_import_afford_lines(importer, rings, false, importer->log->place.line) &&
           ng_fill_rings(importer->arena, rings, rule, importer->log, result);
}

static bool fill(NgImporter *importer, const NgSvgShape *shape, NgPolygons *result) {
    NgRings rings = rings_of(importer->arena, shape, OPEN | CLOSED, 3);
    return rings.count == 0 ||
           fill_rings(importer, rings, shape->even_odd ? NG_FILL_EVENODD : NG_FILL_NONZERO, result);
}

static bool is_sliver(NgPolygon polygon) {
    return ng_polygon_area(polygon) < NG_FEATURE / 2 * ng_ring_length(polygon.rings[0], false);
}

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
        if (!fill(importer, shape, &area) || !clip_polygons(importer, shape->clip, &area)) {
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

static void add_piece(NgImporter *importer, NgDrawnPiece piece, NgPolygon polygon) {
    piece.polygon = polygon;
    piece.bounds = ng_polygon_bounds(polygon);
    NG_PUSH(importer->arena, &importer->pieces, piece);
}

static bool add_polygons(NgImporter *importer, NgDrawnPiece piece, NgPolygons polygons) {
    if (!clip_polygons(importer, piece.source->clip, &polygons) ||
        (crops(importer) && !intersect(importer, page_region(importer), &polygons))) {
        return false;
    }
    for (int i = 0; i < polygons.count; i++) {
        if (!is_sliver(polygons.items[i])) {
            add_piece(importer, piece, polygons.items[i]);
        }
    }
    return true;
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

static bool add_lines(NgImporter *importer, NgDrawnPiece piece, NgRings lines) {
    int clip = piece.source->clip;
    if ((clip >= 0 &&
         !(find_region(importer, clip) && clip_lines(importer, importer->clips[clip], &lines))) ||
        (crops(importer) && !clip_lines(importer, page_region(importer), &lines))) {
        return false;
    }
    piece.open = true;
    for (int i = 0; i < lines.count; i++) {
        if (lines.items[i].count > 1) {
            add_piece(importer, piece, (NgPolygon){&lines.items[i], 1});
        }
    }
    return true;
}

typedef struct {
    const NgBox2 *bounds;
    bool nested;
} Nesting;

static void note_nesting(void *context, int a, int b) {
    Nesting *nesting = context;
    nesting->nested |= ng_box2_encloses(nesting->bounds[a], nesting->bounds[b]) ||
                       ng_box2_encloses(nesting->bounds[b], nesting->bounds[a]);
}

/* Unfilled rings side by side are shapes of their own, even where they share an edge. One inside
 * another is a hole. */
static bool enclose(NgImporter *importer, NgRings rings, NgPolygons *result) {
    NgBox2 *bounds = NG_NEW(importer->arena, NgBox2, rings.count);
    Nesting nesting = {bounds, false};
    for (int i = 0; i < rings.count; i++) {
        bounds[i] = ng_ring_bounds(rings.items[i]);
    }
    if (rings.count > 1) {
        NgBoxTree tree = ng_box_tree(importer->arena, bounds, rings.count);
        ng_box_tree_pairs(&tree, note_nesting, &nesting);
    }
    if (nesting.nested) {
        return fill_rings(importer, rings, NG_FILL_EVENODD, result);
    }
    for (int i = 0; i < rings.count; i++) {
        if (!fill_rings(importer, (NgRings){&rings.items[i], 1, 0}, NG_FILL_NONZERO, result)) {
            return false;
        }
    }
    return true;
}

static void map_rings(NgArena *arena, NgRing *rings, int count, NgAffine map) {
    for (int r = 0; r < count; r++) {
        rings[r].points = NG_COPY(arena, NgVec2, rings[r].points, rings[r].count);
        for (int i = 0; i < rings[r].count; i++) {
            rings[r].points[i] = ng_affine_point2(map, rings[r].points[i]);
        }
    }
}

/* The stroke is worked out where the pen is round, as a transform may have stretched it. */
static bool widen(NgImporter *importer, const NgSvgShape *shape, NgPolygons *result) {
    static const NgJoin joins[] = {NG_JOIN_MITRE, NG_JOIN_ROUND, NG_JOIN_BEVEL};
    static const NgCap caps[] = {NG_CAP_BUTT, NG_CAP_ROUND, NG_CAP_SQUARE};
    NgArena *arena = importer->arena;
    NgSvgPen pen = shape->pen;
    double width = ng_svg_pen_width(pen);
    if (!(width >= NG_FEATURE)) {
        return true;
    }
    if (ng_length2(pen.x) + ng_length2(pen.y) > NG_MAX_COORDINATE) {
        return ng_fail_at(importer->log, ng_import_place(importer, shape->label.line),
                          "a stroke is wider than the limit of %d km; make it thinner",
                          NG_MAX_COORDINATE / 1000);
    }
    NgAffine stretch = NG_IDENTITY;
    if (fabs(ng_length2(pen.x) - width) + fabs(ng_length2(pen.y) - width) > NG_NOISE) {
        stretch.x = ng_at_height(ng_scale2(pen.x, 1 / width), 0);
        stretch.y = ng_at_height(ng_scale2(pen.y, 1 / width), 0);
    }
    NgOffsetStyle style = {joins[pen.join], caps[pen.cap], pen.miter_limit,
                           importer->options->tolerance};
    NgPolygons parts[2] = {{0}};
    for (int closed = 0; closed < 2; closed++) {
        NgRings lines = rings_of(arena, shape, closed ? CLOSED : OPEN, 2);
        if (!ng_import_afford_lines(importer, lines, !closed, shape->label.line)) {
            return false;
        }
        map_rings(arena, lines.items, lines.count, ng_affine_inverse(stretch));
        if (lines.count > 0 && !ng_offset_lines(arena, lines, !closed, width / 2, style,
                                                importer->log, &parts[closed])) {
            return false;
        }
    }
    if (parts[0].count == 0 || parts[1].count == 0) {
        *result = parts[parts[0].count == 0];
    } else if (!ng_overlay(arena, NG_UNION, parts[0], parts[1], importer->log, result)) {
        return false;
    }
    for (int i = 0; i < result->count; i++) {
        map_rings(arena, result->items[i].rings, result->items[i].ring_count, stretch);
        ng_polygon_orient(result->items[i]);
    }
    return true;
}

static bool is_straight(NgRing ring) {
    NgVec2 along = ng_unit2(ng_sub2(ring.points[1], ring.points[0]));
    for (int i = 2; i < ring.count; i++) {
        if (fabs(ng_cross2(along, ng_sub2(ring.points[i], ring.points[0]))) > NG_FEATURE) {
            return false;
        }
    }
    return true;
}

static bool add_shape(NgImporter *importer, const NgSvgShape *shape, NgTags tags) {
    NgDrawnPiece piece = {.source = shape, .paint = shape->fill, .tags = ng_tags_share(tags)};
    NgPolygons areas = {0};
    if (shape->fill.painted &&
        !(fill(importer, shape, &areas) && add_polygons(importer, piece, areas))) {
        return false;
    }
    if (!shape->stroke.painted) {
        return true;
    }
    areas = (NgPolygons){0};
    if (importer->options->strokes) {
        piece.paint = shape->stroke;
        piece.is_stroke = true;
        return widen(importer, shape, &areas) && add_polygons(importer, piece, areas);
    }
    /* A fill does not show on a straight line, which stays a line. */
    NgRings lines = {0};
    NgRings outlines = {0};
    for (int i = 0; i < shape->subpaths.count; i++) {
        NgSvgSubpath subpath = shape->subpaths.items[i];
        if (is_straight(subpath.ring) || (!subpath.closed && !shape->fill.painted)) {
            NG_PUSH(importer->arena, &lines, subpath.ring);
        } else if (!shape->fill.painted) {
            NG_PUSH(importer->arena, &outlines, subpath.ring);
        }
    }
    piece.paint = (NgSvgPaint){0};
    return enclose(importer, outlines, &areas) && add_polygons(importer, piece, areas) &&
           add_lines(importer, piece, lines);
}

bool ng_import_pieces(NgImporter *importer) {
    const NgSvgDrawing *drawing = &importer->drawing;
    importer->clips = NG_NEW(importer->arena, NgPolygons, drawing->clips.count);
    importer->clip_known = NG_NEW(importer->arena, bool, drawing->clips.count);
    NG_RESERVE(importer->arena, &importer->pieces, drawing->shapes.count);
    NgPlace place = importer->log->place;
    bool added = true;
    for (int i = 0; i < drawing->shapes.count && added; i++) {
        importer->log->place = ng_import_place(importer, drawing->shapes.items[i].label.line);
        added = !importer->wanted[i] ||
                add_shape(importer, &drawing->shapes.items[i], importer->own_tags[i]);
    }
    importer->log->place = place;
    return added;
}
