/* The automatic colors of a map's labels. */
#pragma once

#include "graph/data/grid.h"

/* Gives each label that looks like another the color that is least like all the rest. */
void ng_text_map_separate_colors(NgArena *arena, NgGrid *grid);
