/* A second opinion on meshes, which shares no code with the program's own checks. */
#pragma once

#include "graph/data/mesh.h"

/* Fails the test unless the mesh is one clean solid, both as it is and rounded to glTF's floats:
 * closed with vertices welded by position, no triangle without area, and at sample faces inside
 * behind and outside in front. `label` starts the message. Returns the volume. */
double test_solid_volume(const NgMesh *mesh, const char *label);

/* How many times the surface wraps a point: 1 inside a solid, 0 outside. */
int test_winding(const NgMesh *mesh, NgVec3 point);

/* The height of the highest face under a point, or -INFINITY. */
double test_height_under(const NgMesh *mesh, NgVec3 point);
