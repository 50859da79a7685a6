#include "nodes/plan/dungeon/layout.h"

bool ng_layout_has_space(const NgLayout *layout, const NgFootprint *footprint) {
    if (!ng_box2_encloses(layout->limits, footprint->bounds)) {
        return false;
    }
    /* The newest sites are the likeliest to be in the way. */
    for (int site = layout->sites.count - 1; site >= 0; site--) {
        const NgFootprint *other = &layout->footprints.items[site];
        if (ng_box2_overlaps(footprint->bounds, other->bounds) &&
            ng_footprints_meet(footprint, other)) {
            return false;
        }
    }
    return true;
}

int ng_layout_add(NgLayout *layout, NgSite site, const NgFootprint *footprint,
                  NgDoorways doorways) {
    site.first_door = layout->doors.count;
    site.door_count = doorways.count;
    for (int i = 0; i < doorways.count; i++) {
        NgDoorway doorway = doorways.items[i];
        doorway.middle = ng_affine_point(site.placement, doorway.middle);
        doorway.outward =
            ng_xy(ng_affine_direction(site.placement, ng_at_height(doorway.outward, 0)));
        NG_PUSH(layout->arena, &layout->doors, (NgDoor){doorway, layout->sites.count, NG_UNJOINED});
    }
    NG_PUSH(layout->arena, &layout->sites, site);
    NG_PUSH(layout->arena, &layout->footprints,
            ng_footprint_moved(layout->arena, footprint->rings, NG_IDENTITY));
    layout->room_count += site.prefab != NG_PASSAGE;
    return site.first_door;
}

void ng_layout_remove_last(NgLayout *layout) {
    NgSite site = NG_POP(&layout->sites);
    layout->footprints.count--;
    layout->room_count -= site.prefab != NG_PASSAGE;
    while (layout->doors.count > site.first_door) {
        NgDoor door = NG_POP(&layout->doors);
        if (door.partner != NG_UNJOINED) {
            layout->doors.items[door.partner].partner = NG_UNJOINED;
        }
    }
}

void ng_layout_join(NgLayout *layout, int door, int other) {
    layout->doors.items[door].partner = other;
    layout->doors.items[other].partner = door;
}

int *ng_layout_depths(NgArena *arena, const NgLayout *layout, int from, int most) {
    int *depths = ng_ints_filled(arena, layout->sites.count, -1);
    NgInts queue = {0};
    depths[from] = 0;
    NG_PUSH(arena, &queue, from);
    for (int next = 0; next < queue.count && depths[queue.items[next]] < most; next++) {
        const NgSite *site = &layout->sites.items[queue.items[next]];
        for (int door = site->first_door; door < site->first_door + site->door_count; door++) {
            int partner = layout->doors.items[door].partner;
            int beyond = partner == NG_UNJOINED ? from : layout->doors.items[partner].site;
            if (depths[beyond] < 0) {
                depths[beyond] = depths[queue.items[next]] + 1;
                NG_PUSH(arena, &queue, beyond);
            }
        }
    }
    return depths;
}

double ng_layout_coverage(const NgLayout *layout) {
    NgBox2 bounds = NG_EMPTY_BOX2;
    double area = 0;
    for (int i = 0; i < layout->sites.count; i++) {
        const NgSite *site = &layout->sites.items[i];
        bounds = ng_box2_join(bounds, layout->footprints.items[i].bounds);
        area += site->prefab == NG_PASSAGE ? ng_polygon_area(site->passage)
                                           : layout->library->items[site->prefab].area;
    }
    NgVec2 size = ng_box2_size(
        isfinite(layout->limits.max.x) ? layout->limits : ng_box2_grow(bounds, NG_FOOTPRINT_INSET));
    return area > 0 ? area / (size.x * size.y) : 0;
}
