/* Finds the spawn points and lights that the attributes of a mesh ask for. */
#pragma once

#include "io/gltf/engine.h"

/* Those of its parts and instances, and of the parts of its instances. False after an error. */
bool ng_find_markers(NgArena *arena, const NgMesh *mesh, NgLog *log, NgMarkers *markers);
