/* One connected piece of an exemplar, in 2D or 3D, as corners and the edges between them. */
#pragma once

#include "graph/base/log.h"
#include "graph/data/mesh.h"
#include "graph/data/plan.h"

#include <stdint.h>

/* Unit vectors that are closer than this are one direction. It forgives 32-bit floats. */
#define NG_SAME_DIRECTION 1e-5

/* Of one figure; opposite normals count as one. */
enum { NG_MAX_FAMILIES_2D = 64, NG_MAX_FAMILIES_3D = 16 };

/* A side of a polygon, or a flat face of a solid. */
typedef struct {
    NgVec3 normal; /* outward */
    int tag;       /* the exemplar's first edge or face with the same attributes */
    bool grounded; /* it lies on the ground */
} NgSide;

/* In 3D each edge is there in both directions, with `side` on its left seen from outside and
 * `other` on its right. In 2D the inside is on its left, and it is the whole of `side`. */
typedef struct {
    int from, to;
    int side, other;
} NgFigureEdge;

typedef struct {
    int dimensions;
    int source;       /* the exemplar's shape or part */
    const char *name; /* for messages */
    uint64_t kind;    /* equal for figures with the same attributes, apart from their names */
    double weight;
    double area;     /* of its shadow on the ground */
    NgVec3 position; /* where in the exemplar its origin is: under its middle */
    NgVec3s corners; /* the first is a lowest one, on the outside */
    NG_ARRAY(NgSide) sides;
    NG_ARRAY(NgFigureEdge) edges;
} NgFigure;

typedef NG_ARRAY(NgFigure) NgFigures;

/* Add a figure for each closed shape, or for each solid. */
bool ng_figures_of_plan(NgArena *arena, const NgPlan *plan, NgLog *log, NgFigures *figures);
bool ng_figures_of_mesh(NgArena *arena, const NgMesh *mesh, NgLog *log, NgFigures *figures);

/* Adds the quarter turns of all figures, their mirror images, or both. They share the weight. */
void ng_figures_reorient(NgArena *arena, NgFigures *figures, bool rotations, bool mirrors);

/* The index of the one of `normals` that is parallel or opposite to `normal`, or -1. */
int ng_find_family(NgVec3s normals, NgVec3 normal);

/* The distinct normals of a figure. */
NgVec3s ng_figure_families(NgArena *arena, const NgFigure *figure);

/* For the two readers: for each row, the first one with the same attributes. */
int *ng_figure_tags(NgArena *arena, const NgTable *attributes, int row_count);

/* For the two readers: moves the figure to its origin, reads its kind and weight from row `source`
 * of `attributes`, and adds it unless its weight is 0. */
bool ng_figures_add(NgArena *arena, NgFigures *figures, NgFigure figure, const NgTable *attributes,
                    NgLog *log);

/* The shadow of a closed mesh on the ground. */
bool ng_mesh_shadow(NgArena *arena, NgVec3s positions, NgTriangles faces, NgLog *log,
                    NgPolygons *shadow);
