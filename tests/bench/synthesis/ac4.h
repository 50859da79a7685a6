/* The baseline: Merrell's algorithm as published, with AC-4's support counters. */
#pragma once

#include "nodes/synthesis/discrete/model.h"

/* Starts from state 0 everywhere, rewrites each block, and returns the states. */
int *ac4_synthesize(NgArena *arena, NgBlocks blocks, NgAdjacency adjacency, const double *weights,
                    uint64_t seed);
