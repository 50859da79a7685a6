/* Fits a scene to a game engine: names, collision, spawn points and lights. */
#pragma once

#include "io/gltf/scene.h"
#include "io/json/write.h"

void ng_scene_dress(NgArena *arena, NgGltfScene *scene, const NgEngineSetup *setup);

/* Add what KHR_lights_punctual needs to the open node, and to the open document. */
void ng_write_node_light(NgJsonWriter *json, const NgSceneNode *node);
void ng_write_lights(NgJsonWriter *json, const NgGltfScene *scene);

/* The extensions that those use. */
NgTexts ng_scene_extensions(NgArena *arena, const NgGltfScene *scene);
