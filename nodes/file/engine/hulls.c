/* Every point of a solid has a face straight above it that looks up, and one below that looks down.
 * So each upward face is cut where the underside beneath it changes, and each cut is the top of a
 * convex column. Columns between the same two planes are then joined for as long as their union is
 * convex, in the manner of Hertel and Mehlhorn (1983): a straight wall ends as one piece. */
#include "nodes/file/engine/hulls.h"

#include "graph/base/hash.h"
#include "graph/base/map.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "io/format/shading.h"
#include "nodes/geom/convex.h"
#include "nodes/geom/facets.h"
#include "nodes/geom/slopes.h"

enum { MOST_CORNERS = 16 }; /* of a column's outline: physics engines want small hulls */

static const double open_thickness = 0.2;

typedef struct {
    NgRing outline; /* empty once it has been joined to another */
    int top;
    int bottom; /* or -1 */
} Column;

typedef NG_ARRAY(Column) Columns;

typedef struct {
    NgArena *part_arena; /* emptied after each part */
    NgArena *step_arena; /* emptied after each face, and each attempt to join */
    NgSlopes slopes;
    Columns columns;
} Cutter;

static NgVec2 middle_of(NgRing ring) {
    return ng_polygon_centroid((NgPolygon){&ring, 1});
}

static double bottom_at(const Cutter *cutter, Column column, NgVec2 place) {
    return column.bottom < 0
               ? ng_slope_height(&cutter->slopes.items[column.top], place) - open_thickness
               : ng_slope_height(&cutter->slopes.items[column.bottom], place);
}

/* A part of `region` with one underside beneath all of it. Faces never cross, so one point of an
 * overlap tells which is higher, and narrowing the column keeps earlier verdicts true. */
static Column first_column(Cutter *cutter, int top, NgRing region) {
    NgArena *arena = cutter->step_arena;
    Column column = {region, top, -1};
    NgInts faces = {0};
    ng_find_undersides(arena, &cutter->slopes, ng_ring_bounds(region), &faces);
    for (int i = 0; i < faces.count; i++) {
        NgSlope *underside = &cutter->slopes.items[faces.items[i]];
        NgRing overlap = ng_convex_overlap(arena, column.outline, (NgRing){underside->corners, 3});
        if (ng_ring_is_sliver(overlap)) {
            continue;
        }
        NgVec2 place = middle_of(overlap);
        double height = ng_slope_height(underside, place);
        if (height < ng_slope_height(&cutter->slopes.items[top], place) - NG_FEATURE / 100 &&
            (column.bottom < 0 || height > bottom_at(cutter, column, place))) {
            column = (Column){overlap, top, faces.items[i]};
        }
    }
    column.outline = ng_convex_join(arena, column.outline, (NgRing){0});
    return column;
}

/* Equal for faces in one plane, but for rare bad luck in rounding, which costs a piece. */
static uint64_t plane_key(const Cutter *cutter, int face) {
    if (face < 0) {
        return 0;
    }
    const NgSlope *slope = &cutter->slopes.items[face];
    const double rise_step = NG_FEATURE / 1000;
    uint64_t key = ng_hash_number(1, round(slope->rise.x / rise_step));
    key = ng_hash_number(key, round(slope->rise.y / rise_step));
    return ng_hash_number(key, round(ng_slope_height(slope, (NgVec2){0, 0}) / NG_FEATURE));
}

static void cut_face(Cutter *cutter, int top) {
    NgArena *arena = cutter->step_arena;
    NgRing whole = {cutter->slopes.items[top].corners, 3};
    int first = cutter->columns.count;
    bool one_plane = true;
    NgRings regions = {0};
    NG_PUSH(arena, &regions, whole);
    while (regions.count > 0) {
        NgRing rest = NG_POP(&regions);
        if (ng_ring_is_sliver(rest)) {
            continue;
        }
        Column column = first_column(cutter, top, rest);
        for (int i = 0; column.bottom >= 0 && i < column.outline.count; i++) {
            NgVec2 from = column.outline.points[i];
            NgVec2 to = ng_ring_next(column.outline, i);
            NG_PUSH(arena, &regions, ng_convex_clip(arena, rest, to, from));
            rest = ng_convex_clip(arena, rest, from, to);
        }
        column.outline = ng_ring_copy(cutter->part_arena, column.outline);
        NG_PUSH(cutter->part_arena, &cutter->columns, column);
        one_plane = one_plane && plane_key(cutter, column.bottom) ==
                                     plane_key(cutter, cutter->columns.items[first].bottom);
    }
    if (one_plane && cutter->columns.count > first) {
        cutter->columns.count = first + 1;
        cutter->columns.items[first].outline = whole;
    }
    ng_arena_reset(arena);
}

static bool try_join(Cutter *cutter, Column *a, Column *b) {
    NgRing hull = ng_convex_join(cutter->step_arena, a->outline, b->outline);
    double added = ng_ring_area(hull) - ng_ring_area(a->outline) - ng_ring_area(b->outline);
    bool convex =
        hull.count <= MOST_CORNERS && added < NG_FEATURE / 100 * ng_ring_length(hull, false);
    if (convex) {
        a->outline = ng_ring_copy(cutter->part_arena, hull);
        b->outline.count = 0;
    }
    ng_arena_reset(cutter->step_arena);
    return convex;
}

/* One round over the neighbors among `group`, large columns first. True if any were joined. */
static bool join_round(Cutter *cutter, NgInts group) {
    NgArena *arena = cutter->part_arena;
    Column *columns = cutter->columns.items;
    NgBox2 *boxes = NG_NEW(arena, NgBox2, group.count);
    double *keys = NG_NEW(arena, double, group.count);
    for (int i = 0; i < group.count; i++) {
        boxes[i] = ng_box2_grow(ng_ring_bounds(columns[group.items[i]].outline), NG_FEATURE);
        keys[i] = -ng_ring_area(columns[group.items[i]].outline);
    }
    NgBoxTree tree = ng_box_tree(arena, boxes, group.count);
    const int *order = ng_order_by_key(arena, keys, group.count);
    NgInts near = {0};
    bool joined = false;
    for (int i = 0; i < group.count; i++) {
        Column *column = &columns[group.items[order[i]]];
        ng_box_tree_find(arena, &tree, boxes[order[i]], &near);
        for (int k = 0; column->outline.count > 0 && k < near.count; k++) {
            Column *other = &columns[group.items[near.items[k]]];
            joined =
                (other != column && other->outline.count > 0 && try_join(cutter, column, other)) ||
                joined;
        }
    }
    return joined;
}

static void join_columns(Cutter *cutter) {
    NgArena *arena = cutter->part_arena;
    Columns columns = cutter->columns;
    if (columns.count < 2) {
        return;
    }
    NgMap numbers = {0};
    int *group_of = NG_NEW(arena, int, columns.count);
    for (int i = 0; i < columns.count; i++) {
        uint64_t key = ng_hash_add(plane_key(cutter, columns.items[i].top),
                                   plane_key(cutter, columns.items[i].bottom));
        int *number = ng_map_slot(arena, &numbers, key);
        group_of[i] = *number = *number < 0 ? numbers.count - 1 : *number;
    }
    NgGroups groups = ng_group_by(arena, group_of, columns.count, numbers.count);
    for (int g = 0; g < groups.count; g++) {
        NgInts group = ng_group(groups, g);
        while (group.count > 1 && join_round(cutter, group)) {
            int kept = 0;
            for (int i = 0; i < group.count; i++) {
                group.items[kept] = group.items[i];
                kept += columns.items[group.items[i]].outline.count > 0;
            }
            group.count = kept;
        }
    }
}

/* Where a wedge runs out, its top and its bottom share a vertex. False if all of it is that thin.
 */
static bool add_column(const Cutter *cutter, NgArena *arena, NgMesh *mesh, Column column) {
    NgRing outline = column.outline;
    int *tops = NG_NEW(cutter->part_arena, int, outline.count);
    int *bottoms = NG_NEW(cutter->part_arena, int, outline.count);
    int first = mesh->positions.count;
    for (int i = 0; i < outline.count; i++) {
        double high = ng_slope_height(&cutter->slopes.items[column.top], outline.points[i]);
        double low = bottom_at(cutter, column, outline.points[i]);
        tops[i] = bottoms[i] =
            NG_PUSH(arena, &mesh->positions, ng_at_height(outline.points[i], high));
        if (high - low > NG_FEATURE) {
            bottoms[i] = NG_PUSH(arena, &mesh->positions, ng_at_height(outline.points[i], low));
        }
    }
    if (mesh->positions.count == first + outline.count) {
        mesh->positions.count = first;
        return false;
    }
    for (int i = 0; i < outline.count; i++) {
        int next = (i + 1) % outline.count;
        ng_triangles_add(arena, &mesh->faces, tops[0], tops[i], tops[next]);
        ng_triangles_add(arena, &mesh->faces, bottoms[0], bottoms[next], bottoms[i]);
        ng_triangles_add(arena, &mesh->faces, bottoms[i], bottoms[next], tops[next]);
        ng_triangles_add(arena, &mesh->faces, bottoms[i], tops[next], tops[i]);
    }
    return true;
}

/* An engine makes up collision for a mesh that brings none, and might block a door with it. So a
 * part without a top gets a token piece, just behind one of its faces. */
static void add_token(NgArena *arena, NgMesh *pieces, const NgMesh *mesh, int face) {
    const double size = 0.01;
    NgVec3 normal = ng_face_normal(mesh, face);
    NgFacet facet = ng_facet_facing(normal);
    NgVec3 middle =
        ng_lerp3(ng_lerp3(ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1), 0.5),
                 ng_mesh_corner(mesh, face, 2), 1.0 / 3);
    int first = NG_PUSH(arena, &pieces->positions, middle);
    NG_PUSH(arena, &pieces->positions, ng_step3(middle, facet.u, size));
    NG_PUSH(arena, &pieces->positions, ng_step3(middle, facet.v, size));
    NG_PUSH(arena, &pieces->positions, ng_step3(middle, normal, -size));
    ng_triangles_add(arena, &pieces->faces, first, first + 1, first + 2);
    for (int i = 0; i < 3; i++) {
        ng_triangles_add(arena, &pieces->faces, first + (i + 1) % 3, first + i, first + 3);
    }
}

const NgMesh *ng_convex_pieces(NgArena *arena, const NgMesh *mesh, NgInts *owners) {
    NgArena *scratch = ng_arena_create();
    Cutter cutter = {.part_arena = ng_arena_child(scratch),
                     .step_arena = ng_arena_child(scratch),
                     .slopes = ng_slopes(scratch, mesh)};
    NgMesh *pieces = NG_NEW(arena, NgMesh, 1);
    for (int part = 0; part < mesh->parts.count; part++) {
        NgPart run = mesh->parts.items[part];
        cutter.columns = (Columns){0};
        for (int face = run.first_face; face < run.first_face + run.face_count; face++) {
            if (cutter.slopes.items[face].facing > 0) {
                cut_face(&cutter, face);
            }
        }
        join_columns(&cutter);
        for (int i = 0; i < cutter.columns.count; i++) {
            if (add_column(&cutter, arena, pieces, cutter.columns.items[i])) {
                ng_mesh_end_part(arena, pieces, NULL);
                NG_PUSH(arena, owners, part);
            }
        }
        if (owners->count == 0 || NG_LAST(owners) != part) {
            add_token(arena, pieces, mesh, run.first_face);
            ng_mesh_end_part(arena, pieces, NULL);
            NG_PUSH(arena, owners, part);
        }
        ng_arena_reset(cutter.part_arena);
    }
    ng_arena_destroy(scratch);
    return pieces;
}
