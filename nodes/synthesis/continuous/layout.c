/* Modification in blocks, for continuous synthesis.
 *
 * The model starts empty. Each step opens the block around one spot, keeps its vertices outside
 * wherever they are off the land or too near another piece, and grows a piece among the rest. A
 * step that fails changes nothing, so there are no dead ends, and its cost does not depend on the
 * size of the whole. Rounds go over a jittered grid of spots in random order, aiming at ever
 * smaller pieces; while that leaves the land too empty, pieces are also grown anew, larger.
 *
 * Invariant: the pieces are closed, on the land, and at least the gap apart. */
#include "nodes/synthesis/continuous/layout.h"

#include "graph/base/tolerance.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/overlay.h"
#include "nodes/geom/triangulate.h"

enum { NONE = -1, ROUNDS = 12, FIRST_REGROWTH = 4, MAX_SPOTS = 2000000, MIN_SPOTS = 24 };

/* Once a late round adds less than this share to the covered area, the land is full. */
static const double LEAST_GAIN = 0.01;

typedef struct {
    NgGrownPiece piece;
    int recipe;
    int next; /* in its bucket */
    bool replaced;
} Entry;

typedef struct {
    NgArena *arena, *scratch;
    NgRecipes recipes;
    NgLayoutRules rules;
    NgRandom random;
    NgBox2 bounds;
    double covered, wanted; /* areas */
    double *shares;         /* per recipe: how many it has had, for its weight */

    NgObstacles off_land; /* triangles */
    NgBoxTree off_land_tree;

    NG_ARRAY(Entry) entries;
    double reach; /* no piece is wider than this; also the size of a bucket */
    int columns, rows;
    int *buckets; /* per bucket: the first entry whose bounds start in it */
} Work;

static bool find_off_land(Work *work, NgLog *log) {
    NgPolygon around =
        ng_polygon_from_box(work->arena, ng_box2_grow(work->bounds, 2 * work->reach));
    NgPolygons rest = {0};
    if (!ng_overlay(work->arena, NG_DIFFERENCE, ng_one_polygon(&around), work->rules.land, log,
                    &rest)) {
        return false;
    }
    NG_ARRAY(NgBox2) boxes = {0};
    NG_RESERVE(work->arena, &work->off_land, rest.count);
    for (int i = 0; i < rest.count; i++) {
        NgVec2s points = {0};
        NG_RESERVE(work->arena, &points, ng_polygon_point_count(rest.items[i]));
        for (const NgRing *ring = rest.items[i].rings;
             ring < rest.items[i].rings + rest.items[i].ring_count; ring++) {
            for (int k = 0; k < ring->count; k++) {
                NG_PUSH(work->arena, &points, ring->points[k]);
            }
        }
        NgTriangles triangles = {0};
        if (!ng_triangulate_polygon(work->arena, work->scratch, rest.items[i], &triangles)) {
            return ng_fail(log, "the border of the region crosses itself; redraw it");
        }
        for (int k = 0; k < triangles.count; k++) {
            const int *corners = triangles.items[k].corners;
            const NgVec2 three[] = {points.items[corners[0]], points.items[corners[1]],
                                    points.items[corners[2]]};
            NgPolygon triangle = ng_polygon_from_points(work->arena, three, 3);
            NG_PUSH(work->arena, &boxes, ng_box2_grow(ng_polygon_bounds(triangle), NG_FEATURE));
            NG_PUSH(work->arena, &work->off_land,
                    (NgObstacle){triangle, NG_LAST(&boxes), NG_FEATURE});
        }
    }
    work->off_land_tree = ng_box_tree(work->arena, boxes.items, boxes.count);
    return true;
}

static int bucket_column(const Work *work, double x) {
    return (int)ng_clamp((x - work->bounds.min.x) / work->reach, 0, work->columns - 1);
}

static int bucket_row(const Work *work, double y) {
    return (int)ng_clamp((y - work->bounds.min.y) / work->reach, 0, work->rows - 1);
}

static NgObstacles obstacles_in(const Work *work, NgBox2 box) {
    NgObstacles obstacles = {0};
    /* Pieces on the same planes may be exactly the gap apart. */
    double gap = ng_max(work->rules.gap - 10 * NG_NOISE, NG_FEATURE);
    NgBox2 wide = ng_box2_grow(box, gap);
    for (int row = bucket_row(work, wide.min.y - work->reach); row <= bucket_row(work, wide.max.y);
         row++) {
        for (int column = bucket_column(work, wide.min.x - work->reach);
             column <= bucket_column(work, wide.max.x); column++) {
            for (int i = work->buckets[row * work->columns + column]; i != NONE;
                 i = work->entries.items[i].next) {
                const Entry *entry = &work->entries.items[i];
                if (!entry->replaced && ng_box2_overlaps(entry->piece.bounds, wide)) {
                    NG_PUSH(work->scratch, &obstacles,
                            (NgObstacle){entry->piece.footprint,
                                         ng_box2_grow(entry->piece.bounds, gap), gap});
                }
            }
        }
    }
    NgInts found = {0};
    ng_box_tree_find(work->scratch, &work->off_land_tree, box, &found);
    for (int i = 0; i < found.count; i++) {
        NG_PUSH(work->scratch, &obstacles, work->off_land.items[found.items[i]]);
    }
    return obstacles;
}

/* Adds a piece in place of `old_area`, if that brings the covered area nearer to what is wanted. */
static bool try_order(Work *work, int recipe, NgOrder order, double old_area) {
    const NgRecipe *chosen = &work->recipes.items[recipe];
    ng_arena_reset(work->scratch);
    NgGrownPiece piece;
    if (!ng_make_piece(work->scratch, chosen, order,
                       obstacles_in(work, ng_order_bounds(chosen, order)), &work->random, &piece)) {
        return false;
    }
    if (work->covered > 0 && piece.area - old_area > 2 * (work->wanted - work->covered)) {
        work->wanted = work->covered;
        return false;
    }
    int *bucket = &work->buckets[bucket_row(work, piece.bounds.min.y) * work->columns +
                                 bucket_column(work, piece.bounds.min.x)];
    Entry entry = {ng_piece_copy(work->arena, &piece), recipe, .next = *bucket};
    *bucket = NG_PUSH(work->arena, &work->entries, entry);
    work->covered += piece.area - old_area;
    return true;
}

/* The recipe that is furthest behind its weight. */
static int next_recipe(Work *work) {
    int next = 0;
    for (int i = 1; i < work->recipes.count; i++) {
        next = work->shares[i] < work->shares[next] ? i : next;
    }
    return next;
}

static void add_pieces(Work *work, int round, double step) {
    NgArena *arena = ng_arena_create();
    NgVec2 size = ng_box2_size(work->bounds);
    int columns = (int)ceil(size.x / step);
    int rows = (int)ceil(size.y / step);
    int *spots = ng_ints_counting(arena, columns * rows);
    ng_random_shuffle(&work->random, spots, columns * rows);
    for (int i = 0; i < columns * rows && work->covered < work->wanted; i++) {
        int row = spots[i] / columns;
        NgOrder order = {.center = work->bounds.min};
        order.center.x += (spots[i] % columns + ng_random_unit(&work->random)) * size.x / columns;
        order.center.y += (row + ng_random_unit(&work->random)) * size.y / rows;
        int recipe = next_recipe(work);
        const NgFigure *figure = ng_recipe_figure(&work->recipes.items[recipe]);
        const double *scales = work->recipes.items[recipe].rules.scales;
        double largeness = pow(ng_random_unit(&work->random), 0.7 + 0.5 * round);
        order.scale = ng_lerp(scales[0], scales[1], largeness);
        order.least_area = 0.75 * scales[0] * scales[0] * figure->area;
        /* A failure counts a little too, or a figure that fits nowhere would hold up the others. */
        work->shares[recipe] += (try_order(work, recipe, order, 0) ? 1 : 0.02) / figure->weight;
    }
    ng_arena_destroy(arena);
}

static void regrow_pieces(Work *work) {
    for (int i = 0, count = work->entries.count; i < count && work->covered < work->wanted; i++) {
        Entry old = work->entries.items[i];
        const NgRecipe *recipe = &work->recipes.items[old.recipe];
        double scale = sqrt(old.piece.area / ng_recipe_figure(recipe)->area);
        if (old.replaced || scale > 1.1 * recipe->rules.scales[1]) {
            continue;
        }
        NgOrder order = {ng_box2_center(old.piece.bounds),
                         ng_min(1.35 * scale, recipe->rules.scales[1]),
                         old.piece.area + NG_FEATURE};
        work->entries.items[i].replaced = true;
        bool grown = try_order(work, old.recipe, order, old.piece.area);
        work->entries.items[i].replaced = grown;
    }
}

/* The width of a typical piece; also sets the reach of the largest. */
static double measure_pieces(Work *work) {
    double area = 0;
    double weight = 0;
    for (int i = 0; i < work->recipes.count; i++) {
        const NgRecipe *recipe = &work->recipes.items[i];
        const NgFigure *figure = ng_recipe_figure(recipe);
        NgVec2 size =
            ng_box2_size(ng_order_bounds(recipe, (NgOrder){.scale = recipe->rules.scales[1]}));
        work->reach = ng_max(work->reach, ng_max(size.x, size.y));
        work->shares[i] = ng_random_unit(&work->random) / figure->weight;
        area += figure->weight * figure->area * recipe->rules.scales[0] * recipe->rules.scales[1];
        weight += figure->weight;
    }
    return sqrt(area / weight);
}

bool ng_lay_out_pieces(NgArena *arena, NgRecipes recipes, NgLayoutRules rules, NgLog *log,
                       NgPieceLayout *layout) {
    Work work = {arena,
                 ng_arena_child(arena),
                 recipes,
                 rules,
                 ng_random_stream(rules.seed, 1),
                 NG_EMPTY_BOX2,
                 .shares = NG_NEW(arena, double, recipes.count)};
    double land_area = 0;
    for (int i = 0; i < rules.land.count; i++) {
        work.bounds = ng_box2_join(work.bounds, ng_polygon_bounds(rules.land.items[i]));
        land_area += ng_polygon_area(rules.land.items[i]);
    }
    work.wanted = rules.density * land_area;
    double width = measure_pieces(&work);
    work.rules.gap = ng_number_or(rules.gap, width / 6);
    NgVec2 size = ng_box2_size(work.bounds);
    double step = ng_min(width, sqrt(size.x * size.y / MIN_SPOTS));
    if (ceil(size.x / step) * ceil(size.y / step) > MAX_SPOTS) {
        return ng_fail(log,
                       "%g x %g m is room for more than %d pieces about %.3g m wide; use a smaller "
                       "area, or raise \"scale\"",
                       size.x, size.y, MAX_SPOTS, width);
    }
    work.columns = (int)ceil(size.x / work.reach);
    work.rows = (int)ceil(size.y / work.reach);
    work.buckets = ng_ints_filled(arena, work.columns * work.rows, NONE);
    NG_RESERVE(arena, &work.entries, work.columns * work.rows);
    if (!find_off_land(&work, log)) {
        return false;
    }
    for (int round = 0; round < ROUNDS && work.covered < work.wanted; round++) {
        double before = work.covered;
        add_pieces(&work, round, step);
        if (round >= FIRST_REGROWTH) {
            regrow_pieces(&work);
        }
        if (round > FIRST_REGROWTH && work.covered < before * (1 + LEAST_GAIN)) {
            break;
        }
    }
    *layout =
        (NgPieceLayout){.density = work.covered / land_area, .is_full = work.covered < work.wanted};
    for (int i = 0; i < work.entries.count; i++) {
        if (!work.entries.items[i].replaced) {
            NG_PUSH(arena, &layout->pieces, work.entries.items[i].piece);
        }
    }
    return true;
}
