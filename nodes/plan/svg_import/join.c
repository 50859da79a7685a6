/* Rooms from loose lines, as CAD programs write them.
 *
 * Ends that nearly meet become one point, and an end that nearly meets a line becomes a point of
 * that line. Then the lines cut the plane into faces, and each face is a polygon. Lines are joined
 * only with those of the same kind on the same ground. */
#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/geos.h"
#include "nodes/plan/svg_import/importer.h"

typedef struct {
    NgVec2 ends[2];
    bool loose[2]; /* whether each is an end of the whole line */
    int piece;
    NgVec2s stops; /* ends of other lines that it is to pass through */
} Segment;

typedef struct {
    NgImporter *importer;
    NgArena *arena;
    double gap;
    NG_ARRAY(Segment) segments;
    NgBoxTree tree;
    NgInts found;
} Joiner;

static void collect_segments(Joiner *joiner, NgInts lines) {
    for (int i = 0; i < lines.count; i++) {
        NgRing line = joiner->importer->pieces.items[lines.items[i]].polygon.rings[0];
        for (int j = 0; j + 1 < line.count; j++) {
            NG_PUSH(joiner->arena, &joiner->segments,
                    (Segment){.ends = {line.points[j], line.points[j + 1]},
                              .loose = {j == 0, j + 2 == line.count},
                              .piece = lines.items[i]});
        }
    }
    NgBox2 *boxes = NG_NEW(joiner->arena, NgBox2, joiner->segments.count);
    for (int i = 0; i < joiner->segments.count; i++) {
        const Segment *segment = &joiner->segments.items[i];
        boxes[i] = ng_box2_between(segment->ends[0], segment->ends[1]);
    }
    joiner->tree = ng_box_tree(joiner->arena, boxes, joiner->segments.count);
}

/* Where the lines of two segments cross, if that is near `point`; else `point`. So a corner whose
 * sides stop short keeps both sides straight. */
static NgVec2 corner_of(const Joiner *joiner, const Segment *a, const Segment *b, NgVec2 point) {
    NgVec2 along = ng_sub2(a->ends[1], a->ends[0]);
    NgVec2 other = ng_sub2(b->ends[1], b->ends[0]);
    double share = ng_cross2(ng_sub2(b->ends[0], a->ends[0]), other) / ng_cross2(along, other);
    NgVec2 corner = ng_step2(a->ends[0], along, share);
    double distance = ng_distance2(corner, point);
    return distance > NG_NOISE && distance <= 2 * joiner->gap ? corner : point;
}

/* Moves the loose ends near one end onto it, and tells whether there were any. */
static bool gather_ends(Joiner *joiner, Segment *segment, int end) {
    NgVec2 point = segment->ends[end];
    bool any = false;
    for (int i = 0; i < joiner->found.count; i++) {
        Segment *other = &joiner->segments.items[joiner->found.items[i]];
        int side = ng_distance2(other->ends[1], point) < ng_distance2(other->ends[0], point);
        if (other != segment && other->loose[side] &&
            ng_distance2(other->ends[side], point) <= joiner->gap) {
            if (!any && !ng_equal2(other->ends[side], point)) {
                segment->ends[end] = corner_of(joiner, segment, other, point);
            }
            other->ends[side] = segment->ends[end];
            other->loose[side] = false;
            any = true;
        }
    }
    return any;
}

/* The nearest segment within the gap that does not end at the point, or NULL. */
static Segment *segment_near(Joiner *joiner, const Segment *own, NgVec2 point) {
    Segment *nearest = NULL;
    double least = joiner->gap;
    for (int i = 0; i < joiner->found.count; i++) {
        Segment *other = &joiner->segments.items[joiner->found.items[i]];
        double distance = ng_distance_to_segment(point, other->ends[0], other->ends[1]);
        bool neighbor = other->piece == own->piece && other - own >= -1 && other - own <= 1;
        if (!neighbor && distance <= least && !ng_equal2(other->ends[0], point) &&
            !ng_equal2(other->ends[1], point)) {
            nearest = other;
            least = distance;
        }
    }
    return nearest;
}

static void close_gaps(Joiner *joiner) {
    for (int i = 0; i < 2 * joiner->segments.count; i++) {
        Segment *segment = &joiner->segments.items[i / 2];
        NgVec2 *end = &segment->ends[i % 2];
        if (!segment->loose[i % 2]) {
            continue;
        }
        segment->loose[i % 2] = false;
        ng_box_tree_find(joiner->arena, &joiner->tree, ng_box2_around(*end, 3 * joiner->gap),
                         &joiner->found);
        bool met = gather_ends(joiner, segment, i % 2);
        Segment *other = segment_near(joiner, segment, *end);
        if (other && !met) {
            NgVec2 foot = ng_lerp2(other->ends[0], other->ends[1],
                                   ng_nearest_on_segment(*end, other->ends[0], other->ends[1]));
            *end = corner_of(joiner, segment, other, foot);
        }
        if (other) {
            NG_PUSH(joiner->arena, &other->stops, *end);
        }
    }
}

static NgRing with_stops(NgArena *arena, const Segment *segment) {
    int count = segment->stops.count;
    double *shares = NG_NEW(arena, double, count);
    for (int i = 0; i < count; i++) {
        shares[i] =
            ng_nearest_on_segment(segment->stops.items[i], segment->ends[0], segment->ends[1]);
    }
    const int *order = ng_order_by_key(arena, shares, count);
    NgRing line = {NG_NEW(arena, NgVec2, count + 2), count + 2};
    line.points[0] = segment->ends[0];
    for (int i = 0; i < count; i++) {
        line.points[i + 1] = segment->stops.items[order[i]];
    }
    line.points[count + 1] = segment->ends[1];
    return line;
}

static bool find_faces(Joiner *joiner, NgPolygons *faces) {
    NgRings lines = {0};
    for (int i = 0; i < joiner->segments.count; i++) {
        NG_PUSH(joiner->arena, &lines, with_stops(joiner->arena, &joiner->segments.items[i]));
    }
    NgGeos *geos = ng_geos_begin();
    const GEOSGeometry *all = ng_geos_lines(geos, lines, true);
    /* On a grid, lines that lie on each other but for rounding become one. */
    const GEOSGeometry *noded =
        all ? ng_geos_own(geos, GEOSUnaryUnionPrec_r(geos->handle, all, NG_FEATURE)) : NULL;
    const GEOSGeometry *cut =
        noded ? ng_geos_own(geos, GEOSPolygonize_r(geos->handle, &noded, 1)) : NULL;
    ng_geos_read_polygons(geos, cut, joiner->arena, faces);
    return ng_geos_end(geos, joiner->importer->log);
}

/* Drops the lines that run along the face, and returns the first of them, or -1. */
static int use_up_lines(Joiner *joiner, NgRing outline) {
    int first = -1;
    for (int edge = 0; edge < outline.count; edge++) {
        NgVec2 from = outline.points[edge];
        NgVec2 to = ng_ring_next(outline, edge);
        ng_box_tree_find(joiner->arena, &joiner->tree,
                         ng_box2_around(ng_lerp2(from, to, 0.5), 3 * joiner->gap + NG_FEATURE),
                         &joiner->found);
        double slack = ng_min(joiner->gap, ng_distance2(from, to) / 4) + NG_FEATURE;
        for (int i = 0; i < joiner->found.count; i++) {
            const Segment *segment = &joiner->segments.items[joiner->found.items[i]];
            if (ng_distance_to_segment(from, segment->ends[0], segment->ends[1]) <= slack &&
                ng_distance_to_segment(to, segment->ends[0], segment->ends[1]) <= slack) {
                joiner->importer->pieces.items[segment->piece].dropped = true;
                first = first < 0 ? segment->piece : ng_min_int(first, segment->piece);
            }
        }
    }
    return first;
}

/* What lies inside a face is nested in it, not a hole; so large faces are drawn first. */
static bool join_lines(NgImporter *importer, NgInts lines, NgDrawnPieces *joined) {
    Joiner joiner = {
        .importer = importer, .arena = importer->arena, .gap = importer->options->max_gap};
    NgRings rings = {0};
    for (int i = 0; i < lines.count; i++) {
        NG_PUSH(joiner.arena, &rings, importer->pieces.items[lines.items[i]].polygon.rings[0]);
    }
    if (!ng_import_afford_lines(importer, rings, true,
                                importer->pieces.items[lines.items[0]].source->label.line)) {
        return false;
    }
    collect_segments(&joiner, lines);
    close_gaps(&joiner);
    NgPolygons faces = {0};
    if (!find_faces(&joiner, &faces)) {
        return false;
    }
    double *keys = NG_NEW(joiner.arena, double, faces.count);
    for (int i = 0; i < faces.count; i++) {
        keys[i] = -ng_ring_area(faces.items[i].rings[0]);
    }
    const int *order = ng_order_by_key(joiner.arena, keys, faces.count);
    for (int i = 0; i < faces.count; i++) {
        NgPolygon face = {faces.items[order[i]].rings, 1};
        double thickness = 2 * ng_polygon_area(face) / ng_ring_length(face.rings[0], false);
        if (thickness > joiner.gap / 2 + NG_FEATURE) {
            int first = use_up_lines(&joiner, face.rings[0]);
            const NgSvgShape *source =
                importer->pieces.items[first < 0 ? lines.items[0] : first].source;
            NgDrawnPiece piece = {
                .polygon = face, .bounds = ng_polygon_bounds(face), .source = source};
            ng_tags_set(joiner.arena, &piece.tags, "kind",
                        ng_piece_tag(importer, &importer->pieces.items[lines.items[0]], "kind"));
            NG_PUSH(joiner.arena, joined, piece);
        }
    }
    return true;
}

bool ng_import_join(NgImporter *importer) {
    NgArena *arena = importer->arena;
    NgDrawnPieces pieces = importer->pieces;
    int *set_of = ng_ints_filled(arena, pieces.count, -1);
    NgMap numbers = {0};
    int set_count = 0;
    for (int i = 0; i < pieces.count; i++) {
        if (pieces.items[i].open) {
            NgDatum kind = ng_piece_tag(importer, &pieces.items[i], "kind");
            NgDatum ground = ng_piece_tag(importer, &pieces.items[i], "ground");
            uint64_t key =
                ng_hash_text(0, kind.type ? kind.text : ng_kind_names[importer->options->kind]);
            int *number =
                ng_map_slot(arena, &numbers, ng_hash_number(key, ground.type ? ground.number : 0));
            set_of[i] = *number = *number < 0 ? set_count++ : *number;
        }
    }
    /* The faces take the place of the first of their lines in the draw order. */
    NgGroups sets = ng_group_by(arena, set_of, pieces.count, set_count);
    NgDrawnPieces joined = {0};
    for (int i = 0; i < pieces.count; i++) {
        if (set_of[i] >= 0 && ng_group(sets, set_of[i]).items[0] == i &&
            !join_lines(importer, ng_group(sets, set_of[i]), &joined)) {
            return false;
        }
        if (!pieces.items[i].dropped) {
            NG_PUSH(arena, &joined, pieces.items[i]);
        }
    }
    importer->pieces = joined;
    return true;
}
