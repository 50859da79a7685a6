/* Going up through the rooms of one ground, a new storey starts at the first room that stands over
 * a room of the current storey. So no room of a storey hides another. */
#include "io/preview/storeys.h"

#include "graph/base/limits.h"
#include "graph/base/map.h"
#include "graph/base/sort.h"
#include "graph/base/tolerance.h"
#include "graph/data/vocabulary.h"

enum { PROBES = 5, USUAL_HEIGHT = 4 };

typedef struct {
    NgPolygon polygon;
    NgBox2 bounds;
    double ground, base, top;
    double under; /* the base of the highest room that it stands over, or NaN */
} Room;

typedef NG_ARRAY(Room) Rooms;

int *ng_shape_parents(NgArena *arena, const NgPlan *plan) {
    const NgColumn *ids = ng_table_find(&plan->shape_attributes, "id");
    const NgColumn *parent_ids = ng_table_find(&plan->shape_attributes, "parent");
    int *parents = ng_ints_filled(arena, plan->shapes.count, -1);
    NgMap by_id = {0};
    for (int i = 0; parent_ids && i < plan->shapes.count; i++) {
        *ng_map_slot(arena, &by_id, (uint64_t)llround(ng_column_number(ids, i, -1))) = i;
    }
    for (int i = 0; parent_ids && i < plan->shapes.count; i++) {
        double id = ng_column_number(parent_ids, i, -1);
        parents[i] = id >= 0 ? ng_map_get(&by_id, (uint64_t)llround(id)) : -1;
    }
    return parents;
}

static double ground_of(const NgPlan *plan, int shape) {
    return ng_table_number(&plan->shape_attributes, "ground", shape, 0);
}

/* Shapes that are not root rooms are kept for their ground, with no bounds. */
static Rooms gather_rooms(NgArena *arena, const NgPlan *plan) {
    const NgTable *table = &plan->shape_attributes;
    Rooms rooms = {0};
    for (int i = 0; i < plan->shapes.count; i++) {
        const NgShape *shape = &plan->shapes.items[i];
        const char *kind = ng_table_text(table, "kind", i);
        Room room = {shape->polygon, NG_EMPTY_BOX2, ground_of(plan, i), .under = NAN};
        room.base = ng_shape_base(plan, i);
        double height = ng_table_number(table, "height", i, USUAL_HEIGHT);
        bool is_root = ng_table_get(table, "parent", i).type == NG_DATUM_NULL;
        if (!shape->open && is_root && (!kind || ng_kind_from_name(kind) == NG_KIND_ROOM)) {
            room.bounds = ng_polygon_bounds(shape->polygon);
        }
        room.top = room.base + ng_max(height, 0);
        NG_PUSH(arena, &rooms, room);
    }
    return rooms;
}

static bool share_area(const Room *a, const Room *b) {
    NgVec2 low = {ng_max(a->bounds.min.x, b->bounds.min.x),
                  ng_max(a->bounds.min.y, b->bounds.min.y)};
    NgVec2 high = {ng_min(a->bounds.max.x, b->bounds.max.x),
                   ng_min(a->bounds.max.y, b->bounds.max.y)};
    if (high.x - low.x < NG_CURVE_TOLERANCE || high.y - low.y < NG_CURVE_TOLERANCE) {
        return false;
    }
    for (int row = 0; row < PROBES; row++) {
        for (int column = 0; column < PROBES; column++) {
            NgVec2 probe = {ng_lerp(low.x, high.x, (column + 0.43) / PROBES),
                            ng_lerp(low.y, high.y, (row + 0.61) / PROBES)};
            if (ng_polygon_contains(a->polygon, probe) && ng_polygon_contains(b->polygon, probe)) {
                return true;
            }
        }
    }
    return false;
}

static void note_if_over(Room *upper, const Room *lower) {
    if (upper->ground == lower->ground && upper->base > lower->base &&
        upper->base >= lower->top - NG_FEATURE && !(upper->under >= lower->base) &&
        share_area(upper, lower)) {
        upper->under = lower->base;
    }
}

static void find_rooms_under(NgArena *arena, Rooms rooms) {
    double *lefts = NG_NEW(arena, double, rooms.count);
    double lowest_top = INFINITY;
    double highest_base = -INFINITY;
    for (int i = 0; i < rooms.count; i++) {
        lefts[i] = rooms.items[i].bounds.min.x;
        lowest_top = ng_min(lowest_top, rooms.items[i].top - rooms.items[i].ground);
        highest_base = ng_max(highest_base, rooms.items[i].base - rooms.items[i].ground);
    }
    if (highest_base < lowest_top - NG_FEATURE) {
        return;
    }
    const int *order = ng_order_by_key(arena, lefts, rooms.count);
    for (int i = 0; i < rooms.count; i++) {
        Room *room = &rooms.items[order[i]];
        for (int j = i + 1; j < rooms.count && lefts[order[j]] < room->bounds.max.x; j++) {
            note_if_over(room, &rooms.items[order[j]]);
            note_if_over(&rooms.items[order[j]], room);
        }
    }
}

static int compare_rooms(const void *context, int a, int b) {
    const Room *rooms = context;
    int by_ground = ng_sign(rooms[a].ground - rooms[b].ground);
    return by_ground ? by_ground : ng_sign(rooms[a].base - rooms[b].base);
}

NgStoreys ng_storeys_find(NgArena *arena, const NgPlan *plan) {
    Rooms rooms = gather_rooms(arena, plan);
    find_rooms_under(arena, rooms);
    int *order = ng_ints_counting(arena, rooms.count);
    ng_sort(arena, order, rooms.count, compare_rooms, rooms.items);
    NgStoreys storeys = {0};
    for (int i = 0; i < rooms.count; i++) {
        Room room = rooms.items[order[i]];
        if (storeys.count == 0 || room.ground != NG_LAST(&storeys).ground) {
            NG_PUSH(arena, &storeys, (NgStorey){room.ground, -INFINITY, room.ground});
        } else if (room.under >= NG_LAST(&storeys).start) {
            NgStorey *below = &NG_LAST(&storeys);
            below->floor = below->floor < room.base ? below->floor : room.under;
            NG_PUSH(arena, &storeys, (NgStorey){room.ground, room.base, room.base});
        }
    }
    if (storeys.count == 0) {
        NG_PUSH(arena, &storeys, (NgStorey){0, -INFINITY, 0});
    }
    return storeys;
}

int ng_storey_at_height(NgStoreys storeys, double height) {
    int best = 0;
    for (int i = 1; i < storeys.count; i++) {
        double floor = storeys.items[i].floor;
        best = floor <= height + NG_FEATURE && floor >= storeys.items[best].floor ? i : best;
    }
    return best;
}

static int storey_of(NgStoreys storeys, double ground, double base) {
    int found = -1;
    for (int i = 0; i < storeys.count; i++) {
        if (storeys.items[i].ground == ground && storeys.items[i].start <= base + NG_FEATURE) {
            found = i;
        }
    }
    return found >= 0 ? found : ng_storey_at_height(storeys, base);
}

int *ng_storeys_assign(NgArena *arena, NgStoreys storeys, const NgPlan *plan) {
    int count = plan->shapes.count;
    int *assigned = NG_NEW(arena, int, count);
    const int *parents = ng_shape_parents(arena, plan);
    for (int i = 0; storeys.count > 1 && i < count; i++) {
        int root = i;
        for (int depth = 0; parents[root] >= 0 && depth < NG_MAX_NESTING; depth++) {
            root = parents[root];
        }
        /* What an upper layer nests in a tall room, such as a gallery, stays on its layer. */
        double ground = ground_of(plan, i);
        root = ground_of(plan, root) == ground ? root : i;
        assigned[i] = storey_of(storeys, ground, ng_shape_base(plan, root));
    }
    return assigned;
}
