/* A mesh laid out as the nodes and meshes of a glTF scene. */
#pragma once

#include "io/gltf/engine.h"
#include "io/gltf/pack.h"

typedef struct {
    const char *name;
    NgPrimitives primitives;
    bool tinted; /* `tint` replaces the colors of surfaces */
    NgVec3 tint;
    const NgMesh *source;
    int part;      /* of the source; -1 for all */
    NgVec3 origin; /* of its positions, in the source */
} NgSceneMesh;

typedef struct {
    const char *name;
    int mesh;           /* or -1 */
    NgAffine placement; /* in the file's axes; it never shears */
    const NgTable *attributes;
    int row;
    int light; /* counted from 1; 0 for none */
} NgSceneNode;

typedef struct {
    NgGltfPack pack;
    NgVec3 origin; /* in plan axes: all nodes count from here */
    NG_ARRAY(NgSceneMesh) meshes;
    NG_ARRAY(NgSceneNode) nodes;
    NgMarkers lights;
} NgGltfScene;

/* A node for each part, then one for each instance; those of equal meshes share their data. */
NgGltfScene ng_scene_from_mesh(NgArena *arena, const NgMesh *mesh, NgVec3 origin);
