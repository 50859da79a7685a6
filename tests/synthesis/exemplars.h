/* Exemplars for the tests and the benchmark. */
#pragma once

#include "graph/data/value.h"

/* Adds a shape from "x,y x,y ..." with a "/" before each hole. A word after a point is the
 * `edge_profile` of the edge that starts there. */
int test_add_shape(NgArena *arena, NgPlan *plan, const char *text);

/* A closed mesh through rings "x,y,z x,y,z ..." of equal length, with a "/" between them, from the
 * bottom up. Points may repeat, to make ridges and tips. Faces get a `surface` by their slope. */
NgMesh *test_loft(NgArena *arena, const char *text);

/* A grid from rows of letters, y rising, with " " between rows and "/" between layers. A label is
 * named by its letter, and "." is empty. */
NgGrid *test_grid(NgArena *arena, const char *text);
