/* Packings of lines as values. */
#pragma once

#include "graph/data/value.h"
#include "nodes/scatter/pack_line.h"

/* The middles of the stretches, with `length`, `scale`, `rotation`, `shape` and `along`. */
NgPoints *ng_stretch_points(NgArena *arena, NgTracks tracks, NgStretches stretches);

/* A polyline for each stretch; two for one that wraps from the end of an open line to its start. */
NgPlan *ng_stretch_plan(NgArena *arena, NgTracks tracks, NgStretches stretches);
