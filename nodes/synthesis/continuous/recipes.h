#pragma once

#include "nodes/synthesis/continuous/workshop.h"

/* Adds a recipe for each figure. Figures of one kind share a workshop, and so their corners, if
 * the directions of one include the other's. */
bool ng_recipes(NgArena *arena, NgFigures figures, NgPieceRules rules, uint64_t seed, NgLog *log,
                NgRecipes *recipes);
