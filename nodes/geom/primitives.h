/* Simple shapes, around the origin and within a box of `size`. */
#pragma once

#include "graph/data/mesh.h"
#include "graph/data/polygon.h"

/* How many sides keep a circle within `tolerance`: a multiple of four, at least 12. */
int ng_circle_sides(double radius, double tolerance);

/* `sides` corners on an ellipse, the first due east. */
NgPolygon ng_regular_polygon(NgArena *arena, NgVec2 size, int sides);

/* `inner` is the radius between the tips, or of the hole, as a share of the whole. */
NgPolygon ng_star_polygon(NgArena *arena, NgVec2 size, int tips, double inner);
NgPolygon ng_ring_polygon(NgArena *arena, NgVec2 size, int sides, double inner);

typedef enum { NG_BOX, NG_SPHERE, NG_CYLINDER, NG_CONE, NG_TORUS } NgPrimitive;

/* A closed mesh of one part. Spheres and tori have smooth normals. `inner` is the torus's. */
NgMesh *ng_primitive_mesh(NgArena *arena, NgPrimitive primitive, NgVec3 size, int sides,
                          double inner);
