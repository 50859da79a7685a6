/* Where a player can stand: the floors over a grid of points, each tested against the faces. */
#pragma once

#include "graph/base/log.h"
#include "nodes/level/check/probe.h"

/* An upright cylinder. */
typedef struct {
    double radius;
    double height;
    double step;  /* the highest that it climbs */
    double slope; /* the steepest that it walks, as rise over run */
} NgPlayer;

typedef struct {
    float height;
    int face;
} NgStand;

typedef struct {
    NgVec2 origin; /* the first point */
    double cell;
    int width, depth;
    int *first; /* per point and one more: its stands, from the bottom up */
    NG_ARRAY(NgStand) stands;
    NgInts points; /* per stand */
} NgStands;

/* Fails if the grid would be too large. */
bool ng_find_stands(NgArena *arena, const NgProbe *probe, NgPlayer player, double cell, NgLog *log,
                    NgStands *stands);

static inline NgVec3 ng_stand_position(const NgStands *stands, int stand) {
    int row = stands->points.items[stand] / stands->width;
    int column = stands->points.items[stand] % stands->width;
    return (NgVec3){stands->origin.x + column * stands->cell, stands->origin.y + row * stands->cell,
                    stands->stands.items[stand].height};
}

/* Replaces `found` by the stands over a part of the plan. */
void ng_stands_within(NgArena *arena, const NgStands *stands, NgBox2 box, NgInts *found);
