/* Growth at doorways, after the generator of Dungeons of Dredmor (section 3.4 of Vining's thesis):
 * take an open door, and put behind it a prefab that fits, turned so that two doorways meet.
 *
 * Where that generator tries a few at random, this one tries all in a weighted random order, so a
 * door stays shut only if nothing fits. */
#include "nodes/plan/dungeon/growth.h"

#include "graph/base/heap.h"
#include "graph/base/sort.h"

typedef struct {
    NgLayout *layout;
    NgGrowth growth;
    NgRandom *random;
    NgArena *scratch; /* emptied for each door */
    int *uses;        /* of each prefab */
    NgHeap open_doors;
    double room_width; /* of a typical room */
} Grower;

static int missing_rooms(const Grower *grower) {
    const NgLibrary *library = grower->layout->library;
    int missing = 0;
    for (int i = 0; i < library->count; i++) {
        missing += ng_max_int(library->items[i].least - grower->uses[i], 0);
    }
    return missing;
}

/* Sorting by this draws without replacement, in proportion to the weights. */
static double waiting_time(NgRandom *random, double weight) {
    return -log(1 - ng_random_unit(random)) / weight;
}

/* The prefabs that may come next, in the order in which to try them. */
static NgInts choose_prefabs(Grower *grower, bool may_be_through) {
    const NgLibrary *library = grower->layout->library;
    int placed = grower->layout->room_count;
    int left = grower->growth.count - placed;
    int missing = missing_rooms(grower);
    bool pressing =
        ng_random_unit(grower->random) * (grower->growth.expected - placed) < 1.5 * missing;
    bool starving = grower->open_doors.count < 2 && left > 1;
    double *times = NG_NEW(grower->scratch, double, library->count);
    double *ranks = NG_NEW(grower->scratch, double, library->count);
    NgInts order = {0};
    for (int i = 0; i < library->count; i++) {
        const NgPrefab *prefab = &library->items[i];
        bool needed = grower->uses[i] < prefab->least;
        if (grower->uses[i] < prefab->most && (needed || (prefab->weight > 0 && missing < left)) &&
            (!prefab->through || (may_be_through && left > 1))) {
            NG_PUSH(grower->scratch, &order, i);
            times[i] = waiting_time(grower->random, prefab->weight > 0 ? prefab->weight : NG_NOISE);
            ranks[i] = 2 * (starving && prefab->doorways.count == 1) - (needed && pressing);
        }
    }
    ng_sort_by_key(grower->scratch, order.items, order.count, times);
    ng_sort_by_key(grower->scratch, order.items, order.count, ranks);
    return order;
}

/* The map that puts doorway `own` against the door `target`, facing it. */
static NgAffine docking(const NgDoorway *own, const NgDoorway *target, bool mirrored) {
    NgVec2 forward = ng_scale2(ng_unit2(target->outward), -1);
    NgVec2 aside = ng_scale2(ng_left2(forward), mirrored ? -1 : 1);
    NgAffine map = NG_IDENTITY;
    map.x = ng_at_height(ng_step2(ng_scale2(forward, own->outward.x), aside, -own->outward.y), 0);
    map.y = ng_at_height(ng_step2(ng_scale2(forward, own->outward.y), aside, own->outward.x), 0);
    map.origin = ng_sub3(target->middle, ng_affine_direction(map, own->middle));
    return map;
}

/* Returns the new site's first door, or -1 if it does not fit. */
static int place(Grower *grower, int index, NgAffine placement) {
    const NgPrefab *prefab = &grower->layout->library->items[index];
    NgFootprint footprint = ng_footprint_moved(grower->scratch, prefab->footprint, placement);
    if (!ng_layout_has_space(grower->layout, &footprint)) {
        return -1;
    }
    grower->uses[index]++;
    return ng_layout_add(grower->layout, (NgSite){.prefab = index, .placement = placement},
                         &footprint, prefab->doorways);
}

static const int *shuffled(Grower *grower, int count) {
    int *order = ng_ints_counting(grower->scratch, count);
    ng_random_shuffle(grower->random, order, count);
    return order;
}

static bool grow_at(Grower *grower, int door, bool may_be_through);

/* Puts a room behind one more door of the last site, or else takes that site back. */
static bool lead_on(Grower *grower) {
    NgLayout *layout = grower->layout;
    NgSite site = NG_LAST(&layout->sites);
    const int *order = shuffled(grower, site.door_count);
    for (int i = 0; i < site.door_count; i++) {
        int door = site.first_door + order[i];
        if (layout->doors.items[door].partner == NG_UNJOINED && grow_at(grower, door, false)) {
            return true;
        }
    }
    grower->uses[site.prefab]--;
    ng_layout_remove_last(layout);
    return false;
}

static bool grow_at(Grower *grower, int door, bool may_be_through) {
    NgLayout *layout = grower->layout;
    NgDoorway target = layout->doors.items[door].doorway;
    NgInts prefabs = choose_prefabs(grower, may_be_through);
    for (int i = 0; i < prefabs.count; i++) {
        const NgPrefab *prefab = &layout->library->items[prefabs.items[i]];
        int doorways = prefab->doorways.count;
        int ways = grower->growth.mirror ? 2 * doorways : doorways;
        const int *order = shuffled(grower, ways);
        for (int way = 0; way < ways; way++) {
            int own = order[way] % doorways;
            int first =
                place(grower, prefabs.items[i],
                      docking(&prefab->doorways.items[own], &target, order[way] >= doorways));
            if (first >= 0) {
                ng_layout_join(layout, door, first + own);
                if (!prefab->through || lead_on(grower)) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* Near doors come first in a compact dungeon; in a sprawling one, the newest tend to. */
static void open_doors_from(Grower *grower, int first) {
    const double luck = 4; /* in room widths */
    NgLayout *layout = grower->layout;
    for (int door = first; door < layout->doors.count; door++) {
        double away =
            ng_length2(ng_xy(layout->doors.items[door].doorway.middle)) / grower->room_width;
        double key =
            ng_lerp(luck * ng_random_unit(grower->random), away, grower->growth.compactness);
        if (layout->doors.items[door].partner == NG_UNJOINED) {
            ng_heap_push(layout->arena, &grower->open_doors, key, door);
        }
    }
}

static void place_start(Grower *grower) {
    const NgLibrary *library = grower->layout->library;
    NgHeap starts = {0};
    for (int i = 0; i < library->count; i++) {
        const NgPrefab *prefab = &library->items[i];
        if (prefab->starts) {
            double time = waiting_time(grower->random, prefab->weight > 0 ? prefab->weight : 1);
            ng_heap_push(grower->scratch, &starts, time, i);
        }
    }
    while (starts.count > 0 && grower->layout->sites.count == 0) {
        int index = ng_heap_pop(&starts).item;
        NgAffine placement = NG_IDENTITY;
        placement.origin = ng_at_height(ng_sub2((NgVec2){0, 0}, library->items[index].center), 0);
        place(grower, index, placement);
    }
}

void ng_grow_rooms(NgLayout *layout, NgGrowth growth, NgRandom *random) {
    const NgLibrary *library = layout->library;
    Grower grower = {.layout = layout,
                     .growth = growth,
                     .random = random,
                     .scratch = ng_arena_child(layout->arena),
                     .uses = NG_NEW(layout->arena, int, library->count),
                     .room_width = ng_library_room_width(library)};
    place_start(&grower);
    open_doors_from(&grower, 0);
    while (grower.open_doors.count > 0 && layout->room_count < growth.count) {
        int first = layout->doors.count;
        ng_arena_reset(grower.scratch);
        grow_at(&grower, ng_heap_pop(&grower.open_doors).item, true);
        open_doors_from(&grower, first);
    }
}
