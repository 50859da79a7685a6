#pragma once

#include "graph/data/value.h"

enum { NG_MERGEABLE = NG_PLAN | NG_MESH | NG_POINTS };

/* Values of one such type as one, in order, with all their attributes. Nothing is welded or
 * united. Fails if the result would be too large. */
bool ng_merge(NgArena *arena, NgValueType type, NgValues values, NgLog *log, NgValue *merged);
