/* Where the pieces of one style are made: a block of the arrangement, large enough for one piece.
 * It is built once, and moved to wherever the next piece is wanted. */
#pragma once

#include "nodes/synthesis/continuous/piece.h"

/* What the user asks of each piece. */
typedef struct {
    double spacing;            /* or NaN, to suit the style */
    double scales[2];          /* the range of sizes to aim for, relative to the exemplar */
    double min_area, max_area; /* of the footprint's area */
    NgVec3 room;               /* that there is for a piece; INFINITY where there is no limit */
    double variety;
} NgPieceRules;

typedef struct {
    NgStyle style;
    NgPlanes planes;
    NgPlaneArrangement arrangement;
    double spacing;
    NgNumbers own_scales; /* if the planes are those of the figure, and not evenly spaced */
} NgWorkshop;

/* A figure, and how to make pieces like it. */
typedef struct {
    const NgWorkshop *workshop;
    int figure;         /* of the workshop's style */
    NgPieceRules rules; /* with scales that suit this figure */
    double narrowest;   /* in 2D, how close its edges come to each other */
} NgRecipe;

typedef NG_ARRAY(NgRecipe) NgRecipes;

/* Something that a piece has to stay `gap` away from. */
typedef struct {
    NgPolygon polygon;
    NgBox2 bounds; /* grown by the gap */
    double gap;
} NgObstacle;

typedef NG_ARRAY(NgObstacle) NgObstacles;

static inline const NgFigure *ng_recipe_figure(const NgRecipe *recipe) {
    return &recipe->workshop->style.figures.items[recipe->figure];
}

/* Where a piece should be, and how large. */
typedef struct {
    NgVec2 center;
    double scale;
    double least_area;
} NgOrder;

/* Half the size of the block in which a figure is made at a scale, without a margin. */
NgVec3 ng_block_reach(const NgFigure *figure, double scale);

/* A box that holds any piece made to an order. */
NgBox2 ng_order_bounds(const NgRecipe *recipe, NgOrder order);

/* Tries a few times to make a piece clear of the obstacles. */
bool ng_make_piece(NgArena *scratch, const NgRecipe *recipe, NgOrder order, NgObstacles obstacles,
                   NgRandom *random, NgGrownPiece *piece);
