#pragma once

#include "graph/data/image.h"
#include "graph/data/mesh.h"

typedef struct {
    double tolerance;
    const bool *exact; /* per pixel, whether it allows no error; or NULL */
    int most_triangles;
} NgRefinement;

typedef struct {
    NgInts pixels; /* of each vertex */
    NgTriangles faces;
    NgInts rim;    /* the vertices around the edge, counter-clockwise */
    double error;  /* the greatest, up or down, at any pixel center */
    bool complete; /* false if the triangles ran out first */
} NgLand;

/* Triangles between pixel centers that pass within the tolerance of every pixel. The field must
 * be finite, and 2 pixels or more each way. */
NgLand ng_refine_land(NgArena *arena, const NgImage *field, NgRefinement refinement);
