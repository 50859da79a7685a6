/* A connector is drawn as a bare outline. This finds which of its sides are its two ends, and what
 * each of them stands on. */
#pragma once

#include "nodes/geom/level.h"

typedef struct {
    NgVec2 point;   /* the middle of the side */
    NgVec2 outward; /* its unit normal */
    int piece;      /* what it stands on; NG_NO_PIECE if nothing */
    double height;  /* of the surface that it joins, or NaN */
} NgEnd;

typedef struct {
    NgEnd ends[2];
    bool is_guess; /* either end could lead to the other storey */
} NgEnds;

NgEnds ng_find_connector_ends(NgArena *scratch, const NgLevel *level, int index);

/* How far from `end`, toward `other`, there is footing at `height` without a break. */
double ng_footing_length(NgArena *scratch, const NgLevel *level, NgVec2 end, NgVec2 other,
                         double height);
