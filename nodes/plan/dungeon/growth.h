#pragma once

#include "graph/base/random.h"
#include "nodes/plan/dungeon/layout.h"

typedef struct {
    int count;          /* the most rooms */
    int expected;       /* about how many there will be, to spread the required ones over */
    double compactness; /* 0 to 1 */
    bool mirror;
} NgGrowth;

/* Grows a tree of rooms in an empty layout, until there are enough or no door has space behind it.
 * No prefab is used more than it may be, but some may be used too little. */
void ng_grow_rooms(NgLayout *layout, NgGrowth growth, NgRandom *random);
