/* Rooms. P is the outline; walls stand between P grown and P shrunk by half their thickness. */
#include "nodes/extrude/bevel.h"
#include "nodes/extrude/bodies.h"

typedef struct {
    NgBuilder *builder;
    const NgPiece *piece;
    int index;
    double floor; /* the height that one stands at */
} Room;

static NgSolidBody matter(Room room, unsigned kind, NgSurface top) {
    return (NgSolidBody){.room = room.index, .matter = kind, .top = top, .side = NG_SURFACE_WALL};
}

static int region_of(Room room, NgRings rings) {
    return ng_solid_add_region(&room.builder->solid, rings);
}

static NgRings outline_of(Room room) {
    return (NgRings){room.piece->polygon.rings, room.piece->polygon.ring_count, 0};
}

static void bevel(Room room, NgSolidBody cutter, NgRings outline, double bottom, double top,
                  bool along_top) {
    if (room.piece->bevel > 0) {
        ng_add_bevel(&room.builder->solid,
                     (NgBevel){cutter, outline, room.piece->bevel, bottom, top, along_top});
    }
}

/* The same rings with inside and outside changed over, to chamfer the matter around them. */
static NgRings turned_out(Room room, NgRings rings) {
    if (!(room.piece->bevel > 0)) {
        return rings;
    }
    NgPolygon copy =
        ng_polygon_copy(room.builder->solid.arena, (NgPolygon){rings.items, rings.count});
    for (int r = 0; r < copy.ring_count; r++) {
        ng_ring_reverse(copy.rings[r]);
    }
    return (NgRings){copy.rings, copy.ring_count, 0};
}

/* Walls from `bottom` up, and the floor and roof that go with them. */
static bool add_shell(Room room, double bottom, bool has_floor) {
    NgBuilder *builder = room.builder;
    const NgPiece *piece = room.piece;
    double half_wall = ng_piece_has_walls(piece) ? piece->wall / 2 : 0;
    double top = ng_level_wall_top(builder->level, room.index);
    NgRings outer;
    NgRings inner;
    if (!ng_grown_outline(builder, piece, half_wall, &outer) ||
        !ng_grown_outline(builder, piece, -half_wall, &inner)) {
        return false;
    }
    int footprint = region_of(room, outer);
    double lowest = has_floor ? bottom - piece->slab : bottom;
    double highest = piece->roof ? top + piece->slab : top;
    NgSolidBody interior = ng_own_cutter(builder, room.index, NG_MATTER_WALL);
    interior.is_interior = true;
    ng_add_level_prism(builder, matter(room, NG_MATTER_FLOOR, NG_SURFACE_FLOOR), footprint, lowest,
                       bottom);
    ng_add_level_prism(builder, matter(room, NG_MATTER_WALL, NG_SURFACE_WALL), footprint, bottom,
                       half_wall > 0 ? top : bottom);
    ng_add_level_prism(builder, interior, half_wall > 0 ? region_of(room, inner) : footprint,
                       bottom, top);
    ng_add_level_prism(builder, matter(room, NG_MATTER_ROOF, NG_SURFACE_ROOF), footprint, top,
                       highest);
    if (half_wall > 0 || piece->roof) {
        bevel(room,
              ng_own_cutter(builder, room.index, NG_MATTER_FLOOR | NG_MATTER_WALL | NG_MATTER_ROOF),
              outer, lowest, highest, true);
    }
    if (half_wall > 0) {
        bevel(room, ng_own_cutter(builder, room.index, NG_MATTER_WALL), turned_out(room, inner),
              bottom, top, !piece->roof);
    } else if (has_floor) {
        bevel(room, ng_own_cutter(builder, room.index, NG_MATTER_FLOOR), outer, lowest, bottom,
              true);
    }
    return true;
}

/* A cutter of the rooms around this one. Sets `lowest` to the underside of all their floors. */
static NgSolidBody ancestors_cutter(Room room, unsigned cuts, double *lowest) {
    const NgPiece *pieces = room.builder->level->pieces;
    NgSolidBody cutter = ng_own_cutter(room.builder, room.index, cuts);
    *lowest = room.floor - room.piece->slab;
    for (int outer = room.piece->parent; outer != NG_NO_PIECE; outer = pieces[outer].parent) {
        NG_PUSH(room.builder->solid.arena, &cutter.rooms, outer);
        *lowest = ng_min(*lowest, ng_piece_bottom(&pieces[outer]) - pieces[outer].slab);
    }
    return cutter;
}

static bool add_pit(Room room) {
    const NgPiece *piece = room.piece;
    NgRings outer;
    if (!ng_grown_outline(room.builder, piece, piece->wall, &outer)) {
        return false;
    }
    double lowest = 0;
    int footprint = region_of(room, outer);
    NgSolidBody hollow = ancestors_cutter(room, NG_MATTER_ANY, &lowest);
    hollow.is_interior = true;
    ng_add_level_prism(room.builder, matter(room, NG_MATTER_FLOOR, NG_SURFACE_FLOOR), footprint,
                       piece->bottomless ? room.floor : room.floor - piece->slab, room.floor);
    ng_add_level_prism(room.builder, matter(room, NG_MATTER_PIT_SIDE, NG_SURFACE_WALL), footprint,
                       room.floor, piece->base);
    ng_add_level_prism(room.builder, hollow, region_of(room, outline_of(room)),
                       piece->bottomless ? lowest : room.floor, piece->base);
    hollow.is_interior = false;
    hollow.cuts = NG_MATTER_FLOOR | NG_MATTER_BLOCK | NG_MATTER_PIT_SIDE;
    bevel(room, hollow, turned_out(room, outline_of(room)), room.floor, piece->base, true);
    return true;
}

static void add_hole(Room room) {
    double lowest = 0;
    NgSolidBody hole = ancestors_cutter(room, NG_MATTER_FLOOR | NG_MATTER_BLOCK, &lowest);
    ng_add_level_prism(room.builder, hole, region_of(room, outline_of(room)), lowest, room.floor);
    bevel(room, hole, turned_out(room, outline_of(room)), lowest, room.floor, true);
}

bool ng_add_room(NgBuilder *builder, int index) {
    const NgPiece *piece = &builder->level->pieces[index];
    Room room = {builder, piece, index, ng_piece_surface(piece)};
    switch (piece->role) {
    case NG_ROLE_ROOT:
        return add_shell(room, room.floor, !piece->bottomless);
    case NG_ROLE_BLOCK:
        ng_add_level_prism(builder, matter(room, NG_MATTER_BLOCK, NG_SURFACE_FLOOR),
                           region_of(room, outline_of(room)), piece->base, room.floor);
        bevel(room, ng_own_cutter(builder, index, NG_MATTER_BLOCK), outline_of(room), piece->base,
              room.floor, true);
        return true;
    case NG_ROLE_PIT:
        return add_pit(room) && (!piece->walls || add_shell(room, piece->base, false));
    case NG_ROLE_HOLE:
        add_hole(room);
        return !piece->walls || add_shell(room, piece->base, false);
    default:
        return add_shell(room, piece->base, false);
    }
}
