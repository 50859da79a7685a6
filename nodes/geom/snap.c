/* Iterated snapping without a grid, so that whatever needs no repair keeps its exact coordinates.
 *
 * Each pass looks at every pair of nearby edges. An edge is split at a point that lies near it and
 * sees it under an obtuse angle, which makes both pieces shorter than it was; a nearby point that
 * does not is close to one end, and is merged with that. Passes repeat until one finds nothing. */
#include "nodes/geom/snap.h"

#include "graph/base/sets.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/point_set.h"
#include "nodes/geom/predicates.h"

enum { MOST_PASSES = 40 };

typedef struct {
    NgArena *arena;
    NgSnapOptions options;
    NgPointSet set;
    NgInts merged; /* disjoint sets of points */
    NgStrokes strokes;
    NgArena *scratch; /* what follows lasts for one pass */
    NgEdges edges;    /* distinct, each from its lower point */
    int *edge_of;     /* per stroke */
    NgInts split_edges;
    NgInts split_points;
    NgNumbers split_shares;
    bool changed;
} Snapper;

static NgVec2 position(const Snapper *snapper, int point) {
    return snapper->set.points.items[point];
}

static int add_point(Snapper *snapper, NgVec2 point) {
    int index = ng_point_set_add(&snapper->set, point);
    if (index == snapper->merged.count) {
        NG_PUSH(snapper->arena, &snapper->merged, index);
    }
    return ng_set_of(snapper->merged.items, index);
}

static void load(Snapper *snapper, const NgLinework *lines) {
    snapper->set = (NgPointSet){.arena = snapper->arena, .tolerance = snapper->options.tolerance};
    snapper->merged = (NgInts){0};
    ng_map_reserve(snapper->arena, &snapper->set.last_in_cell, lines->points.count);
    int *numbers = NG_NEW(snapper->scratch, int, lines->points.count);
    for (int i = 0; i < lines->points.count; i++) {
        numbers[i] = add_point(snapper, lines->points.items[i]);
    }
    snapper->strokes = (NgStrokes){0};
    for (int i = 0; i < lines->strokes.count; i++) {
        NgStroke stroke = lines->strokes.items[i];
        NG_PUSH(snapper->arena, &snapper->strokes,
                (NgStroke){numbers[stroke.from], numbers[stroke.to], stroke.source});
    }
}

static void visit_near_edges(Snapper *snapper, void (*visit)(void *context, int a, int b)) {
    NgArena *scratch = snapper->scratch;
    snapper->edge_of =
        ng_distinct_edges(scratch, snapper->strokes, snapper->set.points.count, &snapper->edges);
    NgBox2 *boxes = NG_NEW(scratch, NgBox2, snapper->edges.count);
    for (int i = 0; i < snapper->edges.count; i++) {
        NgVec2 from = position(snapper, snapper->edges.items[i].from);
        boxes[i] =
            ng_box2_grow(ng_box2_between(from, position(snapper, snapper->edges.items[i].to)),
                         snapper->options.tolerance / 2);
    }
    NgBoxTree tree = ng_box_tree(scratch, boxes, snapper->edges.count);
    ng_box_tree_pairs(&tree, visit, snapper);
}

/* Whether a point that is no end of the edge lies within the tolerance of its inner part. */
static bool is_near(const Snapper *snapper, int point, NgEdge edge) {
    if (point == edge.from || point == edge.to) {
        return false;
    }
    NgVec2 along = ng_sub2(position(snapper, edge.to), position(snapper, edge.from));
    NgVec2 reach = ng_sub2(position(snapper, point), position(snapper, edge.from));
    double squared = ng_dot2(along, along);
    double ahead = ng_dot2(along, reach);
    double aside = ng_cross2(along, reach);
    return ahead > 0 && ahead < squared &&
           aside * aside <= squared * snapper->options.tolerance * snapper->options.tolerance;
}

static double share_along(const Snapper *snapper, int point, NgEdge edge) {
    return ng_nearest_on_segment(position(snapper, point), position(snapper, edge.from),
                                 position(snapper, edge.to));
}

/* Makes the edge pass through the point. */
static void attach(Snapper *snapper, int point, int index) {
    NgEdge edge = snapper->edges.items[index];
    if (point == edge.from || point == edge.to) {
        return;
    }
    NgVec2 at = position(snapper, point);
    double share = share_along(snapper, point, edge);
    if (ng_dot2(ng_sub2(position(snapper, edge.from), at),
                ng_sub2(position(snapper, edge.to), at)) < 0) {
        NG_PUSH(snapper->scratch, &snapper->split_edges, index);
        NG_PUSH(snapper->scratch, &snapper->split_points, point);
        NG_PUSH(snapper->scratch, &snapper->split_shares, share);
    } else {
        ng_sets_join(snapper->merged.items, point, share < 0.5 ? edge.from : edge.to);
    }
    snapper->changed = true;
}

/* Exact along the axes, where most walls run. */
static NgVec2 crossing_point(NgVec2 a, NgVec2 b, NgVec2 c, NgVec2 d) {
    double from_a = fabs(ng_cross2(ng_sub2(d, c), ng_sub2(a, c)));
    double from_b = fabs(ng_cross2(ng_sub2(d, c), ng_sub2(b, c)));
    NgVec2 point = ng_lerp2(a, b, from_a > 0 ? from_a / (from_a + from_b) : 0);
    return (NgVec2){c.x == d.x ? c.x : point.x, c.y == d.y ? c.y : point.y};
}

static void repair_pair(void *context, int first, int second) {
    Snapper *snapper = context;
    NgEdge a = snapper->edges.items[first];
    NgEdge b = snapper->edges.items[second];
    const int ends[] = {a.from, a.to, b.from, b.to};
    bool meet = a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to;
    for (int i = 0; i < 4; i++) {
        if (is_near(snapper, ends[i], i < 2 ? b : a)) {
            attach(snapper, ends[i], i < 2 ? second : first);
            meet = true;
        }
    }
    if (meet || !snapper->options.split_crossings) {
        return;
    }
    const NgVec2 at[] = {position(snapper, a.from), position(snapper, a.to),
                         position(snapper, b.from), position(snapper, b.to)};
    if (ng_segments_cross(at[0], at[1], at[2], at[3])) {
        int point = add_point(snapper, crossing_point(at[0], at[1], at[2], at[3]));
        attach(snapper, point, first);
        attach(snapper, point, second);
    }
}

static void add_piece(Snapper *snapper, NgStrokes *strokes, NgStroke piece) {
    piece.from = ng_set_of(snapper->merged.items, piece.from);
    piece.to = ng_set_of(snapper->merged.items, piece.to);
    if (piece.from != piece.to) {
        NG_PUSH(snapper->arena, strokes, piece);
    }
}

static void apply_repairs(Snapper *snapper) {
    NgGroups splits = ng_group_by(snapper->scratch, snapper->split_edges.items,
                                  snapper->split_edges.count, snapper->edges.count);
    NgStrokes pieces = {0};
    NG_RESERVE(snapper->arena, &pieces, snapper->strokes.count);
    for (int i = 0; i < snapper->strokes.count; i++) {
        NgStroke rest = snapper->strokes.items[i];
        NgInts stops = ng_group(splits, snapper->edge_of[i]);
        bool forward = rest.from < rest.to;
        ng_sort_by_key(snapper->scratch, stops.items, stops.count, snapper->split_shares.items);
        for (int stop = 0; stop < stops.count; stop++) {
            int point =
                snapper->split_points.items[stops.items[forward ? stop : stops.count - 1 - stop]];
            add_piece(snapper, &pieces, (NgStroke){rest.from, point, rest.source});
            rest.from = point;
        }
        add_piece(snapper, &pieces, rest);
    }
    snapper->strokes = pieces;
}

static void straighten_pair(void *context, int first, int second) {
    Snapper *snapper = context;
    const NgEdge edges[] = {snapper->edges.items[first], snapper->edges.items[second]};
    for (int i = 0; i < 4; i++) {
        NgEdge edge = edges[i / 2];
        int point = i % 2 ? edges[1 - i / 2].to : edges[1 - i / 2].from;
        if (point > edge.to && is_near(snapper, point, edge)) {
            NgVec2 from = position(snapper, edge.from);
            NgVec2 normal = ng_left2(ng_unit2(ng_sub2(position(snapper, edge.to), from)));
            NgVec2 *moved = &snapper->set.points.items[point];
            double aside = ng_dot2(normal, ng_sub2(*moved, from));
            *moved = ng_step2(*moved, normal, fabs(aside) > NG_NOISE ? -aside : 0);
            snapper->changed = snapper->changed || fabs(aside) > NG_NOISE;
        }
    }
}

int *ng_distinct_edges(NgArena *arena, NgStrokes strokes, int point_count, NgEdges *edges) {
    int *edge_of = NG_NEW(arena, int, strokes.count);
    for (int i = 0; i < strokes.count; i++) {
        edge_of[i] = ng_min_int(strokes.items[i].from, strokes.items[i].to);
    }
    NgGroups by_lower_point = ng_group_by(arena, edge_of, strokes.count, point_count);
    int *latest_edge_to = ng_ints_filled(arena, point_count, -1);
    *edges = (NgEdges){NG_NEW(arena, NgEdge, strokes.count), 0, 0};
    for (int i = 0; i < strokes.count; i++) {
        int index = by_lower_point.items[i];
        NgEdge edge = {edge_of[index],
                       ng_max_int(strokes.items[index].from, strokes.items[index].to)};
        int *known = &latest_edge_to[edge.to];
        if (*known < 0 || edges->items[*known].from != edge.from) {
            *known = edges->count++;
            edges->items[*known] = edge;
        }
        edge_of[index] = *known;
    }
    return edge_of;
}

bool ng_snap(NgArena *arena, NgLinework *lines, NgSnapOptions options) {
    NgArena *own = ng_arena_create();
    Snapper snapper = {.arena = own, .options = options, .scratch = ng_arena_child(own)};
    load(&snapper, lines);
    if (options.straighten) {
        visit_near_edges(&snapper, straighten_pair);
    }
    if (snapper.changed) {
        load(&snapper, &(NgLinework){snapper.set.points, snapper.strokes});
    }
    snapper.changed = true;
    for (int pass = 0; pass < MOST_PASSES && snapper.changed; pass++) {
        ng_arena_reset(snapper.scratch);
        snapper.split_edges = snapper.split_points = (NgInts){0};
        snapper.split_shares = (NgNumbers){0};
        snapper.changed = false;
        visit_near_edges(&snapper, repair_pair);
        apply_repairs(&snapper);
    }
    lines->points =
        (NgVec2s){NG_COPY(arena, NgVec2, snapper.set.points.items, snapper.set.points.count),
                  snapper.set.points.count, 0};
    lines->strokes =
        (NgStrokes){NG_COPY(arena, NgStroke, snapper.strokes.items, snapper.strokes.count),
                    snapper.strokes.count, 0};
    ng_arena_destroy(own);
    return !snapper.changed;
}

void ng_linework_add_ring(NgArena *arena, NgLinework *lines, NgRing ring, bool open, int source,
                          int source_step) {
    int first = lines->points.count;
    for (int i = 0; i < ring.count; i++) {
        NG_PUSH(arena, &lines->points, ring.points[i]);
    }
    for (int i = 0; i < ring.count - open; i++) {
        NG_PUSH(arena, &lines->strokes,
                (NgStroke){first + i, first + (i + 1) % ring.count, source + i * source_step});
    }
}
