#include "nodes/geom/facets.h"

#include "graph/base/parallel.h"
#include "graph/base/sort.h"

enum { NONE = -1, FACETS_PER_BATCH = 64 };

/* The triangles of a run of facets, which one thread makes. */
typedef struct {
    NgTriangles faces;
    NgInts face_facets;
    int failed_facet;
} Batch;

typedef struct {
    const NgFacets *facets;
    NgEdge *edges;
    int *edge_facets; /* NONE for an edge that is gone */
    NgGroups by_start;
    NgGroups by_facet;
    Batch *batches;
} Work;

NgFacet ng_facet_facing(NgVec3 normal) {
    NgVec3 level = normal.x == 0 && normal.y == 0 ? (NgVec3){1, 0, 0}
                                                  : ng_unit3((NgVec3){-normal.y, normal.x, 0});
    return (NgFacet){level, ng_cross3(ng_unit3(normal), level)};
}

/* A remaining edge of `facet` that leaves `from` for `to`, or for anywhere if that is NONE. */
static int find_edge(const Work *work, int facet, int from, int to) {
    NgInts leaving = ng_group(work->by_start, from);
    const int *given_facets = work->facets->edge_facets.items;
    /* By halving, as at the tip of a cone thousands of facets may meet. */
    int first = 0;
    for (int end = leaving.count; first < end;) {
        int middle = (first + end) / 2;
        if (given_facets[leaving.items[middle]] < facet) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    for (int i = first; i < leaving.count && given_facets[leaving.items[i]] == facet; i++) {
        int edge = leaving.items[i];
        if (work->edge_facets[edge] == facet && (to == NONE || work->edges[edge].to == to)) {
            return edge;
        }
    }
    return NONE;
}

static void cancel_opposite_edges(Work *work) {
    for (int edge = 0; edge < work->facets->edges.count; edge++) {
        NgEdge ends = work->edges[edge];
        if (work->edge_facets[edge] != NONE && ends.from < ends.to) {
            int opposite = find_edge(work, work->edge_facets[edge], ends.to, ends.from);
            if (opposite != NONE) {
                work->edge_facets[edge] = work->edge_facets[opposite] = NONE;
            }
        }
    }
}

static void dissolve_vertex(Work *work, int vertex, double straightness) {
    NgInts all = ng_group(work->by_start, vertex);
    int leaving[2];
    int count = 0;
    for (int i = 0; i < all.count; i++) {
        if (work->edge_facets[all.items[i]] != NONE && count++ < 2) {
            leaving[count - 1] = all.items[i];
        }
    }
    if (count != 2) {
        return;
    }
    const int ends[] = {work->edges[leaving[0]].to, work->edges[leaving[1]].to};
    const NgVec3 *positions = work->facets->positions.items;
    NgVec3 a = ng_sub3(positions[ends[0]], positions[vertex]);
    NgVec3 b = ng_sub3(positions[ends[1]], positions[vertex]);
    if (ng_dot3(a, b) >= 0 || ng_length3(ng_cross3(a, b)) > straightness * ng_distance3(a, b)) {
        return;
    }
    int arriving[2];
    for (int side = 0; side < 2; side++) {
        int facet = work->edge_facets[leaving[side]];
        arriving[side] = find_edge(work, facet, ends[1 - side], vertex);
        if (arriving[side] == NONE || find_edge(work, facet, ends[side], ends[1 - side]) != NONE) {
            return;
        }
    }
    for (int side = 0; side < 2; side++) {
        work->edges[arriving[side]].to = ends[side];
        work->edge_facets[leaving[side]] = NONE;
    }
}

static int compare_starts(const void *context, int a, int b) {
    const NgEdge *edges = context;
    return edges[a].from - edges[b].from;
}

/* The index of `vertex` among the rising `vertices`, or NONE. */
static int local_index(NgInts vertices, int vertex) {
    int low = ng_last_int_at_most(vertices.items, vertices.count, vertex);
    return vertices.items[low] == vertex ? low : NONE;
}

static bool triangulate_facet(const Work *work, int facet, Batch *batch, NgWorker worker) {
    NgInts own = ng_group(work->by_facet, facet);
    NgFacet axes = work->facets->facets.items[facet];
    const NgVec3 *positions = work->facets->positions.items;
    ng_sort(worker.scratch, own.items, own.count, compare_starts, work->edges);
    NgInts vertices = {.items = NG_NEW(worker.scratch, int, own.count)};
    NgVec2s points = {.items = NG_NEW(worker.scratch, NgVec2, own.count)};
    NgEdges edges = {NG_NEW(worker.scratch, NgEdge, own.count), own.count, 0};
    for (int i = 0; i < own.count; i++) {
        int vertex = work->edges[own.items[i]].from;
        if (i == 0 || vertex != NG_LAST(&vertices)) {
            vertices.items[vertices.count++] = vertex;
            NgVec3 offset = ng_sub3(positions[vertex], positions[vertices.items[0]]);
            points.items[points.count++] =
                (NgVec2){ng_dot3(offset, axes.u), ng_dot3(offset, axes.v)};
        }
        edges.items[i].from = vertices.count - 1;
    }
    for (int i = 0; i < own.count; i++) {
        edges.items[i].to = local_index(vertices, work->edges[own.items[i]].to);
        if (edges.items[i].to == NONE) {
            return false;
        }
    }
    NgTriangles *faces = &batch->faces;
    if (own.count > 0 && !ng_triangulate(worker.arena, worker.scratch, points, edges, faces)) {
        return false;
    }
    while (batch->face_facets.count < faces->count) {
        int *corners = faces->items[NG_PUSH(worker.arena, &batch->face_facets, facet)].corners;
        for (int corner = 0; corner < 3; corner++) {
            corners[corner] = vertices.items[corners[corner]];
        }
    }
    return true;
}

static void triangulate_batch(void *context, int index, NgWorker worker) {
    const Work *work = context;
    Batch *batch = &work->batches[index];
    batch->failed_facet = NONE;
    int end = ng_min_int((index + 1) * FACETS_PER_BATCH, work->facets->facets.count);
    for (int facet = index * FACETS_PER_BATCH; facet < end && batch->failed_facet == NONE;
         facet++) {
        batch->failed_facet = triangulate_facet(work, facet, batch, worker) ? NONE : facet;
        ng_arena_reset(worker.scratch);
    }
}

static void add_batch(NgArena *arena, const NgFacets *facets, const Batch *batch, int *numbers,
                      NgFacetMesh *mesh) {
    for (int i = 0; i < batch->faces.count; i++) {
        NgTriangle face = batch->faces.items[i];
        for (int *vertex = face.corners; vertex < face.corners + 3; vertex++) {
            if (numbers[*vertex] == NONE) {
                numbers[*vertex] =
                    NG_PUSH(arena, &mesh->positions, facets->positions.items[*vertex]);
            }
            *vertex = numbers[*vertex];
        }
        NG_PUSH(arena, &mesh->faces, face);
        NG_PUSH(arena, &mesh->face_facets, batch->face_facets.items[i]);
    }
}

/* The edges that leave each vertex, in the order of their facets. */
static NgGroups group_by_start(NgArena *scratch, const NgFacets *facets) {
    int count = facets->edges.count;
    const int *order =
        ng_group_by(scratch, facets->edge_facets.items, count, facets->facets.count).items;
    int *starts = NG_NEW(scratch, int, count);
    for (int i = 0; i < count; i++) {
        starts[i] = facets->edges.items[order[i]].from;
    }
    NgGroups groups = ng_group_by(scratch, starts, count, facets->positions.count);
    for (int i = 0; i < count; i++) {
        groups.items[i] = order[groups.items[i]];
    }
    return groups;
}

bool ng_facets_triangulate(NgArena *arena, const NgFacets *facets, double straightness,
                           NgFacetMesh *mesh, NgVec3 *fault) {
    NgArena *scratch = ng_arena_create();
    int edge_count = facets->edges.count;
    int batch_count = (facets->facets.count + FACETS_PER_BATCH - 1) / FACETS_PER_BATCH;
    Work work = {.facets = facets,
                 .edges = NG_COPY(scratch, NgEdge, facets->edges.items, edge_count),
                 .edge_facets = NG_COPY(scratch, int, facets->edge_facets.items, edge_count),
                 .by_start = group_by_start(scratch, facets),
                 .batches = NG_NEW(scratch, Batch, batch_count)};
    cancel_opposite_edges(&work);
    for (int vertex = 0; vertex < facets->positions.count; vertex++) {
        dissolve_vertex(&work, vertex, straightness);
    }
    work.by_facet = ng_group_by(scratch, work.edge_facets, edge_count, facets->facets.count);
    ng_parallel_for(scratch, batch_count, triangulate_batch, &work);

    *mesh = (NgFacetMesh){0};
    int *numbers = ng_ints_filled(scratch, facets->positions.count, NONE);
    int failed = NONE;
    for (int i = 0; i < batch_count && failed == NONE; i++) {
        add_batch(arena, facets, &work.batches[i], numbers, mesh);
        failed = work.batches[i].failed_facet;
    }
    if (failed != NONE) {
        *fault = facets->positions.items[work.edges[ng_group(work.by_facet, failed).items[0]].from];
    }
    ng_arena_destroy(scratch);
    return failed == NONE;
}
