/* Where a drawn room can be joined to another: the portals that cross its outline at floor level.
 */
#pragma once

#include "nodes/geom/level.h"

typedef struct {
    NgVec3 middle;  /* on the outline, at the height of the floor */
    NgVec2 outward; /* of unit length */
    double width;
    double depth; /* how far inward a portal must reach to cut the wall */
    int shape;    /* the portal as drawn */
    int room;     /* the outermost room behind it */
} NgDoorway;

typedef NG_ARRAY(NgDoorway) NgDoorways;

/* A shape that is kept is no doorway, and stays part of its room. */
typedef enum { NG_PORTAL_DOORWAY, NG_PORTAL_KEPT, NG_PORTAL_FAULTY } NgPortalUse;

/* Fills in `doorway`, whose `shape` is set, if that is one. `shapes` are all that belong to its
 * room, and `outlines` their union. A faulty one leaves an error. */
NgPortalUse ng_read_doorway(NgArena *arena, const NgLevel *level, NgInts shapes,
                            NgPolygons outlines, NgLog *log, NgDoorway *doorway);

/* The height of the floor at a point on the given ground, going from the outermost room inward.
 * That room is set, or else -1. */
double ng_floor_at(NgArena *arena, const NgLevel *level, NgInts shapes, NgVec2 point, double ground,
                   int *room);
