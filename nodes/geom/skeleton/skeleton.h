/* Procedural extrusion: the solid that a polygon sweeps when each edge follows a profile upward. */
#pragma once

#include "nodes/geom/facets.h"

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
    bool with_creases;
} NgSweep;

/* The wavefront at one height. The inside is to the left of each ring. */
typedef NG_ARRAY(NgRings) NgSections;

typedef struct {
    NgFacetMesh mesh;    /* closed, and facing outward */
    NgVec3s normals;     /* per facet, of unit length */
    NgInts facet_edges;  /* per facet, the polygon's edge that swept it, or -1 */
    NgVec3s creases;     /* pairs of points: the skeleton, which is every edge off the underside */
    NgSections sections; /* one for each section height below the top */
    int retries;         /* how many tolerances were tried in vain */
    NgVec3 fault;        /* after a failure: where */
} NgSwept;

typedef enum {
    NG_SWEPT,
    NG_SWEEP_NEVER_CLOSES, /* `fault` is on the wavefront, at the last height where it changed */
    NG_SWEEP_TOO_THIN,     /* nothing is left that floats could hold */
    NG_SWEEP_TANGLED,      /* no tolerance gave a valid solid */
} NgSweepStatus;

/* Builds the solid and checks it. Anything but NG_SWEPT leaves no mesh. */
NgSweepStatus ng_sweep(NgArena *arena, const NgSweep *sweep, NgSwept *swept);

/* The inset of a profile just below `height`, with its last slope carried on. */
double ng_profile_inset(NgProfile profile, double height);
