#pragma once

#include "io/preview/canvas.h"
#include "nodes/level/check/findings.h"

/* The plan with a dot wherever the player gets, colored by the way there, each room's distance
 * after its name, and a pin on each finding. */
NgCanvas *ng_draw_inspection(NgArena *arena, const NgInspection *inspection);
