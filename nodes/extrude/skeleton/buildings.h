/* Buildings: the pieces of a level that are extruded by profiles. */
#pragma once

#include "nodes/extrude/bodies.h"
#include "nodes/extrude/skeleton/profiles.h"

typedef struct {
    int piece;
    NgSweep sweep;
    NgInts entries; /* per profile of the sweep, its index among the named ones */
    bool hollow;
    double wall, slab; /* of a hollow one */

    NgSweepStatus status;
    NgSwept solid;
    NgSweep cavity_sweep;
    NgSwept cavity; /* may be empty */
    NgBox3 bounds;
    bool alone; /* it touches nothing, so its own mesh is final */
} NgBuilding;

typedef struct {
    NgArena *arena;
    const NgLevel *level;

    NgProfiles profiles;
    NG_ARRAY(NgBuilding) list;
    int *of_piece;    /* an index into the list, or -1 */
    bool *is_profile; /* per piece: a line that serves as a profile, and builds nothing */
} NgBuildings;

/* What the node gives to the shapes that do not say otherwise. */
typedef struct {
    const char *profile; /* or NULL */
    NgPlace profile_place;
    NgBinding hollow;
} NgBuildingDefaults;

/* buildings.c */

/* Finds the pieces that have profiles; `arena`, `level` and `profiles` are set. */
bool ng_buildings_find(NgBuildings *buildings, NgBuildingDefaults defaults, NgLog *log);

/* Sweeps them all, in parallel. */
bool ng_buildings_sweep(NgBuildings *buildings, NgLog *log);

/* joining.c */

/* Adds to the builder, which holds all other pieces, the buildings that are not alone. */
void ng_buildings_join(NgBuildings *buildings, NgBuilder *builder);

/* Adds the lone buildings to the level's surface, and tells the walls of all from their roofs. */
void ng_buildings_finish(const NgBuildings *buildings, NgSkin *skin);

/* hollow.c */

/* The sweep of a building's interior; without profiles if there is no room for one. */
NgSweep ng_cavity_sweep(NgArena *arena, const NgBuilding *building, double floor);

/* Ends the interior's profiles at the building's top, for when they do not close by themselves. */
void ng_cap_cavity(NgArena *arena, NgBuilding *building);

/* Adds cutters that lead each portal on a hollow building's outline right through its wall. */
void ng_deepen_portals(NgBuilder *builder, const NgBuilding *building);

/* Whether a hollow building has its floor below its base, flush with that of other rooms. */
static inline bool ng_has_sunk_floor(const NgPiece *piece) {
    return piece->kind == NG_KIND_ROOM;
}
