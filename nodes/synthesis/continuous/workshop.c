#include "nodes/synthesis/continuous/workshop.h"

#include "graph/base/tolerance.h"
#include "nodes/geom/nearness.h"

enum { TRIES = 5 };

/* How far a piece may reach beyond its figure, and how narrow it may get, relative to that. */
static const double LEEWAY = 1.45;
static const double NARROWEST_SHARE = 0.55;

NgVec3 ng_block_reach(const NgFigure *figure, double scale) {
    return ng_scale3(ng_box3_of_points(figure->corners).max, LEEWAY * scale);
}

/* The nearest place at which the workshop's main planes are those of every other block. */
static NgVec2 block_origin(const NgWorkshop *workshop, NgVec2 center) {
    const NgVec2 *periods = workshop->planes.periods;
    double area = ng_cross2(periods[0], periods[1]);
    if (area == 0) {
        return center;
    }
    return ng_step2(ng_scale2(periods[0], round(ng_cross2(center, periods[1]) / area)), periods[1],
                    round(ng_cross2(periods[0], center) / area));
}

static double feasible_scale(const NgWorkshop *workshop, double scale) {
    NgNumbers scales = workshop->own_scales;
    return scales.count > 0 ? scales.items[ng_nearest_plane(scales, scale)] : scale;
}

NgBox2 ng_order_bounds(const NgRecipe *recipe, NgOrder order) {
    const NgWorkshop *workshop = recipe->workshop;
    NgVec2 origin = block_origin(workshop, order.center);
    NgVec2 reach =
        ng_xy(ng_block_reach(ng_recipe_figure(recipe), feasible_scale(workshop, order.scale)));
    return ng_box2_grow((NgBox2){ng_sub2(origin, reach), ng_add2(origin, reach)},
                        workshop->spacing);
}

static bool is_blocked(NgObstacles obstacles, NgVec2 point) {
    for (int i = 0; i < obstacles.count; i++) {
        const NgObstacle *obstacle = &obstacles.items[i];
        if (ng_box2_contains(obstacle->bounds, point) &&
            (ng_polygon_contains(obstacle->polygon, point) ||
             ng_polygon_border_distance(obstacle->polygon, point) < obstacle->gap)) {
            return true;
        }
    }
    return false;
}

static bool is_acceptable(const NgRecipe *recipe, NgOrder order, NgObstacles obstacles,
                          const NgGrownPiece *piece) {
    if (piece->area < ng_max(order.least_area, recipe->rules.min_area) ||
        piece->area > recipe->rules.max_area) {
        return false;
    }
    double narrowest =
        ng_max(NARROWEST_SHARE * ng_min(order.scale, 1) * recipe->narrowest, NG_FEATURE);
    if (recipe->workshop->style.dimensions == 2 && ng_narrowest_gap(piece->footprint) < narrowest) {
        return false;
    }
    /* Blocking vertices is not enough, as an edge between two free ones can still cut a corner. */
    for (int i = 0; i < obstacles.count; i++) {
        const NgObstacle *obstacle = &obstacles.items[i];
        if (ng_box2_overlaps(obstacle->bounds, piece->bounds) &&
            ng_polygons_near(obstacle->polygon, piece->footprint, obstacle->gap)) {
            return false;
        }
    }
    return true;
}

bool ng_make_piece(NgArena *scratch, const NgRecipe *recipe, NgOrder order, NgObstacles obstacles,
                   NgRandom *random, NgGrownPiece *piece) {
    const NgWorkshop *workshop = recipe->workshop;
    const NgPlaneArrangement *arrangement = &workshop->arrangement;
    if (is_blocked(obstacles, order.center)) {
        return false;
    }
    order.scale = feasible_scale(workshop, order.scale);
    NgVec2 origin = block_origin(workshop, order.center);
    NgBox2 bounds = ng_order_bounds(recipe, order);
    double top = ng_block_reach(ng_recipe_figure(recipe), order.scale).z + workshop->spacing;
    NgInts block = {0};
    for (int vertex = 0; vertex < arrangement->positions.count; vertex++) {
        NgVec3 at = arrangement->positions.items[vertex];
        NgVec2 below = ng_add2(origin, ng_xy(at));
        if (at.z <= top && ng_box2_contains(bounds, below) && !is_blocked(obstacles, below)) {
            NG_PUSH(scratch, &block, vertex);
        }
    }
    ng_solver_open(arrangement->solver, block);
    for (int try = 0; try < TRIES; try++) {
        /* The figure's own planes are sure to hold nothing but the figure. */
        double boldness = workshop->own_scales.count > 0 ? 1 - try / (TRIES - 1.0) : 1;
        NgAim aim = {recipe->figure, order.scale, recipe->rules.variety * boldness};
        NgPlacedCorners corners;
        /* Plain pieces close and fit more easily, and would crowd out the others. */
        int fewest_corners = try < TRIES - 1 ? ng_recipe_figure(recipe)->corners.count : 0;
        if (ng_grow_piece(scratch, &workshop->style, arrangement, aim, random, &corners) &&
            corners.count >= fewest_corners &&
            ng_piece_build(scratch, &workshop->style, arrangement, &workshop->planes, corners,
                           origin, piece) &&
            is_acceptable(recipe, order, obstacles, piece)) {
            return true;
        }
        ng_solver_undo(arrangement->solver, 0);
    }
    return false;
}
