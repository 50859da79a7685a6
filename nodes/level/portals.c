#include "nodes/level/portals.h"

#include "graph/base/tolerance.h"
#include "nodes/geom/nearness.h"

static bool outlines_meet(const NgPiece *room, const NgPiece *portal) {
    for (int r = 0; r < room->polygon.ring_count; r++) {
        if (ng_rings_near(room->polygon.rings[r], portal->polygon.rings[0], NG_FEATURE)) {
            return true;
        }
    }
    return false;
}

/* A pillar beside a door is no floor for it. */
static bool can_be_stood_on(const NgLevel *level, const NgPiece *room) {
    return room->role != NG_ROLE_BLOCK ||
           !isnan(ng_level_top_above(level, room->parent, ng_piece_surface(room)));
}

double ng_portal_floor(NgArena *scratch, const NgLevel *level, int index) {
    const NgPiece *portal = &level->pieces[index];
    NgInts near = {0};
    NgInts touched = {0};
    NgInts hidden = {
        0}; /* rooms whose floor is out of reach, as the portal is well within a child */
    ng_box_tree_find(scratch, &level->tree, ng_box2_grow(portal->bounds, NG_FEATURE), &near);
    for (int i = 0; i < near.count; i++) {
        const NgPiece *room = &level->pieces[near.items[i]];
        if (!ng_piece_is_room(room) || fabs(room->ground - portal->ground) > NG_FEATURE ||
            !can_be_stood_on(level, room)) {
            continue;
        }
        bool meets = outlines_meet(room, portal);
        bool within =
            !meets && ng_polygon_contains(room->polygon, portal->polygon.rings[0].points[0]);
        if (meets || within ||
            ng_polygon_contains(portal->polygon, room->polygon.rings[0].points[0])) {
            NG_PUSH(scratch, &touched, near.items[i]);
        }
        if (within) {
            NG_PUSH(scratch, &hidden, room->parent);
        }
    }
    double highest = -INFINITY;
    for (int i = 0; i < touched.count; i++) {
        if (ng_ints_find(hidden, touched.items[i]) < 0) {
            highest = ng_max(highest, ng_piece_surface(&level->pieces[touched.items[i]]));
        }
    }
    return touched.count > 0 ? highest : portal->ground;
}
