/* The ground that a room takes up. It is drawn a hair inside the room's outline, so that rooms
 * which share a wall have footprints that are apart. */
#pragma once

#include "graph/base/affine.h"
#include "graph/base/tolerance.h"
#include "graph/data/polygon.h"

/* The hair; well within what classify_rooms snaps together. */
#define NG_FOOTPRINT_INSET (NG_FEATURE * 20)

typedef struct {
    NgRings rings; /* outlines only: nothing is built in a courtyard */
    NgBox2 bounds;
} NgFootprint;

/* A moved copy of the rings, with their bounds. */
NgFootprint ng_footprint_moved(NgArena *arena, NgRings rings, NgAffine placement);

/* Whether they touch or overlap. */
bool ng_footprints_meet(const NgFootprint *a, const NgFootprint *b);
