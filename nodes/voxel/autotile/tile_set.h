/* The tile set of an autotile node, from its parameter and its drawing. */
#pragma once

#include "graph/data/plan.h"
#include "nodes/voxel/autotile/cases.h"

/* Reads a list of standard names, or an object of patterns by name. */
bool ng_tiles_from_tree(NgArena *arena, const NgTree *tree, NgLog *log, NgTiles *tiles);

/* The shapes of each tile, which are those whose `layer` or else `name` is the tile's. Without
 * tiles so far, the drawing's names pick standard ones. NULL if a name or a drawing has no match.
 */
NgPlan *ng_tiles_from_drawing(NgArena *arena, const NgPlan *drawing, NgLog *log, NgTiles *tiles);
