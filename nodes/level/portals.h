#pragma once

#include "nodes/geom/level.h"

/* The height of the highest floor among the rooms that a portal touches on its own ground, or of
 * the ground if there is none. The rooms must be nested already. */
double ng_portal_floor(NgArena *scratch, const NgLevel *level, int index);
