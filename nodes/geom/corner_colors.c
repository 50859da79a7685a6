/* A triangulated disc has a 3-coloring if all its inner vertices have even degree, and one face
 * then decides all others (Vining's thesis, section 6.2). So each odd vertex is joined to the
 * boundary by a shortest cut, and colors spread from face to face wherever there is no cut. They
 * spread along a tree of faces, which is a disc: that cuts the handles too, and makes the result
 * valid for any mesh. A cut costs a copy only of those vertices whose sides then disagree. */
#include "nodes/geom/corner_colors.h"

#include "graph/base/heap.h"
#include "graph/base/sort.h"
#include "graph/data/edges.h"
#include "graph/data/lattice.h"

#include <limits.h>

static int *corner_vertices(NgArena *arena, const NgMesh *mesh) {
    int *vertices = NG_NEW(arena, int, 3 * mesh->faces.count);
    for (int corner = 0; corner < 3 * mesh->faces.count; corner++) {
        vertices[corner] = ng_edge_vertex(mesh, corner, 0);
    }
    return vertices;
}

typedef struct {
    NgArena *arena;
    const int *vertices; /* per corner, and so per edge that starts there */
    NgGroups leaving;    /* per vertex, its edges */
    int *twins;          /* -1 on the boundary and on cuts */
    bool *is_odd;        /* inner, of odd degree, and not yet on a cut */
    int *distances;      /* from the boundary and the cuts */
    int *arrivals;       /* the last edge of the shortest way from there, or -1 */
    NgHeap heap;
} Cutter;

static void reach(Cutter *cutter, int vertex, int distance, int arrival) {
    cutter->distances[vertex] = distance;
    cutter->arrivals[vertex] = arrival;
    ng_heap_push(cutter->arena, &cutter->heap, distance, vertex);
}

static void cut_from(Cutter *cutter, int vertex) {
    cutter->is_odd[vertex] = false;
    for (int edge = cutter->arrivals[vertex]; edge >= 0; edge = cutter->arrivals[vertex]) {
        if (cutter->twins[edge] >= 0) {
            cutter->twins[cutter->twins[edge]] = -1;
            cutter->twins[edge] = -1;
        }
        reach(cutter, vertex, 0, -1);
        vertex = cutter->vertices[edge];
    }
}

/* Dijkstra's search, which each new cut joins as a source. A step onto an odd vertex is free, as
 * that must be cut anyway. */
static void cut_nearest_first(Cutter *cutter) {
    while (cutter->heap.count > 0) {
        NgHeapEntry next = ng_heap_pop(&cutter->heap);
        if (next.key > cutter->distances[next.item]) {
            continue;
        }
        if (cutter->is_odd[next.item]) {
            cut_from(cutter, next.item);
        }
        NgInts edges = ng_group(cutter->leaving, next.item);
        for (int i = 0; i < edges.count; i++) {
            int end = cutter->vertices[ng_next_edge(edges.items[i])];
            int distance = cutter->distances[next.item] + !cutter->is_odd[end];
            if (distance < cutter->distances[end]) {
                reach(cutter, end, distance, edges.items[i]);
            }
        }
    }
}

/* The twins of the edges that are left whole. */
static int *cut_odd_vertices(NgArena *arena, const NgMesh *mesh) {
    int count = mesh->positions.count;
    const int *vertices = corner_vertices(arena, mesh);
    Cutter cutter = {arena,
                     vertices,
                     ng_group_by(arena, vertices, 3 * mesh->faces.count, count),
                     ng_mesh_twins(arena, mesh),
                     NG_NEW(arena, bool, count),
                     ng_ints_filled(arena, count, INT_MAX),
                     .arrivals = ng_ints_filled(arena, count, -1)};
    for (int edge = 0; edge < 3 * mesh->faces.count; edge++) {
        if (cutter.twins[edge] < 0) {
            reach(&cutter, vertices[edge], 0, -1);
        }
    }
    for (int vertex = 0; vertex < count; vertex++) {
        cutter.is_odd[vertex] =
            cutter.distances[vertex] > 0 && ng_group(cutter.leaving, vertex).count % 2 == 1;
    }
    cut_nearest_first(&cutter);
    /* A closed surface is punctured at its first odd vertex. */
    for (int vertex = 0; vertex < count; vertex++) {
        if (cutter.is_odd[vertex]) {
            reach(&cutter, vertex, 0, -1);
            cut_nearest_first(&cutter);
        }
    }
    return cutter.twins;
}

/* Colors the first face of a piece so that it shares the most with the pieces before it. `used` has
 * a bit for each color of each vertex. */
static void color_seed(const NgTriangle *face, const int *used, int *colors) {
    int most = -1;
    for (int choice = 0; choice < 6; choice++) {
        int own[3] = {choice % 3, (choice + 1 + choice / 3) % 3, (choice + 2 - choice / 3) % 3};
        int shared = 0;
        for (int i = 0; i < 3; i++) {
            shared += used[face->corners[i]] >> own[i] & 1;
        }
        for (int i = 0; i < 3 && shared > most; i++) {
            colors[i] = own[i];
        }
        most = ng_max_int(most, shared);
    }
}

int *ng_color_corners(NgArena *arena, const NgMesh *mesh) {
    NgArena *scratch = ng_arena_create();
    const int *twins = cut_odd_vertices(scratch, mesh);
    int *colors = ng_ints_filled(arena, 3 * mesh->faces.count, -1);
    int *used = NG_NEW(scratch, int, mesh->positions.count);
    int *queue = NG_NEW(scratch, int, mesh->faces.count);
    for (int seed = 0, done = 0, queued = 0; seed < mesh->faces.count; seed++) {
        if (colors[3 * seed] < 0) {
            color_seed(&mesh->faces.items[seed], used, &colors[3 * seed]);
            queue[queued++] = seed;
        }
        for (; done < queued; done++) {
            for (int edge = 3 * queue[done]; edge < 3 * queue[done] + 3; edge++) {
                used[ng_edge_vertex(mesh, edge, 0)] |= 1 << colors[edge];
                int twin = twins[edge];
                if (twin >= 0 && colors[twin] < 0) {
                    colors[twin] = colors[ng_next_edge(edge)];
                    colors[ng_next_edge(twin)] = colors[edge];
                    colors[ng_previous_edge(twin)] = colors[ng_previous_edge(edge)];
                    queue[queued++] = twin / 3;
                }
            }
        }
    }
    ng_arena_destroy(scratch);
    return colors;
}
