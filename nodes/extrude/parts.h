#pragma once

#include "graph/data/plan.h"
#include "nodes/extrude/solid/solid.h"

/* The surface as a mesh with one part for each shape of the plan that has faces. A part has its
 * shape's attributes, and a name that no other part has. The `room` of a label is a shape's index.
 */
NgMesh *ng_mesh_by_shape(NgArena *arena, NgArena *scratch, const NgPlan *plan, const NgSkin *skin);
