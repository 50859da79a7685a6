/* glTF 2.0 models, as one binary .glb or as JSON. docs/formats.md says what is kept. */
#pragma once

#include "io/gltf/engine.h"

bool ng_glb_write(const NgFileJob *job, const NgMesh *mesh, const NgEngineSetup *setup);

/* The JSON form, with its buffer embedded. */
bool ng_gltf_write(const NgFileJob *job, const NgMesh *mesh, const NgEngineSetup *setup);

/* Reads either form into an empty mesh. */
bool ng_gltf_read(const NgFileJob *job, NgBytes file, NgMesh *mesh);
