/* Points go in one by one with Lawson's flips, in rounds of doubling size along a Hilbert curve
 * (Amenta, Choi and Rote's biased randomized order). Constraints are made by flipping away the
 * edges that cross them (Sloan, 1993). Every triangle has positive area at every step, by exact
 * predicates, so no input can tangle it. */
#include "nodes/geom/delaunay.h"

#include "graph/base/hash.h"
#include "graph/base/sort.h"
#include "graph/data/edges.h"
#include "nodes/geom/hilbert.h"
#include "nodes/geom/predicates.h"

enum { FEW_POINTS = 64 };

typedef struct {
    int from, to;
} Pair;

typedef NG_ARRAY(Pair) Pairs;

static int end_of(const NgDelaunay *mesh, int edge) {
    return mesh->edges[ng_next_edge(edge)].origin;
}

static NgVec2 origin_point(const NgDelaunay *mesh, int edge) {
    return mesh->points[mesh->edges[edge].origin];
}

/* The corner across from a half-edge in its triangle. */
static NgVec2 apex_point(const NgDelaunay *mesh, int edge) {
    return origin_point(mesh, ng_previous_edge(edge));
}

/* The next half-edge counter-clockwise around the origin. */
static int turn_left(const NgDelaunay *mesh, int edge) {
    return mesh->edges[ng_previous_edge(edge)].twin;
}

static void put(NgDelaunay *mesh, int slot, NgHalfEdge edge) {
    mesh->edges[slot] = edge;
    mesh->leaving[edge.origin] = slot;
    if (edge.twin >= 0) {
        mesh->edges[edge.twin].twin = slot;
    }
}

/* Swaps the diagonal of the two triangles at `edge`, which then ends at its old apex. */
static void flip(NgDelaunay *mesh, int edge) {
    const int sides[] = {edge, mesh->edges[edge].twin};
    NgHalfEdge next[2];
    NgHalfEdge previous[2];
    for (int i = 0; i < 2; i++) {
        next[i] = mesh->edges[ng_next_edge(sides[i])];
        previous[i] = mesh->edges[ng_previous_edge(sides[i])];
    }
    for (int i = 0; i < 2; i++) {
        put(mesh, sides[i], (NgHalfEdge){.origin = previous[1 - i].origin, .twin = sides[1 - i]});
        put(mesh, ng_next_edge(sides[i]), previous[i]);
        put(mesh, ng_previous_edge(sides[i]), next[1 - i]);
    }
}

static bool needs_flip(const NgDelaunay *mesh, int edge) {
    int twin = mesh->edges[edge].twin;
    return twin >= 0 && !mesh->edges[edge].fixed &&
           ng_surely_in_circle(origin_point(mesh, edge), origin_point(mesh, twin),
                               apex_point(mesh, edge), apex_point(mesh, twin));
}

/* Flips, and doubts the two edges that then face the old apex. */
static void flip_outward(NgDelaunay *mesh, int edge) {
    flip(mesh, edge);
    NG_PUSH(mesh->arena, &mesh->unsure, ng_previous_edge(edge));
    NG_PUSH(mesh->arena, &mesh->unsure, ng_next_edge(mesh->edges[edge].twin));
}

/* A half-edge of the triangle that holds the point. The edge to try first keeps changing, as a
 * walk with a fixed order can circle. */
static int locate(const NgDelaunay *mesh, int edge, NgVec2 point) {
    for (int inside = 0, steps = 0; inside < 3;) {
        if (ng_orient(origin_point(mesh, edge), mesh->points[end_of(mesh, edge)], point) >= 0) {
            edge = ng_next_edge(edge);
            inside++;
        } else {
            edge = mesh->edges[edge].twin;
            edge = ng_hash_mix((uint64_t)++steps) & 1 ? ng_next_edge(edge) : ng_previous_edge(edge);
            inside = 0;
        }
    }
    return edge;
}

static void insert(NgDelaunay *mesh, int point, int start) {
    NgVec2 position = mesh->points[point];
    int first = locate(mesh, start, position) / 3 * 3;
    NgHalfEdge rim[3];
    int on_rim = -1;
    for (int i = 0; i < 3; i++) {
        rim[i] = mesh->edges[first + i];
        if (ng_equal2(mesh->points[rim[i].origin], position)) {
            mesh->same_as[point] = rim[i].origin;
            return;
        }
        on_rim = ng_orient(mesh->points[rim[i].origin], mesh->points[end_of(mesh, first + i)],
                           position) == 0
                     ? i
                     : on_rim;
    }
    const int triangles[] = {first, mesh->edge_count, mesh->edge_count + 3};
    mesh->edge_count += 6;
    for (int i = 0; i < 3; i++) {
        put(mesh, triangles[i], rim[i]);
        put(mesh, triangles[i] + 1,
            (NgHalfEdge){.origin = rim[(i + 1) % 3].origin, .twin = triangles[(i + 1) % 3] + 2});
        put(mesh, triangles[i] + 2,
            (NgHalfEdge){.origin = point, .twin = triangles[(i + 2) % 3] + 1});
        if (i != on_rim) {
            NG_PUSH(mesh->arena, &mesh->unsure, triangles[i]);
        }
    }
    if (on_rim >= 0) {
        flip_outward(mesh, triangles[on_rim]); /* that triangle is flat */
    }
    while (mesh->unsure.count > 0) {
        int edge = NG_POP(&mesh->unsure);
        if (needs_flip(mesh, edge)) {
            flip_outward(mesh, edge);
        }
    }
}

static int *insertion_order(NgArena *arena, const NgVec2 *points, int count, NgBox2 bounds) {
    if (count <= FEW_POINTS) {
        return ng_ints_counting(arena, count);
    }
    double *keys = NG_NEW(arena, double, count);
    for (int i = 0; i < count; i++) {
        /* By position, so that of equal points the first stands for the others. */
        uint64_t coin_tosses = ng_hash_vec2(0, points[i]);
        keys[i] = ng_hilbert_position(bounds, points[i]) - __builtin_ctzll(coin_tosses | 1U << 30);
    }
    return ng_order_by_key(arena, keys, count);
}

NgDelaunay ng_delaunay(NgArena *arena, const NgVec2 *points, int count) {
    static const NgVec2 corners[] = {{-1, -1}, {1, -1}, {0, 1}};
    NgDelaunay mesh = {.arena = arena,
                       .points = NG_NEW(arena, NgVec2, count + 3),
                       .point_count = count,
                       .edges = NG_NEW(arena, NgHalfEdge, 6 * (size_t)count + 3),
                       .edge_count = 3,
                       .leaving = NG_NEW(arena, int, count + 3),
                       .same_as = ng_ints_counting(arena, count)};
    NgBox2 bounds = count > 0 ? NG_EMPTY_BOX2 : (NgBox2){{0, 0}, {0, 0}};
    for (int i = 0; i < count; i++) {
        mesh.points[i] = points[i];
        bounds = ng_box2_add(bounds, points[i]);
    }
    NgVec2 center = ng_box2_center(bounds);
    double reach = 64 * ng_length2(ng_box2_size(bounds)) + 1e-6 * (1 + ng_length2(center));
    for (int i = 0; i < 3; i++) {
        mesh.points[count + i] = ng_step2(center, corners[i], reach);
        put(&mesh, i, (NgHalfEdge){.origin = count + i, .twin = -1});
    }
    const int *order = insertion_order(arena, points, count, bounds);
    for (int i = 0; i < count; i++) {
        insert(&mesh, order[i], i > 0 ? mesh.leaving[mesh.same_as[order[i - 1]]] : 0);
    }
    return mesh;
}

/* The half-edge between two points, of which at most one is a corner of the huge triangle. */
static int find_edge(const NgDelaunay *mesh, Pair pair) {
    if (pair.from >= mesh->point_count) {
        return mesh->edges[find_edge(mesh, (Pair){pair.to, pair.from})].twin;
    }
    int edge = mesh->leaving[pair.from];
    while (end_of(mesh, edge) != pair.to) {
        edge = turn_left(mesh, edge);
    }
    return edge;
}

/* Walks from `from` toward `to`, lists the edges crossed, and returns the first point that lies
 * on the way; -1 if a fixed edge bars it. */
static int walk(NgDelaunay *mesh, int from, int to, Pairs *crossed) {
    NgVec2 a = mesh->points[from];
    NgVec2 b = mesh->points[to];
    int edge = mesh->leaving[from];
    while (ng_orient(a, b, mesh->points[end_of(mesh, edge)]) > 0 ||
           ng_orient(a, b, apex_point(mesh, edge)) <= 0) {
        edge = turn_left(mesh, edge);
    }
    if (ng_orient(a, b, mesh->points[end_of(mesh, edge)]) == 0) {
        return end_of(mesh, edge);
    }
    for (edge = ng_next_edge(edge); !mesh->edges[edge].fixed;) {
        NG_PUSH(mesh->arena, crossed, (Pair){mesh->edges[edge].origin, end_of(mesh, edge)});
        int twin = mesh->edges[edge].twin;
        int side = ng_orient(a, b, apex_point(mesh, twin));
        if (side == 0) {
            return mesh->edges[ng_previous_edge(twin)].origin;
        }
        edge = side > 0 ? ng_next_edge(twin) : ng_previous_edge(twin);
    }
    return -1;
}

/* In each pass at least one of the crossing edges is the diagonal of a convex quadrilateral. */
static void flip_away(NgDelaunay *mesh, Pair segment, Pairs *crossed) {
    while (crossed->count > 0) {
        int kept = 0;
        for (int i = 0; i < crossed->count; i++) {
            Pair pair = crossed->items[i];
            int edge = find_edge(mesh, pair);
            int twin = mesh->edges[edge].twin;
            if (ng_segments_cross(mesh->points[pair.from], mesh->points[pair.to],
                                  apex_point(mesh, edge), apex_point(mesh, twin))) {
                flip(mesh, edge);
                pair = (Pair){mesh->edges[edge].origin, end_of(mesh, edge)};
                for (int side = 0; side < 3; side++) {
                    NG_PUSH(mesh->arena, &mesh->unsure, edge / 3 * 3 + side);
                    NG_PUSH(mesh->arena, &mesh->unsure, twin / 3 * 3 + side);
                }
            }
            if (ng_segments_cross(mesh->points[segment.from], mesh->points[segment.to],
                                  mesh->points[pair.from], mesh->points[pair.to])) {
                crossed->items[kept++] = pair;
            }
        }
        crossed->count = kept;
    }
}

bool ng_delaunay_constrain(NgDelaunay *mesh, int from, int to) {
    Pairs crossed = {0};
    for (from = mesh->same_as[from], to = mesh->same_as[to]; from != to;) {
        Pair segment = {from, walk(mesh, from, to, &crossed)};
        if (segment.to < 0) {
            return false;
        }
        flip_away(mesh, segment, &crossed);
        NgHalfEdge *edge = &mesh->edges[find_edge(mesh, segment)];
        edge->fixed = mesh->edges[edge->twin].fixed = true;
        mesh->edges[edge->twin].weight = -++edge->weight;
        from = segment.to;
    }
    return true;
}

void ng_delaunay_restore(NgDelaunay *mesh) {
    while (mesh->unsure.count > 0) {
        int edge = NG_POP(&mesh->unsure);
        if (needs_flip(mesh, edge)) {
            flip_outward(mesh, edge);
            NG_PUSH(mesh->arena, &mesh->unsure, ng_next_edge(edge));
            NG_PUSH(mesh->arena, &mesh->unsure, ng_previous_edge(mesh->edges[edge].twin));
        }
    }
}
