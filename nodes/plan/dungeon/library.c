#include "nodes/plan/dungeon/library.h"

#include "graph/base/sets.h"
#include "graph/base/sort.h"
#include "nodes/geom/level.h"
#include "nodes/geom/offset.h"
#include "nodes/geom/overlay.h"

static const double narrowest_doorway = 0.8; /* meters */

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

static bool sort_shapes(const Reader *reader, NgInts shapes, NgPolygons outlines,
                        NgPrefab *prefab) {
    for (int i = 0; i < shapes.count; i++) {
        NgDoorway doorway = {.shape = shapes.items[i]};
        NgPortalUse use =
            ng_read_doorway(reader->arena, &reader->level, shapes, outlines, reader->log, &doorway);
        if (use == NG_PORTAL_FAULTY) {
            return false;
        }
        if (use == NG_PORTAL_KEPT) {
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
    return ng_at_height(best, ng_floor_at(reader->arena, &reader->level, prefab->shapes, best,
                                          room->ground, &outermost));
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
