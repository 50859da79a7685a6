/* Bodies in a tile: a rectangle, which is a flat box, or a box that repeats in all directions. */
#pragma once

#include "nodes/scatter/form.h"

/* The point, moved by whole tiles into the tile. */
NgVec3 ng_tile_wrap(NgBox3 tile, NgVec3 point);

/* Adds the copies of a body, whole tiles away, that may come within `reach` of `target`. */
void ng_tile_copies(NgArena *arena, NgBox3 tile, NgBody body, NgBox3 target, double reach,
                    NgBodies *copies);

/* Whether the body overlaps its own copies, or is over eight times as long as the tile is wide. */
bool ng_tile_is_too_small(NgBox3 tile, const NgBody *body);
