/* What can be reached from the spawns, how far it is, and whether there is a way back. */
#pragma once

#include "nodes/level/check/stands.h"

typedef struct {
    float *distances; /* per stand, in meters; infinite where it cannot be reached */
    bool *returns;    /* per stand: a spawn can be reached from it */
} NgWalk;

/* The stand nearest to a spawn, on the floor nearest to its height; or -1 if there is none near. */
int ng_stand_near(NgArena *scratch, const NgStands *stands, NgVec3 spawn);

/* The player walks, climbs steps, and drops off ledges of any height, but does not jump. */
NgWalk ng_walk(NgArena *arena, const NgStands *stands, const NgProbe *probe, NgPlayer player,
               NgInts spawns);

/* Per stand, the one before it on the way from `starts` that runs least far over stands that are
 * not `roomy`; -1 at the starts, and where no way leads. */
int *ng_walk_least_squeezed(NgArena *arena, const NgStands *stands, const NgProbe *probe,
                            NgPlayer player, NgInts starts, const bool *roomy);
