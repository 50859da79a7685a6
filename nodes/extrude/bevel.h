/* Chamfers, as cutters: a wedge along each top edge, and a sliver down each outer corner. */
#pragma once

#include "nodes/extrude/solid/solid.h"

typedef struct {
    NgSolidBody cutter;
    NgRings outline; /* with the matter on its left */
    double size;     /* how far the chamfer reaches into each of the two faces */
    double bottom, top;
    bool along_top; /* or only down the corners */
} NgBevel;

/* Adds the cutter; nothing if `top` is not above `bottom`. */
void ng_add_bevel(NgSolid *solid, NgBevel bevel);

/* Adds to a cutter one wedge with square ends, under `top` and left of the edge. */
void ng_add_side_bevel(NgSolid *solid, int cutter, NgVec2 from, NgVec2 to, NgPlane top,
                       double size);
