/* The plan says where a portal crosses a wall; rays through the mesh then measure the opening, so
 * that a pillar before a door, or a wall that it cuts only half, shows too. */
#include "graph/base/tolerance.h"
#include "nodes/geom/footing.h"
#include "nodes/level/check/findings.h"

enum { SAMPLES = 64 };

/* The longest stretch of a wall's line that lies within a portal. */
typedef struct {
    NgVec2 middle;
    NgVec2 along;
    double length;
    double wall;
    bool touches; /* the portal reaches some wall, if not its line */
} Threshold;

static void try_edge(const NgPiece *portal, NgVec2 from, NgVec2 to, double wall,
                     Threshold *threshold) {
    NgRing opening = portal->polygon.rings[0];
    double first = 1;
    double last = 0;
    for (int i = 0; i < opening.count; i++) {
        double share = ng_nearest_on_segment(opening.points[i], from, to);
        first = ng_min(first, share);
        last = ng_max(last, share);
        threshold->touches =
            threshold->touches ||
            ng_distance_to_segment(opening.points[i], from, to) < wall / 2 - NG_FEATURE;
    }
    int inside = 0;
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double share = ng_lerp(first, last, (i + 0.5) / SAMPLES);
        NgVec2 point = ng_lerp2(from, to, share);
        if (ng_polygon_contains(portal->polygon, point) ||
            (portal->open && ng_polygon_border_distance(portal->polygon, point) < wall)) {
            inside++;
            sum += share;
        }
    }
    double length = (last - first) * ng_distance2(from, to) * inside / SAMPLES;
    if (length > threshold->length) {
        *threshold = (Threshold){ng_lerp2(from, to, sum / inside), ng_unit2(ng_sub2(to, from)),
                                 length, wall, true};
    }
}

const double *ng_built_tops(NgArena *arena, const NgMesh *mesh, const NgPlan *plan) {
    double *tops = NG_NEW(arena, double, plan->shapes.count);
    for (int i = 0; i < plan->shapes.count; i++) {
        tops[i] = -INFINITY;
    }
    const NgColumn *rooms = ng_table_find(&mesh->face_attributes, "room");
    for (int face = 0; face < mesh->faces.count; face++) {
        double room = ng_column_number(rooms, face, -1);
        for (int i = 0; i < 3 && room >= 0 && room < plan->shapes.count; i++) {
            tops[(int)room] = ng_max(tops[(int)room], ng_mesh_corner(mesh, face, i).z);
        }
    }
    return tops;
}

static bool is_pierced(const NgInspection *inspection, int index, const NgPiece *portal) {
    const NgLevel *level = inspection->level;
    const NgPiece *piece = &level->pieces[index];
    bool is_pit = ng_piece_is_room(piece) && piece->role == NG_ROLE_PIT;
    bool walled = ng_piece_has_walls(piece) || is_pit || piece->kind == NG_KIND_SOLID ||
                  piece->kind == NG_KIND_WALL_CONNECTOR;
    double top = is_pit && !piece->walls ? piece->base : ng_level_wall_top(level, index);
    top = ng_max(top, inspection->tops[index] - piece->slab);
    return walled && ng_min(top, ng_piece_top(portal)) >
                         ng_max(ng_piece_bottom(piece), ng_piece_bottom(portal)) + NG_FEATURE;
}

static Threshold find_threshold(NgArena *scratch, const NgInspection *inspection,
                                const NgPiece *portal) {
    const NgLevel *level = inspection->level;
    Threshold threshold = {0};
    NgBox2 reach = ng_box2_grow(portal->bounds, level->thickest_wall);
    NgInts near = {0};
    ng_box_tree_find(scratch, &level->tree, reach, &near);
    for (int i = 0; i < near.count; i++) {
        const NgPiece *piece = &level->pieces[near.items[i]];
        for (int r = 0;
             r < piece->polygon.ring_count && is_pierced(inspection, near.items[i], portal); r++) {
            NgRing ring = piece->polygon.rings[r];
            for (int edge = 0; edge < ring.count - piece->open; edge++) {
                if (ng_box2_overlaps(ng_box2_between(ring.points[edge], ng_ring_next(ring, edge)),
                                     reach)) {
                    try_edge(portal, ring.points[edge], ng_ring_next(ring, edge), piece->wall,
                             &threshold);
                }
            }
            bool is_filled = !ng_piece_is_room(piece) && !piece->open;
            threshold.touches =
                threshold.touches ||
                (is_filled &&
                 ng_polygon_contains(piece->polygon, portal->polygon.rings[0].points[0]));
        }
    }
    return threshold;
}

/* A portal that starts higher than a step over the floors on both sides is a window. */
static bool is_door(NgArena *scratch, const NgInspection *inspection, Threshold threshold,
                    double base) {
    for (int side = -1; side <= 1; side += 2) {
        NgFootings footings = ng_footings_at(
            scratch, inspection->level,
            ng_step2(threshold.middle, ng_left2(threshold.along), side * threshold.wall), false);
        for (int i = 0; i < footings.count; i++) {
            if (fabs(footings.items[i].height - base) <= inspection->player.step) {
                return true;
            }
        }
    }
    return false;
}

/* The free length through a point, both ways. */
static double clearance(NgArena *scratch, const NgProbe *probe, NgVec3 point, NgVec3 direction,
                        double reach) {
    return ng_probe_ray(scratch, probe, point, direction, reach) +
           ng_probe_ray(scratch, probe, point, ng_scale3(direction, -1), reach);
}

static NgFinding judge_door(NgArena *scratch, const NgInspection *inspection, int index,
                            Threshold threshold) {
    const NgPiece *portal = &inspection->level->pieces[index];
    NgPlayer player = inspection->player;
    NgVec3 across = ng_at_height(ng_left2(threshold.along), 0);
    double foot = ng_piece_bottom(portal);
    /* Just inside, as the outline of a solid is its face. */
    NgVec3 point = ng_step3(
        ng_at_height(threshold.middle, foot + ng_min(fabs(portal->height), player.height) / 2),
        across, 10 * NG_FEATURE);
    NgFinding finding = {.piece = index, .place = ng_at_height(threshold.middle, foot)};
    double reach = threshold.wall / 2 + player.radius;
    double width = clearance(scratch, inspection->probe, point, ng_at_height(threshold.along, 0),
                             2 * player.radius);
    double height =
        point.z - foot +
        ng_probe_ray(scratch, inspection->probe, point, (NgVec3){0, 0, 1}, player.height);
    if (clearance(scratch, inspection->probe, point, across, reach) < 2 * reach) {
        return (NgFinding){NG_BLOCKED, index, finding.place, "does not go all the way through",
                           "draw it across the whole wall, and move what stands before it"};
    }
    if (width < 2 * player.radius - NG_FEATURE) {
        return (NgFinding){NG_NARROW, index, finding.place,
                           ng_format(inspection->arena, "is %.2f m wide, and the player %g m",
                                     width, 2 * player.radius),
                           "widen it"};
    }
    if (height < player.height - NG_FEATURE) {
        return (NgFinding){NG_LOW, index, finding.place,
                           ng_format(inspection->arena, "is %.2f m high, and the player %g m",
                                     height, player.height),
                           "make it higher"};
    }
    return finding;
}

void ng_inspect_portal(NgInspection *inspection, int index) {
    const NgPiece *portal = &inspection->level->pieces[index];
    NgArena *scratch = ng_arena_create();
    Threshold threshold = find_threshold(scratch, inspection, portal);
    NgFinding finding = {.piece = index,
                         .place = ng_at_height(ng_box2_center(portal->bounds), portal->base)};
    if (!threshold.touches) {
        finding = (NgFinding){NG_IDLE_PORTAL, index, finding.place, "cuts nothing",
                              "draw it across a wall, at that wall's height and on its storey"};
    } else if (threshold.length > 0 &&
               is_door(scratch, inspection, threshold, ng_piece_bottom(portal))) {
        finding = judge_door(scratch, inspection, index, threshold);
    }
    if (finding.cause) {
        NG_PUSH(inspection->arena, &inspection->findings, finding);
    }
    ng_arena_destroy(scratch);
}
