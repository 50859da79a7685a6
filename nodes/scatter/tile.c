#include "nodes/scatter/tile.h"

#include "nodes/scatter/collide.h"

static double wrap(double value, double low, double high) {
    return high > low ? value - (high - low) * floor((value - low) / (high - low)) : value;
}

NgVec3 ng_tile_wrap(NgBox3 tile, NgVec3 point) {
    return (NgVec3){wrap(point.x, tile.min.x, tile.max.x), wrap(point.y, tile.min.y, tile.max.y),
                    wrap(point.z, tile.min.z, tile.max.z)};
}

void ng_tile_copies(NgArena *arena, NgBox3 tile, NgBody body, NgBox3 target, double reach,
                    NgBodies *copies) {
    NgVec3 size = ng_box3_size(tile);
    int first[3] = {0};
    int last[3] = {0};
    reach += ng_body_radius(&body);
    for (int axis = 0; axis < (size.z > 0 ? 3 : 2); axis++) {
        double at = ng_axis3(body.center, axis);
        first[axis] = (int)ceil((ng_axis3(target.min, axis) - reach - at) / ng_axis3(size, axis));
        last[axis] = (int)floor((ng_axis3(target.max, axis) + reach - at) / ng_axis3(size, axis));
    }
    NgVec3 center = body.center;
    for (int z = first[2]; z <= last[2]; z++) {
        for (int y = first[1]; y <= last[1]; y++) {
            for (int x = first[0]; x <= last[0]; x++) {
                if (x != 0 || y != 0 || z != 0) {
                    body.center = ng_add3(center, ng_multiply3(size, (NgVec3){x, y, z}));
                    NG_PUSH(arena, copies, body);
                }
            }
        }
    }
}

bool ng_tile_is_too_small(NgBox3 tile, const NgBody *body) {
    NgVec3 size = ng_box3_size(tile);
    double narrowest = ng_min(ng_min(size.x, size.y), size.z > 0 ? size.z : INFINITY);
    double radius = ng_body_radius(body);
    if (2 * radius < narrowest) {
        return false;
    }
    /* A shape that winds around the tile this often is not worth the search. */
    if (radius > 4 * narrowest || 2 * body->form->inner * body->scale >= narrowest) {
        return true;
    }
    NgArena *scratch = ng_arena_create();
    NgBodies copies = {0};
    ng_tile_copies(scratch, tile, *body, (NgBox3){body->center, body->center}, radius, &copies);
    bool meets = false;
    for (int i = 0; i < copies.count && !meets; i++) {
        meets = ng_bodies_collide(body, &copies.items[i]);
    }
    ng_arena_destroy(scratch);
    return meets;
}
