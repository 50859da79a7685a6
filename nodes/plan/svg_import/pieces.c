/* From the paths of a drawing to valid polygons and polylines: fill rules and strokes. */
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

bool ng_import_fill(NgImporter *importer, const NgSvgShape *shape, NgPolygons *result) {
    NgRings rings = rings_of(importer->arena, shape, OPEN | CLOSED, 3);
    return rings.count == 0 ||
           fill_rings(importer, rings, shape->even_odd ? NG_FILL_EVENODD : NG_FILL_NONZERO, result);
}

static bool is_sliver(NgPolygon polygon) {
    return ng_polygon_area(polygon) < NG_FEATURE / 2 * ng_ring_length(polygon.rings[0], false);
}

static void add_piece(NgImporter *importer, NgDrawnPiece piece, NgPolygon polygon) {
    piece.polygon = polygon;
    piece.bounds = ng_polygon_bounds(polygon);
    NG_PUSH(importer->arena, &importer->pieces, piece);
}

static bool add_polygons(NgImporter *importer, NgDrawnPiece piece, NgPolygons polygons) {
    if (!ng_import_clip_areas(importer, piece.source->clip, &polygons)) {
        return false;
    }
    for (int i = 0; i < polygons.count; i++) {
        if (!is_sliver(polygons.items[i])) {
            add_piece(importer, piece, polygons.items[i]);
        }
    }
    return true;
}

static bool add_lines(NgImporter *importer, NgDrawnPiece piece, NgRings lines) {
    if (!ng_import_clip_lines(importer, piece.source->clip, &lines)) {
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
        !(ng_import_fill(importer, shape, &areas) && add_polygons(importer, piece, areas))) {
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
