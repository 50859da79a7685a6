/* A plan: 2D shapes in draw order, with attributes per shape and per edge. */
#pragma once

#include "graph/data/polygon.h"
#include "graph/data/table.h"

/* Where a shape was drawn, for messages. */
typedef struct {
    NgPlace place;
    const char *id; /* or NULL */
} NgOrigin;

typedef struct {
    NgPolygon polygon; /* valid: rings may touch at points, but never cross */
    bool open;         /* a polyline: one ring, whose last point is not joined to the first */
    NgOrigin origin;
    int first_edge; /* its first row of edge attributes: one row per point, ring after ring */
} NgShape;

typedef struct {
    NG_ARRAY(NgShape) shapes;
    NgTable shape_attributes;
    NgTable edge_attributes;
    int edge_count; /* rows; the last one of a polyline is unused */
} NgPlan;

/* Adds a shape, whose points are kept by reference, and returns its index. Sets `first_edge`. */
int ng_plan_add(NgArena *arena, NgPlan *plan, NgShape shape);

/* Adds shape `index` of `source` with all its attributes. */
int ng_plan_add_copy(NgArena *arena, NgPlan *plan, const NgPlan *source, int index);

/* Adds `polygon` as a new form of shape `index` of `source`, with that shape's origin and shape
 * attributes. Each new edge that runs along an old one, at most `reach` away, has its attributes.
 */
int ng_plan_add_reshaped(NgArena *arena, NgPlan *plan, const NgPlan *source, int index,
                         NgPolygon polygon, double reach);

/* Adds the shapes of `source`, moved by a map that keeps the plane level. Its z lifts `ground` and
 * `base`. Mirrored shapes keep their inside on the left. */
void ng_plan_append(NgArena *arena, NgPlan *plan, const NgPlan *source, NgAffine placement);

/* Whether the plan has been through classify_rooms. */
bool ng_plan_is_classified(const NgPlan *plan);

/* A plan to change freely; it shares points and attribute rows with `plan`. */
NgPlan *ng_plan_share(NgArena *arena, const NgPlan *plan);

/* An empty box for a plan without shapes. */
NgBox2 ng_plan_bounds(const NgPlan *plan);

/* The height at which a shape starts: its `base`, or else its `ground`, or else 0. */
double ng_shape_base(const NgPlan *plan, int shape);

/* The polygons of the closed shapes, sharing their rings. */
NgPolygons ng_closed_polygons(NgArena *arena, const NgPlan *plan);

/* For messages: `"Great hall" (level.svg:12)`, or as much of that as is known. */
const char *ng_plan_describe(NgArena *arena, const NgPlan *plan, int index);
