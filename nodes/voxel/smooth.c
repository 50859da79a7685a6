/* Marching cubes (Lorensen and Cline, 1987), between the middles of the cells.
 *
 * There is no table of cases. On each side of a cube, a line cuts off each run of solid corners,
 * and those lines join into loops. Two cubes draw the same lines on the side that they share, so
 * the surface is a closed manifold.
 *
 * Which edges are cut depends on the cells alone, so no thin wall or twig is lost. Where they are
 * cut depends on a blurred copy, which rounds off the steps. */
#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "nodes/voxel/surface.h"

/* A cube's corners are numbered like those of ng_box3_corner. An edge is known by the corner at its
 * solid end, times 8, plus the one at its empty end. */
enum { CORNERS = 8, MOST_CUTS = 12, NO_EDGE = 0 };

/* Counter-clockwise, seen from outside the cube. */
static const int side_corners[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                       {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};

/* How near to a cell's middle the surface may come, in cells. */
static const double clearance = 0.2;

typedef struct {
    int x, y, z;
} Cell;

typedef struct {
    NgArena *arena, *scratch;
    const NgGrid *grid;
    const NgFilling *fillings;
    NgMap vertex_numbers;
    NgCellSurface *surface;
} Work;

static bool is_solid(const Work *work, Cell cell) {
    return work->fillings[ng_grid_label(work->grid, cell.x, cell.y, cell.z)].solid;
}

static Cell corner_of(Cell cube, int corner) {
    return (Cell){cube.x + (corner & 1), cube.y + (corner >> 1 & 1), cube.z + (corner >> 2)};
}

static NgVec3 middle_of(Cell cell) {
    return (NgVec3){cell.x + 0.5, cell.y + 0.5, cell.z + 0.5};
}

static double blurred(const Work *work, Cell cell) {
    static const int weights[] = {3, 4, 3};
    int sum = 0;
    for (int i = 0; i < 27; i++) {
        sum +=
            weights[i % 3] * weights[i / 3 % 3] * weights[i / 9] *
            is_solid(work, (Cell){cell.x + i % 3 - 1, cell.y + i / 3 % 3 - 1, cell.z + i / 9 - 1});
    }
    return sum / 1000.0;
}

static int vertex_on(Work *work, Cell cube, int edge) {
    Cell solid = corner_of(cube, edge / CORNERS);
    Cell empty = corner_of(cube, edge % CORNERS);
    int way = empty.x - solid.x + 2 * (empty.y - solid.y) + 3 * (empty.z - solid.z);
    int *vertex =
        ng_map_slot(work->scratch, &work->vertex_numbers,
                    ng_pair_key(ng_grid_index(work->grid, solid.x, solid.y, solid.z), way));
    if (*vertex < 0) {
        const double least_fall = 0.05;
        double inner = blurred(work, solid);
        double fall = ng_max(inner - blurred(work, empty), least_fall);
        double share = ng_clamp((inner - 0.5) / fall, clearance, 1 - clearance);
        *vertex = NG_PUSH(work->arena, &work->surface->positions,
                          ng_lerp3(middle_of(solid), middle_of(empty), share));
    }
    return *vertex;
}

/* Sets, for each cut edge, the next one in its loop. */
static void link_cuts(unsigned solid, unsigned char *next) {
    for (int side = 0; side < 6; side++) {
        const int *corners = side_corners[side];
        for (int i = 0; i < 4; i++) {
            int first = (i + 1) % 4;
            if (solid >> corners[i] & 1 || !(solid >> corners[first] & 1)) {
                continue;
            }
            int last = first;
            while (solid >> corners[(last + 1) % 4] & 1) {
                last = (last + 1) % 4;
            }
            next[corners[first] * CORNERS + corners[i]] =
                (unsigned char)(corners[last] * CORNERS + corners[(last + 1) % 4]);
        }
    }
}

static void add_triangle(Work *work, int label, int a, int b, int c) {
    NG_PUSH(work->arena, &work->surface->faces, (NgTriangle){{a, b, c}});
    NG_PUSH(work->scratch, &work->surface->face_labels, label);
}

/* Longer loops get a vertex in the middle, since a diagonal might lie on the cube's side. */
static void fill_loop(Work *work, const int *loop, const int *labels, int count) {
    const NgVec3 *at = work->surface->positions.items;
    if (count <= 4) {
        int start = count == 4 &&
                    ng_distance3(at[loop[1]], at[loop[3]]) < ng_distance3(at[loop[0]], at[loop[2]]);
        for (int i = start + 1; i + 1 < start + count; i++) {
            add_triangle(work, labels[start], loop[start], loop[i], loop[(i + 1) % count]);
        }
        return;
    }
    NgVec3 middle = {0};
    for (int i = 0; i < count; i++) {
        middle = ng_step3(middle, at[loop[i]], 1.0 / count);
    }
    int hub = NG_PUSH(work->arena, &work->surface->positions, middle);
    for (int i = 0; i < count; i++) {
        add_triangle(work, labels[i], hub, loop[i], loop[(i + 1) % count]);
    }
}

static void march(Work *work, Cell cube, unsigned solid) {
    unsigned char next[CORNERS * CORNERS] = {NO_EDGE};
    link_cuts(solid, next);
    for (int start = 0; start < NG_COUNT(next); start++) {
        int loop[MOST_CUTS];
        int labels[MOST_CUTS];
        int count = 0;
        for (int edge = start; next[edge] != NO_EDGE; count++) {
            Cell cell = corner_of(cube, edge / CORNERS);
            labels[count] = ng_grid_label(work->grid, cell.x, cell.y, cell.z);
            loop[count] = vertex_on(work, cube, edge);
            int following = next[edge];
            next[edge] = NO_EDGE;
            edge = following;
        }
        if (count >= 3) {
            fill_loop(work, loop, labels, count);
        }
    }
}

static void march_row(Work *work, int y, int z) {
    unsigned solid = 0;
    for (Cell cube = {-1, y, z}; cube.x < work->grid->size[0]; cube.x++) {
        solid =
            solid >> 1 & 0x55; /* the eastern corners of the last cube are the western ones now */
        for (int corner = 1; corner < CORNERS; corner += 2) {
            solid |= (unsigned)is_solid(work, corner_of(cube, corner)) << corner;
        }
        if (solid != 0 && solid != 0xFF && work->surface->positions.count <= NG_MAX_VERTICES) {
            march(work, cube, solid);
        }
    }
}

bool ng_mesh_smooth(NgArena *arena, NgArena *scratch, const NgGrid *grid, const NgFilling *fillings,
                    NgLog *log, NgCellSurface *surface) {
    *surface = (NgCellSurface){0};
    Work work = {
        .arena = arena, .scratch = scratch, .grid = grid, .fillings = fillings, .surface = surface};
    for (int z = -1; z < grid->size[2]; z++) {
        for (int y = -1; y < grid->size[1]; y++) {
            march_row(&work, y, z);
        }
    }
    return surface->positions.count <= NG_MAX_VERTICES ||
           ng_fail(log, "the grid's surface has more than %d vertices; use a smaller grid",
                   NG_MAX_VERTICES);
}
