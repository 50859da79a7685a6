/* Builds one watertight solid out of bodies, with no 3D boolean.
 *
 * A body is given by sheets: pieces of non-vertical planes over regions of the plan, at which the
 * body starts or ends on the way up. A prism has two. Any closed mesh is a body too, with one sheet
 * for each facet that is not vertical. The solid is the union of the matter, each less the cutters
 * that apply to it.
 *
 * The stages have a file each: arrangement.c overlays all outlines into cells, creases.c divides
 * them where planes cross, columns.c finds what is solid above each cell, and skin.c puts faces
 * where neighboring columns differ. */
#pragma once

#include "graph/data/mesh.h"
#include "graph/data/polygon.h"
#include "graph/data/vocabulary.h"

/* The plane through `point` that rises by `slope` per meter east and north. */
typedef struct {
    NgVec3 point;
    NgVec2 slope;
} NgPlane;

static inline NgPlane ng_level_plane(double height) {
    return (NgPlane){.point.z = height};
}

static inline double ng_plane_height(NgPlane plane, NgVec2 at) {
    return plane.point.z + ng_dot2(plane.slope, ng_sub2(at, ng_xy(plane.point)));
}

static inline NgPlane ng_plane_raised(NgPlane plane, double distance) {
    plane.point.z += distance;
    return plane;
}

typedef struct {
    int room;        /* the label of its faces */
    unsigned matter; /* a bit that says what it is made of; 0 for a cutter */
    /* Of matter: what its faces are. Those that look down are ceilings. */
    NgSurface top;
    NgSurface side;
    /* Of a cutter: the bits of the matter that it removes, and only in these rooms, if any. */
    unsigned cuts;
    NgInts rooms;
    bool
        is_interior; /* faces that look into this cutter go to its room, if that has matter there */
} NgSolidBody;

typedef struct {
    int body;
    int region;
    NgPlane plane;
    int step; /* 1 where the body starts, -1 where it ends */
} NgSolidSheet;

/* Start one as `NgSolid solid = {.arena = arena}`. */
typedef struct {
    NgArena *arena;
    NG_ARRAY(NgRings) regions;
    NG_ARRAY(NgSolidBody) bodies;
    NG_ARRAY(NgSolidSheet) sheets;
} NgSolid;

/* A region is where its rings wind counter-clockwise more often than clockwise; they may cross and
 * overlap. Their points are kept by reference. Each of these returns the index of what it adds. */
int ng_solid_add_region(NgSolid *solid, NgRings rings);
int ng_solid_add_body(NgSolid *solid, NgSolidBody body);

void ng_solid_add_sheet(NgSolid *solid, NgSolidSheet sheet);

/* Adds to a body what lies over `region` between two planes, which must not cross there. */
void ng_solid_add_prism(NgSolid *solid, int body, int region, NgPlane bottom, NgPlane top);

typedef struct {
    int room;
    NgSurface surface;
} NgFaceLabel;

typedef struct {
    NgVec3s positions;
    NgTriangles faces;
    NG_ARRAY(NgFaceLabel) labels; /* per face */
    int retries;                  /* how often a piece needed a wider tolerance */
} NgSkin;

/* The surface of the solid: closed, facing outward, without T-junctions, and with no detail so
 * fine that floats would lose it. Pieces that do not touch are built in parallel. False if no
 * tolerance gave a sound surface; `fault` is then near the trouble. */
bool ng_solid_build(NgArena *arena, const NgSolid *solid, NgSkin *skin, NgVec3 *fault);
