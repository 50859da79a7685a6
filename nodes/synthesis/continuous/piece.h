/* The geometry of one synthesized piece. */
#pragma once

#include "nodes/synthesis/continuous/grow.h"

typedef struct {
    int source;          /* the exemplar's shape or part that it grew from */
    NgVec3 shift;        /* from there to here */
    NgPolygon footprint; /* in 2D the piece itself; in 3D its shadow */
    NgBox2 bounds;
    double area;
    NgVec3s positions; /* in 3D */
    NgTriangles faces; /* in 3D */
    NgInts tags;       /* per edge of the rings, or per face: the exemplar's one like it */
} NgGrownPiece;

/* Joins the corners that ng_grow_piece has placed, moved by `origin`. False unless that is one
 * piece. */
bool ng_piece_build(NgArena *arena, const NgStyle *style, const NgPlaneArrangement *arrangement,
                    const NgPlanes *planes, NgPlacedCorners corners, NgVec2 origin,
                    NgGrownPiece *piece);

NgGrownPiece ng_piece_copy(NgArena *arena, const NgGrownPiece *piece);

/* The least distance between a corner and an edge that does not end in it. */
double ng_narrowest_gap(NgPolygon polygon);
