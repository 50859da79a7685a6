#include "nodes/plan/dungeon/doorway.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "nodes/geom/overlay.h"

/* Meters. A portal that starts higher above the floor is a window. */
static const double highest_threshold = 0.3;

/* How far a curved wall may bulge across a doorway; the floors of two such rooms still meet. */
static const double deepest_bulge = 0.09;

/* Half of the thickest wall that a doorway cuts unless it is drawn deeper. */
static const double least_depth = 0.3;

double ng_floor_at(NgArena *arena, const NgLevel *level, NgInts shapes, NgVec2 point, double ground,
                   int *room) {
    NgInts around = {0};
    NgNumbers sizes = {0};
    for (int i = 0; i < shapes.count; i++) {
        const NgPiece *piece = &level->pieces[shapes.items[i]];
        if (ng_piece_is_room(piece) && fabs(piece->ground - ground) < NG_FEATURE &&
            ng_polygon_contains(piece->polygon, point)) {
            NG_PUSH(arena, &around, shapes.items[i]);
            NG_PUSH(arena, &sizes, -ng_polygon_area(piece->polygon));
        }
    }
    const int *order = ng_order_by_key(arena, sizes.items, sizes.count);
    *room = around.count > 0 ? around.items[order[0]] : -1;
    double floor = ground;
    for (int i = 0; i < around.count; i++) {
        const NgPiece *piece = &level->pieces[around.items[order[i]]];
        floor = ng_number_or(piece->base, floor);
        if (piece->height < 0 || (piece->height > 0 && i > 0 && !piece->walls)) {
            floor += piece->height;
        }
    }
    return floor;
}

/* The pieces of the outlines that lie within a portal, as pairs of points. */
static bool wall_within(NgArena *arena, NgPolygons outlines, const NgPiece *portal, NgLog *log,
                        NgVec2s *wall) {
    NgRings stretches = {0};
    for (int i = 0; i < outlines.count; i++) {
        NgRing ring = outlines.items[i].rings[0];
        NgVec2s loop = {ring.points, ring.count, 0};
        NG_PUSH(arena, &loop, ring.points[0]);
        if (!ng_clip_line(arena, (NgRing){loop.items, loop.count}, ng_one_polygon(&portal->polygon),
                          true, log, &stretches)) {
            return false;
        }
    }
    for (int i = 0; i < stretches.count; i++) {
        for (int j = 0; j + 1 < stretches.items[i].count; j++) {
            NG_PUSH(arena, wall, stretches.items[i].points[j]);
            NG_PUSH(arena, wall, stretches.items[i].points[j + 1]);
        }
    }
    return true;
}

/* A portal as wide as the end of a corridor also holds stubs of the side walls. If that is the case
 * here, leaves only the main wall, short of those corners. */
static void drop_stubs(NgVec2s *wall) {
    const double corner_clearance = 0.2;
    const double longest_stub = 0.75; /* as a share of the main wall */
    NgVec2 *ends = wall->items;
    for (int i = 2; i < wall->count; i += 2) {
        if (ng_distance2(ends[i], ends[i + 1]) > ng_distance2(ends[0], ends[1])) {
            NG_SWAP(NgVec2, ends[0], ends[i]);
            NG_SWAP(NgVec2, ends[1], ends[i + 1]);
        }
    }
    NgVec2 way = ng_unit2(ng_sub2(ends[1], ends[0]));
    double length = ng_distance2(ends[0], ends[1]);
    bool only_stubs = wall->count > 2 && length > 4 * corner_clearance;
    for (int i = 2; i < wall->count; i += 2) {
        NgVec2 stub = ng_sub2(ends[i + 1], ends[i]);
        only_stubs = only_stubs && ng_length2(stub) < longest_stub * length &&
                     fabs(ng_dot2(ng_unit2(stub), way)) < 0.5;
    }
    if (only_stubs) {
        ends[0] = ng_step2(ends[0], way, corner_clearance);
        ends[1] = ng_step2(ends[1], way, -corner_clearance);
        wall->count = 2;
    }
}

static NgVec2 farthest_from(NgVec2s points, NgVec2 from) {
    NgVec2 farthest = from;
    for (int i = 0; i < points.count; i++) {
        if (ng_distance2(points.items[i], from) > ng_distance2(farthest, from)) {
            farthest = points.items[i];
        }
    }
    return farthest;
}

/* How far the points reach along a direction, counted from `origin`. */
static double reach_along(NgVec2s points, NgVec2 origin, NgVec2 direction) {
    double reach = 0;
    for (int i = 0; i < points.count; i++) {
        reach = ng_max(reach, ng_dot2(ng_sub2(points.items[i], origin), direction));
    }
    return reach;
}

static NgPortalUse measure_doorway(NgArena *arena, const NgLevel *level, NgLog *log, NgInts shapes,
                                   NgVec2s wall, NgDoorway *doorway) {
    const NgPiece *portal = &level->pieces[doorway->shape];
    drop_stubs(&wall);
    NgVec2 start = farthest_from(wall, wall.items[0]);
    NgVec2 end = farthest_from(wall, start);
    NgVec2 middle = ng_lerp2(start, end, 0.5);
    NgVec2 side = ng_left2(ng_unit2(ng_sub2(end, start)));
    double floors[2];
    int rooms[2];
    for (int i = 0; i < 2; i++) {
        NgVec2 probe = ng_step2(middle, side, (i ? 2 : -2) * deepest_bulge);
        floors[i] = ng_floor_at(arena, level, shapes, probe, portal->ground, &rooms[i]);
    }
    int inner = rooms[0] < 0;
    double threshold =
        (isnan(portal->base) ? 0 : portal->base - floors[inner]) + ng_number_or(portal->sill, 0);
    if (threshold > highest_threshold) {
        return NG_PORTAL_KEPT;
    }
    NgVec2 inward = ng_scale2(side, inner ? 1 : -1);
    doorway->outward = ng_scale2(inward, -1);
    double bulge = reach_along(wall, middle, doorway->outward);
    if (bulge + reach_along(wall, middle, inward) > deepest_bulge) {
        ng_fail(
            log,
            "the doorway %s lies on a corner or a tight curve; move it to a straight stretch of "
            "wall, and keep it clear of the walls beside it",
            ng_piece_describe(log, level, doorway->shape));
        return NG_PORTAL_FAULTY;
    }
    if ((rooms[0] < 0) == (rooms[1] < 0)) {
        return NG_PORTAL_KEPT;
    }
    NgRing drawn = portal->polygon.rings[0];
    double wall_depth = ng_max(0.6 * level->pieces[rooms[inner]].wall, least_depth);
    doorway->middle = ng_at_height(ng_step2(middle, doorway->outward, bulge), floors[inner]);
    doorway->width = ng_distance2(start, end);
    doorway->depth =
        bulge +
        ng_max(reach_along((NgVec2s){drawn.points, drawn.count, 0}, middle, inward), wall_depth);
    doorway->room = rooms[inner];
    return NG_PORTAL_DOORWAY;
}

NgPortalUse ng_read_doorway(NgArena *arena, const NgLevel *level, NgInts shapes,
                            NgPolygons outlines, NgLog *log, NgDoorway *doorway) {
    const NgPiece *piece = &level->pieces[doorway->shape];
    NgVec2s wall = {0};
    if (piece->kind == NG_KIND_PORTAL && !piece->open &&
        !wall_within(arena, outlines, piece, log, &wall)) {
        return NG_PORTAL_FAULTY;
    }
    return wall.count > 0 ? measure_doorway(arena, level, log, shapes, wall, doorway)
                          : NG_PORTAL_KEPT;
}
