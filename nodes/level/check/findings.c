#include "nodes/level/check/findings.h"

#include "graph/base/sets.h"
#include "graph/base/sort.h"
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

/* The largest patch of neighbors among stands of one floor, which come in the order of their
 * points. */
static NgInts largest_patch(NgArena *arena, const NgStands *grid, NgInts stands) {
    const int *points = grid->points.items;
    int *patches = ng_ints_counting(arena, stands.count);
    for (int i = 1, south = 0; i < stands.count; i++) {
        int point = points[stands.items[i]];
        while (points[stands.items[south]] < point - grid->width) {
            south++;
        }
        if (points[stands.items[south]] == point - grid->width) {
            ng_sets_join(patches, i, south);
        }
        if (points[stands.items[i - 1]] == point - 1 && point % grid->width > 0) {
            ng_sets_join(patches, i, i - 1);
        }
    }
    int count = ng_sets_number(patches, stands.count);
    NgGroups groups = ng_group_by(arena, patches, stands.count, count);
    NgInts largest = {0};
    for (int patch = 0; patch < count; patch++) {
        largest = ng_group(groups, patch).count > largest.count ? ng_group(groups, patch) : largest;
    }
    NgInts found = {0};
    for (int i = 0; i < largest.count; i++) {
        NG_PUSH(arena, &found, stands.items[largest.items[i]]);
    }
    return found;
}

/* The place among `stands` that is nearest to their middle. */
static NgVec3 middle_of(const NgStands *grid, NgInts stands) {
    NgVec3 middle = {0};
    for (int i = 0; i < stands.count; i++) {
        middle = ng_step3(middle, ng_stand_position(grid, stands.items[i]), 1.0 / stands.count);
    }
    NgVec3 place = ng_stand_position(grid, stands.items[0]);
    for (int i = 1; i < stands.count; i++) {
        NgVec3 at = ng_stand_position(grid, stands.items[i]);
        place = ng_distance3(at, middle) < ng_distance3(place, middle) ? at : place;
    }
    return place;
}

/* Reports the `lost` stands of a room that has `total`. Solids may cut off a part of its floor; a
 * nook between furniture, less than two players wide and no larger than the rest, does not count.
 */
static void report_lost(NgArena *scratch, NgInspection *inspection, int index, NgProblem problem,
                        NgInts lost, int total) {
    NgInts patch = largest_patch(scratch, inspection->stands, lost);
    double nook = 4 * inspection->player.radius / inspection->stands->cell;
    if (patch.count == 0 || patch.count <= ng_min(nook * nook, total - lost.count)) {
        return;
    }
    const char *cause = problem == NG_SEALED ? "cannot be reached from the spawn"
                                             : "has no way out once the player has dropped in";
    bool is_whole = lost.count == total;
    add_finding(inspection, problem, index, middle_of(inspection->stands, patch),
                is_whole ? cause : ng_format(inspection->arena, "has a part that %s", cause),
                problem == NG_TRAP ? "add a ramp or stairs"
                : is_whole         ? "give it a door, a walkway or a ramp"
                                   : "open a way through what cuts it off");
}

void ng_inspect_room(NgInspection *inspection, int index) {
    const NgPiece *room = &inspection->level->pieces[index];
    NgArena *scratch = ng_arena_create();
    NgInts stands = stands_of(scratch, inspection, index);
    NgInts unreached = {0};
    NgInts trapped = {0};
    double nearest = INFINITY;
    for (int i = 0; i < stands.count; i++) {
        double distance = inspection->walk.distances[stands.items[i]];
        nearest = ng_min(nearest, distance);
        if (isinf(distance)) {
            NG_PUSH(scratch, &unreached, stands.items[i]);
        } else if (!inspection->walk.returns[stands.items[i]]) {
            NG_PUSH(scratch, &trapped, stands.items[i]);
        }
    }
    inspection->distances[index] = isfinite(nearest) ? nearest : NAN;
    /* Blocks and pits may be mere furniture; a room with walls, or one of its own, is to be
     * entered. */
    bool to_be_entered = (room->role == NG_ROLE_ROOT && !room->bottomless) ||
                         (room->role == NG_ROLE_INNER && stands.count > 0);
    bool is_cramped = room->roof && fabs(room->height) < inspection->player.height;
    if (to_be_entered && is_cramped && isinf(nearest)) {
        add_finding(inspection, NG_SEALED, index,
                    ng_at_height(ng_polygon_centroid(room->polygon), ng_piece_surface(room)),
                    "is too low to stand in", "make it higher");
    } else if (to_be_entered) {
        report_lost(scratch, inspection, index, NG_SEALED, unreached, stands.count);
    }
    report_lost(scratch, inspection, index, NG_TRAP, trapped, stands.count - unreached.count);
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
