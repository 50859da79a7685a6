/* What a glTF file gets for one game engine. docs/engines.md has the conventions. */
#pragma once

#include "io/format/job.h"
#include "io/format/material.h"

typedef enum { NG_ENGINE_NONE, NG_ENGINE_GODOT, NG_ENGINE_UNITY, NG_ENGINE_UNREAL } NgEngine;

/* A spawn point, or a point light. */
typedef struct {
    NgVec3 position;
    bool light;
    NgVec3 color;
    double strength; /* candela */
    double radius;
    double height; /* at which it was to hang above its floor */
} NgMarker;

typedef NG_ARRAY(NgMarker) NgMarkers;

/* Gives a mesh with a convex part per piece of `mesh`, and in `owners`, rising, the part of each.
 */
typedef const NgMesh *NgConvexCutter(NgArena *arena, const NgMesh *mesh, NgInts *owners);

/* A zeroed one asks for a plain file. */
typedef struct {
    NgEngine engine;
    NgMarkers markers;
    NgConvexCutter *cut;
    NgUnlit unlit;
} NgEngineSetup;
