/* Our side of the comparison. Reads "x y" for each corner of one ring, and prints the CPU seconds
 * that its hip roof took as a checked, closed mesh, the roof's height, and the retries. */
#include "nodes/geom/skeleton/skeleton.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(void) {
    NgArena *arena = ng_arena_create();
    NgVec2s points = {0};
    for (char line[128]; fgets(line, sizeof line, stdin);) {
        char *rest = NULL;
        double x = strtod(line, &rest);
        NG_PUSH(arena, &points, (NgVec2){x, strtod(rest, NULL)});
    }
    static const NgVec2 hip[] = {{0, 0}, {1, 1}};
    NgRing ring = {points.items, points.count};
    NgSweep sweep = {{&ring, 1}, &(NgProfile){hip, 2, false}, .profile_count = 1};
    NgSwept swept;
    clock_t start = clock();
    NgSweepStatus status = ng_skeleton_sweep(arena, &sweep, &swept);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    NgMesh mesh = {.positions = swept.mesh.positions};
    printf("%.9g %.17g %d\n", seconds, ng_mesh_bounds(&mesh).max.z, swept.retries);
    ng_arena_destroy(arena);
    return status != NG_SWEPT;
}
