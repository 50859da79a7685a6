/* Mountains from the distance to ridge lines. */
#pragma once

#include "nodes/geom/triangulate.h"
#include "nodes/terrain/blend.h"
#include "nodes/terrain/distance.h"

#include <stdint.h>

typedef struct {
    NgVec3s summits; /* one or more, with their heights as z */
    NgEdges tree;
    bool plain;       /* the land rises away from the tree, rather than toward it */
    double reach;     /* the distance from the tree at which the slopes end */
    double sharpness; /* the power of the slopes' profile */
    double saddle;    /* the share of the distance that is measured to the nearest summit */
    double roughness; /* 0 to 1 */
    NgSummitBlend blend;
    double blend_radius;
    uint64_t seed;
} NgMountains;

/* The line that edge `edge` of the tree takes: straight, unless there is roughness. */
NgRing ng_ridge_line(NgArena *arena, const NgMountains *mountains, int edge);

/* Fills the height field. */
void ng_raise_mountains(NgArena *scratch, const NgMountains *mountains, NgImage *field);
