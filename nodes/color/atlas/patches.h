/* The first cut of a mesh for an atlas: into connected patches that can each be seen from one side.
 */
#pragma once

#include "graph/base/sort.h"
#include "nodes/color/atlas/signal.h"

/* A face as its patch is seen, in meters. */
typedef struct {
    NgVec2 corners[3];
    double area;
    NgTensor detail; /* integrated over the face */
} NgFlatFace;

typedef struct {
    const NgMesh *mesh;
    NgFlatFace *faces;
    int *twins; /* only within patches */
    NgGroups patches;
} NgPatching;

/* Patches grow only over `twins`. `signal` comes from ng_signal_measure; without it all places have
 * the same detail. */
NgPatching ng_patches_grow(NgArena *arena, const NgMesh *mesh, const int *twins,
                           const NgTensor *signal);
