/* The interior of a building is a second sweep. Its profiles never lean outward, so eaves stay
 * solid, and they are moved in by a wall's thickness and down by a slab's. */
#include "nodes/extrude/skeleton/buildings.h"

#include "graph/base/sort.h"
#include "graph/base/tolerance.h"

/* The least profile that never leans outward and nowhere lies outside the given one. */
static NgVec2s without_overhangs(NgArena *arena, NgProfile profile, double at_least_to) {
    NgVec2s points = {0};
    NG_PUSH(arena, &points, (NgVec2){ng_max(profile.points[0].x, 0), 0});
    for (int i = 1; i < profile.count; i++) {
        NgVec2 from = profile.points[i - 1];
        NgVec2 to = profile.points[i];
        double inset = NG_LAST(&points).x;
        if (i + 1 == profile.count && !profile.flat) {
            double share = ng_max(1, (at_least_to + 1 - from.y) / (to.y - from.y));
            share = to.x > from.x ? ng_max(share, (inset + 1 - from.x) / (to.x - from.x)) : share;
            to = ng_lerp2(from, to, share);
        }
        if (to.x > inset && from.x < inset) {
            NG_PUSH(arena, &points,
                    (NgVec2){inset, ng_lerp(from.y, to.y, (inset - from.x) / (to.x - from.x))});
        }
        NG_PUSH(arena, &points, (NgVec2){ng_max(inset, to.x), to.y});
    }
    return points;
}

/* Without points if the profile ends below `drop`. */
static NgProfile inner_profile(NgArena *arena, NgProfile profile, double inset, double drop) {
    NgVec2s outer = without_overhangs(arena, profile, drop);
    NgVec2s points = {0};
    for (int i = 1; i < outer.count && NG_LAST(&outer).y > drop + NG_FEATURE; i++) {
        NgVec2 from = outer.items[i - 1];
        NgVec2 to = outer.items[i];
        if (to.y > drop && points.count == 0) {
            double start = ng_lerp(from.x, to.x, (drop - from.y) / (to.y - from.y));
            NG_PUSH(arena, &points, (NgVec2){start + inset, 0});
        }
        if (to.y > drop) {
            NG_PUSH(arena, &points, (NgVec2){to.x + inset, to.y - drop});
        }
    }
    return (NgProfile){points.items, points.count, profile.flat};
}

/* Where two profiles part along one straight side, the one that stays further out has a wall at
 * its end. Shortening that edge gives this wall its thickness. */
static void thicken_end_walls(NgSweep *sweep, NgRing ring, const int *profiles, double wall,
                              double top) {
    for (int i = 0; i < ring.count; i++) {
        NgVec2 back = ng_sub2(ng_ring_previous(ring, i), ring.points[i]);
        NgVec2 ahead = ng_sub2(ng_ring_next(ring, i), ring.points[i]);
        double before = ng_profile_inset(sweep->profiles[profiles[(i ? i : ring.count) - 1]], top);
        double after = ng_profile_inset(sweep->profiles[profiles[i]], top);
        if (before != after && ng_dot2(back, ahead) < 0 &&
            fabs(ng_cross2(ng_unit2(back), ng_unit2(ahead))) < NG_DRAWN_STRAIGHT) {
            NgVec2 along = before < after ? back : ahead;
            ring.points[i] = ng_step2(ring.points[i], along, ng_min(0.5, wall / ng_length2(along)));
        }
    }
}

NgSweep ng_cavity_sweep(NgArena *arena, const NgBuilding *building, double floor) {
    NgSweep sweep = building->sweep;
    NgProfile *profiles = NG_NEW(arena, NgProfile, sweep.profile_count);
    for (int i = 0; i < sweep.profile_count; i++) {
        profiles[i] =
            inner_profile(arena, sweep.profiles[i], building->wall, building->slab + floor);
        if (profiles[i].count == 0) {
            return (NgSweep){0};
        }
    }
    sweep.profiles = profiles;
    sweep.base += floor;
    sweep.polygon = ng_polygon_copy(arena, sweep.polygon);
    for (int ring = 0, first = 0; ring < sweep.polygon.ring_count; ring++) {
        thicken_end_walls(&sweep, sweep.polygon.rings[ring], sweep.edge_profiles + first,
                          building->wall, building->bounds.max.z - sweep.base);
        first += sweep.polygon.rings[ring].count;
    }
    return sweep;
}

void ng_cap_cavity(NgArena *arena, NgBuilding *building) {
    NgSweep *sweep = &building->cavity_sweep;
    NgProfile *profiles = NG_COPY(arena, NgProfile, sweep->profiles, sweep->profile_count);
    double top = building->bounds.max.z - sweep->base;
    for (NgProfile *profile = profiles; profile < profiles + sweep->profile_count; profile++) {
        if (!profile->flat) {
            NgVec2 *points = NG_COPY(arena, NgVec2, profile->points, profile->count);
            double height = ng_max(top, points[profile->count - 1].y);
            points[profile->count - 1] = (NgVec2){ng_profile_inset(*profile, height), height};
            *profile = (NgProfile){points, profile->count, true};
        }
    }
    sweep->profiles = profiles;
}

/* The least inset of a profile between two heights. */
static double least_inset(NgProfile profile, double low, double high) {
    double least = ng_min(ng_profile_inset(profile, low), ng_profile_inset(profile, high));
    for (int i = 0; i < profile.count; i++) {
        bool between = profile.points[i].y >= low && profile.points[i].y < high;
        least = between ? ng_min(least, profile.points[i].x) : least;
    }
    return least;
}

/* How far along the edge a portal's outline crosses it, or a portal's line runs beside it. */
static NgNumbers portal_stops(NgArena *arena, const NgPiece *portal, NgVec2 from, NgVec2 along,
                              double reach) {
    NgNumbers stops = {0};
    NgRing ring = portal->polygon.rings[0];
    for (int i = 0; i < ring.count - portal->open; i++) {
        NgVec2 a = ng_sub2(ring.points[i], from);
        NgVec2 b = ng_sub2(ng_ring_next(ring, i), from);
        double a_inside = ng_cross2(along, a);
        double b_inside = ng_cross2(along, b);
        if (portal->open && ng_max(fabs(a_inside), fabs(b_inside)) <= reach) {
            NG_PUSH(arena, &stops, ng_dot2(along, a));
            NG_PUSH(arena, &stops, ng_dot2(along, b));
        } else if (!portal->open && (a_inside > NG_FEATURE) != (b_inside > NG_FEATURE)) {
            double share = (a_inside - NG_FEATURE) / (a_inside - b_inside);
            NG_PUSH(arena, &stops, ng_dot2(along, ng_lerp2(a, b, share)));
        }
    }
    return stops;
}

static void deepen_on_edge(NgBuilder *builder, const NgBuilding *building, const NgPiece *portal,
                           NgVec2 from, NgVec2 to, int profile) {
    NgArena *arena = builder->solid.arena;
    NgVec2 along = ng_unit2(ng_sub2(to, from));
    NgNumbers stops = portal_stops(arena, portal, from, along, building->wall);
    const int *order = ng_order_by_key(arena, stops.items, stops.count);
    double bottom = ng_piece_bottom(portal);
    double top = ng_piece_top(portal);
    double base = building->sweep.base;
    double outer =
        least_inset(building->sweep.profiles[profile], ng_max(bottom - base, 0), top - base);
    double inner = ng_profile_inset(building->cavity_sweep.profiles[profile],
                                    ng_max(top - building->cavity_sweep.base, 0));
    for (int i = 0; i + 1 < stops.count && top > base && bottom < building->bounds.max.z; i += 2) {
        double start = ng_max(stops.items[order[i]], 0);
        double end = ng_min(stops.items[order[i + 1]], ng_distance2(from, to));
        /* A portal that only clips the end of this edge is meant for the next one. */
        if (end - start <= 2 * building->wall &&
            end - start < stops.items[order[i + 1]] - stops.items[order[i]]) {
            continue;
        }
        NgPolygon passage = ng_polygon_from_box(arena, (NgBox2){{start, outer}, {end, inner}});
        for (NgVec2 *at = passage.rings->points; at < passage.rings->points + 4; at++) {
            *at = ng_step2(ng_step2(from, along, at->x), ng_left2(along), at->y);
        }
        ng_add_level_prism(builder, ng_own_cutter(builder, building->piece, NG_MATTER_PIERCED),
                           ng_solid_add_region(&builder->solid, (NgRings){passage.rings, 1, 0}),
                           bottom, top);
    }
}

void ng_deepen_portals(NgBuilder *builder, const NgBuilding *building) {
    const NgLevel *level = builder->level;
    NgPolygon polygon = building->sweep.polygon;
    NgInts near = {0};
    for (int r = 0, edge = 0; r < polygon.ring_count; r++) {
        for (int i = 0; i < polygon.rings[r].count; i++, edge++) {
            NgVec2 from = polygon.rings[r].points[i];
            NgVec2 to = ng_ring_next(polygon.rings[r], i);
            NgBox2 box = ng_box2_grow(ng_box2_between(from, to), building->wall);
            ng_box_tree_find(builder->solid.arena, &level->tree, box, &near);
            for (int j = 0; j < near.count; j++) {
                if (level->pieces[near.items[j]].kind == NG_KIND_PORTAL) {
                    deepen_on_edge(builder, building, &level->pieces[near.items[j]], from, to,
                                   building->sweep.edge_profiles[edge]);
                }
            }
        }
    }
}
