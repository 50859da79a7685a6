#include "nodes/synthesis/discrete/cells.h"

#include "graph/base/vector.h"

NgSites ng_cell_sites(NgArena *arena, NgCellSpace space) {
    const int *size = space.size;
    const int strides[] = {1, size[0], size[0] * size[1]};
    int count = ng_cell_count(size);
    int sides = size[2] > 1 || space.periodic[2] ? NG_SIDES : NG_UP;
    NgSites sites = {count, NG_NEW(arena, int, count + 1), NG_NEW(arena, NgLink, count * sides)};
    int link_count = 0;
    for (int site = 0; site < count; site++) {
        NgCell cell = ng_cell_at(size, site);
        for (int side = 0; side < sides; side++) {
            int axis = side / 2;
            int step = side % 2 ? -strides[axis] : strides[axis];
            if (!ng_cell_is_on_side(size, cell, side)) {
                sites.links[link_count++] = (NgLink){site + step, side};
            } else if (space.periodic[axis]) {
                sites.links[link_count++] = (NgLink){site - step * (size[axis] - 1), side};
            }
        }
        sites.first[site + 1] = link_count;
    }
    return sites;
}

void ng_cell_box(NgArena *arena, NgCellSpace space, NgCell low, const int size[3], NgInts *cells) {
    const int *whole = space.size;
    int end[3];
    for (int axis = 0; axis < 3; axis++) {
        int room = space.periodic[axis] ? whole[axis] : whole[axis] - low.at[axis];
        end[axis] = low.at[axis] + ng_min_int(size[axis], room);
    }
    cells->count = 0;
    for (int z = low.at[2]; z < end[2]; z++) {
        for (int y = low.at[1]; y < end[1]; y++) {
            int row = ng_cell_index(whole, (NgCell){{0, y % whole[1], z % whole[2]}});
            for (int x = low.at[0]; x < end[0]; x++) {
                NG_PUSH(arena, cells, row + (x < whole[0] ? x : x - whole[0]));
            }
        }
    }
}
