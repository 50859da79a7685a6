/* The surface of a set of cells.
 *
 * All cell faces of one label that look the same way from one plane form a facet, given by the
 * unit edges around them. Facets share those edges' ends, so that merging and triangulating them
 * leaves no T-junctions, as greedy rectangles would. */
#include "nodes/voxel/boxes.h"

#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/tolerance.h"
#include "graph/data/vocabulary.h"
#include "nodes/geom/facets.h"

typedef struct {
    int at[3];
} Cell;

typedef struct {
    NgArena *scratch;
    const NgGrid *grid;
    const bool *solid;
    NgFacets facets; /* in cell units, which are exact */
    NgMap vertex_numbers, facet_numbers;
    NgInts facet_labels;
} Work;

static Cell moved(Cell cell, int axis, int steps) {
    cell.at[axis] += steps;
    return cell;
}

/* The label of a solid cell; else 0. */
static int solid_label(const Work *work, Cell cell) {
    int label = ng_grid_label(work->grid, cell.at[0], cell.at[1], cell.at[2]);
    return work->solid[label] ? label : 0;
}

static bool shows_face(const Work *work, Cell cell, int label, int axis, int sign) {
    return solid_label(work, cell) == label && !solid_label(work, moved(cell, axis, sign));
}

static int vertex_at(Work *work, Cell corner) {
    const int *size = work->grid->size;
    uint64_t key =
        ((uint64_t)corner.at[2] * (size[1] + 1) + corner.at[1]) * (size[0] + 1) + corner.at[0];
    int *vertex = ng_map_slot(work->scratch, &work->vertex_numbers, key);
    if (*vertex < 0) {
        *vertex = NG_PUSH(work->scratch, &work->facets.positions,
                          (NgVec3){corner.at[0], corner.at[1], corner.at[2]});
    }
    return *vertex;
}

static int facet_of(Work *work, Cell cell, int label, int axis, int sign) {
    uint64_t key = ng_pair_key(cell.at[axis], label * 6 + axis * 2 + (sign > 0));
    int *facet = ng_map_slot(work->scratch, &work->facet_numbers, key);
    if (*facet < 0) {
        NgVec3 normal = {sign * (axis == 0), sign * (axis == 1), sign * (axis == 2)};
        *facet = NG_PUSH(work->scratch, &work->facets.facets, ng_facet_facing(normal));
        NG_PUSH(work->scratch, &work->facet_labels, label);
    }
    return *facet;
}

static void add_face(Work *work, Cell cell, int label, int axis, int sign) {
    int u = (axis + (sign > 0 ? 1 : 2)) % 3;
    int v = 3 - axis - u;
    Cell low = moved(cell, axis, sign > 0);
    const Cell corners[] = {low, moved(low, u, 1), moved(moved(low, u, 1), v, 1), moved(low, v, 1)};
    const Cell beyond[] = {moved(cell, v, -1), moved(cell, u, 1), moved(cell, v, 1),
                           moved(cell, u, -1)};
    for (int side = 0; side < 4; side++) {
        if (!shows_face(work, beyond[side], label, axis, sign)) {
            int from = vertex_at(work, corners[side]);
            int to = vertex_at(work, corners[(side + 1) % 4]);
            ng_facets_add_edge(work->scratch, &work->facets,
                               facet_of(work, cell, label, axis, sign), from, to);
        }
    }
}

static void add_cell(Work *work, Cell cell) {
    int label = solid_label(work, cell);
    for (int side = 0; side < 6 && label; side++) {
        int sign = side % 2 ? 1 : -1;
        if (!solid_label(work, moved(cell, side / 2, sign))) {
            add_face(work, cell, label, side / 2, sign);
        }
    }
}

static void describe_faces(NgArena *arena, const Work *work, NgInts face_facets, NgMesh *mesh) {
    int *labels = NG_NEW(work->scratch, int, face_facets.count);
    for (int face = 0; face < face_facets.count; face++) {
        labels[face] = work->facet_labels.items[face_facets.items[face]];
    }
    NgTable *attributes = &mesh->face_attributes;
    ng_table_copy_rows(arena, attributes, 0, &work->grid->palette, labels, face_facets.count);
    ng_table_remove(attributes, "name");
    for (int face = 0; face < face_facets.count; face++) {
        ng_table_set(arena, attributes, "label", face,
                     ng_table_get(&work->grid->palette, "name", labels[face]));
        if (!ng_table_text(attributes, "surface", face)) {
            double up = ng_mesh_face_vector(mesh, face).z;
            NgSurface surface = up > 0   ? NG_SURFACE_FLOOR
                                : up < 0 ? NG_SURFACE_CEILING
                                         : NG_SURFACE_WALL;
            ng_table_set(arena, attributes, "surface", face, ng_text(ng_surface_names[surface]));
        }
    }
}

bool ng_mesh_boxes(NgArena *arena, NgArena *scratch, const NgGrid *grid, const bool *solid,
                   NgLog *log, NgMesh *mesh) {
    Work work = {.scratch = scratch, .grid = grid, .solid = solid};
    for (int z = 0; z < grid->size[2]; z++) {
        for (int y = 0; y < grid->size[1]; y++) {
            for (int x = 0; x < grid->size[0] && work.facets.edges.count <= NG_MAX_FACES; x++) {
                add_cell(&work, (Cell){{x, y, z}});
            }
        }
    }
    if (work.facets.edges.count > NG_MAX_FACES) {
        return ng_fail(log, "the grid's surface has more than %d edges; use a smaller grid",
                       NG_MAX_FACES);
    }
    NgFacetMesh surface;
    NgVec3 fault;
    if (!ng_facets_triangulate(arena, &work.facets, NG_NOISE, &surface, &fault)) {
        return ng_fail(
            log, "the faces at cell (%g, %g, %g) could not be triangulated; please report this",
            fault.x, fault.y, fault.z);
    }
    *mesh = (NgMesh){.positions = surface.positions, .faces = surface.faces};
    for (int i = 0; i < mesh->positions.count; i++) {
        NgVec3 *position = &mesh->positions.items[i];
        *position = ng_add3(grid->origin, ng_multiply3(*position, grid->cell_size));
    }
    describe_faces(arena, &work, surface.face_facets, mesh);
    ng_mesh_end_part(arena, mesh, "grid");
    return true;
}
