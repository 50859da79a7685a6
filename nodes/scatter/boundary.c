/* A tree of boxes over the pieces, each split at its median along its longest side. A point is
 * inside if the pieces that a ray toward +x meets do not cancel; exact predicates see to it that a
 * ray through an edge or a corner meets just one of the pieces there. */
#include "nodes/scatter/boundary.h"

#include "graph/base/heap.h"
#include "graph/base/sort.h"
#include "nodes/geom/predicates.h"

enum { LEAF_PIECES = 6, MAX_PROBES = 4000 };

typedef struct {
    NgArena *arena;
    NgArena *scratch;
    NgBoundary *boundary;
    NgBox3 *boxes;
    double *keys;
    int *order;
} Builder;

static int add_branch(const Builder *builder, int first, int count) {
    int *order = builder->order + first;
    NgBox3 box = NG_EMPTY_BOX3;
    for (int i = 0; i < count; i++) {
        box = ng_box3_join(box, builder->boxes[order[i]]);
    }
    NgBoundary *boundary = builder->boundary;
    int index = NG_PUSH(builder->arena, &boundary->branches, (NgBranch){box, first, count, 0});
    if (count > LEAF_PIECES) {
        NgVec3 size = ng_box3_size(box);
        int axis = ng_longest_axis(size);
        for (int i = 0; i < count; i++) {
            builder->keys[order[i]] = ng_axis3(ng_box3_center(builder->boxes[order[i]]), axis);
        }
        ng_sort_by_key(builder->scratch, order, count, builder->keys);
        ng_arena_reset(builder->scratch);
        add_branch(builder, first, count / 2);
        int second = add_branch(builder, first + count / 2, count - count / 2);
        boundary->branches.items[index].second_child = second;
    }
    return index;
}

static const NgBoundary *with_tree(NgArena *arena, NgBoundary *boundary) {
    NgArena *scratch = ng_arena_create();
    int count = boundary->pieces.count;
    const NgBoundaryPiece *pieces =
        NG_COPY(scratch, NgBoundaryPiece, boundary->pieces.items, count);
    Builder builder = {arena,
                       ng_arena_child(scratch),
                       boundary,
                       NG_NEW(scratch, NgBox3, count),
                       NG_NEW(scratch, double, count),
                       ng_ints_counting(scratch, count)};
    for (int i = 0; i < count; i++) {
        builder.boxes[i] = NG_EMPTY_BOX3;
        for (int corner = 0; corner < boundary->dimension; corner++) {
            builder.boxes[i] = ng_box3_add(builder.boxes[i], pieces[i].corners[corner]);
        }
    }
    add_branch(&builder, 0, count);
    for (int i = 0; i < count; i++) {
        boundary->pieces.items[i] = pieces[builder.order[i]];
    }
    boundary->bounds = boundary->branches.items[0].box;
    ng_arena_destroy(scratch);
    return boundary;
}

const NgBoundary *ng_boundary_of_polygons(NgArena *arena, NgPolygons polygons) {
    NgBoundary *boundary = NG_NEW(arena, NgBoundary, 1);
    boundary->dimension = 2;
    for (int p = 0; p < polygons.count; p++) {
        for (int r = 0; r < polygons.items[p].ring_count; r++) {
            NgRing ring = polygons.items[p].rings[r];
            for (int i = 0; i < ring.count; i++) {
                NgBoundaryPiece edge = {.corners = {ng_at_height(ring.points[i], 0),
                                                    ng_at_height(ng_ring_next(ring, i), 0)}};
                NG_PUSH(arena, &boundary->pieces, edge);
            }
        }
    }
    return with_tree(arena, boundary);
}

const NgBoundary *ng_boundary_of_mesh(NgArena *arena, const NgMesh *mesh) {
    NgBoundary *boundary = NG_NEW(arena, NgBoundary, 1);
    boundary->dimension = 3;
    for (int face = 0; face < mesh->faces.count; face++) {
        NgBoundaryPiece triangle = {{ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1),
                                     ng_mesh_corner(mesh, face, 2)}};
        NG_PUSH(arena, &boundary->pieces, triangle);
    }
    return with_tree(arena, boundary);
}

static int edge_crossing(const NgVec3 *ends, NgVec3 point) {
    int rise = (ends[1].y > point.y) - (ends[0].y > point.y);
    return rise != 0 && ng_orient(ng_xy(ends[0]), ng_xy(ends[1]), ng_xy(point)) == rise ? rise : 0;
}

/* The side of an edge on which a point lies, seen along x. A point on it is nudged off. */
static int side_along_x(NgVec3 from, NgVec3 to, NgVec3 point) {
    NgVec2 a = {from.y, from.z};
    NgVec2 b = {to.y, to.z};
    int side = ng_orient(a, b, (NgVec2){point.y, point.z});
    return side != 0 ? side : ng_compare_points(b, a);
}

static int triangle_crossing(const NgBoundaryPiece *triangle, NgVec3 point) {
    const NgVec3 *corners = triangle->corners;
    int side = side_along_x(corners[0], corners[1], point);
    if (side != side_along_x(corners[1], corners[2], point) ||
        side != side_along_x(corners[2], corners[0], point)) {
        return 0;
    }
    return side * ng_dot3(ng_piece_normal(triangle), ng_sub3(corners[0], point)) > 0 ? side : 0;
}

static int crossings(const NgBoundary *boundary, int index, const NgVec3 *point) {
    const NgBranch *branch = &boundary->branches.items[index];
    const NgBox3 *box = &branch->box;
    if (point->x > box->max.x || point->y < box->min.y || point->y > box->max.y ||
        point->z < box->min.z || point->z > box->max.z) {
        return 0;
    }
    if (branch->second_child) {
        return crossings(boundary, index + 1, point) +
               crossings(boundary, branch->second_child, point);
    }
    int sum = 0;
    for (int i = branch->first; i < branch->first + branch->count; i++) {
        const NgBoundaryPiece *piece = &boundary->pieces.items[i];
        sum += boundary->dimension == 2 ? edge_crossing(piece->corners, *point)
                                        : triangle_crossing(piece, *point);
    }
    return sum;
}

int ng_boundary_winding(const NgBoundary *boundary, NgVec3 point) {
    return crossings(boundary, 0, &point);
}

static inline double squared_to_box(const NgBox3 *box, NgVec3 point) {
    NgVec3 nearest = {ng_clamp(point.x, box->min.x, box->max.x),
                      ng_clamp(point.y, box->min.y, box->max.y),
                      ng_clamp(point.z, box->min.z, box->max.z)};
    NgVec3 gap = ng_sub3(point, nearest);
    return ng_dot3(gap, gap);
}

static inline double squared_to_edge(NgVec3 from, NgVec3 to, NgVec3 point) {
    NgVec3 along = ng_sub3(to, from);
    NgVec3 reach = ng_sub3(point, from);
    double share = ng_clamp(ng_dot3(reach, along) / (ng_dot3(along, along) + DBL_MIN), 0, 1);
    NgVec3 gap = ng_step3(reach, along, -share);
    return ng_dot3(gap, gap);
}

/* Or anything from `best` up, if it is not below that. */
static double squared_to_triangle(const NgBoundaryPiece *triangle, NgVec3 point, double best) {
    const NgVec3 *corners = triangle->corners;
    NgVec3 normal = ng_piece_normal(triangle);
    double height = ng_dot3(normal, ng_sub3(point, corners[0]));
    double to_plane = height * height / (ng_dot3(normal, normal) + DBL_MIN);
    if (to_plane >= best) {
        return to_plane;
    }
    double to_edges = INFINITY;
    for (int i = 0; i < 3; i++) {
        NgVec3 from = corners[i];
        NgVec3 to = corners[i < 2 ? i + 1 : 0];
        if (ng_dot3(normal, ng_triangle_cross(from, to, point)) <= 0) {
            to_edges = ng_min(to_edges, squared_to_edge(from, to, point));
        }
    }
    return to_edges < INFINITY ? to_edges : to_plane;
}

static double nearest_squared(const NgBoundary *boundary, int index, const NgVec3 *point,
                              double best) {
    const NgBranch *branches = boundary->branches.items;
    const NgBranch *branch = &branches[index];
    if (branch->second_child) {
        int children[2] = {index + 1, branch->second_child};
        double gaps[2] = {squared_to_box(&branches[children[0]].box, *point),
                          squared_to_box(&branches[children[1]].box, *point)};
        int nearer = gaps[1] < gaps[0];
        for (int i = 0; i < 2 && gaps[nearer ^ i] < best; i++) {
            best = nearest_squared(boundary, children[nearer ^ i], point, best);
        }
        return best;
    }
    for (int i = branch->first; i < branch->first + branch->count; i++) {
        const NgBoundaryPiece *piece = &boundary->pieces.items[i];
        best = ng_min(best, boundary->dimension == 2
                                ? squared_to_edge(piece->corners[0], piece->corners[1], *point)
                                : squared_to_triangle(piece, *point, best));
    }
    return best;
}

double ng_boundary_distance(const NgBoundary *boundary, NgVec3 point, double limit) {
    double squared = nearest_squared(boundary, 0, &point, limit * limit);
    return squared < limit * limit ? sqrt(squared) : limit;
}

double ng_boundary_depth(const NgBoundary *boundary, NgVec3 point, double limit) {
    double distance = ng_boundary_distance(boundary, point, limit);
    return ng_boundary_contains(boundary, point) ? distance : -distance;
}

typedef struct {
    NgVec3 center;
    double half;
} Square;

/* Quarters the square that may hold the deepest point, as long as one promises more. */
NgVec3 ng_boundary_deepest(NgArena *scratch, const NgBoundary *boundary) {
    const double precision = 1.01;
    NgVec3 size = ng_box3_size(boundary->bounds);
    NgVec3 deepest = ng_box3_center(boundary->bounds);
    double best = ng_boundary_depth(boundary, deepest, INFINITY);
    NG_ARRAY(Square) squares = {0};
    NgHeap open = {0};
    int whole = NG_PUSH(scratch, &squares, (Square){deepest, ng_max(size.x, size.y) / 2});
    ng_heap_push(scratch, &open, -INFINITY, whole);
    while (squares.count < MAX_PROBES && -open.items[0].key > best * precision) {
        Square square = squares.items[ng_heap_pop(&open).item];
        double half = square.half / 2;
        for (int i = 0; i < 4; i++) {
            NgVec3 center =
                ng_add3(square.center, (NgVec3){i & 1 ? half : -half, i & 2 ? half : -half, 0});
            double depth = ng_boundary_depth(boundary, center, INFINITY);
            if (depth > best) {
                best = depth;
                deepest = center;
            }
            int quarter = NG_PUSH(scratch, &squares, (Square){center, half});
            ng_heap_push(scratch, &open, -(depth + half * M_SQRT2), quarter);
        }
    }
    return deepest;
}

typedef struct {
    const NgBoundary *boundary;
    NgVec3 point;
    double squared_reach;
    NgBoundaryTest *test;
    const void *context;
} Search;

static bool any_below(const Search *search, int index) {
    const NgBranch *branch = &search->boundary->branches.items[index];
    if (squared_to_box(&branch->box, search->point) > search->squared_reach) {
        return false;
    }
    if (branch->second_child) {
        return any_below(search, index + 1) || any_below(search, branch->second_child);
    }
    for (int i = branch->first; i < branch->first + branch->count; i++) {
        if (search->test(search->context, &search->boundary->pieces.items[i])) {
            return true;
        }
    }
    return false;
}

bool ng_boundary_any_near(const NgBoundary *boundary, NgVec3 point, double reach,
                          NgBoundaryTest *test, const void *context) {
    return any_below(&(Search){boundary, point, reach * reach, test, context}, 0);
}
