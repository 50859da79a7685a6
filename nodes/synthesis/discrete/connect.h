#pragma once

#include "nodes/synthesis/discrete/model.h"

/* Changes a complete model until the cells whose state is in `walkable` are joined through their
 * faces. If that cannot be done it is false, and `apart` holds two cells that stay apart. */
bool ng_model_connect(NgModel *model, const uint64_t *walkable, int apart[2]);
