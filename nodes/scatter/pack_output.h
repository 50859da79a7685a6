/* Packings as values: points, and the shapes themselves. */
#pragma once

#include "graph/data/value.h"
#include "nodes/scatter/pack.h"
#include "nodes/scatter/pack_line.h"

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

/* The middles of the stretches, with `length`, `scale`, `rotation`, `shape` and `along`. */
NgPoints *ng_stretch_points(NgArena *arena, NgTracks tracks, NgStretches stretches);

/* A polyline for each stretch; two for one that wraps from the end of an open line to its start. */
NgPlan *ng_stretch_plan(NgArena *arena, NgTracks tracks, NgStretches stretches);
