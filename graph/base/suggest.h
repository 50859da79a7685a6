/* Finding the name that a misspelt one was meant to be. */
#pragma once

#include "graph/base/text.h"

/* How many letters must be added, dropped, changed or swapped; letter case does not count. */
int ng_edit_distance(const char *a, const char *b);

/* The known name that `wrong` most likely stands for, or NULL if none is near. */
const char *ng_nearest_name(NgTexts known, const char *wrong);

/* The end of an error message: `did you mean "x"?`, or else the names to choose from. */
const char *ng_suggest(NgArena *arena, NgTexts known, const char *wrong);
