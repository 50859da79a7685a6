#pragma once

#include "nodes/voxel/labyrinth/rock.h"

typedef enum { NG_DIG_CORRIDOR, NG_DIG_CHAMBER, NG_DIG_STAIRS, NG_DIG_KINDS } NgStructureKind;

typedef struct {
    NgStructureKind kind;
    NgVec3 middle; /* of its floor, in cells */
} NgStructure;

typedef NG_ARRAY(NgStructure) NgStructures;

/* Digs `count` structures from `start` on, choosing their kinds by weight; fewer only if no open
 * cell has space left beside it. */
NgStructures ng_dig_labyrinth(NgArena *arena, NgRock *rock, NgRockSpot start, int count,
                              const double weights[NG_DIG_KINDS]);
