/* Finding the lamps of a level: on points, on shapes of a plan, and on parts tagged `light`. */
#pragma once

#include "graph/data/value.h"
#include "nodes/color/light/probes.h"

/* What a lamp has unless its attributes say otherwise. */
typedef struct {
    double strength; /* `light` */
    NgVec3 color;    /* `light_color`; for points also `color` */
    double radius;   /* `light_radius` */
    double height;   /* `light_height`: above the floor, for those of plans and parts */
} NgLampDefaults;

/* Adds a lamp for each point, each tagged part of a mesh, or each tagged shape of a plan; if the
 * plan has none, for all its shapes. Fails for an attribute that cannot be meant. */
bool ng_lamps_add(NgArena *arena, NgValue value, NgLampDefaults defaults, NgLog *log,
                  NgLamps *lamps);
