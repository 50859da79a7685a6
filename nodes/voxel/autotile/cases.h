/* The 256 ways in which a cell's eight neighbors can be like it or not, and the tiles for them.
 *
 * A case has bit 0 set if the eastern neighbor is alike, and so on counter-clockwise: even bits are
 * sides, odd bits corners. */
#pragma once

#include "graph/base/text.h"

enum { NG_CASES = 256 };

/* A tile fits the cases that agree with `alike` in the bits of `known`. */
typedef struct {
    const char *name;
    unsigned alike, known;
} NgTile;

typedef NG_ARRAY(NgTile) NgTiles;

/* The tile is mirrored east to west, if at all, and then turned counter-clockwise. */
typedef struct {
    int tile; /* -1 if none fits */
    int quarter_turns;
    bool mirrored;
} NgFit;

/* The 15 tiles that cover all cases when a corner counts only between two alike sides. */
NgTiles ng_standard_tiles(NgArena *arena);

/* Reads three rows from north to south, such as "?.? ### ###": # is alike, . is not, ? is either.
 * The middle must be #. */
bool ng_tile_from_pattern(const char *pattern, NgTile *tile);
const char *ng_tile_pattern(NgArena *arena, NgTile tile);

/* Of the tiles that fit, the one that knows most about the case; then the first, least turned. */
NgFit ng_fit_tile(NgTiles tiles, unsigned neighbors, bool mirror);

/* A tile to add for a case that `tiles` lacks: the standard one, if `tiles` has none of the cases
 * that it covers, and else one for just this case, without a name. */
NgTile ng_tile_for_gap(NgArena *arena, NgTiles tiles, unsigned neighbors, bool mirror);
