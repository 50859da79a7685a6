/* Finds the spawn points and lights that the attributes of a mesh ask for. */
#pragma once

#include "io/gltf/engine.h"

/* A light that says nothing more of itself; also the defaults of bake_light. */
NgMarker ng_usual_light(void);

/* Changes a light by the attributes `light`, `light_color`, `light_radius` and `light_height` of a
 * row. Fails for one that cannot be meant. */
bool ng_read_light(const NgTable *table, int row, NgLog *log, NgMarker *light);

/* Those of its parts and instances, and of the parts of its instances. False after an error. */
bool ng_find_markers(NgArena *arena, const NgMesh *mesh, NgMarker usual, NgLog *log,
                     NgMarkers *markers);
