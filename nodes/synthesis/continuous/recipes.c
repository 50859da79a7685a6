/* Setting up workshops. Each starts with evenly spaced planes, and each figure is tried there. One
 * that cannot close, such as a roof whose corners need more planes to meet than any even spacing
 * gives, gets a workshop of its own planes. */
#include "nodes/synthesis/continuous/recipes.h"

#include "graph/base/limits.h"
#include "graph/base/sort.h"

#include <stdlib.h>

enum {
    USUAL_VERTICES = 20000, /* of a block; the natural spacing is widened to stay below */
    MAX_VERTICES = 1000000,
    MERGING = 12, /* where many planes meet, the estimate may be so many times too high */
    MAX_FEATURES = 1024,
    OWN_SCALES = 4,
    TRIALS = 16,
};

typedef struct {
    NgArena *arena;
    NgLog *log;
    NgPieceRules rules;
    NgRandom random;
    NgRecipes *recipes;
} Work;

/* The rules, with scales at which a figure is within the limits and spans a few planes. */
static NgPieceRules suit_rules(NgPieceRules rules, const NgFigure *figure) {
    NgVec3 size = ng_box3_size(ng_box3_of_points(figure->corners));
    double ratio = rules.scales[1] / rules.scales[0];
    double least = 1.05 * sqrt(rules.min_area / figure->area);
    double most = ng_min(0.95 * sqrt(rules.max_area / figure->area),
                         0.9 * ng_min(rules.room.x / size.x, rules.room.y / size.y));
    most = size.z > 0 ? ng_min(most, rules.room.z / size.z) : most;
    double low = ng_max(rules.scales[0], least);
    low = isnan(rules.spacing) ? low : ng_max(low, 2 * rules.spacing / sqrt(figure->area));
    rules.scales[1] = ng_min(low * ratio, most);
    rules.scales[0] = ng_min(ng_max(rules.scales[1] / ratio, least), rules.scales[1]);
    return rules;
}

static NgBox3 block_box(const Work *work, NgFigures figures, double margin) {
    NgBox3 box = NG_EMPTY_BOX3;
    for (int i = 0; i < figures.count; i++) {
        const NgFigure *figure = &figures.items[i];
        NgVec3 reach = ng_add3(ng_block_reach(figure, suit_rules(work->rules, figure).scales[1]),
                               (NgVec3){margin, margin, margin});
        reach.z = figure->dimensions == 3 ? ng_min(reach.z, work->rules.room.z) : 0;
        box = ng_box3_add(ng_box3_add(box, reach), (NgVec3){-reach.x, -reach.y, 0});
    }
    return box;
}

static NgWorkshop *start_workshop(Work *work, NgFigures figures) {
    NgWorkshop *workshop = NG_NEW(work->arena, NgWorkshop, 1);
    workshop->style = ng_style_of(work->arena, figures);
    if (workshop->style.features.count > MAX_FEATURES) {
        ng_fail(work->log,
                "%s has more than %d different corners, edges and faces; use a simpler "
                "exemplar, or fewer attributes on its edges and faces",
                figures.items[0].name, MAX_FEATURES);
        return NULL;
    }
    return workshop;
}

static bool space_evenly(Work *work, NgWorkshop *workshop) {
    const NgStyle *style = &workshop->style;
    bool given = !isnan(work->rules.spacing);
    double scale = INFINITY;
    for (int i = 0; i < style->figures.count; i++) {
        const double *scales = suit_rules(work->rules, &style->figures.items[i]).scales;
        scale = ng_min(scale, sqrt(scales[0] * scales[1]));
    }
    double spacing = given ? work->rules.spacing : ng_natural_spacing(work->arena, style, scale);
    for (;; spacing = ng_round_spacing(1.5 * spacing)) {
        NgBox3 box = block_box(work, style->figures, spacing);
        const double *spacings = ng_family_spacings(work->arena, style, spacing);
        int limit = given ? MAX_VERTICES : USUAL_VERTICES;
        workshop->spacing = spacing;
        if (ng_vertex_estimate(style, spacings, box) <= (double)MERGING * limit) {
            workshop->planes = ng_even_planes(work->arena, style, spacings, box);
            if (ng_arrange_planes(work->arena, style, &workshop->planes, limit,
                                  &workshop->arrangement)) {
                return true;
            }
        }
        if (given || spacing > NG_MAX_COORDINATE) {
            return ng_fail(work->log,
                           "at a spacing of %g m, one piece like %s spans more than %d "
                           "vertices; raise \"spacing\"",
                           spacing, style->figures.items[0].name, limit);
        }
    }
}

static NgPolygon outline_of(NgArena *arena, const NgFigure *figure) {
    NgRings rings = {0};
    NgVec2s points = {0};
    for (int i = 0; i < figure->edges.count; i++) {
        NgFigureEdge edge = figure->edges.items[i];
        NG_PUSH(arena, &points, ng_xy(figure->corners.items[i]));
        if (abs(edge.to - edge.from) > 1) {
            NG_PUSH(arena, &rings, (NgRing){points.items, points.count});
            points = (NgVec2s){0};
        }
    }
    return (NgPolygon){rings.items, rings.count};
}

static NgRecipe make_recipe(const Work *work, const NgWorkshop *workshop, int index) {
    const NgFigure *figure = &workshop->style.figures.items[index];
    double narrowest =
        figure->dimensions == 2 ? ng_narrowest_gap(outline_of(work->arena, figure)) : 0;
    return (NgRecipe){workshop, index, suit_rules(work->rules, figure), narrowest};
}

/* Whether a recipe gives pieces at a fair rate where nothing is in the way. */
static bool works(Work *work, const NgRecipe *recipe) {
    NgArena *scratch = ng_arena_create();
    int made = 0;
    for (int trial = 0; trial < TRIALS && made < 2; trial++) {
        const double *scales = recipe->rules.scales;
        NgOrder order = {.scale = ng_random_between(&work->random, scales[0], scales[1])};
        NgGrownPiece piece;
        made += ng_make_piece(scratch, recipe, order, (NgObstacles){0}, &work->random, &piece);
        ng_arena_reset(scratch);
    }
    ng_arena_destroy(scratch);
    return made >= 2;
}

static bool add_with_own_planes(Work *work, NgFigure *figure, double spacing) {
    NgFigures alone = {figure, 1, 0};
    NgWorkshop *workshop = start_workshop(work, alone);
    NgRecipe recipe = make_recipe(work, workshop, 0);
    const double *range = recipe.rules.scales;
    for (int count = OWN_SCALES; count > 0; count--) {
        workshop->own_scales.count = 0;
        for (int i = 0; i < count; i++) {
            NG_PUSH(work->arena, &workshop->own_scales,
                    ng_lerp(range[0], range[1], (i + 0.5) / count));
        }
        workshop->planes = ng_own_planes(work->arena, &workshop->style, workshop->own_scales,
                                         block_box(work, alone, 0));
        int limit = count > 1 ? USUAL_VERTICES : MAX_VERTICES;
        if (ng_arrange_planes(work->arena, &workshop->style, &workshop->planes, limit,
                              &workshop->arrangement) &&
            works(work, &recipe)) {
            ng_warn(work->log,
                    "%s cannot be followed by %s %g m apart, so its pieces use its own and vary "
                    "less; try another \"spacing\", or a more regular exemplar",
                    figure->name, figure->dimensions == 2 ? "lines" : "planes", spacing);
            NG_PUSH(work->arena, work->recipes, recipe);
            return true;
        }
    }
    return ng_fail(work->log,
                   "no piece like %s can be made; widen \"size\" or the range from "
                   "\"min_area\" to \"max_area\", or simplify its shortest edges",
                   figure->name);
}

static bool add_style(Work *work, NgFigures figures) {
    NgWorkshop *workshop = start_workshop(work, figures);
    if (!workshop || !space_evenly(work, workshop)) {
        return false;
    }
    for (int i = 0; i < figures.count; i++) {
        NgRecipe recipe = make_recipe(work, workshop, i);
        /* With many families, the widened spacing may leave room for just one coarse shape. */
        double width = recipe.rules.scales[1] * sqrt(figures.items[i].area);
        bool coarse = isnan(work->rules.spacing) && workshop->spacing > width / 3;
        if (!coarse && works(work, &recipe)) {
            NG_PUSH(work->arena, work->recipes, recipe);
        } else if (!add_with_own_planes(work, &figures.items[i], workshop->spacing)) {
            return false;
        }
    }
    return true;
}

/* Whether `guest` can be made on the planes of `host`, and is about as large. */
static bool can_join(const NgFigure *host, NgVec3s host_normals, const NgFigure *guest,
                     NgVec3s guest_normals) {
    bool fits = host->kind == guest->kind && fabs(log(host->area / guest->area)) < log(6);
    /* In space, planes that a figure has no use for cost too much. */
    fits = fits && (host->dimensions == 2 || host_normals.count == guest_normals.count);
    for (int i = 0; i < guest_normals.count && fits; i++) {
        fits = ng_find_family(host_normals, guest_normals.items[i]) >= 0;
    }
    return fits;
}

bool ng_recipes(NgArena *arena, NgFigures figures, NgPieceRules rules, uint64_t seed, NgLog *log,
                NgRecipes *recipes) {
    Work work = {arena, log, rules, ng_random_stream(seed, 0), recipes};
    NgVec3s *normals = NG_NEW(arena, NgVec3s, figures.count);
    double *keys = NG_NEW(arena, double, figures.count);
    for (int i = 0; i < figures.count; i++) {
        normals[i] = ng_figure_families(arena, &figures.items[i]);
        keys[i] = -normals[i].count;
    }
    const int *order = ng_order_by_key(arena, keys, figures.count);
    bool *taken = NG_NEW(arena, bool, figures.count);
    for (int i = 0; i < figures.count; i++) {
        int host = order[i];
        NgFigures style = {0};
        for (int k = i; k < figures.count && (k == i || style.count > 0); k++) {
            int guest = order[k];
            if (!taken[guest] && can_join(&figures.items[host], normals[host],
                                          &figures.items[guest], normals[guest])) {
                taken[guest] = true;
                NG_PUSH(arena, &style, figures.items[guest]);
            }
        }
        if (style.count > 0 && !add_style(&work, style)) {
            return false;
        }
    }
    return true;
}
