/* Connectors. The outline is cut across into stretches: level before `low`, sloping or stepped up
 * to `high`, and level again after it. Each stretch is a prism, with a doorway over it. */
#include "graph/base/tolerance.h"
#include "nodes/extrude/bevel.h"
#include "nodes/extrude/bodies.h"
#include "nodes/geom/footing.h"

enum { MOST_STEPS = 2000 };

/* An edge whose direction is this close to the way's runs along it. */
static const double along_cosine = 0.96;

typedef struct {
    NgBuilder *builder;
    const NgPiece *piece;
    int index;
    NgVec2 direction; /* uphill */
    double run;
    NgPlane slope;
} Way;

static double distance_along(const Way *way, NgVec2 point) {
    return ng_dot2(way->direction, ng_sub2(point, ng_xy(way->piece->low)));
}

/* Keeps the side of a line across the way. Where a ring leaves and returns, the new edges may run
 * over one another; they cancel, as regions go by winding. */
static NgRing clip_ring(const Way *way, NgRing ring, double limit, double side) {
    NgArena *arena = way->builder->solid.arena;
    NgVec2s kept = {0};
    for (int i = 0; i < ring.count; i++) {
        NgVec2 next = ng_ring_next(ring, i);
        double here = side * (distance_along(way, ring.points[i]) - limit);
        double there = side * (distance_along(way, next) - limit);
        if (here > -NG_NOISE) {
            NG_PUSH(arena, &kept, ring.points[i]);
        }
        if (ng_min(here, there) < -NG_NOISE && ng_max(here, there) > NG_NOISE) {
            NG_PUSH(arena, &kept, ng_lerp2(ring.points[i], next, here / (here - there)));
        }
    }
    return (NgRing){kept.items, kept.count};
}

static NgRings stretch_of(const Way *way, NgRings rings, double from, double to) {
    NgRings stretch = {0};
    for (int r = 0; r < rings.count; r++) {
        NgRing ring = clip_ring(way, clip_ring(way, rings.items[r], from, 1), to, -1);
        if (ring.count >= 3) {
            NG_PUSH(way->builder->solid.arena, &stretch, ring);
        }
    }
    return stretch;
}

static void add_stretch(const Way *way, int body, NgRings stretch, NgPlane bottom, NgPlane top) {
    NgSolid *solid = &way->builder->solid;
    if (stretch.count > 0) {
        ng_solid_add_prism(solid, body, ng_solid_add_region(solid, stretch), bottom, top);
    }
}

static void bevel_sides(const Way *way, NgRings stretch, NgPlane top) {
    NgSolid *solid = &way->builder->solid;
    if (!(way->piece->bevel > 0)) {
        return;
    }
    int cutter = ng_solid_add_body(solid, ng_own_cutter(way->builder, way->index, NG_MATTER_ANY));
    for (const NgRing *ring = stretch.items; stretch.count-- > 0; ring++) {
        for (int edge = 0; edge < ring->count; edge++) {
            NgVec2 side[] = {ring->points[edge], ng_ring_next(*ring, edge)};
            if (fabs(ng_dot2(ng_unit2(ng_sub2(side[1], side[0])), way->direction)) > 0.5) {
                ng_add_side_bevel(solid, cutter, side[0], side[1], top, way->piece->bevel);
            }
        }
    }
}

/* One stretch of the way itself: `top` is walked on, and `deck` is what it hangs under. */
static void add_deck(const Way *way, NgRings stretch, NgPlane deck, NgPlane top) {
    const NgPiece *piece = way->piece;
    NgSolid *solid = &way->builder->solid;
    NgSolidBody body = {.room = way->index,
                        .matter = NG_MATTER_WALKWAY,
                        .top = way->run > 0 ? NG_SURFACE_RAMP : NG_SURFACE_FLOOR,
                        .side = NG_SURFACE_WALL};
    if (piece->kind == NG_KIND_WALL_CONNECTOR) {
        body.matter = NG_MATTER_WALL;
        body.top = NG_SURFACE_WALL;
    } else {
        add_stretch(way, ng_solid_add_body(solid, body), stretch,
                    ng_plane_raised(deck, -piece->slab), top);
    }
    if (piece->kind == NG_KIND_WALL_CONNECTOR || piece->kind == NG_KIND_RAMP) {
        add_stretch(way, ng_solid_add_body(solid, body), stretch, ng_level_plane(piece->base), top);
    }
    bevel_sides(way, stretch, top);
}

static void add_decks(const Way *way, NgRings outline) {
    NgPlane low = ng_level_plane(way->piece->low.z);
    NgPlane high = ng_level_plane(way->piece->high.z);
    if (way->run == 0) {
        add_deck(way, outline, high, high);
        return;
    }
    double rise = high.point.z - low.point.z;
    int steps = (int)ng_clamp(ceil(rise / way->builder->step_height - NG_FEATURE), 1, MOST_STEPS);
    add_deck(way, stretch_of(way, outline, -INFINITY, 0), low, low);
    for (int step = 0; step < steps && way->piece->stairs; step++) {
        NgRings tread =
            stretch_of(way, outline, way->run * step / steps, way->run * (step + 1) / steps);
        add_deck(way, tread, way->slope,
                 ng_level_plane(ng_lerp(low.point.z, high.point.z, (step + 1.0) / steps)));
    }
    if (!way->piece->stairs) {
        add_deck(way, stretch_of(way, outline, 0, way->run), way->slope, way->slope);
    }
    add_deck(way, stretch_of(way, outline, way->run, INFINITY), high, high);
}

static NgRing band(NgArena *arena, NgVec2 from, NgVec2 to, double right, double left) {
    NgVec2 normal = ng_left2(ng_unit2(ng_sub2(to, from)));
    const NgVec2 corners[] = {ng_step2(from, normal, -right), ng_step2(to, normal, -right),
                              ng_step2(to, normal, left), ng_step2(from, normal, left)};
    return ng_polygon_from_points(arena, corners, NG_COUNT(corners)).rings[0];
}

/* An end that stops within a wall, with floor behind that, opens the rest of the wall too. */
static void extend_ends(const Way *way, const NgPiece *room, NgRings *opening) {
    NgArena *arena = way->builder->solid.arena;
    NgRing ring = way->piece->polygon.rings[0];
    for (int edge = 0; edge < ring.count; edge++) {
        NgVec2 from = ring.points[edge];
        NgVec2 to = ng_ring_next(ring, edge);
        NgVec2 middle = ng_lerp2(from, to, 0.5);
        NgVec2 outward = ng_left2(ng_unit2(ng_sub2(from, to)));
        double ahead = ng_dot2(outward, way->direction);
        double from_slope = ng_min(ng_distance2(middle, ng_xy(way->piece->low)),
                                   ng_distance2(middle, ng_xy(way->piece->high)));
        bool is_end = fabs(ahead) > 0.5 || from_slope < 1.5 * room->wall; /* also round a corner */
        NgVec2 beyond = ng_step2(middle, outward, 1.5 * room->wall);
        bool in_wall = ng_polygon_border_distance(room->polygon, middle) <=
                       room->wall / 2 + NG_CURVE_TOLERANCE;
        if (is_end && in_wall &&
            ng_has_footing(
                arena, way->builder->level,
                ng_at_height(beyond, ahead > 0 ? way->piece->high.z : way->piece->low.z))) {
            NG_PUSH(arena, opening, band(arena, from, to, 1.5 * room->wall, 0));
        }
    }
}

/* A wall that runs along the way is not crossed, and stays whole: its band is wound backward, as
 * often as it takes to outweigh the rings that open. */
static void spare_walls_alongside(const Way *way, const NgPiece *room, int weight,
                                  NgRings *opening) {
    NgArena *arena = way->builder->solid.arena;
    NgBox2 reach = ng_box2_grow(way->piece->bounds, room->wall);
    for (int r = 0; r < room->polygon.ring_count; r++) {
        NgRing ring = room->polygon.rings[r];
        for (int edge = 0; edge < ring.count; edge++) {
            NgVec2 from = ring.points[edge];
            NgVec2 to = ng_ring_next(ring, edge);
            NgVec2 along = ng_unit2(ng_sub2(to, from));
            if (fabs(ng_dot2(along, way->direction)) < along_cosine ||
                !ng_box2_overlaps(ng_box2_between(from, to), reach)) {
                continue;
            }
            NgRing wall = band(arena, ng_step2(from, along, -room->wall / 2),
                               ng_step2(to, along, room->wall / 2), room->wall / 2, room->wall / 2);
            ng_ring_reverse(wall);
            for (int i = 0; i < weight; i++) {
                NG_PUSH(arena, opening, wall);
            }
        }
    }
}

/* The doorway through the walls of one room, or through a wall connector. */
static void add_doorway(const Way *way, NgRings outline, int walled) {
    const NgPiece *piece = way->piece;
    const NgPiece *room = &way->builder->level->pieces[walled];
    NgRings opening = {outline.items, outline.count, 0};
    if (ng_piece_is_room(room)) {
        extend_ends(way, room, &opening);
        spare_walls_alongside(way, room, opening.count > outline.count ? 2 : 1, &opening);
    }
    int cutter = ng_solid_add_body(&way->builder->solid,
                                   ng_own_cutter(way->builder, walled, NG_MATTER_WALL));
    const NgPlane floors[] = {ng_level_plane(piece->low.z), way->slope,
                              ng_level_plane(piece->high.z)};
    const double limits[] = {-INFINITY, 0, way->run, INFINITY};
    for (int i = 0; i < (way->run > 0 ? 3 : 1); i++) {
        NgRings stretch =
            way->run > 0 ? stretch_of(way, opening, limits[i], limits[i + 1]) : opening;
        add_stretch(way, cutter, stretch, floors[i], ng_plane_raised(floors[i], piece->headroom));
    }
}

static void add_doorways(const Way *way, NgRings outline) {
    const NgLevel *level = way->builder->level;
    NgInts near = {0};
    ng_box_tree_find(way->builder->solid.arena, &level->tree,
                     ng_box2_grow(way->piece->bounds, level->thickest_wall), &near);
    for (int i = 0; i < near.count; i++) {
        const NgPiece *other = &level->pieces[near.items[i]];
        bool walled = ng_piece_has_walls(other) || other->kind == NG_KIND_WALL_CONNECTOR;
        if (walled && ng_piece_bottom(other) < way->piece->high.z + way->piece->headroom &&
            ng_level_wall_top(level, near.items[i]) > way->piece->low.z) {
            add_doorway(way, outline, near.items[i]);
        }
    }
}

bool ng_add_connector(NgBuilder *builder, int index) {
    const NgPiece *piece = &builder->level->pieces[index];
    NgVec2 reach = ng_sub2(ng_xy(piece->high), ng_xy(piece->low));
    double rise = piece->high.z - piece->low.z;
    Way way = {builder,
               piece,
               index,
               ng_unit2(reach),
               rise > NG_FEATURE && ng_length2(reach) > NG_FEATURE ? ng_length2(reach) : 0,
               {piece->low, {0, 0}}};
    way.slope.slope = ng_scale2(way.direction, way.run > 0 ? rise / way.run : 0);
    NgRings outline;
    if (!ng_grown_outline(builder, piece, piece->open ? piece->wall / 2 : 0, &outline)) {
        return false;
    }
    add_decks(&way, outline);
    if (piece->kind != NG_KIND_WALL_CONNECTOR) {
        add_doorways(&way, outline);
    }
    return true;
}
