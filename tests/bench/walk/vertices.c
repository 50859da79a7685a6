/* Usage: bench-barycentric-vertices NAME FILE.glb
 * Prints a row of the vertex counts that barycentric coordinates take for a model. */
#include "io/file/read.h"
#include "io/gltf/gltf.h"
#include "nodes/geom/corner_colors.h"

#include <stdio.h>
#include <time.h>

/* The baseline: face after face takes the colors that add the fewest copies. */
static int *greedy_colors(NgArena *arena, const NgMesh *mesh) {
    static const int orders[6][3] = {{0, 1, 2}, {1, 2, 0}, {2, 0, 1},
                                     {0, 2, 1}, {1, 0, 2}, {2, 1, 0}};
    int *colors = NG_NEW(arena, int, 3 * mesh->faces.count);
    bool(*exists)[3] = ng_allocate(arena, mesh->positions.count, sizeof *exists);
    for (int face = 0; face < mesh->faces.count; face++) {
        const int *corners = mesh->faces.items[face].corners;
        int shared[6];
        int best = 0;
        for (int i = 0; i < 6; i++) {
            shared[i] = exists[corners[0]][orders[i][0]] + exists[corners[1]][orders[i][1]] +
                        exists[corners[2]][orders[i][2]];
            best = shared[i] > shared[best] ? i : best;
        }
        for (int i = 0; i < 3; i++) {
            colors[3 * face + i] = orders[best][i];
            exists[corners[i]][orders[best][i]] = true;
        }
    }
    return colors;
}

int main(int count, char **arguments) {
    NgArena *arena = ng_arena_create();
    NgLog log = {.arena = arena};
    NgMesh mesh = {0};
    NgBytes file;
    if (count != 3 || !ng_file_read(arena, arguments[2], NULL, &log, &file) ||
        !ng_gltf_read(&(NgFileJob){arguments[2], arena, arena, &log, NULL}, file, &mesh)) {
        fputs("give a name and a readable .glb file\n", stderr);
        return 2;
    }
    clock_t start = clock();
    const int *colors = ng_color_corners(arena, &mesh);
    int provoking = ng_split_by_colors(arena, &mesh, colors, NG_CARRIER_PROVOKING).sources.count;
    double milliseconds = 1e3 * (double)(clock() - start) / CLOCKS_PER_SEC;
    int ours = ng_split_by_colors(arena, &mesh, colors, NG_CARRIER_NONE).sources.count;
    int greedy = ng_split_by_colors(arena, &mesh, greedy_colors(arena, &mesh), NG_CARRIER_NONE)
                     .sources.count;
    printf("| %s | %d | %d | %d | %d | %.2f | %.2f | %d | %d | %.0f |\n", arguments[1],
           mesh.positions.count, 3 * mesh.faces.count, greedy, ours,
           ours / (3.0 * mesh.faces.count), (double)ours / greedy, provoking,
           ng_split_by_colors(arena, &mesh, colors, NG_CARRIER_MALAN).sources.count, milliseconds);
    ng_arena_destroy(arena);
    return 0;
}
