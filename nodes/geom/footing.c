#include "nodes/geom/footing.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

static bool holds(const NgPiece *piece, NgVec2 point, bool to_wall_face) {
    bool has_rim = to_wall_face && piece->role == NG_ROLE_ROOT && ng_piece_has_walls(piece);
    return ng_polygon_contains(piece->polygon, point) ||
           (has_rim && ng_polygon_border_distance(piece->polygon, point) <= piece->wall / 2);
}

static NgFooting footing_in(const NgLevel *level, int room) {
    NgFooting footing = {room, room, ng_piece_surface(&level->pieces[room]), false};
    bool decided = false;
    for (; room != NG_NO_PIECE; room = level->pieces[room].parent) {
        const NgPiece *piece = &level->pieces[room];
        footing.root = room;
        if (!decided && piece->role != NG_ROLE_INNER) {
            footing.is_void = piece->bottomless && piece->role != NG_ROLE_BLOCK;
            footing.height = ng_piece_surface(piece);
            decided = true;
        }
    }
    return footing;
}

static bool is_within(const NgLevel *level, int room, int outer) {
    while (room != NG_NO_PIECE && room != outer) {
        room = level->pieces[room].parent;
    }
    return room == outer;
}

static void add_room(NgArena *arena, const NgLevel *level, int room, NgFootings *footings) {
    NgFooting footing = footing_in(level, room);
    for (int i = 0; i < footings->count; i++) {
        NgFooting *known = &footings->items[i];
        if (known->root == footing.root) {
            bool higher = footing.height > known->height && !is_within(level, known->piece, room);
            *known = higher || is_within(level, room, known->piece) ? footing : *known;
            return;
        }
    }
    NG_PUSH(arena, footings, footing);
}

/* A solid that reaches the top of its room is a wall or a pillar; a lower one is a platform. */
static void add_solid(NgArena *arena, const NgLevel *level, int index, NgFootings *footings) {
    const NgPiece *solid = &level->pieces[index];
    double top = ng_piece_surface(solid);
    for (int i = 0; i < footings->count; i++) {
        NgFooting *known = &footings->items[i];
        bool below_top = !isnan(ng_level_top_above(level, known->root, top));
        if (top > known->height && below_top) {
            *known = (NgFooting){index, known->root, top, false};
            return;
        }
    }
    if (footings->count == 0) {
        NG_PUSH(arena, footings, (NgFooting){index, index, top, false});
    }
}

NgFootings ng_footings_at(NgArena *arena, const NgLevel *level, NgVec2 point, bool to_wall_face) {
    NgInts near = {0};
    ng_box_tree_find(arena, &level->tree, ng_box2_around(point, level->thickest_wall / 2), &near);
    ng_sort_ints(arena, near);
    NgFootings footings = {0};
    for (int i = 0; i < near.count; i++) {
        const NgPiece *piece = &level->pieces[near.items[i]];
        if (ng_piece_is_room(piece) && holds(piece, point, to_wall_face)) {
            add_room(arena, level, near.items[i], &footings);
        }
    }
    for (int i = 0; i < near.count; i++) {
        const NgPiece *piece = &level->pieces[near.items[i]];
        if (piece->kind == NG_KIND_SOLID && !piece->open &&
            ng_polygon_contains(piece->polygon, point)) {
            add_solid(arena, level, near.items[i], &footings);
        }
    }
    return footings;
}

bool ng_has_footing(NgArena *arena, const NgLevel *level, NgVec3 point) {
    NgFootings footings = ng_footings_at(arena, level, ng_xy(point), true);
    for (int i = 0; i < footings.count; i++) {
        if (!footings.items[i].is_void && fabs(footings.items[i].height - point.z) < NG_FEATURE) {
            return true;
        }
    }
    return false;
}
