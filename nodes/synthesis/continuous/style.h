/* What figures look like up close: the states of continuous synthesis.
 *
 * A feature is the shape of a tiny neighborhood of a point. Looking from it in a direction, one
 * sees another feature, and two vertices on a line may be neighbors if they see the same one on the
 * stretch between them. "Plane" stands for a line too, in 2D. */
#pragma once

#include "nodes/synthesis/continuous/figure.h"
#include "nodes/synthesis/solver.h"

/* The kinds of feature. The first two are also the numbers of the only features of their kind. */
typedef enum { NG_OUTSIDE, NG_INSIDE, NG_ON_SIDE, NG_ON_CREASE, NG_ON_CORNER } NgFeatureKind;

/* One bit for each family of parallel planes. */
typedef uint64_t NgFamilies;

static inline NgFamilies ng_family_bit(int family) {
    return (NgFamilies)1 << family;
}

typedef struct {
    NgFeatureKind kind;
    NgFamilies families; /* the planes that must pass through a vertex that has this feature */
    bool on_ground, above_ground; /* where the exemplar has it */
    NgSide side;                  /* of a side; its normal is exactly that of its family */
    int sides[2]; /* of a crease: the features on its left, along its line and against it */
    int corner;   /* of a corner: one that has it */
} NgFeature;

/* Directions 2 * line and the next one run along a line and against it. */
typedef struct {
    NgVec3 along;
    NgFamilies families; /* that are parallel to it */
} NgLine;

/* An edge of the exemplar, as it leaves a corner. */
typedef struct {
    int direction;
    int feature;
    int to;
    double length;
    double shortest; /* of all edges like it */
} NgStyleSpoke;

typedef struct {
    NgVec3 at;
    int figure;
    int feature;
    bool starts_loop; /* it is the first of those that edges join it to */
    NG_ARRAY(NgStyleSpoke) spokes;
} NgStyleCorner;

typedef struct {
    int dimensions;
    NgFigures figures;
    NgInts first_corners; /* per figure, and one more */
    NgVec3s normals;      /* per family */
    NG_ARRAY(NgLine) lines;
    NG_ARRAY(NgStyleCorner) corners;
    NG_ARRAY(NgFeature) features;
    int *views; /* per feature and direction */
} NgStyle;

/* The figures together must not have more families than one may. */
NgStyle ng_style_of(NgArena *arena, NgFigures figures);

/* The style must not have more than NG_MAX_STATES features. */
NgAdjacency ng_style_adjacency(NgArena *arena, const NgStyle *style);

/* The feature that is seen from `feature` in a direction. */
static inline int ng_style_view(const NgStyle *style, int feature, int direction) {
    return style->views[feature * 2 * style->lines.count + direction];
}

static inline NgVec3 ng_style_direction(const NgStyle *style, int direction) {
    return ng_scale3(style->lines.items[direction / 2].along, direction % 2 ? -1 : 1);
}

/* The lowest family of a set that is not empty. */
static inline int ng_first_family(NgFamilies families) {
    return __builtin_ctzll(families);
}
