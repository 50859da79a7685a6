/* Gives each face a vertex to carry its data (Vining's thesis, sections 6.1 and 6.3).
 *
 * Provoking vertices are a maximum matching of vertices to faces, grown by shortest augmenting
 * paths. What a failed search has seen can be on no later path, so failures take linear time in
 * all. */
#include "graph/base/sort.h"
#include "graph/data/edges.h"
#include "nodes/geom/corner_colors.h"

#include <limits.h>

typedef struct {
    NgSplit *split;
    NgGroups corners_at; /* per vertex */
    int *held;           /* per vertex, the corner at which it is a carrier, or -1 */
    int *taker;          /* per vertex, the corner that would take its face from it */
    int *seen;           /* per vertex, the last search that reached it; INT_MAX if that failed */
    int *queue;
} Matching;

static void shift_along_path(Matching *matching, int corner) {
    while (corner >= 0) {
        int vertex = matching->split->corners[corner];
        int next = matching->held[vertex] < 0 ? -1 : matching->taker[vertex];
        matching->split->carriers[corner / 3] = corner % 3;
        matching->held[vertex] = corner;
        corner = next;
    }
}

static void match_vertex(Matching *matching, int start) {
    int queued = 0;
    matching->queue[queued++] = start;
    for (int done = 0; done < queued; done++) {
        NgInts corners = ng_group(matching->corners_at, matching->queue[done]);
        for (int i = 0; i < corners.count; i++) {
            int face = corners.items[i] / 3;
            if (matching->split->carriers[face] < 0) {
                shift_along_path(matching, corners.items[i]);
                return;
            }
            int holder = matching->split->corners[3 * face + matching->split->carriers[face]];
            if (matching->seen[holder] < start) {
                matching->seen[holder] = start;
                matching->taker[holder] = corners.items[i];
                matching->queue[queued++] = holder;
            }
        }
    }
    for (int i = 0; i < queued; i++) {
        matching->seen[matching->queue[i]] = INT_MAX;
    }
}

static int add_vertex(NgArena *arena, NgSplit *split, int source, int color) {
    NG_PUSH(arena, &split->colors, color);
    return NG_PUSH(arena, &split->sources, source);
}

static void find_provoking(NgArena *arena, NgArena *scratch, NgSplit *split, int face_count) {
    NG_RESERVE(arena, &split->sources, face_count);
    NG_RESERVE(arena, &split->colors, face_count);
    int count = split->sources.count;
    Matching matching = {split,
                         ng_group_by(scratch, split->corners, 3 * face_count, count),
                         ng_ints_filled(scratch, count, -1),
                         NG_NEW(scratch, int, count),
                         ng_ints_filled(scratch, count, -1),
                         NG_NEW(scratch, int, count)};
    for (int vertex = 0; vertex < count; vertex++) {
        match_vertex(&matching, vertex);
    }
    for (int face = 0; face < face_count && count > 0; face++) {
        if (split->carriers[face] < 0) {
            int *vertex = &split->corners[3 * face];
            *vertex = add_vertex(arena, split, split->sources.items[*vertex],
                                 split->colors.items[*vertex]);
            split->carriers[face] = 0;
        }
    }
}

/* Malan's carriers replace all vertices of one color, so the commonest saves the most. */
static int commonest_color(NgArena *scratch, const NgMesh *mesh, const int *colors) {
    bool *exists = NG_NEW(scratch, bool, 3 * mesh->positions.count);
    int counts[3] = {0};
    for (int corner = 0; corner < 3 * mesh->faces.count; corner++) {
        int copy = 3 * ng_edge_vertex(mesh, corner, 0) + colors[corner];
        counts[colors[corner]] += !exists[copy];
        exists[copy] = true;
    }
    int best = counts[1] > counts[0];
    return counts[2] > counts[best] ? 2 : best;
}

NgSplit ng_split_by_colors(NgArena *arena, const NgMesh *mesh, const int *colors, NgCarrier kind) {
    NgArena *scratch = ng_arena_create();
    int face_count = mesh->faces.count;
    NgSplit split = {.corners = NG_NEW(arena, int, 3 * face_count),
                     .carriers =
                         kind == NG_CARRIER_NONE ? NULL : ng_ints_filled(arena, face_count, -1)};
    int unshared = kind == NG_CARRIER_MALAN ? commonest_color(scratch, mesh, colors) : -1;
    int *copies = ng_ints_filled(scratch, 3 * mesh->positions.count, -1);
    for (int corner = 0; corner < 3 * face_count; corner++) {
        int source = ng_edge_vertex(mesh, corner, 0);
        int *copy = &copies[3 * source + colors[corner]];
        if (*copy < 0 || colors[corner] == unshared) {
            *copy = add_vertex(arena, &split, source, colors[corner]);
        }
        if (kind == NG_CARRIER_MALAN && colors[corner] == unshared) {
            split.carriers[corner / 3] = corner % 3;
        }
        split.corners[corner] = *copy;
    }
    if (kind == NG_CARRIER_PROVOKING) {
        find_provoking(arena, scratch, &split, face_count);
    }
    ng_arena_destroy(scratch);
    return split;
}

NgSplit ng_split_provoking(NgArena *arena, const NgMesh *mesh) {
    return ng_split_by_colors(arena, mesh, ng_color_corners(arena, mesh), NG_CARRIER_PROVOKING);
}
