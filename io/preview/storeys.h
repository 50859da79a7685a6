/* Sorts the shapes of plans into the storeys that a blueprint shows side by side. */
#pragma once

#include "graph/data/plan.h"

/* A storey holds the shapes of one ground that start from one height on. */
typedef struct {
    double ground;
    double start; /* -INFINITY for the lowest storey of a ground */
    double floor; /* the height that the storey goes by */
} NgStorey;

/* By ground, and then by start. */
typedef NG_ARRAY(NgStorey) NgStoreys;

/* At least one storey: one for each `ground`, and one more wherever a room stands over another. */
NgStoreys ng_storeys_find(NgArena *arena, const NgPlan *plan);

/* The storey of each shape of a plan, which need not be the plan that the storeys came from. */
int *ng_storeys_assign(NgArena *arena, NgStoreys storeys, const NgPlan *plan);

/* The storey that someone at this height is on. */
int ng_storey_at_height(NgStoreys storeys, double height);

/* The shape that each shape is nested in, or -1. */
int *ng_shape_parents(NgArena *arena, const NgPlan *plan);
