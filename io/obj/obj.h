/* Wavefront OBJ models, with their materials in an MTL file. docs/formats.md says what is kept. */
#pragma once

#include "io/format/job.h"
#include "io/format/material.h"

/* Writes the job's file, and the materials and textures beside it. Positions read back exactly. */
bool ng_obj_write(const NgFileJob *job, const NgMesh *mesh, NgUnlit unlit);

/* Adds to `triangles`, in `scratch`, ones that fill a face and run the way it does. False if the
 * face crosses itself. */
typedef bool NgFaceFiller(NgArena *scratch, NgVec3s corners, NgTriangles *triangles);

/* Reads decoded text into an empty mesh. `fill` gets the faces with more than three corners. */
bool ng_obj_read(const NgFileJob *job, NgBytes text, NgFaceFiller *fill, NgMesh *mesh);
