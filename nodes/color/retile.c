/* Section 5.2.4 of Vining's thesis: divide the edges evenly, lay a grid over each face, keep its
 * points that are clear of the edges, and take the Delaunay triangulation. An edge is divided once
 * for all its faces, so there is no T-junction.
 *
 * The thesis works triangle by triangle, which leaves the tip of each sliver as sharp as it was.
 * Here coplanar faces that are alike are first joined into a panel, and its inner edges go. */
#include "nodes/color/retile.h"

#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/parallel.h"
#include "graph/data/elements.h"
#include "nodes/color/panels.h"
#include "nodes/color/span.h"
#include "nodes/color/vertex_blend.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/triangulate.h"

/* A vertex to be made, at a point of an old face. */
typedef struct {
    int face;
    NgFacePoint point;
} Birth;

typedef NG_ARRAY(Birth) Births;

/* The new faces of a panel. A negative corner -1 - k stands for the k-th of its births. */
typedef struct {
    NgTriangles faces;
    Births births;
    bool failed;
} Tiling;

typedef struct {
    const NgPaneling *paneling;
    Tiling *tilings;
} Retiling;

/* One panel, laid flat. */
typedef struct {
    const NgPaneling *job;
    NgArena *arena;
    NgInts faces;
    NgVec3 origin, u, v;
    bool is_degenerate;
    NgVec2s points;
    NgInts vertices; /* per point */
    NgMap point_of_vertex;
    NgEdges edges;
} Sheet;

static NgVec2 flat_corner(const Sheet *sheet, int edge, int end) {
    if (sheet->is_degenerate) {
        return (NgVec2){(edge + end) % 3 == 1, (edge + end) % 3 == 2};
    }
    NgVec3 offset = ng_sub3(ng_edge_end(sheet->job->mesh, edge, end), sheet->origin);
    return (NgVec2){ng_dot3(offset, sheet->u), ng_dot3(offset, sheet->v)};
}

/* The grid runs along the panel's longest rim, so on a rectangle it meets the rims' vertices. */
static Sheet sheet_of(NgArena *arena, const NgPaneling *job, int panel) {
    Sheet sheet = {job, arena, .faces = ng_group(job->faces, panel)};
    int seed = sheet.faces.items[0];
    double longest = -1;
    for (int i = 0; i < 3 * sheet.faces.count; i++) {
        int edge = 3 * sheet.faces.items[i / 3] + i % 3;
        if (job->rim_of[edge] >= 0 && ng_edge_length(job->mesh, edge) > longest) {
            longest = ng_edge_length(job->mesh, edge);
            sheet.origin = ng_edge_end(job->mesh, edge, 0);
            sheet.u = ng_unit3(ng_sub3(ng_edge_end(job->mesh, edge, 1), sheet.origin));
        }
    }
    sheet.v = ng_cross3(ng_unit3(ng_mesh_face_vector(job->mesh, seed)), sheet.u);
    sheet.is_degenerate = ng_face_is_degenerate(job->mesh, seed);
    return sheet;
}

static int add_point(Sheet *sheet, int vertex, NgVec2 point) {
    int *number = ng_map_slot(sheet->arena, &sheet->point_of_vertex, (uint64_t)vertex);
    if (*number < 0) {
        *number = NG_PUSH(sheet->arena, &sheet->points, point);
        NG_PUSH(sheet->arena, &sheet->vertices, vertex);
    }
    return *number;
}

static void add_edge(Sheet *sheet, int edge) {
    const NgMesh *mesh = sheet->job->mesh;
    int from = ng_edge_vertex(mesh, edge, 0);
    int to = ng_edge_vertex(mesh, edge, 1);
    NgVec2 start = flat_corner(sheet, edge, 0);
    NgVec2 end = flat_corner(sheet, edge, 1);
    int last = add_point(sheet, from, start);
    if (sheet->job->rim_of[edge] < 0) {
        return;
    }
    NgRim rim = sheet->job->rims.items[sheet->job->rim_of[edge]];
    for (int step = 1; step <= rim.pieces; step++) {
        int inner = rim.first_vertex + (from < to ? step : rim.pieces - step) - 1;
        int next = step == rim.pieces
                       ? add_point(sheet, to, end)
                       : add_point(sheet, inner, ng_lerp2(start, end, (double)step / rim.pieces));
        NG_PUSH(sheet->arena, &sheet->edges, (NgEdge){last, next});
        last = next;
    }
}

/* The grid of a panel, and what its points keep away from: the rims, then the old vertices. */
typedef struct {
    NgVec2 corner, step;
    double clearance;
    NgBoxTree obstacles;
    NgInts found;
    NgMap tried;
} Grid;

static Grid grid_over(const Sheet *sheet) {
    int count = sheet->edges.count + sheet->points.count;
    NgBox2 *boxes = NG_NEW(sheet->arena, NgBox2, count);
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < count; i++) {
        int point = i - sheet->edges.count;
        NgEdge edge = point < 0 ? sheet->edges.items[i] : (NgEdge){point, point};
        boxes[i] = ng_box2_between(sheet->points.items[edge.from], sheet->points.items[edge.to]);
        bounds = ng_box2_join(bounds, boxes[i]);
    }
    NgVec2 size = ng_box2_size(bounds);
    NgVec2 step = {size.x / ng_steps_over(size.x, sheet->job->size),
                   size.y / ng_steps_over(size.y, sheet->job->size)};
    return (Grid){bounds.min, step, 0.45 * ng_min(step.x, step.y),
                  .obstacles = ng_box_tree(sheet->arena, boxes, count)};
}

static bool is_clear(const Sheet *sheet, Grid *grid, NgVec2 point) {
    ng_box_tree_find(sheet->arena, &grid->obstacles, ng_box2_around(point, grid->clearance),
                     &grid->found);
    for (int i = 0; i < grid->found.count; i++) {
        int old = grid->found.items[i] - sheet->edges.count;
        NgEdge edge = old < 0 ? sheet->edges.items[grid->found.items[i]] : (NgEdge){old, old};
        if (ng_distance_to_segment(point, sheet->points.items[edge.from],
                                   sheet->points.items[edge.to]) < grid->clearance) {
            return false;
        }
    }
    return true;
}

static void add_grid_points(Sheet *sheet, Grid *grid, int face, NgArena *arena, Births *births) {
    const double slack = 1e-6;
    NgVec2 corners[3];
    for (int i = 0; i < 3; i++) {
        NgVec2 offset = ng_sub2(flat_corner(sheet, 3 * face, i), grid->corner);
        corners[i] = (NgVec2){offset.x / grid->step.x, offset.y / grid->step.y};
    }
    NgBox2 bounds = ng_box2_grow(ng_triangle_bounds(corners), slack);
    for (int row = (int)ceil(bounds.min.y); row <= bounds.max.y; row++) {
        NgSpan span = ng_triangle_span(corners, row - slack, row + slack);
        for (int column = (int)ceil(ng_min(span.low, bounds.max.x) - slack);
             column <= span.high + slack; column++) {
            NgVec2 point = {grid->corner.x + column * grid->step.x,
                            grid->corner.y + row * grid->step.y};
            int *tried = ng_map_slot(sheet->arena, &grid->tried, ng_pair_key(row, column));
            if (*tried < 0 && is_clear(sheet, grid, point)) {
                Birth birth = {face, ng_triangle_point(corners, (NgVec2){column, row})};
                int number = NG_PUSH(arena, births, birth);
                add_point(sheet, -1 - number, point);
            }
            *tried = 1;
        }
    }
}

static void tile_panel(void *context, int panel, NgWorker worker) {
    const NgPaneling *job = ((const Retiling *)context)->paneling;
    Tiling *tiling = &((const Retiling *)context)->tilings[panel];
    Sheet sheet = sheet_of(worker.scratch, job, panel);
    const int *corners = job->mesh->faces.items[sheet.faces.items[0]].corners;
    if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) {
        return; /* its two other edges run against each other, so it leaves no gap */
    }
    NG_RESERVE(worker.scratch, &sheet.vertices, 3);
    for (int i = 0; i < 3 * sheet.faces.count; i++) {
        add_edge(&sheet, 3 * sheet.faces.items[i / 3] + i % 3);
    }
    if (!sheet.is_degenerate && sheet.points.count > 3) {
        Grid grid = grid_over(&sheet);
        for (int i = 0; i < sheet.faces.count; i++) {
            add_grid_points(&sheet, &grid, sheet.faces.items[i], worker.arena, &tiling->births);
        }
    }
    tiling->failed =
        !ng_triangulate(worker.arena, worker.scratch, sheet.points, sheet.edges, &tiling->faces);
    for (int i = 0; i < 3 * tiling->faces.count; i++) {
        int *corner = &tiling->faces.items[i / 3].corners[i % 3];
        *corner = sheet.vertices.items[*corner];
    }
}

static void add_vertex(NgArena *arena, NgMesh *result, const NgMesh *mesh, Birth birth,
                       NgVec3 position) {
    int vertex = NG_PUSH(arena, &result->positions, position);
    for (int i = 0; i < mesh->vertex_attributes.columns.count; i++) {
        NgDatum entry = ng_vertex_blend(&mesh->vertex_attributes.columns.items[i],
                                        mesh->faces.items[birth.face], birth.point);
        ng_column_set(arena, &result->vertex_attributes.columns.items[i], vertex, entry);
    }
}

static void add_rim_vertices(NgArena *arena, NgMesh *result, const NgMesh *mesh, NgRim rim) {
    static const NgFacePoint corners[] = {{0, 0}, {1, 0}, {0, 1}};
    int low = ng_edge_vertex(mesh, rim.edge, 0) > ng_edge_vertex(mesh, rim.edge, 1);
    for (int step = 1; step < rim.pieces; step++) {
        double share = (double)step / rim.pieces;
        Birth birth = {rim.edge / 3, ng_lerp2(corners[(rim.edge + low) % 3],
                                              corners[(rim.edge + 1 - low) % 3], share)};
        add_vertex(arena, result, mesh, birth,
                   ng_lerp3(ng_edge_end(mesh, rim.edge, low), ng_edge_end(mesh, rim.edge, 1 - low),
                            share));
    }
}

static void add_tiling(NgArena *arena, NgMesh *result, const NgMesh *mesh, const Tiling *tiling) {
    int first = result->positions.count;
    for (int i = 0; i < tiling->births.count; i++) {
        Birth birth = tiling->births.items[i];
        NgVec3 corners[3];
        for (int k = 0; k < 3; k++) {
            corners[k] = ng_mesh_corner(mesh, birth.face, k);
        }
        add_vertex(arena, result, mesh, birth, ng_blend_corners(corners, birth.point));
    }
    for (int i = 0; i < tiling->faces.count; i++) {
        NgTriangle face = tiling->faces.items[i];
        for (int *corner = face.corners; corner < face.corners + 3; corner++) {
            *corner = *corner < 0 ? first - 1 - *corner : *corner;
        }
        NG_PUSH(arena, &result->faces, face);
    }
}

static NgMesh *assemble(NgArena *arena, NgArena *scratch, const NgPaneling *job,
                        const Tiling *tilings, NgLog *log) {
    const NgMesh *mesh = job->mesh;
    NgMesh *result = ng_mesh_share(arena, mesh);
    result->faces.count = result->parts.count = 0;
    result->face_attributes = result->part_attributes = (NgTable){0};
    for (int i = 0; i < job->rims.count; i++) {
        add_rim_vertices(arena, result, mesh, job->rims.items[i]);
    }
    NgInts sources = {0};
    for (int panel = 0; panel < job->faces.count; panel++) {
        int seed = ng_group(job->faces, panel).items[0];
        if (tilings[panel].failed) {
            NgVec3 place = ng_mesh_corner(mesh, seed, 0);
            ng_fail(log, "the flat face at (%g, %g, %g) overlaps itself; repair the mesh there",
                    place.x, place.y, place.z);
            return NULL;
        }
        add_tiling(arena, result, mesh, &tilings[panel]);
        while (sources.count < result->faces.count) {
            NG_PUSH(scratch, &sources, seed);
        }
        int part = ng_part_of_face(mesh, seed);
        bool ends_part = panel + 1 == job->faces.count ||
                         ng_part_of_face(mesh, ng_group(job->faces, panel + 1).items[0]) != part;
        int row = ends_part ? ng_mesh_end_part(arena, result, mesh->parts.items[part].name) : -1;
        if (row >= 0) {
            ng_table_copy_row(arena, &result->part_attributes, row, &mesh->part_attributes, part);
        }
    }
    ng_table_copy_rows(arena, &result->face_attributes, 0, &mesh->face_attributes, sources.items,
                       sources.count);
    return result;
}

NgMesh *ng_retile(NgArena *arena, NgArena *scratch, const NgMesh *mesh, double spacing,
                  NgLog *log) {
    const double most = NG_MAX_VERTICES / 5.0;
    NgPaneling job = ng_paneling(scratch, mesh, spacing);
    double inner = ng_mesh_area(mesh) / (spacing * spacing);
    double outer = job.rim_vertices;
    if (inner + outer > most) {
        double factor = (outer + sqrt(outer * outer + 4 * most * inner)) / (2 * most);
        ng_fail(log,
                "a spacing of %g m would add about %.3g vertices, and the limit is %.0f; raise "
                "\"spacing\" to %.2g or more",
                spacing, inner + outer, most, 1.1 * spacing * factor);
        return NULL;
    }
    Tiling *tilings = NG_NEW(scratch, Tiling, job.faces.count);
    ng_parallel_for(scratch, job.faces.count, tile_panel, &(Retiling){&job, tilings});
    return assemble(arena, scratch, &job, tilings, log);
}
