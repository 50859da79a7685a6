/* Rooms are settled from the largest down, so that all that could hold one are settled before it.
 */
#include "nodes/level/nesting.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

typedef struct {
    double low, high;
} Span;

typedef struct {
    NgLevel *level;
    NgRelations relations;
    NgGroups held_in; /* per room: 2 * relation + its own side in it, where it is the one inside */
    double *areas;
    bool *settled;
    int *former_parents;
} Nester;

static Span span_of(const NgPiece *room) {
    if (room->role == NG_ROLE_HOLE && !room->walls) {
        return (Span){room->base - room->slab, room->base};
    }
    return (Span){ng_piece_bottom(room), ng_piece_top(room)};
}

static bool span_holds(Span span, double height) {
    return height > span.low - NG_FEATURE && height < span.high - NG_FEATURE;
}

static bool shares_ground(const NgPiece *outer, const NgPiece *inner, bool same_outline) {
    /* A room traced over a raised one is the storey below it, not something standing in it. */
    bool stacked = same_outline && outer->role == NG_ROLE_ROOT &&
                   fabs(outer->base - outer->ground) > NG_FEATURE;
    return fabs(outer->ground - inner->ground) < NG_FEATURE && !stacked;
}

static bool was_root(const Nester *nester, int room) {
    return nester->level->pieces[room].role == NG_ROLE_ROOT &&
           ng_table_text(&nester->level->plan->shape_attributes, "role", room) != NULL;
}

/* Classifying gives every room a start. So that classifying again changes nothing, a start that is
 * only the top of the room's block, or the ground of a root, does not count as an `@`. */
static bool may_hold(const Nester *nester, int around, int room, bool same_outline) {
    const NgPiece *outer = &nester->level->pieces[around];
    const NgPiece *inner = &nester->level->pieces[room];
    if (isnan(inner->base)) {
        return shares_ground(outer, inner, same_outline);
    }
    /* A pit that starts on a block's top can only be meant to be sunk into that block. */
    bool belongs = nester->former_parents[room] == around || inner->height < 0;
    if (belongs && outer->role == NG_ROLE_BLOCK &&
        fabs(inner->base - ng_piece_surface(outer)) < NG_FEATURE) {
        return true;
    }
    bool on_ground = was_root(nester, room) && fabs(inner->base - inner->ground) < NG_FEATURE;
    return span_holds(span_of(outer), inner->base) &&
           (!on_ground || shares_ground(outer, inner, same_outline));
}

/* Whether `a` is a closer parent than `b`: smaller, or else inside it, or else nearer the ground.
 */
static bool is_closer(const Nester *nester, int a, int b) {
    const NgPiece *pieces = nester->level->pieces;
    if (fabs(nester->areas[a] - nester->areas[b]) > NG_NOISE * nester->areas[b]) {
        return nester->areas[a] < nester->areas[b];
    }
    int deeper = ng_nesting_depth(nester->level, a) - ng_nesting_depth(nester->level, b);
    return deeper != 0
               ? deeper > 0
               : fabs(pieces[a].base - pieces[a].ground) < fabs(pieces[b].base - pieces[b].ground);
}

static int find_parent(const Nester *nester, int room) {
    NgInts sides = ng_group(nester->held_in, room);
    int parent = NG_NO_PIECE;
    for (int i = 0; i < sides.count; i++) {
        NgRelation relation = nester->relations.items[sides.items[i] / 2];
        int outer = sides.items[i] % 2 ? relation.first : relation.second;
        if (nester->settled[outer] &&
            may_hold(nester, outer, room, relation.first_inside && relation.second_inside) &&
            (parent == NG_NO_PIECE || is_closer(nester, outer, parent))) {
            parent = outer;
        }
    }
    return parent;
}

static NgRole nested_role(const NgPiece *room) {
    if (isnan(room->height)) {
        return room->bottomless ? NG_ROLE_HOLE : NG_ROLE_INNER;
    }
    if (room->height < 0) {
        return NG_ROLE_PIT;
    }
    return room->walls ? NG_ROLE_INNER : NG_ROLE_BLOCK;
}

static void settle(Nester *nester, int index, double default_height) {
    NgPiece *room = &nester->level->pieces[index];
    room->parent = find_parent(nester, index);
    room->role = room->parent == NG_NO_PIECE ? NG_ROLE_ROOT : nested_role(room);
    if (isnan(room->base)) {
        room->base = room->parent == NG_NO_PIECE
                         ? room->ground
                         : ng_piece_surface(&nester->level->pieces[room->parent]);
    }
    if (isnan(room->height) && room->role != NG_ROLE_HOLE) {
        double top = ng_level_top_above(nester->level, room->parent, room->base);
        room->height = isnan(top) ? default_height : top - room->base;
    }
    /* With its height filled in, only this keeps it an inner room if it is classified again. */
    room->walls = room->walls || room->role == NG_ROLE_INNER;
    nester->settled[index] = true;
}

int ng_nesting_depth(const NgLevel *level, int room) {
    int depth = 0;
    for (room = level->pieces[room].parent; room != NG_NO_PIECE;
         room = level->pieces[room].parent) {
        depth++;
    }
    return depth;
}

/* By how many rooms lie around each, which unlike area is exact; equal outlines by their start. */
static int *settling_order(NgArena *arena, const Nester *nester) {
    const NgLevel *level = nester->level;
    double *keys = NG_NEW(arena, double, level->count);
    for (int i = 0; i < level->count; i++) {
        keys[i] = ng_number_or(level->pieces[i].base, level->pieces[i].ground);
    }
    int *order = ng_order_by_key(arena, keys, level->count);
    for (int i = 0; i < level->count; i++) {
        keys[i] = ng_group(nester->held_in, i).count;
    }
    ng_sort_by_key(arena, order, level->count, keys);
    return order;
}

NgRelations ng_nest_rooms(NgArena *arena, NgLevel *level, NgRelations relations,
                          const double *heights) {
    int *inner = NG_NEW(arena, int, 2 * relations.count);
    for (int i = 0; i < relations.count; i++) {
        NgRelation relation = relations.items[i];
        inner[2 * i] = relation.first_inside ? relation.first : NG_NO_PIECE;
        inner[2 * i + 1] = relation.second_inside ? relation.second : NG_NO_PIECE;
    }
    Nester nester = {level,
                     relations,
                     ng_group_by(arena, inner, 2 * relations.count, level->count),
                     NG_NEW(arena, double, level->count),
                     NG_NEW(arena, bool, level->count),
                     NG_NEW(arena, int, level->count)};
    for (int i = 0; i < level->count; i++) {
        nester.areas[i] = ng_polygon_area(level->pieces[i].polygon);
        nester.former_parents[i] = level->pieces[i].parent;
        level->pieces[i].parent = NG_NO_PIECE;
    }
    const int *order = settling_order(arena, &nester);
    for (int i = 0; i < level->count; i++) {
        if (ng_piece_is_room(&level->pieces[order[i]])) {
            settle(&nester, order[i], heights[order[i]]);
        }
    }
    NgRelations crossings = {0};
    for (int i = 0; i < relations.count; i++) {
        Span a = span_of(&level->pieces[relations.items[i].first]);
        Span b = span_of(&level->pieces[relations.items[i].second]);
        if (ng_relation_is_crossing(relations.items[i]) &&
            ng_min(a.high, b.high) - ng_max(a.low, b.low) > NG_FEATURE) {
            NG_PUSH(arena, &crossings, relations.items[i]);
        }
    }
    return crossings;
}
