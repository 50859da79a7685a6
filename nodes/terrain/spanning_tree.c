/* Kruskal's algorithm on the Delaunay edges, among which the whole tree is found. */
#include "nodes/terrain/spanning_tree.h"

#include "graph/base/sets.h"
#include "graph/base/sort.h"
#include "graph/data/edges.h"
#include "nodes/geom/delaunay.h"

NgEdges ng_spanning_tree(NgArena *arena, NgVec3s points) {
    NgVec2 *flat = NG_NEW(arena, NgVec2, points.count);
    for (int i = 0; i < points.count; i++) {
        flat[i] = ng_xy(points.items[i]);
    }
    NgDelaunay mesh = ng_delaunay(arena, flat, points.count);
    NgEdges edges = {0};
    NgNumbers lengths = {0};
    for (int i = 0; i < mesh.edge_count; i++) {
        NgEdge edge = {mesh.edges[i].origin, mesh.edges[ng_next_edge(i)].origin};
        if (edge.from < edge.to && edge.to < points.count) {
            NG_PUSH(arena, &edges, edge);
            NG_PUSH(arena, &lengths, ng_distance2(flat[edge.from], flat[edge.to]));
        }
    }
    const int *order = ng_order_by_key(arena, lengths.items, edges.count);
    int *sets = ng_ints_counting(arena, points.count);
    NgEdges tree = {0};
    for (int i = 0; i < edges.count; i++) {
        NgEdge edge = edges.items[order[i]];
        if (ng_sets_join(sets, edge.from, edge.to)) {
            NG_PUSH(arena, &tree, edge);
        }
    }
    return tree;
}
