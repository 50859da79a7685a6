/* Decals, strokes and stamps: the marks that a layer leaves, and how they cover the samples. */
#pragma once

#include "graph/data/value.h"
#include "nodes/color/paint/pyramid.h"
#include "nodes/color/spots.h"
#include "nodes/geom/box_tree.h"

/* From NG_FROM_TOP on, a plan's x and y stand for x and y, for x and z, or for y and z. */
typedef enum { NG_IN_SPACE, NG_FROM_TOP, NG_FROM_FRONT, NG_FROM_SIDE } NgProjection;

/* A point or direction in the axes of a projection; z is along it. */
static inline NgVec3 ng_projected(NgProjection projection, NgVec3 point) {
    return projection == NG_FROM_FRONT  ? (NgVec3){point.x, point.z, point.y}
           : projection == NG_FROM_SIDE ? (NgVec3){point.y, point.z, point.x}
                                        : point;
}

typedef enum { NG_DECAL, NG_STROKE, NG_STAMP } NgMarkKind;

typedef struct {
    NgMarkKind kind;
    NgProjection projection; /* only stamps at points can be in space */
    double size;             /* the width of a stroke or a stamp */
    double spacing;          /* of stamps along a path */
    double feather;          /* the width of the soft edge */
    const NgPyramid *image;  /* of a stamp, or NULL for a round one */
    bool uses_colors;        /* those of the shapes and points; otherwise all marks are white */
} NgBrush;

typedef struct {
    NgBrush brush;
    NG_ARRAY(struct NgMark) list;
    NgBoxTree tree;
} NgMarks;

/* `source` is a plan, or for stamps points. Fails if there would be too many, or a color is used
 * and missing. */
bool ng_marks_create(NgArena *arena, NgValue source, NgBrush brush, NgLog *log, NgMarks *marks);

/* What the marks, each over those before, leave at spots of one face that lie `blur` apart. */
void ng_marks_cover(NgArena *scratch, const NgMarks *marks, NgSpots spots, double blur,
                    NgPigment *results);
