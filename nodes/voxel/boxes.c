/* The surface of a set of cells.
 *
 * All cell faces of one label that look the same way from one plane form a facet, given by the
 * unit edges around them. Facets share those edges' ends, so that merging and triangulating them
 * leaves no T-junctions, as greedy rectangles would.
 *
 * A slope covers half of a cell's side, so each side is taken as four triangles around its middle.
 * One shows if its own cell covers it and the next cell does not. Places are counted in half cells.
 */
#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/facets.h"
#include "nodes/voxel/surface.h"

/* A place or a direction. */
typedef struct {
    int at[3];
} Step;

typedef struct {
    NgArena *scratch;
    const NgGrid *grid;
    const NgFilling *fillings;
    NgFacets facets;
    NgMap vertex_numbers, facet_numbers;
    NgInts facet_labels;
} Work;

static Step moved(Step from, Step way, int times) {
    return (Step){{from.at[0] + times * way.at[0], from.at[1] + times * way.at[1],
                   from.at[2] + times * way.at[2]}};
}

static Step opposite(Step way) {
    return moved((Step){0}, way, -1);
}

static int dot(const int a[3], Step b) {
    return a[0] * b.at[0] + a[1] * b.at[1] + a[2] * b.at[2];
}

/* The label of the cell around `middle` if it is solid; else 0. */
static int solid_label(const Work *work, Step middle) {
    int label = ng_grid_label(work->grid, (middle.at[0] - 1) / 2, (middle.at[1] - 1) / 2,
                              (middle.at[2] - 1) / 2);
    return work->fillings[label].solid ? label : 0;
}

/* Whether a label covers the triangle of its side `out` that rests on the edge toward `edge`. */
static bool covers(const Work *work, int label, Step out, Step edge) {
    const int *slope = work->fillings[label].slope;
    return label && 3 * dot(slope, out) + 2 * dot(slope, edge) <= 0;
}

static bool shows(const Work *work, Step middle, int label, Step out, Step edge) {
    return solid_label(work, middle) == label && covers(work, label, out, edge) &&
           !covers(work, solid_label(work, moved(middle, out, 2)), opposite(out), edge);
}

static int vertex_at(Work *work, Step place) {
    const int *size = work->grid->size;
    uint64_t key =
        ((uint64_t)place.at[2] * (2 * size[1] + 1) + place.at[1]) * (2 * size[0] + 1) + place.at[0];
    int *vertex = ng_map_slot(work->scratch, &work->vertex_numbers, key);
    if (*vertex < 0) {
        *vertex = NG_PUSH(work->scratch, &work->facets.positions,
                          (NgVec3){place.at[0] / 2.0, place.at[1] / 2.0, place.at[2] / 2.0});
    }
    return *vertex;
}

/* Adds an edge to the facet of a label that faces along `normal`. */
static void add_edge(Work *work, int label, Step normal, Step from, Step to) {
    int way = 13 + dot((const int[]){1, 3, 9}, normal);
    int *facet = ng_map_slot(work->scratch, &work->facet_numbers,
                             ng_pair_key(dot(normal.at, from), label * 27 + way));
    if (*facet < 0) {
        *facet = NG_PUSH(work->scratch, &work->facets.facets,
                         ng_facet_facing((NgVec3){normal.at[0], normal.at[1], normal.at[2]}));
        NG_PUSH(work->scratch, &work->facet_labels, label);
    }
    int start = vertex_at(work, from);
    ng_facets_add_edge(work->scratch, &work->facets, *facet, start, vertex_at(work, to));
}

static void add_side(Work *work, Step middle, int label, int axis, int sign) {
    Step out = {0};
    Step edges[4] = {0}; /* counter-clockwise */
    out.at[axis] = sign;
    int beyond = solid_label(work, moved(middle, out, 2));
    if (beyond && work->fillings[beyond].slope[2] == 0) {
        return;
    }
    bool shown[4];
    for (int i = 0; i < 4; i++) {
        edges[i].at[(axis + 1 + (i + (sign < 0)) % 2) % 3] = i < 2 ? 1 : -1;
        shown[i] = shows(work, middle, label, out, edges[i]);
    }
    Step center = moved(middle, out, 1);
    for (int i = 0; i < 4; i++) {
        Step from = moved(moved(center, edges[i], 1), edges[(i + 3) % 4], 1);
        Step to = moved(moved(center, edges[i], 1), edges[(i + 1) % 4], 1);
        if (shown[i] && !shows(work, moved(middle, edges[i], 2), label, out, opposite(edges[i]))) {
            add_edge(work, label, out, from, to);
        }
        if (shown[i] != shown[(i + 1) % 4]) {
            add_edge(work, label, out, shown[i] ? to : center, shown[i] ? center : to);
        }
    }
}

static void add_slope(Work *work, Step middle, int label) {
    static const int corners[][2] = {{1, -1}, {1, 0}, {1, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {1, -1}};
    const int *slope = work->fillings[label].slope;
    Step normal = {{slope[0], slope[1], slope[2]}};
    Step across = {{-slope[1], slope[0], 0}};
    Step uphill = {{-slope[0] * slope[2], -slope[1] * slope[2], 1}};
    for (int i = 0; i + 1 < NG_COUNT(corners); i++) {
        add_edge(work, label, normal,
                 moved(moved(middle, across, corners[i][0]), uphill, corners[i][1]),
                 moved(moved(middle, across, corners[i + 1][0]), uphill, corners[i + 1][1]));
    }
}

static void add_cell(Work *work, Step middle) {
    int label = solid_label(work, middle);
    for (int side = 0; side < 6 && label; side++) {
        add_side(work, middle, label, side / 2, side % 2 ? 1 : -1);
    }
    if (label && work->fillings[label].slope[2] != 0) {
        add_slope(work, middle, label);
    }
}

bool ng_mesh_boxes(NgArena *arena, NgArena *scratch, const NgGrid *grid, const NgFilling *fillings,
                   NgLog *log, NgCellSurface *surface) {
    Work work = {.scratch = scratch, .grid = grid, .fillings = fillings};
    for (int z = 0; z < grid->size[2]; z++) {
        for (int y = 0; y < grid->size[1]; y++) {
            for (int x = 0; x < grid->size[0] && work.facets.edges.count <= NG_MAX_FACES; x++) {
                add_cell(&work, (Step){{2 * x + 1, 2 * y + 1, 2 * z + 1}});
            }
        }
    }
    if (work.facets.edges.count > NG_MAX_FACES) {
        return ng_fail(log, "the grid's surface has more than %d edges; use a smaller grid",
                       NG_MAX_FACES);
    }
    NgFacetMesh mesh;
    NgVec3 fault;
    if (!ng_facets_triangulate(arena, &work.facets, NG_NOISE, &mesh, &fault)) {
        return ng_fail(
            log, "the faces at cell (%g, %g, %g) could not be triangulated; please report this",
            fault.x, fault.y, fault.z);
    }
    *surface = (NgCellSurface){.positions = mesh.positions, .faces = mesh.faces};
    for (int face = 0; face < mesh.faces.count && work.facet_labels.items; face++) {
        NG_PUSH(scratch, &surface->face_labels,
                work.facet_labels.items[mesh.face_facets.items[face]]);
    }
    return true;
}
