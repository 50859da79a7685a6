/* Polygons and profiles for the tests of the skeleton. */
#pragma once

#include "graph/base/random.h"
#include "nodes/geom/skeleton/skeleton.h"
#include "tests/support/solid.h"
#include "tests/support/test.h"

#define POINTS(...) (const NgVec2[]){__VA_ARGS__}, NG_COUNT(((const NgVec2[]){__VA_ARGS__}))
#define POLYGON(...) ng_polygon_from_points(test_arena, POINTS(__VA_ARGS__))
#define ROOF(...) ((NgProfile){POINTS(__VA_ARGS__), false})
#define FLAT(...) ((NgProfile){POINTS(__VA_ARGS__), true})

typedef struct {
    NgMesh mesh;
    double volume;
    double height;
    int retries;
} TestSwept;

/* Sweeps, and fails the test unless the result is one clean solid. */
TestSwept test_sweep(NgArena *arena, NgSweep sweep, const char *label);

/* The same for one profile on all edges, or for two that `picks` chooses from, a digit an edge. */
TestSwept test_sweep_all(NgPolygon polygon, NgProfile profile);
TestSwept test_sweep_two(NgPolygon polygon, NgProfile first, NgProfile second, const char *picks);

NgPolygon test_rectangle(double width, double depth);

/* The pieces that random unit squares of a board form; many have rings that touch. */
NgPolygons test_board(NgRandom *random, int side);

/* A copy that is mirrored if asked, then turned and moved. */
NgPolygon test_placed(NgArena *arena, NgPolygon polygon, bool mirrored, double degrees,
                      NgVec2 shift);

/* A slope of its own for each edge, a third of them outward; on a grid of `unit`, or not. After
 * `unit` of height they end flat, or close at 45 degrees. */
NgSweep test_mixed_weights(NgArena *arena, NgRandom *random, NgPolygon polygon, double unit);

/* A few profiles with slopes and steps both ways and both endings, dealt out among the edges. */
NgSweep test_wild_profiles(NgArena *arena, NgRandom *random, NgPolygon polygon, double unit);
