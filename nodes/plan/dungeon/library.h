/* A drawing read as a library of prefabs: rooms with all that stands in them, and their doorways.
 */
#pragma once

#include "graph/data/plan.h"
#include "nodes/plan/dungeon/doorway.h"
#include "nodes/plan/dungeon/footprint.h"

typedef struct {
    NgInts shapes; /* in draw order, without the doorways */
    int room;      /* the largest, whose tags speak for the prefab */
    int spawn;     /* the shape with that tag, or -1 */
    NgDoorways doorways;
    NgRings footprint;
    NgVec2 center;
    NgVec3 clearing; /* the spot on that room's floor that is farthest from walls and furniture */
    double area;

    /* The designer's rules, which the reader leaves to its caller. */
    double weight;
    int least, most;
    bool starts;  /* the dungeon may grow from it */
    bool through; /* it is never a dead end */
} NgPrefab;

typedef NG_ARRAY(NgPrefab) NgLibrary;

/* Shapes that overlap make one prefab. Its doorways are the portals that cross its outline at floor
 * level. Fails for a prefab that has none. */
bool ng_library_read(NgArena *arena, const NgPlan *plan, NgLog *log, NgLibrary *library);

/* The side of a square as large as the mean prefab. */
double ng_library_room_width(const NgLibrary *library);
