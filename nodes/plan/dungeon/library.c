#include "nodes/plan/dungeon/library.h"

#include "graph/base/sets.h"
#include "graph/base/sort.h"
#include "nodes/geom/level.h"
#include "nodes/geom/offset.h"
#include "nodes/geom/overlay.h"

/* Meters. A portal that starts higher above the floor is a window. */
static const double highest_threshold = 0.3;
static const double narrowest_doorway = 0.8;

/* How far a curved wall may bulge across a doorway; the floors of two such rooms still meet. */
static const double deepest_bulge = 0.09;

/* Half of the thickest wall that a doorway cuts unless it is drawn deeper. */
static const double least_depth = 0.3;

typedef struct {
    NgArena *arena;
    NgLevel level;
    NgLog *log;
    NgFootprint *footprints; /* of each shape */
    int *sets;
} Reader;

static const char *describe(const Reader *reader, int shape) {
    return ng_piece_describe(reader->log, &reader->level, shape);
}

static bool inset_outlines(const Reader *reader, NgPolygons polygons, NgRings *rings) {
    NgPolygons inset = {0};
    for (int i = 0; i < polygons.count; i++) {
        if (!ng_offset_polygon(reader->arena, (NgPolygon){polygons.items[i].rings, 1},
                               -NG_FOOTPRINT_INSET, (NgOffsetStyle){0}, reader->log, &inset)) {
            return false;
        }
    }
    *rings = ng_rings_of(reader->arena, inset);
    return true;
}

static void join_if_overlapping(void *context, int a, int b) {
    Reader *reader = context;
    if (ng_footprints_meet(&reader->footprints[a], &reader->footprints[b])) {
        ng_sets_join(reader->sets, a, b);
    }
}

static bool group_shapes(Reader *reader, NgGroups *groups) {
    const NgLevel *level = &reader->level;
    reader->footprints = NG_NEW(reader->arena, NgFootprint, level->count);
    reader->sets = ng_ints_counting(reader->arena, level->count);
    for (int i = 0; i < level->count; i++) {
        const NgPiece *piece = &level->pieces[i];
        NgRings rings = {piece->polygon.rings, 1, 0};
        if (!piece->open && !inset_outlines(reader, ng_one_polygon(&piece->polygon), &rings)) {
            return false;
        }
        reader->footprints[i] = ng_footprint_moved(reader->arena, rings, NG_IDENTITY);
    }
    ng_box_tree_pairs(&level->tree, join_if_overlapping, reader);
    int count = ng_sets_number(reader->sets, level->count);
    *groups = ng_group_by(reader->arena, reader->sets, level->count, count);
    return true;
}

/* The height of the floor at a point on the given ground, going from the outermost room inward.
 * That room is set, or else -1. */
static double floor_at(const Reader *reader, NgInts shapes, NgVec2 point, double ground,
                       int *room) {
    NgInts around = {0};
    NgNumbers sizes = {0};
    for (int i = 0; i < shapes.count; i++) {
        const NgPiece *piece = &reader->level.pieces[shapes.items[i]];
        if (ng_piece_is_room(piece) && fabs(piece->ground - ground) < NG_FEATURE &&
            ng_polygon_contains(piece->polygon, point)) {
            NG_PUSH(reader->arena, &around, shapes.items[i]);
            NG_PUSH(reader->arena, &sizes, -ng_polygon_area(piece->polygon));
        }
    }
    const int *order = ng_order_by_key(reader->arena, sizes.items, sizes.count);
    *room = around.count > 0 ? around.items[order[0]] : -1;
    double floor = ground;
    for (int i = 0; i < around.count; i++) {
        const NgPiece *piece = &reader->level.pieces[around.items[order[i]]];
        floor = ng_number_or(piece->base, floor);
        if (piece->height < 0 || (piece->height > 0 && i > 0 && !piece->walls)) {
            floor += piece->height;
        }
    }
    return floor;
}

/* The pieces of the outlines that lie within a portal, as pairs of points. */
static bool wall_within(const Reader *reader, NgPolygons outlines, int portal, NgVec2s *wall) {
    NgRings stretches = {0};
    for (int i = 0; i < outlines.count; i++) {
        NgRing ring = outlines.items[i].rings[0];
        NgVec2s loop = {ring.points, ring.count, 0};
        NG_PUSH(reader->arena, &loop, ring.points[0]);
        if (!ng_clip_line(reader->arena, (NgRing){loop.items, loop.count},
                          ng_one_polygon(&reader->level.pieces[portal].polygon), true, reader->log,
                          &stretches)) {
            return false;
        }
    }
    for (int i = 0; i < stretches.count; i++) {
        for (int j = 0; j + 1 < stretches.items[i].count; j++) {
            NG_PUSH(reader->arena, wall, stretches.items[i].points[j]);
            NG_PUSH(reader->arena, wall, stretches.items[i].points[j + 1]);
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

typedef enum { DOORWAY, PART_OF_PREFAB, FAULTY } PortalUse;

static PortalUse read_doorway(const Reader *reader, NgInts shapes, NgVec2s wall,
                              NgDoorway *doorway) {
    const NgPiece *portal = &reader->level.pieces[doorway->shape];
    drop_stubs(&wall);
    NgVec2 start = farthest_from(wall, wall.items[0]);
    NgVec2 end = farthest_from(wall, start);
    NgVec2 middle = ng_lerp2(start, end, 0.5);
    NgVec2 side = ng_left2(ng_unit2(ng_sub2(end, start)));
    double floors[2];
    int rooms[2];
    for (int i = 0; i < 2; i++) {
        NgVec2 probe = ng_step2(middle, side, (i ? 2 : -2) * deepest_bulge);
        floors[i] = floor_at(reader, shapes, probe, portal->ground, &rooms[i]);
    }
    int inner = rooms[0] < 0;
    double threshold =
        (isnan(portal->base) ? 0 : portal->base - floors[inner]) + ng_number_or(portal->sill, 0);
    if (threshold > highest_threshold) {
        return PART_OF_PREFAB;
    }
    NgVec2 inward = ng_scale2(side, inner ? 1 : -1);
    doorway->outward = ng_scale2(inward, -1);
    double bulge = reach_along(wall, middle, doorway->outward);
    if (bulge + reach_along(wall, middle, inward) > deepest_bulge) {
        ng_fail(
            reader->log,
            "the doorway %s lies on a corner or a tight curve; move it to a straight stretch of "
            "wall, and keep it clear of the walls beside it",
            describe(reader, doorway->shape));
        return FAULTY;
    }
    if ((rooms[0] < 0) == (rooms[1] < 0)) {
        return PART_OF_PREFAB;
    }
    NgRing drawn = portal->polygon.rings[0];
    double wall_depth = ng_max(0.6 * reader->level.pieces[rooms[inner]].wall, least_depth);
    doorway->middle = ng_at_height(ng_step2(middle, doorway->outward, bulge), floors[inner]);
    doorway->width = ng_distance2(start, end);
    doorway->depth =
        bulge +
        ng_max(reach_along((NgVec2s){drawn.points, drawn.count, 0}, middle, inward), wall_depth);
    doorway->room = rooms[inner];
    return DOORWAY;
}

static bool sort_shapes(const Reader *reader, NgInts shapes, NgPolygons outlines,
                        NgPrefab *prefab) {
    for (int i = 0; i < shapes.count; i++) {
        NgDoorway doorway = {.shape = shapes.items[i]};
        const NgPiece *piece = &reader->level.pieces[doorway.shape];
        NgVec2s wall = {0};
        if (piece->kind == NG_KIND_PORTAL && !piece->open &&
            !wall_within(reader, outlines, doorway.shape, &wall)) {
            return false;
        }
        PortalUse use =
            wall.count > 0 ? read_doorway(reader, shapes, wall, &doorway) : PART_OF_PREFAB;
        if (use == FAULTY) {
            return false;
        }
        if (use == PART_OF_PREFAB) {
            NG_PUSH(reader->arena, &prefab->shapes, doorway.shape);
            continue;
        }
        NG_PUSH(reader->arena, &prefab->doorways, doorway);
        if (doorway.width < narrowest_doorway - NG_FEATURE) {
            ng_warn(reader->log, "the doorway %s is %.2f m wide; a player needs about %g m",
                    describe(reader, doorway.shape), doorway.width, narrowest_doorway);
        }
    }
    return prefab->doorways.count > 0 ||
           ng_fail(
               reader->log,
               "the room %s has no doorway; draw a portal across its wall, or tag it \"ignore\"",
               describe(reader, prefab->room));
}

/* Negative in furniture and outside the room. */
static double clearance_at(const Reader *reader, const NgPrefab *prefab, NgVec2 point) {
    double clearance = INFINITY;
    for (int i = 0; i < prefab->shapes.count; i++) {
        const NgPiece *piece = &reader->level.pieces[prefab->shapes.items[i]];
        bool inside = !piece->open && ng_polygon_contains(piece->polygon, point);
        bool clear = inside == (prefab->shapes.items[i] == prefab->room);
        double distance = ng_polygon_border_distance(piece->polygon, point);
        if (piece->ground == reader->level.pieces[prefab->room].ground) {
            clearance = ng_min(clearance, clear ? distance : -distance);
        }
    }
    return clearance;
}

/* Where furniture covers all of the room, just inside a doorway. */
static NgVec3 find_clearing(const Reader *reader, const NgPrefab *prefab) {
    enum { STEPS = 16 };
    const NgPiece *room = &reader->level.pieces[prefab->room];
    const NgDoorway *doorway = &prefab->doorways.items[0];
    NgVec2 best = ng_step2(ng_xy(doorway->middle), doorway->outward, -narrowest_doorway);
    double widest = 0;
    for (int y = 1; y < STEPS; y++) {
        for (int x = 1; x < STEPS; x++) {
            NgVec2 point = {ng_lerp(room->bounds.min.x, room->bounds.max.x, (double)x / STEPS),
                            ng_lerp(room->bounds.min.y, room->bounds.max.y, (double)y / STEPS)};
            double clearance = clearance_at(reader, prefab, point);
            best = clearance > widest ? point : best;
            widest = ng_max(clearance, widest);
        }
    }
    int outermost;
    return ng_at_height(best, floor_at(reader, prefab->shapes, best, room->ground, &outermost));
}

static bool read_prefab(const Reader *reader, NgInts shapes, NgLibrary *library) {
    NgPrefab prefab = {.room = -1, .spawn = -1};
    NgPolygons bodies = {0};
    double largest = 0;
    for (int i = 0; i < shapes.count; i++) {
        const NgPiece *piece = &reader->level.pieces[shapes.items[i]];
        if (!piece->open && piece->kind != NG_KIND_PORTAL) {
            NG_PUSH(reader->arena, &bodies, (NgPolygon){piece->polygon.rings, 1});
        }
        if (ng_piece_is_room(piece) && ng_polygon_area(piece->polygon) > largest) {
            largest = ng_polygon_area(piece->polygon);
            prefab.room = shapes.items[i];
        }
        if (ng_table_flag(&reader->level.plan->shape_attributes, "spawn", shapes.items[i])) {
            prefab.spawn = shapes.items[i];
        }
    }
    if (prefab.room < 0) {
        ng_warn(reader->log, "%s overlaps no room, and is left out; move it onto one",
                describe(reader, shapes.items[0]));
        return true;
    }
    NgPolygons outlines = {0};
    if (!ng_overlay(reader->arena, NG_UNION, bodies, (NgPolygons){0}, reader->log, &outlines) ||
        !inset_outlines(reader, outlines, &prefab.footprint) ||
        !sort_shapes(reader, shapes, outlines, &prefab)) {
        return false;
    }
    NgBox2 bounds = NG_EMPTY_BOX2;
    for (int i = 0; i < outlines.count; i++) {
        bounds = ng_box2_join(bounds, ng_polygon_bounds(outlines.items[i]));
        prefab.area += ng_ring_area(outlines.items[i].rings[0]);
    }
    prefab.center = ng_box2_center(bounds);
    prefab.clearing = find_clearing(reader, &prefab);
    NG_PUSH(reader->arena, library, prefab);
    return true;
}

bool ng_library_read(NgArena *arena, const NgPlan *plan, NgLog *log, NgLibrary *library) {
    Reader reader = {.arena = arena, .log = log};
    NgGroups groups;
    if (!ng_level_read(arena, plan, true, log, &reader.level) || !group_shapes(&reader, &groups)) {
        return false;
    }
    bool sound = true;
    for (int group = 0; group < groups.count; group++) {
        sound = read_prefab(&reader, ng_group(groups, group), library) && sound;
    }
    return sound && (library->count > 0 ||
                     ng_fail(log, "the library has no rooms; draw some, each with portals across "
                                  "its walls where doors may be"));
}

double ng_library_room_width(const NgLibrary *library) {
    double area = 0;
    for (int i = 0; i < library->count; i++) {
        area += library->items[i].area;
    }
    return sqrt(area / library->count);
}
