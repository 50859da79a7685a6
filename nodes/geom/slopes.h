/* The faces of a mesh that are not upright, seen from above. */
#pragma once

#include "graph/data/mesh.h"
#include "nodes/geom/box_tree.h"

typedef struct {
    NgVec2 corners[3]; /* counter-clockwise */
    NgVec3 point;      /* on its plane */
    NgVec2 rise;       /* per meter east and north */
    int facing;        /* 1 up, -1 down; 0 for an upright face, which has nothing else set */
} NgSlope;

typedef struct {
    NgSlope *items;    /* one per face */
    NgInts undersides; /* the faces that look down */
    NgBoxTree tree;    /* of those */
} NgSlopes;

NgSlopes ng_slopes(NgArena *arena, const NgMesh *mesh);

static inline double ng_slope_height(const NgSlope *slope, NgVec2 place) {
    return slope->point.z + ng_dot2(slope->rise, ng_sub2(place, ng_xy(slope->point)));
}

/* Replaces `faces` by the undersides whose bounds meet `box`. */
void ng_find_undersides(NgArena *arena, const NgSlopes *slopes, NgBox2 box, NgInts *faces);
