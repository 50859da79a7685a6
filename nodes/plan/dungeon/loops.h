#pragma once

#include "nodes/plan/dungeon/layout.h"

/* Joins up to `wanted` pairs of unused doors: directly where they meet, else by a new passage of at
 * most `longest` meters. */
void ng_close_loops(NgLayout *layout, int wanted, double longest);
