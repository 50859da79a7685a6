/* Attributes as the "extras" of glTF objects. A vector is stored as three numbers, "name.x",
 * "name.y" and "name.z", because assimp 5.2 aborts when it converts a model with a list in there.
 */
#pragma once

#include "io/format/job.h"
#include "io/json/write.h"

/* Adds "extras" to the open object, unless the row is all unset. */
void ng_gltf_write_extras(NgJsonWriter *json, const NgTable *table, int row);

/* Sets a row from the "extras" of `object`, which may be NULL. */
bool ng_gltf_read_extras(const NgFileJob *job, NgTable *table, int row, const NgTree *object);
