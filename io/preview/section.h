/* The cut-away: all above a height is left out, and what is cut through gets a lid. */
#pragma once

#include "io/preview/scene.h"

/* Surfaces that enclose nothing are cut without a lid. */
void ng_scene_cut(NgArena *arena, NgScene *scene, double height, NgVec3 color);
