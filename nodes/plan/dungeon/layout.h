/* A dungeon in the making: placed prefabs, their doors, and which of those are joined. */
#pragma once

#include "nodes/plan/dungeon/library.h"

enum { NG_PASSAGE = -1, NG_UNJOINED = -1 };

typedef struct {
    int prefab; /* or NG_PASSAGE */
    NgAffine placement;
    NgPolygon passage; /* the outline, if it is one */
    int first_door, door_count;
} NgSite;

typedef struct {
    NgDoorway doorway; /* in place */
    int site;
    int partner; /* a door, or NG_UNJOINED */
} NgDoor;

typedef struct {
    NgArena *arena;
    const NgLibrary *library;
    NgBox2 limits;
    NG_ARRAY(NgSite) sites;           /* the first is the start */
    NG_ARRAY(NgFootprint) footprints; /* of each site */
    NG_ARRAY(NgDoor) doors;
    int room_count, loop_count;
} NgLayout;

/* Whether a footprint lies within the limits and clear of all sites. */
bool ng_layout_has_space(const NgLayout *layout, const NgFootprint *footprint);

/* Adds a site with a copy of the footprint, and the doorways moved by its placement. Returns its
 * first door. */
int ng_layout_add(NgLayout *layout, NgSite site, const NgFootprint *footprint, NgDoorways doorways);

/* Takes back the last site, and its joins. */
void ng_layout_remove_last(NgLayout *layout);

void ng_layout_join(NgLayout *layout, int door, int other);

/* For each site, how many doors lie between it and `from`; -1 where that is more than `most`. */
int *ng_layout_depths(NgArena *arena, const NgLayout *layout, int from, int most);

/* The share of the limits that is built on; without limits, that of the dungeon's bounds. */
double ng_layout_coverage(const NgLayout *layout);
