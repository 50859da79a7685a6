/* The two surfaces of a set of cells. Both are closed, face outward, and are in cell units. */
#pragma once

#include "graph/data/grid.h"
#include "graph/data/mesh.h"

/* What a label's cells hold. */
typedef struct {
    bool solid;
    int slope[3]; /* zero for a whole cell; else the outward normal of a cut through two edges */
} NgFilling;

typedef struct {
    NgVec3s positions;
    NgTriangles faces;
    NgInts face_labels;
} NgCellSurface;

/* Exactly the cells' outside. Faces of one label in one plane are merged. */
bool ng_mesh_boxes(NgArena *arena, NgArena *scratch, const NgGrid *grid, const NgFilling *fillings,
                   NgLog *log, NgCellSurface *surface);

/* A rounded manifold that passes between the middles of solid and empty cells. */
bool ng_mesh_smooth(NgArena *arena, NgArena *scratch, const NgGrid *grid, const NgFilling *fillings,
                    NgLog *log, NgCellSurface *surface);
