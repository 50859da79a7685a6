#include "graph/data/edges.h"

#include "graph/base/sort.h"

/* The edges between two vertices fall in one group, whichever way they run. */
static NgGroups edges_by_lower_vertex(NgArena *arena, const NgMesh *mesh) {
    int count = 3 * mesh->faces.count;
    int *lower = NG_NEW(arena, int, count);
    for (int edge = 0; edge < count; edge++) {
        lower[edge] = ng_min_int(ng_edge_vertex(mesh, edge, 0), ng_edge_vertex(mesh, edge, 1));
    }
    return ng_group_by(arena, lower, count, mesh->positions.count);
}

int *ng_mesh_twins(NgArena *arena, const NgMesh *mesh) {
    NgArena *scratch = ng_arena_create();
    int count = 3 * mesh->faces.count;
    int *upper = NG_NEW(scratch, int, count);
    for (int edge = 0; edge < count; edge++) {
        upper[edge] = ng_max_int(ng_edge_vertex(mesh, edge, 0), ng_edge_vertex(mesh, edge, 1));
    }
    NgGroups by_lower = edges_by_lower_vertex(scratch, mesh);
    int *uses = NG_NEW(scratch, int, mesh->positions.count);
    int *last = NG_NEW(scratch, int, mesh->positions.count);
    int *twins = ng_ints_filled(arena, count, -1);
    for (int vertex = 0; vertex < mesh->positions.count; vertex++) {
        NgInts edges = ng_group(by_lower, vertex);
        for (int i = 0; i < edges.count; i++) {
            uses[upper[edges.items[i]]]++;
            last[upper[edges.items[i]]] = edges.items[i];
        }
        for (int i = 0; i < edges.count; i++) {
            int edge = edges.items[i];
            int other = last[upper[edge]];
            if (uses[upper[edge]] == 2 && edge / 3 != other / 3 &&
                ng_edge_vertex(mesh, edge, 0) != ng_edge_vertex(mesh, other, 0)) {
                twins[edge] = other;
                twins[other] = edge;
            }
            uses[upper[edge]] = 0;
        }
    }
    ng_arena_destroy(scratch);
    return twins;
}

int ng_mesh_open_edges(const NgMesh *mesh) {
    NgArena *scratch = ng_arena_create();
    NgGroups by_lower = edges_by_lower_vertex(scratch, mesh);
    int *balance = NG_NEW(scratch, int, mesh->positions.count);
    int open = 0;
    for (int vertex = 0; vertex < mesh->positions.count; vertex++) {
        NgInts edges = ng_group(by_lower, vertex);
        for (int i = 0; i < edges.count; i++) {
            int from = ng_edge_vertex(mesh, edges.items[i], 0);
            int to = ng_edge_vertex(mesh, edges.items[i], 1);
            balance[ng_max_int(from, to)] += (from < to) - (from > to);
        }
        for (int i = 0; i < edges.count; i++) {
            int upper = ng_max_int(ng_edge_vertex(mesh, edges.items[i], 0),
                                   ng_edge_vertex(mesh, edges.items[i], 1));
            open += balance[upper] != 0;
            balance[upper] = 0;
        }
    }
    ng_arena_destroy(scratch);
    return open;
}
