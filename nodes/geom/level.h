/* A plan read as a level: each shape's attributes as plain fields, and what follows from them. */
#pragma once

#include "graph/data/plan.h"
#include "graph/data/vocabulary.h"
#include "nodes/geom/box_tree.h"

enum { NG_NO_PIECE = -1 };

/* Numbers that the plan does not give are NaN. */
typedef struct {
    NgPolygon polygon;
    NgBox2 bounds;
    bool open;
    NgKind kind;
    NgRole role;
    int parent; /* an index */
    double ground, base, height;
    double wall, slab, headroom, sill, bevel;
    bool bottomless, nowalls, walls, roof, stairs;
    NgVec2 up;        /* the way that a connector is said to rise, or zero */
    NgVec3 low, high; /* the ends of a connector's slope */
} NgPiece;

/* One piece for each shape of the plan. */
typedef struct {
    const NgPlan *plan;
    NgPiece *pieces;
    int count;
    NgBoxTree tree;
    double thickest_wall;
} NgLevel;

/* Fails for an attribute that cannot be meant, such as a height that is a word. Unless `tagged`,
 * every shape is a solid, whatever its `kind`. */
bool ng_level_read(NgArena *arena, const NgPlan *plan, bool tagged, NgLog *log, NgLevel *level);

/* The level's plan with the attributes that classifying settles. */
NgPlan *ng_level_write(NgArena *arena, const NgLevel *level);

/* For messages. */
const char *ng_piece_describe(NgLog *log, const NgLevel *level, int piece);

static inline bool ng_piece_is_room(const NgPiece *piece) {
    return piece->kind == NG_KIND_ROOM && !piece->open;
}

/* The two ends of the span from a piece's base by its height, which may go down. */
static inline double ng_piece_bottom(const NgPiece *piece) {
    return piece->base + ng_min(piece->height, 0);
}

static inline double ng_piece_top(const NgPiece *piece) {
    return piece->base + ng_max(piece->height, 0);
}

/* What follows needs a classified level. */

/* The height at which one stands in a room, or on a solid. */
double ng_piece_surface(const NgPiece *piece);

/* Whether a room has walls of its own. */
bool ng_piece_has_walls(const NgPiece *piece);

/* The top of the space around a place in a room: of its own walls, or else of the nearest room
 * around it that reaches above `height`. NaN if none does. */
double ng_level_top_above(const NgLevel *level, int room, double height);

/* The top of a room's walls. */
double ng_level_wall_top(const NgLevel *level, int room);
