/* Forms, which are the shapes of a packing at scale 1, and bodies, which are forms in place.
 *
 * Forms of the plane lie in z = 0. The round ones are the same in the plane and in space. */
#pragma once

#include "nodes/scatter/boundary.h"

typedef enum {
    NG_FORM_BALL,    /* a circle or a sphere */
    NG_FORM_HOOP,    /* a ring or a torus: all within `inner` of a circle about the z axis */
    NG_FORM_BOX,     /* in space */
    NG_FORM_POLYGON, /* in the plane */
    NG_FORM_OUTSIDE, /* all that lies outside a region */
} NgFormKind;

typedef struct {
    NgFormKind kind;
    double measure;             /* area or volume */
    double outer;               /* the radius of a ball about the origin that holds the form */
    NgVec3 anchor;              /* the center of a ball that the form holds */
    double inner;               /* the radius of that ball */
    NgVec3 half_size;           /* of a box */
    NgPolygon polygon;          /* of a polygon */
    const NgBoundary *boundary; /* of a polygon or an outside */
} NgForm;

/* Balls and hoops are 1 across. `hole` is the width of a hoop's hole, between 0 and 1. */
NgForm ng_form_ball(int dimension);
NgForm ng_form_hoop(int dimension, double hole);
NgForm ng_form_box(NgVec3 size);

/* A copy of the polygon, moved so that its centroid is the origin. */
NgForm ng_form_polygon(NgArena *arena, NgPolygon polygon);
NgForm ng_form_outside(const NgBoundary *region);

/* A rotation, as degrees about x, y and z, and as where the axes go. */
typedef struct {
    NgVec3 degrees;
    NgVec3 x, y, z;
} NgTurn;

NgTurn ng_turn_by(NgVec3 degrees);

/* The same, where the cosine and sine of each angle are at hand. */
static inline NgTurn ng_turn_from(NgVec3 degrees, NgVec2 x, NgVec2 y, NgVec2 z) {
    NgVec3 across = {-z.y, z.x, 0};
    NgVec3 up = {z.x * y.y, z.y * y.y, y.x};
    return (NgTurn){degrees,
                    {z.x * y.x, z.y * y.x, -y.y},
                    ng_step3(ng_scale3(across, x.x), up, x.y),
                    ng_step3(ng_scale3(up, x.x), across, -x.y)};
}

typedef struct {
    const NgForm *form;
    const NgTurn *turn;
    NgVec3 center;
    double scale;
} NgBody;

typedef NG_ARRAY(NgBody) NgBodies;

/* From a body's own axes to the world's, and back. */
static inline NgVec3 ng_turn_apply(const NgTurn *turn, NgVec3 own) {
    return ng_step3(ng_step3(ng_scale3(turn->x, own.x), turn->y, own.y), turn->z, own.z);
}
static inline NgVec3 ng_turn_undo(const NgTurn *turn, NgVec3 world) {
    return (NgVec3){ng_dot3(world, turn->x), ng_dot3(world, turn->y), ng_dot3(world, turn->z)};
}

/* From a point of the form to the world, and back. */
static inline NgVec3 ng_body_to_world(const NgBody *body, NgVec3 own) {
    return ng_step3(body->center, ng_turn_apply(body->turn, own), body->scale);
}
static inline NgVec3 ng_body_to_form(const NgBody *body, NgVec3 world) {
    return ng_scale3(ng_turn_undo(body->turn, ng_sub3(world, body->center)), 1 / body->scale);
}

static inline double ng_body_radius(const NgBody *body) {
    return body->form->outer * body->scale;
}

/* How far a point is from the body, negative inside. Beyond `limit` on either side, the answer may
 * be cut down to the limit. */
double ng_body_distance(const NgBody *body, NgVec3 point, double limit);
