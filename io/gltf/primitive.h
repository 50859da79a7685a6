/* Reads the triangles of glTF meshes. */
#pragma once

#include "io/format/welder.h"
#include "io/gltf/document.h"

/* One material per entry of the file's "materials"; NULL after an error. */
const NgMaterial *ng_gltf_materials(const NgGltf *gltf);

/* Adds the triangles of `mesh`, moved by `placement` in plan axes. */
bool ng_gltf_weld_mesh(const NgGltf *gltf, const NgMaterial *materials, const NgTree *mesh,
                       NgAffine placement, NgWelder *welder);

/* How many triangles that would add, at most; reads no buffer. */
double ng_gltf_count_faces(const NgGltf *gltf, const NgTree *mesh);
