/* What the stages of ng_solid_build hand to one another. */
#pragma once

#include "graph/base/sort.h"
#include "nodes/extrude/solid/solid.h"
#include "nodes/geom/cover.h"
#include "nodes/geom/snap.h"

enum { NG_NO_REGION = -1 };

/* The solid, with equal planes made one. */
typedef struct {
    const NgSolid *solid;
    NG_ARRAY(NgPlane) planes;
    int *plane_of;      /* per sheet */
    NgGroups sheets_of; /* per region */
    double float_step;  /* the gap between floats at its far end */
    double tolerance;
} NgSolidScene;

static inline bool ng_plane_is_level(NgPlane plane) {
    return plane.slope.x == 0 && plane.slope.y == 0;
}

/* Two planes count as meeting at a point if their heights there differ by no more than this:
 * snapping may have moved the point off their crease. */
static inline double ng_meeting_gap(const NgSolidScene *scene, NgPlane a, NgPlane b) {
    return scene->tolerance * (0.5 + 2 * ng_length2(ng_sub2(a.slope, b.slope)));
}

typedef struct {
    int ends[2];  /* points, in sweep order */
    int cells[2]; /* to its left and to its right */
} NgBorder;

/* The plane, divided by all outlines. Cell 0 is the outside. */
typedef struct {
    NgVec2s points;
    NG_ARRAY(NgBorder) borders;
    NG_ARRAY(NgCover) covers; /* per cell */
    NgGroups borders_of;      /* per cell: 2 * border + side */
    NgGroups borders_at;      /* per point: 2 * border + end */
} NgArrangement;

/* The source of each stroke is its region, or NG_NO_REGION. False if snapping failed. */
bool ng_arrange(NgArena *arena, NgLinework lines, double tolerance, NgArrangement *arrangement);

/* A corner of a cell; those of all its borders together are all its corners. */
static inline NgVec2 ng_cell_corner(const NgArrangement *arrangement, int border_side) {
    return arrangement->points
        .items[arrangement->borders.items[border_side / 2].ends[border_side % 2]];
}

/* Replaces `sheets` by those that lie over a cell. */
void ng_sheets_over(NgArena *arena, const NgSolidScene *scene, NgCover cover, NgInts *sheets);

/* Adds strokes wherever two planes cross within a cell or along a border; false if there is none.
 */
bool ng_add_creases(NgArena *arena, const NgSolidScene *scene, const NgArrangement *arrangement,
                    NgLinework *lines);

/* What a column holds from one plane up to the next layer's. */
typedef struct {
    int plane;
    int interior;  /* the room whose interior this is, or -1 */
    NgInts matter; /* the bodies that fill it; none if it is air */
} NgColumnLayer;

/* Layers from the bottom up. Below the first is air, and the last is air. */
typedef NG_ARRAY(NgColumnLayer) NgColumnLayers;

/* One column per cell. */
NgColumnLayers *ng_find_columns(NgArena *arena, const NgSolidScene *scene,
                                const NgArrangement *arrangement);

/* The 3D vertices: for each point of the arrangement, one per height at which a layer starts. */
typedef struct {
    NgVec3s positions; /* those over one point follow one another, from the bottom up */
    int *first_stop;   /* per point */
    int *stop_planes;  /* per stop, a plane that passes over the point */
    int *stop_vertices;
} NgPosts;

NgPosts ng_find_posts(NgArena *arena, const NgSolidScene *scene, const NgArrangement *arrangement,
                      const NgColumnLayers *columns);

/* The vertex where a plane of a neighboring column passes over a point. */
static inline int ng_post_vertex(const NgPosts *posts, int point, int plane) {
    int stop = posts->first_stop[point];
    while (posts->stop_planes[stop] != plane) {
        stop++;
    }
    return posts->stop_vertices[stop];
}

/* Makes the faces in `arena`. False if one is not sound. */
bool ng_make_skin(NgArena *arena, NgArena *scratch, const NgSolidScene *scene,
                  const NgArrangement *arrangement, const NgColumnLayers *columns, NgSkin *skin,
                  NgVec3 *fault);

/* Whether the surface is closed, and has no triangle so thin that floats could flatten it. */
bool ng_skin_is_sound(const NgSolidScene *scene, const NgSkin *skin, NgVec3 *fault);
