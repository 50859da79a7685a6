/* .ngmc: a mesh and its mesh colors, in pages that can be read alone. docs/ngmc.md has the format.
 */
#pragma once

#include "io/format/job.h"

bool ng_ngmc_write(const NgFileJob *job, const NgMesh *mesh);

/* Checks the whole file, but leaves the mesh's own colors stored in it, which stays open as long as
 * `job->arena` lives. `memory` is the budget in megabytes for loading them. NULL after an error. */
const NgMesh *ng_ngmc_read(const NgFileJob *job, double memory);
