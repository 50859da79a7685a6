/* From triangles to figures: neighboring triangles in one plane become a side, the edges between
 * sides are creases, and a corner is where three or more creases meet. */
#include "graph/data/edges.h"
#include "nodes/synthesis/continuous/figure.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/sets.h"
#include "graph/base/sort.h"
#include "graph/data/elements.h"

enum { NONE = -1 };

/* Half-edge 3 * face + i starts at corner i of the face. */
typedef struct {
    NgArena *arena;
    NgLog *log;
    const NgMesh *mesh;
    NgVec3 *normals; /* per face */
    int *starts;     /* per half-edge: its welded vertex */
    int *twins;      /* per half-edge */
    int *flats;      /* the faces, as disjoint sets of coplanar neighbors */
    const int *tags;
    NgGroups creases; /* the half-edges between different flats, by their start */
    int *corner_of;   /* per vertex: its number in its figure */
    int *side_of;     /* per flat: likewise */
} Work;

static NgVec3 start_of(const Work *work, int half) {
    return ng_mesh_corner(work->mesh, half / 3, half % 3);
}

/* Welds vertices by position, and returns a half-edge that has not exactly one twin, or NONE. */
static int find_twins(Work *work, bool across_parts) {
    int count = 3 * work->mesh->faces.count;
    NgMap vertices = {0};
    for (int half = 0; half < count; half++) {
        NgVec3 at = start_of(work, half);
        uint64_t part = across_parts ? 0 : ng_part_of_face(work->mesh, half / 3);
        int *vertex = ng_map_slot(work->arena, &vertices, ng_hash_vec3(part, at));
        work->starts[half] = *vertex = *vertex < 0 ? half : *vertex;
    }
    NgMap halves = {0};
    for (int half = 0; half < count; half++) {
        int *slot = ng_map_slot(work->arena, &halves,
                                ng_pair_key(work->starts[half], work->starts[ng_next_edge(half)]));
        if (*slot >= 0) {
            return half;
        }
        *slot = half;
    }
    for (int half = 0; half < count; half++) {
        work->twins[half] =
            ng_map_get(&halves, ng_pair_key(work->starts[ng_next_edge(half)], work->starts[half]));
        if (work->twins[half] < 0 || ng_length3(work->normals[half / 3]) == 0) {
            return half;
        }
    }
    return NONE;
}

static int flat_of(const Work *work, int half) {
    return ng_set_of(work->flats, half / 3);
}

static void find_creases(Work *work) {
    int count = 3 * work->mesh->faces.count;
    for (int half = 0; half < count; half++) {
        int other = work->twins[half] / 3;
        if (ng_distance3(work->normals[half / 3], work->normals[other]) < NG_SAME_DIRECTION) {
            ng_sets_join(work->flats, half / 3, other);
        }
    }
    int *starts = NG_NEW(work->arena, int, count);
    for (int half = 0; half < count; half++) {
        bool crease = flat_of(work, half) != flat_of(work, work->twins[half]);
        starts[half] = crease ? work->starts[half] : NONE;
    }
    work->creases = ng_group_by(work->arena, starts, count, count);
}

static int add_corner(Work *work, NgFigure *figure, int vertex) {
    if (work->corner_of[vertex] == NONE) {
        work->corner_of[vertex] = NG_PUSH(work->arena, &figure->corners, start_of(work, vertex));
    }
    return work->corner_of[vertex];
}

static int add_side(Work *work, NgFigure *figure, int flat) {
    if (work->side_of[flat] == NONE) {
        work->side_of[flat] =
            NG_PUSH(work->arena, &figure->sides,
                    (NgSide){.normal = work->normals[flat], .tag = work->tags[flat]});
    }
    return work->side_of[flat];
}

static bool starts_edge(const Work *work, int half) {
    return flat_of(work, half) != flat_of(work, work->twins[half]) &&
           ng_group(work->creases, work->starts[half]).count > 2;
}

/* The corner at which the crease that starts with `half` ends. */
static int end_of_crease(const Work *work, int half) {
    for (;;) {
        int end = work->starts[ng_next_edge(half)];
        NgInts onward = ng_group(work->creases, end);
        if (onward.count != 2) {
            return end;
        }
        half = onward.items[onward.items[0] == work->twins[half]];
    }
}

static void add_shell(Work *work, NgFigure *figure, NgInts faces) {
    int lowest = NONE;
    for (int i = 0; i < 3 * faces.count; i++) {
        int half = 3 * faces.items[i / 3] + i % 3;
        if (starts_edge(work, half) &&
            (lowest == NONE || start_of(work, half).z < start_of(work, lowest).z)) {
            lowest = half;
        }
    }
    for (int i = 0; i < 3 * faces.count; i++) {
        int half = 3 * faces.items[i / 3] + i % 3;
        if (starts_edge(work, half)) {
            add_corner(work, figure, work->starts[lowest]);
            NgFigureEdge edge;
            edge.from = add_corner(work, figure, work->starts[half]);
            edge.to = add_corner(work, figure, end_of_crease(work, half));
            edge.side = add_side(work, figure, flat_of(work, half));
            edge.other = add_side(work, figure, flat_of(work, work->twins[half]));
            NG_PUSH(work->arena, &figure->edges, edge);
        }
    }
    for (int i = 0; i < 3 * faces.count; i++) {
        work->corner_of[work->starts[3 * faces.items[i / 3] + i % 3]] = NONE;
    }
}

static bool has_few_normals(const Work *work, NgInts faces) {
    NgVec3s normals = {0};
    NG_PUSH(work->arena, &normals, (NgVec3){0, 0, 1});
    for (int i = 0; i < faces.count && normals.count <= NG_MAX_FAMILIES_3D; i++) {
        if (ng_find_family(normals, work->normals[faces.items[i]]) < 0) {
            NG_PUSH(work->arena, &normals, work->normals[faces.items[i]]);
        }
    }
    return normals.count <= NG_MAX_FAMILIES_3D;
}

static bool add_solid(Work *work, NgInts faces, NgFigures *figures) {
    const NgMesh *mesh = work->mesh;
    int part = ng_part_of_face(mesh, faces.items[0]);
    const char *name = mesh->parts.items[part].name;
    NgFigure figure = {3, part,
                       .name = name ? ng_format(work->arena, "\"%s\"", name) : "the exemplar"};
    if (!has_few_normals(work, faces)) {
        return ng_fail(work->log,
                       "%s has too many distinct normals: each needs a family of planes, and at "
                       "most %d are possible; use a blockier exemplar, or synthesize its plan and "
                       "extrude that",
                       figure.name, NG_MAX_FAMILIES_3D);
    }
    NgMesh shell = {.positions = mesh->positions};
    for (int i = 0; i < faces.count; i++) {
        NG_PUSH(work->arena, &shell.faces, mesh->faces.items[faces.items[i]]);
    }
    add_shell(work, &figure, faces);
    NgPolygons shadow = {0};
    if (!ng_mesh_shadow(work->arena, shell.positions, shell.faces, work->log, &shadow)) {
        return false;
    }
    for (int i = 0; i < shadow.count; i++) {
        figure.area += ng_polygon_area(shadow.items[i]);
    }
    if (ng_mesh_volume(&shell) <= 0 || figure.area == 0 || figure.corners.count < 4) {
        ng_warn(work->log,
                "%s has a closed cavity, or is flat or inside out; that is left out of "
                "the exemplar",
                figure.name);
        return true;
    }
    return ng_figures_add(work->arena, figures, figure, &mesh->part_attributes, work->log);
}

bool ng_figures_of_mesh(NgArena *arena, const NgMesh *mesh, NgLog *log, NgFigures *figures) {
    int count = mesh->faces.count;
    Work work = {arena,
                 log,
                 mesh,
                 .normals = NG_NEW(arena, NgVec3, count),
                 .starts = NG_NEW(arena, int, 3 * count),
                 .twins = NG_NEW(arena, int, 3 * count),
                 .flats = ng_ints_counting(arena, count),
                 .tags = ng_figure_tags(arena, &mesh->face_attributes, count),
                 .corner_of = ng_ints_filled(arena, 3 * count, NONE),
                 .side_of = ng_ints_filled(arena, count, NONE)};
    for (int face = 0; face < count; face++) {
        work.normals[face] = ng_unit3(ng_mesh_face_vector(mesh, face));
    }
    /* Parts may be solids that touch, or the pieces of one. */
    int fault = find_twins(&work, false) == NONE ? NONE : find_twins(&work, true);
    if (fault != NONE) {
        NgVec3 at = start_of(&work, fault);
        return ng_fail(log,
                       "the exemplar is not a closed surface at (%g, %g, %g); give a mesh in which "
                       "each edge has two faces and each face an area, as from extrude",
                       at.x, at.y, at.z);
    }
    find_creases(&work);
    int *solids = ng_ints_counting(arena, count);
    for (int half = 0; half < 3 * count; half++) {
        ng_sets_join(solids, half / 3, work.twins[half] / 3);
    }
    NgGroups groups = ng_group_by(arena, solids, count, ng_sets_number(solids, count));
    for (int solid = 0; solid < groups.count; solid++) {
        if (!add_solid(&work, ng_group(groups, solid), figures)) {
            return false;
        }
    }
    return true;
}
