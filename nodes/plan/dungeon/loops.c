/* Loops for a dungeon that has grown as a tree.
 *
 * Two unused doors on one level can be joined by a passage that is straight, or shaped like an L, a
 * Z or a U. The shortest passages are built first, and at first only those that save a long walk,
 * since a loop around one corner adds nothing to a level. */
#include "nodes/plan/dungeon/loops.h"

#include "graph/base/sort.h"
#include "nodes/geom/box_tree.h"
#include "nodes/geom/fill.h"

enum { MOST_CORNERS = 4 };

/* Meters. */
static const double jamb = 0.4; /* the wall on each side of a door, at the end of a passage */
static const double shortest_passage = 0.8;

/* The center line from one door to the other; a single point where they meet. */
typedef struct {
    int doors[2];
    NgVec2 points[MOST_CORNERS];
    int count;
    double half_width;
} Route;

typedef struct {
    NgArena *arena;
    const NgLayout *layout;
    double longest;
    NgInts unused; /* doors */
    NG_ARRAY(Route) routes;
    NgNumbers lengths;
} Search;

static void set_corners(Route *route, NgVec2 first, NgVec2 second, NgVec2 end) {
    route->points[1] = first;
    route->points[2] = second;
    route->points[3] = end;
    route->count = 4;
}

static void route_between_parallels(const NgDoorway *a, const NgDoorway *b, Route *route) {
    NgVec2 start = ng_xy(a->middle);
    NgVec2 end = ng_xy(b->middle);
    double ahead = ng_dot2(ng_sub2(end, start), a->outward);
    double aside = fabs(ng_cross2(ng_sub2(end, start), a->outward));
    double half = route->half_width;
    if (ng_dot2(a->outward, b->outward) > 0) {
        double out = ng_max(ahead, 0) + half;
        if (aside > 2 * half + shortest_passage) {
            set_corners(route, ng_step2(start, a->outward, out),
                        ng_step2(end, b->outward, out - ahead), end);
        }
    } else if (fabs(ahead) < NG_FOOTPRINT_INSET && aside < NG_FOOTPRINT_INSET) {
        route->count = 1;
    } else if (ahead >= shortest_passage && aside <= ng_min(ahead / 4, half)) {
        route->points[1] = end;
        route->count = 2;
    } else if (ahead >= 2 * half - NG_FEATURE) {
        set_corners(route, ng_step2(start, a->outward, ahead / 2),
                    ng_step2(end, b->outward, ahead / 2), end);
    }
}

static void route_around_corner(const NgDoorway *a, const NgDoorway *b, Route *route) {
    NgVec2 between = ng_xy(ng_sub3(b->middle, a->middle));
    double sine = ng_cross2(a->outward, b->outward);
    double from_a = ng_cross2(between, b->outward) / sine;
    double from_b = ng_cross2(between, a->outward) / sine;
    double cosine = ng_dot2(a->outward, b->outward);
    double mitre = route->half_width * fabs(sine) / (1 - cosine);
    if (cosine < 0.6 && ng_min(from_a, from_b) > mitre + 10 * NG_FOOTPRINT_INSET) {
        route->points[1] = ng_step2(route->points[0], a->outward, from_a);
        route->points[2] = ng_xy(b->middle);
        route->count = 3;
    }
}

static void consider_pair(void *context, int first, int second) {
    const double parallel = 0.02;
    Search *search = context;
    Route route = {.doors = {search->unused.items[first], search->unused.items[second]}};
    const NgDoorway *a = &search->layout->doors.items[route.doors[0]].doorway;
    const NgDoorway *b = &search->layout->doors.items[route.doors[1]].doorway;
    if (fabs(a->middle.z - b->middle.z) > NG_FEATURE) {
        return;
    }
    route.points[0] = ng_xy(a->middle);
    route.half_width = ng_min(a->width, b->width) / 2 + jamb;
    (fabs(ng_cross2(a->outward, b->outward)) < parallel ? route_between_parallels
                                                        : route_around_corner)(a, b, &route);
    double length = ng_ring_length((NgRing){route.points, route.count}, true);
    if (route.count > 0 && length <= search->longest) {
        NG_PUSH(search->arena, &search->routes, route);
        NG_PUSH(search->arena, &search->lengths, length);
    }
}

static void find_routes(Search *search) {
    NG_ARRAY(NgBox2) reaches = {0};
    for (int i = 0; i < search->layout->doors.count; i++) {
        const NgDoor *door = &search->layout->doors.items[i];
        NgVec2 middle = ng_xy(door->doorway.middle);
        if (door->partner == NG_UNJOINED) {
            NG_PUSH(search->arena, &search->unused, i);
            NG_PUSH(search->arena, &reaches,
                    ng_box2_around(middle, search->longest / 2 + NG_FOOTPRINT_INSET));
        }
    }
    NgBoxTree tree = ng_box_tree(search->arena, reaches.items, reaches.count);
    ng_box_tree_pairs(&tree, consider_pair, search);
}

/* The band around a route, with mitred bends and ends that lie along the two walls. */
static NgPolygon outline_of(NgArena *arena, const Route *route, const NgDoorway *ends,
                            double inset) {
    NgVec2 corners[2 * MOST_CORNERS];
    int last = route->count - 1;
    for (int i = 0; i <= last; i++) {
        NgVec2 point = route->points[i];
        NgVec2 ahead;
        if (i == 0 || i == last) {
            ahead = ng_scale2(ends[i > 0].outward, i > 0 ? 1 : -1);
            point = ng_step2(point, ends[i > 0].outward, -inset);
        } else {
            NgVec2 before = ng_unit2(ng_sub2(point, route->points[i - 1]));
            NgVec2 after = ng_unit2(ng_sub2(route->points[i + 1], point));
            ahead = ng_scale2(ng_add2(before, after), 1 / (1 + ng_dot2(before, after)));
        }
        corners[i] = ng_step2(point, ng_left2(ahead), inset - route->half_width);
        corners[2 * last + 1 - i] = ng_step2(point, ng_left2(ahead), route->half_width - inset);
    }
    return ng_polygon_from_points(arena, corners, 2 * route->count);
}

static bool build_passage(NgArena *scratch, NgLayout *layout, const Route *route) {
    NgDoorway ends[2];
    for (int i = 0; i < 2; i++) {
        ends[i] = layout->doors.items[route->doors[i]].doorway;
        ends[i].outward = ng_scale2(ends[i].outward, -1);
        ends[i].depth = ng_min(ends[i].depth, shortest_passage / 2);
    }
    NgPolygon inner = outline_of(scratch, route, ends, NG_FOOTPRINT_INSET);
    NgFootprint footprint = ng_footprint_moved(scratch, (NgRings){inner.rings, 1, 0}, NG_IDENTITY);
    if (!ng_layout_has_space(layout, &footprint)) {
        return false;
    }
    NgSite site = {NG_PASSAGE, NG_IDENTITY, .passage = outline_of(layout->arena, route, ends, 0)};
    if (!ng_polygon_is_valid(site.passage)) {
        return false;
    }
    int first = ng_layout_add(layout, site, &footprint, (NgDoorways){ends, 2, 0});
    ng_layout_join(layout, route->doors[0], first);
    ng_layout_join(layout, route->doors[1], first + 1);
    return true;
}

/* Builds the route unless its rooms are within `near` doors of each other. */
static bool try_route(NgArena *scratch, NgLayout *layout, const Route *route, int near) {
    NgDoor a = layout->doors.items[route->doors[0]];
    NgDoor b = layout->doors.items[route->doors[1]];
    if (a.partner != NG_UNJOINED || b.partner != NG_UNJOINED ||
        ng_layout_depths(scratch, layout, a.site, near)[b.site] >= 0) {
        return false;
    }
    if (route->count > 1) {
        return build_passage(scratch, layout, route);
    }
    ng_layout_join(layout, route->doors[0], route->doors[1]);
    return true;
}

void ng_close_loops(NgLayout *layout, int wanted, double longest) {
    static const int too_near[] = {5, 3, 1};
    Search search = {.arena = layout->arena, .layout = layout, .longest = longest};
    find_routes(&search);
    const int *order = ng_order_by_key(layout->arena, search.lengths.items, search.lengths.count);
    NgArena *scratch = ng_arena_child(layout->arena);
    for (int pass = 0; pass < NG_COUNT(too_near); pass++) {
        for (int i = 0; i < search.routes.count && layout->loop_count < wanted; i++) {
            layout->loop_count +=
                try_route(scratch, layout, &search.routes.items[order[i]], too_near[pass]);
            ng_arena_reset(scratch);
        }
    }
}
