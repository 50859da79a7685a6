/* What the writers of model files share. */
#pragma once

#include "io/format/shading.h"

/* The name of a part, made up if it has none. */
const char *ng_part_name(NgArena *arena, const NgMesh *mesh, int part);

/* The instance's `name`, or else that of its first part with a number. */
const char *ng_placement_name(NgArena *arena, const NgPlacements *placements, int index);

/* Fails for a mesh that no model file can hold, and warns of an empty one, or of mesh colors
 * without an atlas. Gives its bounds. */
bool ng_check_model(const NgFileJob *job, const NgMesh *mesh, NgBox3 *bounds);

/* The faces of an instance in their place, without the instances within it. */
const NgMesh *ng_instance_faces(NgArena *arena, NgInstance instance);
