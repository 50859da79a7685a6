#pragma once

#include "graph/node.h"
#include "nodes/geom/level.h"
#include "nodes/level/relate.h"

/* Fails the node with an error for each of the first crossings, and a picture of all of them.
 * `persistent` says that merging or stacking was tried, and did not remove them. */
bool ng_report_crossings(NgCook *cook, const NgLevel *level, NgRelations crossings,
                         bool persistent);
