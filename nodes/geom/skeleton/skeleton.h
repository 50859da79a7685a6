/* Procedural extrusion: the solid that a polygon sweeps when each edge follows a profile upward. */
#pragma once

#include "nodes/geom/facets.h"

/* The sine of a bend that was meant to be straight. Where profiles part at such a corner, a wall
 * is put between them. */
#define NG_DRAWN_STRAIGHT 0.01

/* Points are (inset, height), start at height 0 and never go down; a negative inset overhangs. */
typedef struct {
    const NgVec2 *points;
    int count; /* at least 2; the last segment rises */
    bool flat; /* ends at the last point; otherwise the last slope goes on until the shape closes */
} NgProfile;

typedef struct {
    NgPolygon polygon;
    const NgProfile *profiles;
    int profile_count;
    const int *edge_profiles; /* per edge, ring after ring; NULL gives each edge profile 0 */
    double base;              /* the height of the underside */

    /* The gap between the floats that the mesh will be stored in, if it is part of a larger one.
     * Features too small for floats are removed. */
    double storage_step;

    NgNumbers section_heights; /* above `base`, rising: where to report the wavefront */
    bool with_facets;
} NgSweep;

/* The wavefront at one height. The inside is to the left of each ring. */
typedef struct {
    NgRings rings;
    int *sources;   /* per edge, ring after ring: the polygon's edge, or -1 */
    double *slopes; /* per edge: how fast it moves inward */
} NgSection;

typedef NG_ARRAY(NgSection) NgSections;

typedef struct {
    NgVec3 normal; /* outward, of unit length */
    NgVec3 point;

    /* While sweeping, one facet collects all that is level at a height, whichever way it faces. */
    bool faces_up;
    bool faces_down;
} NgSweptPlane;

typedef NG_ARRAY(NgSweptPlane) NgSweptPlanes;

typedef struct {
    NgFacetMesh mesh;     /* closed, and facing outward */
    NgSweptPlanes planes; /* per facet */

    NgFacets facets;     /* if asked for: the same solid as edges of facets, without their axes */
    NgSections sections; /* one for each section height below the top */
    int retries;         /* how many tolerances were tried in vain */
    NgVec3 fault;        /* after a failure: where */
} NgSwept;

typedef enum {
    NG_SWEPT,
    NG_SWEEP_NEVER_CLOSES, /* `fault` is by an open part, at the last height of any event */
    NG_SWEEP_TOO_THIN,     /* nothing is left that floats could hold */
    NG_SWEEP_TANGLED,      /* no tolerance gave a valid solid */
} NgSweepStatus;

/* Builds the solid and checks it. Anything but NG_SWEPT leaves no mesh. */
NgSweepStatus ng_skeleton_sweep(NgArena *arena, const NgSweep *sweep, NgSwept *swept);

/* The inset of a profile just below `height`, with its last slope carried on. */
double ng_profile_inset(NgProfile profile, double height);
