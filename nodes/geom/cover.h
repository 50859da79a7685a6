/* Which regions cover a place: what changes, one edge at a time, as a sweep crosses outlines. */
#pragma once

#include "graph/base/array.h"

typedef struct {
    int region;
    int winding;
} NgWinding;

/* By rising region; none with winding 0. */
typedef NG_ARRAY(NgWinding) NgCover;

/* A copy of `cover` with `changes` added, which may come in any order. */
NgCover ng_cover_change(NgArena *arena, NgCover cover, const NgWinding *changes, int change_count);
