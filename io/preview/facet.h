/* The faces that a band sees, ready for shading. */
#pragma once

#include "io/preview/raster.h"

typedef struct {
    NgVec3 normal; /* of its plane, on the camera's side */
    NgVec3 color;
    bool is_smooth, is_painted; /* by vertex normals, by vertex colors */
    bool is_bare_floor;         /* level, and in the color of its surface */
    bool is_coated;             /* by mesh colors */
    NgHit hit;
    NgVec3 origin, toward[2]; /* dotted with a point less `origin`: the weights of corners 1, 2 */
    NgVec3 normals[3], colors[3];
    double size, prop_size; /* meters across */
} NgSeenFacet;

/* Facets are worked out when they are first asked for. */
typedef struct {
    NgArena *arena;
    const NgShot *shot;
    NgBand band;
    NgSeenFacet **facets; /* per hit */
} NgSight;

NgSight ng_sight_of(NgArena *arena, const NgShot *shot, NgRows rows);

/* The slow half of ng_sight_facet. */
NgSeenFacet *ng_facet_make(const NgSight *sight, int hit);

/* `hit` must not be 0. */
static inline const NgSeenFacet *ng_sight_facet(const NgSight *sight, int hit) {
    if (!sight->facets[hit]) {
        sight->facets[hit] = ng_facet_make(sight, hit);
    }
    return sight->facets[hit];
}

/* Three values of the corners, blended for a point of the facet. */
static inline NgVec3 ng_facet_blend(const NgSeenFacet *facet, const NgVec3 values[3],
                                    NgVec3 point) {
    NgVec3 offset = ng_sub3(point, facet->origin);
    double second = ng_clamp(ng_dot3(offset, facet->toward[0]), 0, 1);
    double third = ng_clamp(ng_dot3(offset, facet->toward[1]), 0, 1 - second);
    return ng_step3(ng_step3(ng_scale3(values[0], 1 - second - third), values[1], second),
                    values[2], third);
}

/* The normal to shade a point by. */
static inline NgVec3 ng_facet_normal(const NgSeenFacet *facet, NgVec3 point) {
    return facet->is_smooth ? ng_unit3(ng_facet_blend(facet, facet->normals, point))
                            : facet->normal;
}

static inline NgVec3 ng_facet_color(const NgSeenFacet *facet, NgVec3 point) {
    return facet->is_painted ? ng_facet_blend(facet, facet->colors, point) : facet->color;
}
