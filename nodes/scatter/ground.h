/* What points are scattered on, as a map from the unit square or cube that keeps areas in
 * proportion. Where the map misses the ground, the point is passed over. */
#pragma once

#include "graph/data/image.h"
#include "nodes/geom/box_tree.h"
#include "nodes/scatter/region.h"

typedef struct {
    NgVec3 position;
    NgVec3 normal;
} NgGroundSite;

typedef struct {
    int dimension;          /* of the unit square or cube */
    NgBox3 bounds;          /* holds every site */
    double fullness;        /* the share of the square or cube that hits the ground */
    const NgBoundary *area; /* an area or a solid to stay in, or NULL */
    const NgImage *heights; /* a height field to stand on, or NULL */
    /* Where the ground is sparse: the low corners of equal cells that cover it. */
    NgVec3s cells;
    NgVec3 cell_size;
    /* On a surface: its triangles, and the sum of the areas before each, and of all. */
    const NgBoundary *surface;
    const double *area_sums;
    /* In a plan whose shapes are not all at height 0. */
    const NgPlan *plan;
    NgBoxTree shape_tree;
} NgGround;

/* In the closed shapes, at the `base` of the topmost, or else on `heights`, which may be NULL. */
bool ng_ground_of_plan(NgArena *arena, const NgPlan *plan, const NgImage *heights, NgLog *log,
                       NgGround *ground);
NgGround ng_ground_of_heights(const NgImage *heights);
bool ng_ground_of_surface(NgArena *arena, const NgMesh *mesh, NgLog *log, NgGround *ground);
bool ng_ground_of_solid(NgArena *arena, const NgMesh *mesh, NgLog *log, NgGround *ground);

/* If an area or a solid takes up little of its bounds, maps only onto cells that are near it. */
void ng_ground_tighten(NgArena *arena, NgGround *ground);

/* The site at a point of the unit square or cube; false if that misses. `found` is working space,
 * which grows in `arena`. */
bool ng_ground_site(NgArena *arena, const NgGround *ground, NgVec3 unit, NgInts *found,
                    NgGroundSite *site);
