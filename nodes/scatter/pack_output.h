/* Packings as values: points, and the shapes themselves. */
#pragma once

#include "graph/data/value.h"
#include "nodes/scatter/pack.h"

/* What a form was made from. */
typedef struct {
    const char *name;   /* or NULL */
    const NgPlan *plan; /* or NULL for a built-in one */
    int shape;
} NgFormSource;

typedef struct {
    const NgPack *pack;
    const NgFormSource *sources; /* one for each form */
    NgBodies bodies;
} NgPacked;

/* Points with `area` or `volume`, `scale`, `rotation` and `shape`. */
NgPoints *ng_packed_points(NgArena *arena, const NgPacked *packed);

/* Round shapes become polygons that lie within them, and stray by at most `tolerance`. */
NgPlan *ng_packed_plan(NgArena *arena, const NgPacked *packed, double tolerance);

/* Instances of a few meshes, which lie within the bodies. */
NgMesh *ng_packed_mesh(NgArena *arena, const NgPacked *packed, double tolerance);
