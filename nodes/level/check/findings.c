#include "nodes/level/check/findings.h"

#include "graph/base/tolerance.h"

const char *const ng_problem_names[] = {"sealed",  "trap",  "narrow", "low",
                                        "blocked", "steep", "idle",   NULL};

static void add_finding(NgInspection *inspection, NgProblem problem, int piece, NgVec3 place,
                        const char *cause, const char *fix) {
    NG_PUSH(inspection->arena, &inspection->findings,
            (NgFinding){problem, piece, place, cause, fix});
}

/* The rooms in it that have floors or walls of their own. */
static NgInts children_of(NgArena *arena, const NgLevel *level, int room) {
    NgInts near = {0};
    NgInts children = {0};
    ng_box_tree_find(arena, &level->tree, level->pieces[room].bounds, &near);
    for (int i = 0; i < near.count; i++) {
        if (level->pieces[near.items[i]].parent == room &&
            ng_piece_has_walls(&level->pieces[near.items[i]])) {
            NG_PUSH(arena, &children, near.items[i]);
        }
    }
    return children;
}

/* The stands on a room's own floor. */
static NgInts stands_of(NgArena *arena, const NgInspection *inspection, int index) {
    const NgPiece *pieces = inspection->level->pieces;
    NgInts children = children_of(arena, inspection->level, index);
    NgInts stands = {0};
    ng_stands_within(arena, inspection->stands, pieces[index].bounds, &stands);
    int kept = 0;
    for (int i = 0; i < stands.count; i++) {
        NgVec3 at = ng_stand_position(inspection->stands, stands.items[i]);
        bool own = fabs(at.z - ng_piece_surface(&pieces[index])) < NG_CURVE_TOLERANCE &&
                   ng_polygon_contains(pieces[index].polygon, ng_xy(at));
        for (int child = 0; child < children.count && own; child++) {
            own = !ng_polygon_contains(pieces[children.items[child]].polygon, ng_xy(at));
        }
        stands.items[kept] = stands.items[i];
        kept += own;
    }
    stands.count = kept;
    return stands;
}

void ng_inspect_room(NgInspection *inspection, int index) {
    const NgPiece *room = &inspection->level->pieces[index];
    NgArena *scratch = ng_arena_create();
    NgInts stands = stands_of(scratch, inspection, index);
    NgVec3 middle = ng_at_height(ng_polygon_centroid(room->polygon), ng_piece_surface(room));
    NgVec3 place = middle;
    double nearest = INFINITY;
    double off_middle = INFINITY;
    bool returns = false;
    for (int i = 0; i < stands.count; i++) {
        NgVec3 at = ng_stand_position(inspection->stands, stands.items[i]);
        nearest = ng_min(nearest, inspection->walk.distances[stands.items[i]]);
        returns = returns || inspection->walk.returns[stands.items[i]];
        place = ng_distance3(at, middle) < off_middle ? at : place;
        off_middle = ng_min(off_middle, ng_distance3(at, middle));
    }
    /* Blocks and pits may be mere furniture; a room with walls, or one of its own, is to be
     * entered. */
    bool to_be_entered = (room->role == NG_ROLE_ROOT && !room->bottomless) ||
                         (room->role == NG_ROLE_INNER && stands.count > 0);
    bool is_cramped = room->roof && fabs(room->height) < inspection->player.height;
    inspection->distances[index] = isfinite(nearest) ? nearest : NAN;
    if (isinf(nearest) && to_be_entered && (stands.count > 0 || is_cramped)) {
        add_finding(inspection, NG_SEALED, index, place,
                    is_cramped ? "is too low to stand in" : "cannot be reached from the spawn",
                    is_cramped ? "make it higher" : "give it a door, a walkway or a ramp");
    } else if (isfinite(nearest) && !returns) {
        add_finding(inspection, NG_TRAP, index, place,
                    "has no way out once the player has dropped in", "add a ramp or stairs");
    }
    ng_arena_destroy(scratch);
}

void ng_inspect_connector(NgInspection *inspection, int index) {
    const NgPiece *way = &inspection->level->pieces[index];
    NgPlayer player = inspection->player;
    double rise = way->high.z - way->low.z;
    double run = ng_distance2(ng_xy(way->low), ng_xy(way->high));
    if (way->kind != NG_KIND_WALL_CONNECTOR && rise > player.step &&
        rise > run * (player.slope + NG_FEATURE)) {
        add_finding(inspection, NG_STEEP, index, ng_lerp3(way->low, way->high, 0.5),
                    ng_format(inspection->arena,
                              "rises at %.0f degrees, and the player climbs %.0f",
                              ng_degrees(atan2(rise, run)), ng_degrees(atan(player.slope))),
                    ng_format(inspection->arena, "make its slope %.1f m long",
                              ceil(10 * rise / player.slope) / 10));
    }
}
