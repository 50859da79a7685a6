/* A mesh laid out as the nodes and meshes of a glTF scene. */
#pragma once

#include "io/gltf/pack.h"

typedef struct {
    const char *name;
    NgPrimitives primitives;
    bool tinted; /* `tint` replaces the colors of surfaces */
    NgVec3 tint;
} NgSceneMesh;

typedef struct {
    const char *name;
    int mesh;
    NgAffine placement; /* in the file's axes; it never shears */
    const NgTable *attributes;
    int row;
} NgSceneNode;

typedef struct {
    NgPack pack;
    NgVec3 origin; /* in plan axes: all nodes count from here */
    NG_ARRAY(NgSceneMesh) meshes;
    NG_ARRAY(NgSceneNode) nodes;
} NgScene;

/* A node for each part, then one for each instance; those of one mesh share its data. */
NgScene ng_scene_from_mesh(NgArena *arena, const NgMesh *mesh, NgVec3 origin);
