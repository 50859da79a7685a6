/* Finding the lamps of a level: on points, on shapes of a plan, and on parts tagged `light`. */
#pragma once

#include "graph/data/value.h"
#include "nodes/color/light/probes.h"
#include "nodes/geom/markers.h"

/* Adds a lamp for each point, each tagged part and instance of a mesh, or each tagged shape of a
 * plan; if the plan has none, for all its shapes. Fails for an attribute that cannot be meant. */
bool ng_lamps_add(NgArena *arena, NgValue value, NgMarker usual, NgLog *log, NgLamps *lamps);
