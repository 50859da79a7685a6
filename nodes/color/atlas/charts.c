/* A chart of area A and integrated detail E that is given T texels has a squared error of about
 * E * A / T. The total is least when T goes with the root of E * A (Sander et al., 2002), and then
 * the sum of those roots measures how good a cutting is. Each chart is cut in two, by the best line
 * along one of its axes, as long as that sum falls by more than the new gutter costs: so detail is
 * parted from flat color, and the arms of an L from one another. What is no disc, overlaps itself
 * or is too large to pack well is cut whatever that costs. */
#include "nodes/color/atlas/charts.h"

#include "graph/base/map.h"
#include "graph/base/parallel.h"
#include "graph/base/tolerance.h"
#include "graph/data/edges.h"
#include "nodes/color/atlas/smallest_box.h"
#include "nodes/color/span.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/predicates.h"
#include "nodes/geom/triangulate.h"

/* The share of the empty part of a chart's box that packing will not find a use for. */
static const double lost_share = 0.6;

/* Each axis counts as having this share of the other's detail, which keeps stretch under 8 to 1. */
static const double least_across = 1.0 / 64;

/* A seam is as unwelcome as this many more texels of gutter. */
static const double seam_texels = 4;

typedef NG_ARRAY(NgChart) ChartList;

typedef struct {
    const NgPatching *patching;
    double texels_per_root; /* an estimate */
    double gutter, longest;
    int *labels; /* per face: the number of its piece within its patch */
    NgVec2 (*corners)[3];
    ChartList *lists; /* per patch */
} Cutting;

/* Some faces, measured along the axes of their piece. */
typedef struct {
    NgBox2 bounds;
    double area;
    NgVec2 detail;
} Tally;

static Tally tally_add(Tally a, Tally b) {
    return (Tally){ng_box2_join(a.bounds, b.bounds), a.area + b.area, ng_add2(a.detail, b.detail)};
}

static double claimed_area(Tally tally) {
    NgVec2 size = ng_box2_size(tally.bounds);
    return ng_lerp(tally.area, size.x * size.y, lost_share);
}

/* Per meter along each axis, in roots of texels. */
static NgVec2 density_of(Tally tally) {
    NgVec2 detail = {tally.detail.x + least_across * tally.detail.y,
                     tally.detail.y + least_across * tally.detail.x};
    if (!(detail.x > 0 && detail.y > 0 && tally.area > 0)) {
        return (NgVec2){0, 0};
    }
    double per_area = sqrt(sqrt(detail.x * detail.y) / claimed_area(tally));
    double stretch = sqrt(detail.x / detail.y);
    return (NgVec2){sqrt(per_area * stretch), sqrt(per_area / stretch)};
}

static NgVec2 extent_of(Tally tally) {
    NgVec2 size = ng_box2_size(tally.bounds);
    NgVec2 density = density_of(tally);
    return (NgVec2){size.x * density.x, size.y * density.y};
}

/* In texels. The error that remains weighs as much as the texels themselves, hence the 2. */
static double cost_of(const Cutting *job, Tally tally) {
    NgVec2 size = ng_box2_size(tally.bounds);
    NgVec2 density = ng_scale2(density_of(tally), sqrt(job->texels_per_root));
    double margin = job->gutter + seam_texels;
    return 2 * density.x * density.y * claimed_area(tally) +
           margin * (size.x * density.x + size.y * density.y + margin);
}

/* Connected faces of one patch, turned so that their box is smallest. */
typedef struct {
    NgInts faces;
    NgEdges rim; /* from and to are corners, numbered 3f + c */
    Tally *tallies;
    Tally total;
} Piece;

static NgVec2 flat_corner(const Cutting *job, int corner) {
    return job->patching->faces[corner / 3].corners[corner % 3];
}

static Piece piece_of(const Cutting *job, NgArena *arena, NgInts faces) {
    Piece piece = {faces, .tallies = NG_NEW(arena, Tally, faces.count),
                   .total = {.bounds = NG_EMPTY_BOX2}};
    NgVec2s outline = {0};
    for (int i = 0; i < 3 * faces.count; i++) {
        int face = faces.items[i / 3];
        int twin = job->patching->twins[3 * face + i % 3];
        if (twin < 0 || job->labels[twin / 3] != job->labels[face]) {
            NG_PUSH(arena, &piece.rim, (NgEdge){3 * face + i % 3, 3 * face + (i + 1) % 3});
            NG_PUSH(arena, &outline, flat_corner(job, 3 * face + i % 3));
        }
    }
    NgVec2 along = ng_smallest_box_axis(arena, outline);
    NgVec2 across = ng_left2(along);
    for (int i = 0; i < faces.count; i++) {
        const NgFlatFace *flat = &job->patching->faces[faces.items[i]];
        NgVec2 *corners = job->corners[faces.items[i]];
        for (int k = 0; k < 3; k++) {
            corners[k] =
                (NgVec2){ng_dot2(flat->corners[k], along), ng_dot2(flat->corners[k], across)};
        }
        piece.tallies[i] = (Tally){ng_triangle_bounds(corners),
                                   flat->area,
                                   {ng_tensor_apply(flat->detail, along, along),
                                    ng_tensor_apply(flat->detail, across, across)}};
        piece.total = tally_add(piece.total, piece.tallies[i]);
    }
    return piece;
}

static int vertex_at(const Cutting *job, int corner) {
    return ng_edge_vertex(job->patching->mesh, corner, 0);
}

/* By Euler's formula; a slit or a pinched vertex counts as a hole. */
static bool is_disc(const Cutting *job, NgArena *arena, const Piece *piece) {
    NgMap vertices = {0};
    for (int i = 0; i < 3 * piece->faces.count; i++) {
        *ng_map_slot(arena, &vertices,
                     (uint64_t)vertex_at(job, 3 * piece->faces.items[i / 3] + i % 3)) = 0;
    }
    int edges = (3 * piece->faces.count + piece->rim.count) / 2;
    return vertices.count - edges + piece->faces.count == 1;
}

typedef struct {
    const Cutting *job;
    NgEdges rim;
    bool found;
} Touching;

static bool ends_on(const Cutting *job, int corner, NgEdge edge) {
    int vertex = vertex_at(job, corner);
    return vertex != vertex_at(job, edge.from) && vertex != vertex_at(job, edge.to) &&
           ng_distance_to_segment(flat_corner(job, corner), flat_corner(job, edge.from),
                                  flat_corner(job, edge.to)) < NG_NOISE;
}

static void test_rim_pair(void *context, int first, int second) {
    Touching *test = context;
    const Cutting *job = test->job;
    NgEdge a = test->rim.items[first];
    NgEdge b = test->rim.items[second];
    test->found = test->found || ends_on(job, a.from, b) || ends_on(job, b.from, a) ||
                  ng_segments_cross(flat_corner(job, a.from), flat_corner(job, a.to),
                                    flat_corner(job, b.from), flat_corner(job, b.to));
}

/* All faces turn the same way, so a disc overlaps itself only if its rim meets itself. */
static bool overlaps_itself(const Cutting *job, NgArena *arena, const Piece *piece) {
    NgBox2 *boxes = NG_NEW(arena, NgBox2, piece->rim.count);
    for (int i = 0; i < piece->rim.count; i++) {
        NgVec2 from = flat_corner(job, piece->rim.items[i].from);
        boxes[i] =
            ng_box2_grow(ng_box2_between(from, flat_corner(job, piece->rim.items[i].to)), NG_NOISE);
    }
    NgBoxTree tree = ng_box_tree(arena, boxes, piece->rim.count);
    Touching test = {job, piece->rim, false};
    ng_box_tree_pairs(&tree, test_rim_pair, &test);
    return test.found;
}

/* The first `count` of `order`, which indexes a piece's faces, go to one side. */
typedef struct {
    const int *order;
    int count;
    double cost;
} Cut;

/* Each side gets at least `share` of the faces, so that cutting takes O(n log n) in all. */
static Cut best_cut(const Cutting *job, NgArena *arena, const Piece *piece, int axis,
                    double share) {
    int count = piece->faces.count;
    double *keys = NG_NEW(arena, double, count);
    for (int i = 0; i < count; i++) {
        NgVec2 middle = ng_box2_center(piece->tallies[i].bounds);
        keys[i] = axis == 0 ? middle.x : middle.y;
    }
    Cut cut = {ng_order_by_key(arena, keys, count), 1, INFINITY};
    Tally *after = NG_NEW(arena, Tally, count + 1);
    after[count].bounds = NG_EMPTY_BOX2;
    for (int i = count - 1; i >= 0; i--) {
        after[i] = tally_add(after[i + 1], piece->tallies[cut.order[i]]);
    }
    int fewest = (int)(share * count);
    Tally before = after[count];
    for (int i = 1; i < count; i++) {
        before = tally_add(before, piece->tallies[cut.order[i - 1]]);
        if (i >= fewest && count - i >= fewest) {
            double cost = cost_of(job, before) + cost_of(job, after[i]);
            cut = cost < cut.cost ? (Cut){cut.order, i, cost} : cut;
        }
    }
    return cut;
}

static Cut best_cut_either_way(const Cutting *job, NgArena *arena, const Piece *piece,
                               double share) {
    Cut along = best_cut(job, arena, piece, 0, share);
    Cut across = best_cut(job, arena, piece, 1, share);
    return across.cost < along.cost ? across : along;
}

/* A cut without `order` if the piece is to be a chart. */
static Cut choose_cut(const Cutting *job, NgArena *arena, const Piece *piece) {
    const double least_gain = 0.02;
    const double most_loss = 0.2; /* for the sake of packing */
    /* The least share of the faces on each side, by the reason for the cut. */
    const double for_gain = 0.02;
    const double for_length = 0.3;
    const double for_soundness = 0.2;
    if (piece->faces.count == 1) {
        return (Cut){0};
    }
    double whole = cost_of(job, piece->total);
    Cut cut = best_cut_either_way(job, arena, piece, for_gain);
    if (cut.cost < whole * (1 - least_gain)) {
        return cut;
    }
    NgVec2 texels = ng_scale2(extent_of(piece->total), sqrt(job->texels_per_root));
    if (ng_max(texels.x, texels.y) > job->longest) {
        cut = best_cut(job, arena, piece, texels.y > texels.x, for_length);
        if (cut.cost < whole * (1 + most_loss)) {
            return cut;
        }
    }
    bool is_sound = is_disc(job, arena, piece) && !overlaps_itself(job, arena, piece);
    return is_sound ? (Cut){0} : best_cut_either_way(job, arena, piece, for_soundness);
}

typedef NG_ARRAY(NgInts) Pieces;

/* Adds the connected pieces of both sides, under new labels. */
static void apply_cut(const Cutting *job, NgArena *arena, NgInts faces, Cut cut, int *last_label,
                      Pieces *pending) {
    int sides = *last_label + 1;
    *last_label += 2;
    for (int i = 0; i < faces.count; i++) {
        job->labels[faces.items[cut.order[i]]] = sides + (i >= cut.count);
    }
    for (int i = 0; i < faces.count; i++) {
        int side = job->labels[faces.items[i]];
        if (side > sides + 1) {
            continue;
        }
        NgInts piece = {0};
        job->labels[faces.items[i]] = ++*last_label;
        NG_PUSH(arena, &piece, faces.items[i]);
        for (int k = 0; k < 3 * piece.count; k++) {
            int twin = job->patching->twins[3 * piece.items[k / 3] + k % 3];
            if (twin >= 0 && job->labels[twin / 3] == side) {
                job->labels[twin / 3] = *last_label;
                NG_PUSH(arena, &piece, twin / 3);
            }
        }
        NG_PUSH(arena, pending, piece);
    }
}

static NgChart chart_of(const Cutting *job, NgArena *arena, const Piece *piece) {
    NgBox2 bounds = piece->total.bounds;
    NgVec2 size = ng_box2_size(bounds);
    size = (NgVec2){ng_max(size.x, NG_NOISE), ng_max(size.y, NG_NOISE)};
    for (int i = 0; i < 3 * piece->faces.count; i++) {
        NgVec2 *corner = &job->corners[piece->faces.items[i / 3]][i % 3];
        *corner =
            (NgVec2){(corner->x - bounds.min.x) / size.x, (corner->y - bounds.min.y) / size.y};
    }
    NgInts faces = {NG_COPY(arena, int, piece->faces.items, piece->faces.count), piece->faces.count,
                    0};
    return (NgChart){faces, extent_of(piece->total), piece->total.area / (size.x * size.y)};
}

static void cut_patch(void *context, int patch, NgWorker worker) {
    const Cutting *job = context;
    NgArena *scratch = ng_arena_child(worker.scratch);
    Pieces pending = {0};
    NG_PUSH(worker.scratch, &pending, ng_group(job->patching->patches, patch));
    for (int last_label = 0; pending.count > 0; ng_arena_reset(scratch)) {
        Piece piece = piece_of(job, scratch, NG_POP(&pending));
        Cut cut = choose_cut(job, scratch, &piece);
        if (cut.order) {
            apply_cut(job, worker.scratch, piece.faces, cut, &last_label, &pending);
        } else {
            NgChart chart = chart_of(job, worker.arena, &piece);
            NG_PUSH(worker.arena, &job->lists[patch], chart);
        }
    }
}

/* The final sum of roots lies between that of the patches and that of the single faces. */
static double estimate_roots(const NgPatching *patching) {
    double roots = 0;
    for (int patch = 0; patch < patching->patches.count; patch++) {
        NgInts faces = ng_group(patching->patches, patch);
        double detail = 0;
        double area = 0;
        for (int i = 0; i < faces.count; i++) {
            const NgFlatFace *flat = &patching->faces[faces.items[i]];
            double own = ng_max(flat->detail.xx + flat->detail.yy, 0) / 2;
            roots += sqrt(own * flat->area) / 2;
            detail += own;
            area += flat->area;
        }
        roots += sqrt(detail * area) / 2;
    }
    return roots;
}

NgCharts ng_charts_cut(NgArena *arena, const NgPatching *patching, int size, int gutter) {
    int face_count = patching->mesh->faces.count;
    double roots = estimate_roots(patching);
    NgCharts charts = {.corners = ng_allocate(arena, face_count, sizeof *charts.corners)};
    Cutting job = {patching,
                   roots > 0 ? (double)size * size / roots : 0,
                   gutter,
                   patching->patches.count > 1 ? size / 2.5 : size * 1.2,
                   NG_NEW(arena, int, face_count),
                   charts.corners,
                   NG_NEW(arena, ChartList, patching->patches.count)};
    ng_parallel_for(arena, patching->patches.count, cut_patch, &job);
    for (int patch = 0; patch < patching->patches.count; patch++) {
        for (int i = 0; i < job.lists[patch].count; i++) {
            NG_PUSH(arena, &charts.list, job.lists[patch].items[i]);
        }
    }
    return charts;
}
