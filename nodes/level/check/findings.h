/* What a walk through a level shows to be wrong with it. */
#pragma once

#include "nodes/geom/level.h"
#include "nodes/level/check/walk.h"

typedef enum {
    NG_SEALED,
    NG_TRAP,
    NG_NARROW,
    NG_LOW,
    NG_BLOCKED,
    NG_STEEP,
    NG_IDLE_PORTAL,
    NG_PROBLEM_COUNT
} NgProblem;

/* Ending with NULL. */
extern const char *const ng_problem_names[];

typedef struct {
    NgProblem problem;
    int piece;
    NgVec3 place;
    const char *cause; /* goes on from the piece's name */
    const char *fix;
} NgFinding;

typedef struct {
    NgArena *arena;
    const NgLevel *level; /* what the mesh was built from */
    const NgProbe *probe;
    NgPlayer player;
    const NgStands *stands;
    NgWalk walk;
    const double *tops; /* per piece: the height of its highest face, or -INFINITY */
    double *distances;  /* per piece: how far a room is from the spawn, or NaN */
    NG_ARRAY(NgFinding) findings;
} NgInspection;

/* For `tops`: only the mesh tells how high a shape with a profile is. */
const double *ng_built_tops(NgArena *arena, const NgMesh *mesh, const NgPlan *plan);

/* Each adds to the findings. */
void ng_inspect_room(NgInspection *inspection, int index);
void ng_inspect_connector(NgInspection *inspection, int index);
void ng_inspect_portal(NgInspection *inspection, int index);

/* Adds the narrow and low places that seal the rooms found so far, in the `selected` pieces. */
void ng_inspect_squeezes(NgInspection *inspection, const bool *selected, NgLog *log);
