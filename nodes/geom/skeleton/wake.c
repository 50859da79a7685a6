/* Mends a swept surface by snap rounding within each facet.
 *
 * Nodes are welded; then an edge that passes close to a node of its facet is bent through that
 * node, in all facets that share it, and edges that run against each other cancel. Slivers vanish
 * that way, and each step keeps the surface closed. */
#include "nodes/geom/skeleton/wake.h"

#include "graph/base/map.h"
#include "graph/base/sets.h"
#include "graph/base/sort.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/skeleton/strip_tree.h"
#include "nodes/geom/skeleton/winding.h"

enum { MAX_ROUNDS = 32, FEW_EDGES = 24 };

/* A node that an edge has to pass through. */
typedef struct {
    int node;
    int next; /* of the same edge, or -1 */
} Stop;

typedef struct {
    NgArena *arena;
    NgArena *round;   /* for one round over the facets */
    NgArena *scratch; /* for one facet */
    NgWake *wake;
    double reach;
    NgEdges *borders; /* per facet */
    bool *unchecked;
    NgInts leaving;      /* per node, an edge of the facet at hand that starts there */
    NgInts also_leaving; /* per such edge, the next one, or -1 */
    NgMap first_stops;   /* by the ends of an edge */
    NG_ARRAY(Stop) stops;
    NgInts crossings; /* four nodes each, in the facet at hand */
} Mender;

int ng_wake_add_facet(NgArena *arena, NgWake *wake, NgSweptPlane plane) {
    NG_PUSH(arena, &wake->same_plane, wake->planes.count);
    return NG_PUSH(arena, &wake->planes, plane);
}

static uint64_t key_of(NgEdge edge) {
    return ng_pair_key(ng_min_int(edge.from, edge.to), ng_max_int(edge.from, edge.to));
}

static NgVec3 position_of(const Mender *mender, int node) {
    return mender->wake->facets.positions.items[node];
}

/* Lists in `leaving` the edges that start at each node. */
static void list_by_start(Mender *mender, NgEdges edges) {
    mender->also_leaving.count = 0;
    for (int i = 0; i < edges.count; i++) {
        mender->leaving.items[edges.items[i].from] = mender->leaving.items[edges.items[i].to] = -1;
    }
    for (int i = 0; i < edges.count; i++) {
        NG_PUSH(mender->arena, &mender->also_leaving, mender->leaving.items[edges.items[i].from]);
        mender->leaving.items[edges.items[i].from] = i;
    }
}

static void cancel_opposites(Mender *mender, NgEdges *edges) {
    NgEdge *items = edges->items;
    list_by_start(mender, *edges);
    for (int i = 0; i < edges->count; i++) {
        int other = items[i].to < 0 ? -1 : mender->leaving.items[items[i].to];
        while (other >= 0 && items[other].to != items[i].from) {
            other = mender->also_leaving.items[other];
        }
        if (other >= 0) {
            items[other].to = items[i].to = -1;
        }
    }
    int kept = 0;
    for (int i = 0; i < edges->count; i++) {
        items[kept] = items[i];
        kept += items[i].to >= 0;
    }
    edges->count = kept;
}

static void add_stop(Mender *mender, NgEdge edge, int node) {
    int *first = ng_map_slot(mender->round, &mender->first_stops, key_of(edge));
    *first = NG_PUSH(mender->round, &mender->stops, (Stop){node, *first});
}

/* Compares an edge with the start of another and, on a level, with the other as a whole. */
static void compare_edges(Mender *mender, NgEdge edge, NgEdge other, bool may_cross) {
    if (other.from == edge.from || other.from == edge.to) {
        return;
    }
    NgVec3 from = position_of(mender, edge.from);
    NgVec3 to = position_of(mender, edge.to);
    NgVec3 along = ng_sub3(to, from);
    NgVec3 start = position_of(mender, other.from);
    NgVec3 apart = ng_sub3(start, from);
    NgVec3 across = ng_cross3(along, apart);
    double squared = ng_dot3(along, along);
    if (ng_dot3(across, across) < mender->reach * mender->reach * squared &&
        ng_dot3(along, apart) > 0 && ng_dot3(along, apart) < squared) {
        add_stop(mender, edge, other.from);
    } else if (may_cross && key_of(edge) < key_of(other) &&
               ng_segments_cross(ng_xy(from), ng_xy(to), ng_xy(start),
                                 ng_xy(position_of(mender, other.to)))) {
        const int nodes[] = {edge.from, edge.to, other.from, other.to};
        for (int i = 0; i < 4; i++) {
            NG_PUSH(mender->scratch, &mender->crossings, nodes[i]);
        }
    }
}

static void compare_through_tree(Mender *mender, NgEdges edges, NgVec3 normal, bool may_cross) {
    NgArena *scratch = mender->scratch;
    NgFacet axes = ng_facet_facing(normal);
    NgStripTree tree = {0};
    list_by_start(mender, edges);
    for (int i = 0; i < edges.count; i++) {
        NgVec3 from = position_of(mender, edges.items[i].from);
        NgVec3 to = position_of(mender, edges.items[i].to);
        NgStrip strip =
            ng_strip_around((NgVec2){ng_dot3(from, axes.u), ng_dot3(from, axes.v)},
                            (NgVec2){ng_dot3(to, axes.u), ng_dot3(to, axes.v)}, mender->reach);
        NG_PUSH(scratch, &tree.items, (NgStripItem){.strip = strip});
    }
    int *next = NG_NEW(scratch, int, edges.count);
    for (int i = 0; i < edges.count; i++) {
        next[i] = mender->leaving.items[edges.items[i].to];
    }
    ng_strip_tree_build(scratch, scratch, &tree, next);
    NgInts found = {0};
    for (int i = 0; i < edges.count; i++) {
        ng_strip_tree_find(scratch, &tree, tree.items.items[i].strip, false, INT_MAX, &found);
        for (int j = 0; j < found.count; j++) {
            compare_edges(mender, edges.items[i], edges.items[found.items[j]], may_cross);
        }
    }
}

/* Where a ledge and an overhang of one level cross, both get a new node. */
static void add_crossing(Mender *mender, const int *nodes) {
    NgVec3 from = position_of(mender, nodes[0]);
    NgVec3 to = position_of(mender, nodes[1]);
    NgVec2 start = ng_xy(position_of(mender, nodes[2]));
    NgVec2 along = ng_sub2(ng_xy(position_of(mender, nodes[3])), start);
    double before = ng_cross2(along, ng_sub2(ng_xy(from), start));
    double after = ng_cross2(along, ng_sub2(ng_xy(to), start));
    int node = NG_PUSH(mender->arena, &mender->wake->facets.positions,
                       ng_lerp3(from, to, before / (before - after)));
    add_stop(mender, (NgEdge){nodes[0], nodes[1]}, node);
    add_stop(mender, (NgEdge){nodes[2], nodes[3]}, node);
}

static void check_facet(Mender *mender, int facet) {
    const NgSweptPlane *plane = &mender->wake->planes.items[facet];
    NgEdges *edges = &mender->borders[facet];
    bool may_cross = plane->faces_up && plane->faces_down;

    int stops_before = mender->stops.count;
    mender->crossings = (NgInts){0};
    cancel_opposites(mender, edges);
    if (edges->count > FEW_EDGES) {
        compare_through_tree(mender, *edges, plane->normal, may_cross);
    } else {
        for (int i = 0; i < edges->count; i++) {
            for (int j = 0; j < edges->count; j++) {
                compare_edges(mender, edges->items[i], edges->items[j], may_cross);
            }
        }
    }
    if (mender->stops.count == stops_before) {
        for (int i = 0; i < mender->crossings.count; i += 4) {
            add_crossing(mender, mender->crossings.items + i);
        }
    }
    if (edges->count > FEW_EDGES || may_cross) {
        ng_arena_reset(mender->scratch);
    }
}

/* Leads edge `index` of a facet through its stops, in the same order from either end. */
static void follow_stops(Mender *mender, NgEdges *edges, int index, int first_stop) {
    NgEdge edge = edges->items[index];
    NgVec3 low = position_of(mender, ng_min_int(edge.from, edge.to));
    NgVec3 along = ng_sub3(position_of(mender, ng_max_int(edge.from, edge.to)), low);
    NgInts nodes = {0};
    NgNumbers places = {0};
    for (int stop = first_stop; stop >= 0; stop = mender->stops.items[stop].next) {
        int node = mender->stops.items[stop].node;
        NG_PUSH(mender->round, &nodes, node);
        NG_PUSH(mender->round, &places, ng_dot3(along, ng_sub3(position_of(mender, node), low)));
    }
    const int *order = ng_order_by_key(mender->round, places.items, places.count);
    for (int i = 0; i < nodes.count; i++) {
        int node = nodes.items[order[edge.from < edge.to ? i : nodes.count - 1 - i]];
        int from = edges->items[index].from;
        if (node != from) {
            NG_PUSH(mender->arena, edges, (NgEdge){from, node});
            edges->items[index].from = node;
        }
    }
}

/* One round over the facets that have changed; false if all are sound. */
static bool mend_round(Mender *mender) {
    int facet_count = mender->wake->planes.count;
    ng_arena_reset(mender->round);
    NG_RESERVE(mender->arena, &mender->leaving, mender->wake->facets.positions.count);
    mender->first_stops = (NgMap){0};
    mender->stops.items = NULL;
    mender->stops.count = mender->stops.capacity = 0;
    for (int facet = 0; facet < facet_count; facet++) {
        if (mender->unchecked[facet]) {
            mender->unchecked[facet] = false;
            check_facet(mender, facet);
        }
    }
    for (int facet = 0; facet < facet_count && mender->stops.count > 0; facet++) {
        NgEdges *edges = &mender->borders[facet];
        for (int i = edges->count - 1; i >= 0; i--) {
            int stop = ng_map_get(&mender->first_stops, key_of(edges->items[i]));
            if (stop >= 0) {
                follow_stops(mender, edges, i, stop);
                mender->unchecked[facet] = true;
            }
        }
    }
    return mender->stops.count > 0;
}

static NgEdges *welded_borders(NgArena *arena, NgWake *wake, double resolution) {
    const NgFacets *facets = &wake->facets;
    const int *stands_for = ng_wake_weld(arena, wake, resolution);
    NgEdges *borders = NG_NEW(arena, NgEdges, wake->planes.count);
    int *owners = facets->edge_facets.items;
    for (int i = 0; i < facets->edges.count; i++) {
        owners[i] = ng_set_of(wake->same_plane.items, owners[i]);
        borders[owners[i]].count++;
    }
    NgEdge *room = NG_NEW(arena, NgEdge, facets->edges.count);
    for (int facet = 0; facet < wake->planes.count; facet++) {
        borders[facet].items = room;
        room += borders[facet].count;
        borders[facet].count = 0;
    }
    for (int i = 0; i < facets->edges.count; i++) {
        NgEdge edge = {stands_for[facets->edges.items[i].from],
                       stands_for[facets->edges.items[i].to]};
        if (edge.from != edge.to) {
            borders[owners[i]].items[borders[owners[i]].count++] = edge;
        }
    }
    return borders;
}

/* Whether the region beside an edge of a level winds counter-clockwise, and so faces up. */
static bool faces_up(Mender *mender, NgEdges edges, const NgBoxTree *tree, int index,
                     NgInts *found) {
    NgVec2 from = ng_xy(position_of(mender, edges.items[index].from));
    NgVec2 to = ng_xy(position_of(mender, edges.items[index].to));
    NgVec2 left = ng_step2(ng_lerp2(from, to, 0.5), ng_left2(ng_unit2(ng_sub2(to, from))),
                           mender->reach / 16);
    ng_box_tree_find(mender->scratch, tree, (NgBox2){left, {INFINITY, left.y}}, found);
    int winding = 0;
    for (int i = 0; i < found->count; i++) {
        NgVec2 a = ng_xy(position_of(mender, edges.items[found->items[i]].from));
        NgVec2 b = ng_xy(position_of(mender, edges.items[found->items[i]].to));
        winding += ng_winding_step(a, b, left);
    }
    return winding > 0;
}

/* Writes a facet's edges back. A level that faces both ways becomes two facets. */
static void store_facet(Mender *mender, NgArena *arena, int facet) {
    NgWake *wake = mender->wake;
    NgEdges edges = mender->borders[facet];
    NgSweptPlane plane = wake->planes.items[facet];
    int underside = facet;
    NgBoxTree tree = {0};
    NgInts found = {0};
    NgMap seen = {0};
    plane.normal.z = -1;
    if (plane.faces_down && plane.faces_up) {
        underside = ng_wake_add_facet(arena, wake, plane);
        NgBox2 *boxes = NG_NEW(mender->scratch, NgBox2, edges.count);
        for (int i = 0; i < edges.count; i++) {
            NgVec2 from = ng_xy(position_of(mender, edges.items[i].from));
            boxes[i] = ng_box2_between(from, ng_xy(position_of(mender, edges.items[i].to)));
        }
        tree = ng_box_tree(mender->scratch, boxes, edges.count);
    } else if (plane.faces_down) {
        wake->planes.items[facet] = plane;
    }
    for (int i = 0; i < edges.count; i++) {
        bool up = true;
        if (underside != facet) {
            /* Between a ledge and an overhang runs a double edge, one for each. */
            int *twin = ng_map_slot(mender->scratch, &seen, key_of(edges.items[i]));
            up = *twin < 0 && faces_up(mender, edges, &tree, i, &found);
            *twin = i;
        }
        ng_facets_add_edge(arena, &wake->facets, up ? facet : underside, edges.items[i].from,
                           edges.items[i].to);
    }
}

void ng_wake_mend(NgArena *arena, NgWake *wake, double resolution) {
    int facet_count = wake->planes.count;
    /* Less than the distance between nodes, so a bent edge has parts shorter than itself. */
    Mender mender = {arena, ng_arena_child(arena), ng_arena_child(arena), wake,
                     .reach = 0.7 * resolution};
    mender.borders = welded_borders(arena, wake, resolution);
    mender.unchecked = NG_NEW(arena, bool, facet_count);
    for (int facet = 0; facet < facet_count; facet++) {
        mender.unchecked[facet] = true;
    }
    for (int round = 0; round < MAX_ROUNDS && mend_round(&mender);) {
        round++;
    }
    wake->facets.edges.count = wake->facets.edge_facets.count = 0;
    for (int facet = 0; facet < facet_count; facet++) {
        store_facet(&mender, arena, facet);
    }
    for (int facet = 0; facet < wake->planes.count; facet++) {
        NG_PUSH(arena, &wake->facets.facets, ng_facet_facing(wake->planes.items[facet].normal));
    }
}
