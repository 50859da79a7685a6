#pragma once

#include "nodes/geom/level.h"

/* Sets a connector's `low`, `high`, `base` and `height`, so that it is flush with what its two ends
 * stand on. Fails if they stand on nothing, and its tags do not say how high it is. */
bool ng_fit_connector(NgArena *scratch, NgLevel *level, int index, NgLog *log);
