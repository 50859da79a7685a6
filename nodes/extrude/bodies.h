/* What each piece of a level is made of: the bodies and cutters that it adds to the solid. The
 * `room` of each is the index of its piece. docs/levels.md gives the same rules to users. */
#pragma once

#include "nodes/extrude/solid/solid.h"
#include "nodes/geom/level.h"

/* Kinds of matter, which differ in what may cut them. */
enum {
    NG_MATTER_FLOOR = 1,
    NG_MATTER_WALL = 2,
    NG_MATTER_ROOF = 4,
    NG_MATTER_BLOCK = 8,
    NG_MATTER_PIT_SIDE = 16,
    NG_MATTER_SOLID = 32,
    NG_MATTER_WALKWAY = 64,
    NG_MATTER_ANY = 127,
    NG_MATTER_PIERCED = NG_MATTER_WALL | NG_MATTER_PIT_SIDE | NG_MATTER_SOLID, /* by portals */
};

typedef struct {
    NgSolid solid;
    const NgLevel *level;
    bool classified;
    double step_height; /* the most that a step of stairs may rise */
    NgLog *log;
} NgBuilder;

/* Each returns false after an error. */
bool ng_add_piece(NgBuilder *builder, int index);
bool ng_add_room(NgBuilder *builder, int index);
bool ng_add_connector(NgBuilder *builder, int index);

/* The rings of a piece grown by `distance` with mitred corners; of a line, a band that wide on
 * each side. */
bool ng_grown_outline(NgBuilder *builder, const NgPiece *piece, double distance, NgRings *rings);

/* Adds a body that is one prism between two heights; nothing if `top` is not above `bottom`. */
void ng_add_level_prism(NgBuilder *builder, NgSolidBody body, int region, double bottom,
                        double top);

/* A cutter of some matter of one piece alone. */
NgSolidBody ng_own_cutter(NgBuilder *builder, int index, unsigned cuts);
