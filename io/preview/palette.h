/* The colors of shapes and points that have no kind of the level's vocabulary to go by. */
#pragma once

#include "graph/data/table.h"
#include "io/preview/sheet.h"

/* Beyond its ends a ramp keeps their colors. */
NgInk ng_ramp_ink(NgRamp ramp, double number);

/* Sets `color` if the entry is a color, a vector of linear channels or a text that names one. */
bool ng_entry_color(const NgColumn *column, int row, NgVec3 *color);

/* Distinct colors for things that have no order, from 0 on. */
NgInk ng_category_ink(int category);

/* An ink for each of `count` rows, and keys for them in the legend. They show the attribute
 * `color_by` if the table has it, else `color`, else `kind`. A row without any gets 0. */
NgInk *ng_palette_inks(NgArena *arena, const NgTable *table, int count, const char *color_by,
                       NgSwatch swatch, NgLegend *legend);
