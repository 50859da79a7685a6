/* Deciding an open block of an arrangement so that it holds one closed piece. */
#pragma once

#include "nodes/synthesis/continuous/arrangement.h"

/* What to aim for. */
typedef struct {
    int figure; /* of the style */
    double scale;
    double variety; /* from 0, as near to the figure as the planes allow, to 1 */
} NgAim;

/* A corner of the piece. */
typedef struct {
    int vertex;
    int corner; /* of the style */
} NgPlaced;

typedef NG_ARRAY(NgPlaced) NgPlacedCorners;

/* Narrows every open vertex to one feature, and lists the corners. After a failure, undo. */
bool ng_grow_piece(NgArena *scratch, const NgStyle *style, const NgPlaneArrangement *arrangement,
                   NgAim aim, NgRandom *random, NgPlacedCorners *corners);
