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
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "graph/data/elements.h"
#include "graph/data/lattice.h"
#include "nodes/color/span.h"
#include "nodes/color/vertex_blend.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/triangulate.h"

static const double flatness = NG_FEATURE / 100;

/* A vertex to be made, at a point of an old face. */
typedef struct {
    int face;
    NgFacePoint point;
} Birth;

typedef NG_ARRAY(Birth) Births;

/* An old edge that stays. Its new vertices follow one another from its lower vertex on. */
typedef struct {
    int edge; /* one of the half-edges */
    double spacing;
    int pieces;
    int first_vertex;
} Rim;

/* The new faces of a panel. A negative corner -1 - k stands for the k-th of its births. */
typedef struct {
    NgTriangles faces;
    Births births;
    bool failed;
} Tiling;

typedef struct {
    const NgMesh *mesh;
    double size;
    const int *twins;
    int *panel_of;
    NgGroups panels;
    int *rim_of; /* per half-edge, or -1 inside a panel */
    NG_ARRAY(Rim) rims;
    Tiling *tilings;
} Retiling;

static int vertex_at(const NgMesh *mesh, int edge, int end) {
    return mesh->faces.items[edge / 3].corners[(edge + end) % 3];
}

static NgVec3 position_at(const NgMesh *mesh, int edge, int end) {
    return mesh->positions.items[vertex_at(mesh, edge, end)];
}

static double edge_length(const NgMesh *mesh, int edge) {
    return ng_distance3(position_at(mesh, edge, 0), position_at(mesh, edge, 1));
}

static bool is_degenerate(const NgMesh *mesh, int face) {
    double around = edge_length(mesh, 3 * face) + edge_length(mesh, 3 * face + 1);
    return ng_length3(ng_mesh_face_vector(mesh, face)) <= flatness * around;
}

/* Values that vary over a face would change if its edges went. */
static bool stays_alone(const NgMesh *mesh, int face) {
    const NgTable *table = &mesh->vertex_attributes;
    for (int i = 0; i < 3 * table->columns.count; i++) {
        if (ng_column_get(&table->columns.items[i / 3], vertex_at(mesh, 3 * face, i % 3)).type) {
            return true;
        }
    }
    return is_degenerate(mesh, face);
}

static bool belongs_with(const NgMesh *mesh, int seed, int face) {
    NgVec3 normal = ng_unit3(ng_mesh_face_vector(mesh, seed));
    bool alike = ng_dot3(normal, ng_mesh_face_vector(mesh, face)) > 0 &&
                 ng_part_of_face(mesh, face) == ng_part_of_face(mesh, seed);
    for (int i = 0; i < 3 && alike; i++) {
        NgVec3 offset = ng_sub3(ng_mesh_corner(mesh, face, i), ng_mesh_corner(mesh, seed, 0));
        alike = fabs(ng_dot3(offset, normal)) <= flatness;
    }
    for (int i = 0; i < mesh->face_attributes.columns.count && alike; i++) {
        const NgColumn *column = &mesh->face_attributes.columns.items[i];
        alike = ng_datum_equal(ng_column_get(column, seed), ng_column_get(column, face));
    }
    return alike && !stays_alone(mesh, face);
}

/* Panels are numbered in the order of their first faces, so those of a part follow one another. */
static void find_panels(NgArena *arena, Retiling *job) {
    const NgMesh *mesh = job->mesh;
    job->panel_of = ng_ints_filled(arena, mesh->faces.count, -1);
    int count = 0;
    NgInts stack = {0};
    for (int seed = 0; seed < mesh->faces.count; seed++) {
        if (job->panel_of[seed] >= 0) {
            continue;
        }
        job->panel_of[seed] = count++;
        if (!stays_alone(mesh, seed)) {
            NG_PUSH(arena, &stack, seed);
        }
        while (stack.count > 0) {
            const int *twins = &job->twins[3 * NG_POP(&stack)];
            for (int i = 0; i < 3; i++) {
                int other = twins[i] / 3;
                if (twins[i] >= 0 && job->panel_of[other] < 0 && belongs_with(mesh, seed, other)) {
                    job->panel_of[other] = job->panel_of[seed];
                    NG_PUSH(arena, &stack, other);
                }
            }
        }
    }
    job->panels = ng_group_by(arena, job->panel_of, mesh->faces.count, count);
}

static bool is_rim(const Retiling *job, int edge) {
    int twin = job->twins[edge];
    return twin < 0 || job->panel_of[twin / 3] != job->panel_of[edge / 3];
}

/* Along a narrow panel, such as the top of a wall, vertices come closer together. */
static double panel_spacing(const Retiling *job, NgInts faces) {
    double area = 0;
    double perimeter = 0;
    for (int i = 0; i < 3 * faces.count; i++) {
        int edge = 3 * faces.items[i / 3] + i % 3;
        area += ng_length3(ng_mesh_face_vector(job->mesh, edge / 3)) / 3;
        perimeter += is_rim(job, edge) ? edge_length(job->mesh, edge) : 0;
    }
    double width = perimeter > 0 ? 2 * area / perimeter : 0;
    return ng_clamp(2.6 * width, job->size / 4, job->size);
}

static double steps_over(double length, double spacing) {
    return ng_max(ceil(length / spacing - 1e-6), 1);
}

/* Returns how many vertices the rims will add. */
static double find_rims(NgArena *arena, Retiling *job) {
    const NgMesh *mesh = job->mesh;
    job->rim_of = ng_ints_filled(arena, 3 * mesh->faces.count, -1);
    NgMap numbers = {0};
    for (int panel = 0; panel < job->panels.count; panel++) {
        NgInts faces = ng_group(job->panels, panel);
        double spacing = panel_spacing(job, faces);
        for (int i = 0; i < 3 * faces.count; i++) {
            int edge = 3 * faces.items[i / 3] + i % 3;
            if (!is_rim(job, edge)) {
                continue;
            }
            int from = vertex_at(mesh, edge, 0);
            int to = vertex_at(mesh, edge, 1);
            int *rim = ng_map_slot(arena, &numbers,
                                   ng_pair_key(ng_min_int(from, to), ng_max_int(from, to)));
            if (*rim < 0) {
                *rim = NG_PUSH(arena, &job->rims, (Rim){edge, .spacing = spacing});
            }
            job->rim_of[edge] = *rim;
            job->rims.items[*rim].spacing = ng_min(job->rims.items[*rim].spacing, spacing);
        }
    }
    double added = 0;
    for (Rim *rim = job->rims.items; rim && rim < job->rims.items + job->rims.count; rim++) {
        double pieces = steps_over(edge_length(mesh, rim->edge), rim->spacing);
        rim->pieces = (int)ng_min(pieces, NG_MAX_VERTICES);
        rim->first_vertex = mesh->positions.count + (int)ng_min(added, NG_MAX_VERTICES);
        added += pieces - 1;
    }
    return added;
}

/* One panel, laid flat. */
typedef struct {
    const Retiling *job;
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
    NgVec3 offset = ng_sub3(position_at(sheet->job->mesh, edge, end), sheet->origin);
    return (NgVec2){ng_dot3(offset, sheet->u), ng_dot3(offset, sheet->v)};
}

/* The grid runs along the panel's longest rim, so on a rectangle it meets the rims' vertices. */
static Sheet sheet_of(NgArena *arena, const Retiling *job, int panel) {
    Sheet sheet = {job, arena, .faces = ng_group(job->panels, panel)};
    int seed = sheet.faces.items[0];
    double longest = -1;
    for (int i = 0; i < 3 * sheet.faces.count; i++) {
        int edge = 3 * sheet.faces.items[i / 3] + i % 3;
        if (job->rim_of[edge] >= 0 && edge_length(job->mesh, edge) > longest) {
            longest = edge_length(job->mesh, edge);
            sheet.origin = position_at(job->mesh, edge, 0);
            sheet.u = ng_unit3(ng_sub3(position_at(job->mesh, edge, 1), sheet.origin));
        }
    }
    sheet.v = ng_cross3(ng_unit3(ng_mesh_face_vector(job->mesh, seed)), sheet.u);
    sheet.is_degenerate = is_degenerate(job->mesh, seed);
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
    int from = vertex_at(mesh, edge, 0);
    int to = vertex_at(mesh, edge, 1);
    NgVec2 start = flat_corner(sheet, edge, 0);
    NgVec2 end = flat_corner(sheet, edge, 1);
    int last = add_point(sheet, from, start);
    if (sheet->job->rim_of[edge] < 0) {
        return;
    }
    Rim rim = sheet->job->rims.items[sheet->job->rim_of[edge]];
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
        boxes[i] = ng_box2_add(ng_box2_add(NG_EMPTY_BOX2, sheet->points.items[edge.from]),
                               sheet->points.items[edge.to]);
        bounds = ng_box2_join(bounds, boxes[i]);
    }
    NgVec2 size = ng_box2_size(bounds);
    NgVec2 step = {size.x / steps_over(size.x, sheet->job->size),
                   size.y / steps_over(size.y, sheet->job->size)};
    return (Grid){bounds.min, step, 0.45 * ng_min(step.x, step.y),
                  .obstacles = ng_box_tree(sheet->arena, boxes, count)};
}

static bool is_clear(const Sheet *sheet, Grid *grid, NgVec2 point) {
    ng_box_tree_find(sheet->arena, &grid->obstacles,
                     ng_box2_grow((NgBox2){point, point}, grid->clearance), &grid->found);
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
    const Retiling *job = context;
    Tiling *tiling = &job->tilings[panel];
    Sheet sheet = sheet_of(worker.scratch, job, panel);
    const int *corners = job->mesh->faces.items[sheet.faces.items[0]].corners;
    if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) {
        return; /* its two other edges run against each other, so it leaves no gap */
    }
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

static void add_rim_vertices(NgArena *arena, NgMesh *result, const NgMesh *mesh, Rim rim) {
    static const NgFacePoint corners[] = {{0, 0}, {1, 0}, {0, 1}};
    int low = vertex_at(mesh, rim.edge, 0) > vertex_at(mesh, rim.edge, 1);
    for (int step = 1; step < rim.pieces; step++) {
        double share = (double)step / rim.pieces;
        Birth birth = {rim.edge / 3, ng_lerp2(corners[(rim.edge + low) % 3],
                                              corners[(rim.edge + 1 - low) % 3], share)};
        add_vertex(arena, result, mesh, birth,
                   ng_lerp3(position_at(mesh, rim.edge, low), position_at(mesh, rim.edge, 1 - low),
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

static NgMesh *assemble(NgArena *arena, NgArena *scratch, const Retiling *job, NgLog *log) {
    const NgMesh *mesh = job->mesh;
    NgMesh *result = ng_mesh_share(arena, mesh);
    result->faces.count = result->parts.count = 0;
    result->face_attributes = result->part_attributes = (NgTable){0};
    for (int i = 0; i < job->rims.count; i++) {
        add_rim_vertices(arena, result, mesh, job->rims.items[i]);
    }
    NgInts sources = {0};
    for (int panel = 0; panel < job->panels.count; panel++) {
        int seed = ng_group(job->panels, panel).items[0];
        if (job->tilings[panel].failed) {
            NgVec3 place = ng_mesh_corner(mesh, seed, 0);
            ng_fail(log, "the flat face at (%g, %g, %g) overlaps itself; repair the mesh there",
                    place.x, place.y, place.z);
            return NULL;
        }
        add_tiling(arena, result, mesh, &job->tilings[panel]);
        while (sources.count < result->faces.count) {
            NG_PUSH(scratch, &sources, seed);
        }
        int part = ng_part_of_face(mesh, seed);
        bool ends_part = panel + 1 == job->panels.count ||
                         ng_part_of_face(mesh, ng_group(job->panels, panel + 1).items[0]) != part;
        int row = ends_part ? ng_mesh_end_part(arena, result, mesh->parts.items[part].name) : -1;
        if (row >= 0) {
            ng_table_copy_row(arena, &result->part_attributes, row, &mesh->part_attributes, part);
        }
    }
    ng_table_copy_rows(arena, &result->face_attributes, 0, &mesh->face_attributes, sources.items,
                       sources.count);
    return result;
}

NgMesh *ng_retile(NgArena *arena, NgArena *scratch, const NgMesh *mesh, double size, NgLog *log) {
    const double most = NG_MAX_VERTICES / 5.0;
    Retiling job = {mesh, size, .twins = ng_mesh_twins(scratch, mesh)};
    find_panels(scratch, &job);
    double inner = ng_mesh_area(mesh) / (size * size);
    double outer = find_rims(scratch, &job);
    if (inner + outer > most) {
        double factor = (outer + sqrt(outer * outer + 4 * most * inner)) / (2 * most);
        ng_fail(log,
                "a size of %g m would add about %.3g vertices, and the limit is %.0f; raise "
                "\"size\" to %.2g or more",
                size, inner + outer, most, 1.1 * size * factor);
        return NULL;
    }
    job.tilings = NG_NEW(scratch, Tiling, job.panels.count);
    ng_parallel_for(scratch, job.panels.count, tile_panel, &job);
    return assemble(arena, scratch, &job, log);
}
