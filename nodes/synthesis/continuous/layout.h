#pragma once

#include "nodes/synthesis/continuous/workshop.h"

typedef NG_ARRAY(NgGrownPiece) NgGrownPieces;

typedef struct {
    NgPolygons land; /* where pieces may be; disjoint, and not empty */
    double density;  /* the share of it to cover */
    double gap;      /* between pieces; NaN to suit their size */
    uint64_t seed;
} NgLayoutRules;

typedef struct {
    NgGrownPieces pieces;
    double density; /* as reached */
    bool is_full;   /* it stopped for want of room */
} NgPieceLayout;

/* Covers the land with pieces, as nearly to the density as there is room. */
bool ng_lay_out_pieces(NgArena *arena, NgRecipes recipes, NgLayoutRules rules, NgLog *log,
                       NgPieceLayout *layout);
