/* Greedy insertion (Garland and Heckbert, "Fast Polygonal Approximation of Terrains and Height
 * Fields", 1995): start with two triangles, and keep adding the pixel that is farthest off.
 *
 * The triangles stay Delaunay, and each knows its worst pixel; only those that an insertion changes
 * are scanned again. Corners are whole pixels, so every decision is exact in integers. */
#include "nodes/terrain/refine.h"

#include "graph/base/heap.h"
#include "graph/base/tolerance.h"
#include "graph/data/edges.h"
#include "nodes/geom/delaunay.h"
#include "nodes/geom/predicates.h"

typedef struct {
    int x, y;
} Pixel;

typedef struct {
    Pixel worst;
    double urgency; /* the worst pixel's error, in tolerances */
    double error;
    bool stale;
} Verdict;

typedef struct {
    NgArena *arena;
    const NgImage *field;
    NgRefinement refinement;
    NG_ARRAY(Pixel) corners;
    NG_ARRAY(NgHalfEdge) edges; /* three per triangle; the rim has no twins */
    NG_ARRAY(Verdict) verdicts;
    NgInts stale, unsure;
    NgHeap queue;
} Work;

static Pixel origin_of(const Work *work, int edge) {
    return work->corners.items[work->edges.items[edge].origin];
}

static NgVec2 origin_point(const Work *work, int edge) {
    return (NgVec2){origin_of(work, edge).x, origin_of(work, edge).y};
}

/* Twice the area of the triangle. */
static int turn(Pixel a, Pixel b, Pixel c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static int floor_quotient(int dividend, int divisor) {
    return dividend / divisor - (dividend % divisor < 0);
}

/* Narrows a span of row `y` to what is not to the right of the edge from a to b. */
static void clip_row(Pixel a, Pixel b, int y, int *first, int *last) {
    int at_zero = turn(a, b, (Pixel){0, y});
    if (b.y > a.y) {
        *last = ng_min_int(*last, floor_quotient(at_zero, b.y - a.y));
    } else if (b.y < a.y) {
        *first = ng_max_int(*first, -floor_quotient(at_zero, a.y - b.y));
    }
}

static Verdict scan(const Work *work, int triangle) {
    const NgImage *field = work->field;
    Pixel corners[3];
    NgVec3 points[3];
    for (int i = 0; i < 3; i++) {
        Pixel corner = corners[i] = origin_of(work, 3 * triangle + i);
        points[i] = (NgVec3){corner.x, corner.y, *ng_image_pixel(field, corner.x, corner.y)};
    }
    NgVec3 normal = ng_triangle_cross(points[0], points[1], points[2]);
    NgVec2 slope = {-normal.x / normal.z, -normal.y / normal.z};
    const double per_meter[] = {1 / work->refinement.tolerance, 1 / NG_FEATURE};
    const bool *exact = work->refinement.exact;
    Verdict verdict = {0};
    int north = ng_max_int(corners[0].y, ng_max_int(corners[1].y, corners[2].y));
    for (int y = ng_min_int(corners[0].y, ng_min_int(corners[1].y, corners[2].y)); y <= north;
         y++) {
        int first = 0;
        int last = field->width - 1;
        for (int i = 0; i < 3; i++) {
            clip_row(corners[i], corners[(i + 1) % 3], y, &first, &last);
        }
        const float *row = ng_image_pixel(field, 0, y);
        double start = points[0].z + slope.y * (y - corners[0].y);
        for (int x = first; x <= last; x++) {
            double error = fabs(start + slope.x * (x - corners[0].x) - row[x]);
            double urgency = error * per_meter[exact && exact[y * field->width + x]];
            verdict.error = ng_max(verdict.error, error);
            if (urgency > verdict.urgency) {
                verdict.urgency = urgency;
                verdict.worst = (Pixel){x, y};
            }
        }
    }
    return verdict;
}

static void scan_stale(Work *work) {
    while (work->stale.count > 0) {
        int triangle = NG_POP(&work->stale);
        Verdict verdict = work->verdicts.items[triangle] = scan(work, triangle);
        if (verdict.urgency > 1) {
            ng_heap_push(work->arena, &work->queue, -verdict.urgency, triangle);
        }
    }
}

static int new_triangle(Work *work) {
    NG_RESERVE(work->arena, &work->edges, 3);
    work->edges.count += 3;
    return NG_PUSH(work->arena, &work->verdicts, (Verdict){0});
}

static void set_edge(Work *work, int edge, int origin, int twin) {
    work->edges.items[edge] = (NgHalfEdge){.origin = origin, .twin = twin};
    if (twin >= 0) {
        work->edges.items[twin].twin = edge;
    }
    if (!work->verdicts.items[edge / 3].stale) {
        work->verdicts.items[edge / 3].stale = true;
        NG_PUSH(work->arena, &work->stale, edge / 3);
    }
}

/* Joins the newest corner to a chain of edges that runs counter-clockwise around it, and ends at
 * the corner `end`. The first `reused` of `triangles` are given; the rest are added. */
static void make_fan(Work *work, const NgHalfEdge *chain, int count, int end, int *triangles,
                     int reused) {
    bool closed = end == chain[0].origin;
    for (int i = reused; i < count; i++) {
        triangles[i] = new_triangle(work);
    }
    for (int i = 0; i < count; i++) {
        bool last = i == count - 1;
        int edge = 3 * triangles[i];
        set_edge(work, edge, chain[i].origin, chain[i].twin);
        set_edge(work, edge + 2, work->corners.count - 1, i > 0 ? 3 * triangles[i - 1] + 1 : -1);
        set_edge(work, edge + 1, last ? end : chain[i + 1].origin,
                 last && closed ? 3 * triangles[0] + 2 : -1);
        NG_PUSH(work->arena, &work->unsure, edge);
    }
}

/* Each unsure edge faces the newest corner. A flip is a fan over the far triangle's other edges. */
static void restore_delaunay(Work *work) {
    while (work->unsure.count > 0) {
        int edge = NG_POP(&work->unsure);
        const NgHalfEdge *edges = work->edges.items;
        int twin = edges[edge].twin;
        if (twin < 0 || !ng_surely_in_circle(origin_point(work, edge), origin_point(work, twin),
                                             origin_point(work, edge + 2),
                                             origin_point(work, ng_previous_edge(twin)))) {
            continue;
        }
        NgHalfEdge after = edges[edge + 1];
        NgHalfEdge before = edges[edge + 2];
        const NgHalfEdge chain[] = {edges[ng_next_edge(twin)], edges[ng_previous_edge(twin)]};
        int triangles[] = {edge / 3, twin / 3};
        make_fan(work, chain, 2, after.origin, triangles, 2);
        set_edge(work, 3 * triangles[0] + 2, before.origin, before.twin);
        set_edge(work, 3 * triangles[1] + 1, after.origin, after.twin);
    }
}

static void insert(Work *work, int triangle, Pixel pixel) {
    const NgHalfEdge *edges = work->edges.items;
    int edge = 3 * triangle;
    bool on_edge = false;
    for (int i = 0; i < 3 && !on_edge; i++) {
        edge = 3 * triangle + i;
        on_edge = turn(origin_of(work, edge), origin_of(work, ng_next_edge(edge)), pixel) == 0;
    }
    NG_PUSH(work->arena, &work->corners, pixel);
    int twin = edges[edge].twin;
    NgHalfEdge chain[4] = {edges[ng_next_edge(edge)], edges[ng_previous_edge(edge)], edges[edge]};
    int triangles[4] = {triangle, twin / 3};
    if (!on_edge) {
        make_fan(work, chain, 3, chain[0].origin, triangles, 1);
    } else if (twin < 0) {
        make_fan(work, chain, 2, edges[edge].origin, triangles, 1);
    } else {
        chain[2] = edges[ng_next_edge(twin)];
        chain[3] = edges[ng_previous_edge(twin)];
        make_fan(work, chain, 4, chain[0].origin, triangles, 2);
    }
    restore_delaunay(work);
}

static void start(Work *work) {
    static const int origins[] = {0, 1, 2, 2, 3, 0};
    int east = work->field->width - 1;
    int north = work->field->height - 1;
    const Pixel corners[] = {{0, 0}, {east, 0}, {east, north}, {0, north}};
    for (int i = 0; i < NG_COUNT(corners); i++) {
        NG_PUSH(work->arena, &work->corners, corners[i]);
    }
    new_triangle(work);
    new_triangle(work);
    for (int i = 0; i < NG_COUNT(origins); i++) {
        set_edge(work, i, origins[i], i == 5 ? 2 : -1);
    }
}

static NgLand collect(const Work *work) {
    NgLand land = {.complete = true};
    const NgHalfEdge *edges = work->edges.items;
    int *next_on_rim = NG_NEW(work->arena, int, work->corners.count);
    for (int i = 0; i < work->corners.count; i++) {
        Pixel corner = work->corners.items[i];
        NG_PUSH(work->arena, &land.pixels, corner.y * work->field->width + corner.x);
    }
    for (int edge = 0; edge < work->edges.count; edge++) {
        if (edges[edge].twin < 0) {
            next_on_rim[edges[edge].origin] = edges[ng_next_edge(edge)].origin;
        }
        if (edge % 3 == 0) {
            NG_PUSH(
                work->arena, &land.faces,
                (NgTriangle){{edges[edge].origin, edges[edge + 1].origin, edges[edge + 2].origin}});
            land.error = ng_max(land.error, work->verdicts.items[edge / 3].error);
            land.complete = land.complete && work->verdicts.items[edge / 3].urgency <= 1;
        }
    }
    for (int vertex = 0; vertex != 0 || land.rim.count == 0; vertex = next_on_rim[vertex]) {
        NG_PUSH(work->arena, &land.rim, vertex);
    }
    return land;
}

NgLand ng_refine_land(NgArena *arena, const NgImage *field, NgRefinement refinement) {
    Work work = {.arena = arena, .field = field, .refinement = refinement};
    start(&work);
    scan_stale(&work);
    while (work.queue.count > 0 && work.verdicts.count + 2 <= refinement.most_triangles) {
        NgHeapEntry entry = ng_heap_pop(&work.queue);
        Verdict verdict = work.verdicts.items[entry.item];
        if (verdict.urgency == -entry.key) { /* else the triangle has changed since */
            insert(&work, entry.item, verdict.worst);
            scan_stale(&work);
        }
    }
    return collect(&work);
}
