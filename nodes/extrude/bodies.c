#include "nodes/extrude/bodies.h"

#include "nodes/extrude/bevel.h"
#include "nodes/geom/offset.h"

bool ng_grown_outline(NgBuilder *builder, const NgPiece *piece, double distance, NgRings *rings) {
    NgArena *arena = builder->solid.arena;
    NgRings own = {piece->polygon.rings, piece->polygon.ring_count, 0};
    NgPolygons grown = {0};
    bool done =
        piece->open
            ? ng_offset_lines(arena, own, true, distance, (NgOffsetStyle){0}, builder->log, &grown)
            : distance == 0 || ng_offset_polygon(arena, piece->polygon, distance,
                                                 (NgOffsetStyle){0}, builder->log, &grown);
    *rings = distance == 0 && !piece->open ? own : ng_rings_of(arena, grown);
    return done;
}

void ng_add_level_prism(NgBuilder *builder, NgSolidBody body, int region, double bottom,
                        double top) {
    if (top > bottom) {
        ng_solid_add_prism(&builder->solid, ng_solid_add_body(&builder->solid, body), region,
                           ng_level_plane(bottom), ng_level_plane(top));
    }
}

NgSolidBody ng_own_cutter(NgBuilder *builder, int index, unsigned cuts) {
    return (NgSolidBody){.room = index,
                         .cuts = cuts,
                         .rooms = {NG_COPY(builder->solid.arena, int, &index, 1), 1, 0}};
}

/* A solid or a portal: its outline from its base by its height, which may go down. */
static bool add_prism(NgBuilder *builder, int index, NgSolidBody body) {
    const NgPiece *piece = &builder->level->pieces[index];
    double bottom = ng_piece_bottom(piece);
    double top = ng_piece_top(piece);
    /* A portal drawn as a line runs along its wall, and has to reach through all of it. */
    double half_width = body.matter ? piece->wall / 2 : builder->level->thickest_wall;
    NgRings outline;
    if (!ng_grown_outline(builder, piece, piece->open ? half_width : 0, &outline)) {
        return false;
    }
    ng_add_level_prism(builder, body, ng_solid_add_region(&builder->solid, outline), bottom, top);
    if (body.matter && piece->bevel > 0) {
        ng_add_bevel(&builder->solid, (NgBevel){ng_own_cutter(builder, index, body.matter), outline,
                                                piece->bevel, bottom, top, true});
    }
    return true;
}

bool ng_add_piece(NgBuilder *builder, int index) {
    const NgPiece *piece = &builder->level->pieces[index];
    switch (piece->kind) {
    case NG_KIND_ROOM:
        return piece->open || ng_add_room(builder, index);
    case NG_KIND_SOLID:
        return (piece->open && isnan(piece->wall)) ||
               add_prism(builder, index,
                         (NgSolidBody){index, NG_MATTER_SOLID,
                                       builder->classified ? NG_SURFACE_WALL : NG_SURFACE_ROOF,
                                       NG_SURFACE_WALL, .cuts = 0});
    case NG_KIND_PORTAL:
        return add_prism(builder, index, (NgSolidBody){.room = index, .cuts = NG_MATTER_PIERCED});
    default:
        return ng_add_connector(builder, index);
    }
}
