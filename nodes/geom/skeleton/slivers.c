/* A facet with no small feature can still need thin triangles, as along a gentle curve. */
#include "nodes/geom/skeleton/slivers.h"

#include "graph/base/map.h"

enum { MAX_ROUNDS = 8 };

static NgVec3 *stored_positions(NgArena *arena, NgVec3s positions, NgVec3 shift) {
    NgVec3 *stored = NG_NEW(arena, NgVec3, positions.count);
    NgBox3 bounds = NG_EMPTY_BOX3;
    for (int i = 0; i < positions.count; i++) {
        stored[i] = ng_add3(positions.items[i], shift);
        bounds = ng_box3_add(bounds, stored[i]);
    }
    NgVec3 origin = ng_storage_origin(bounds);
    for (int i = 0; i < positions.count; i++) {
        NgVec3 at = ng_sub3(stored[i], origin);
        /* Through memory, as GCC 12's vectorizer drops the rounding of a cast there and back. */
        volatile float single[] = {(float)at.x, (float)at.y, (float)at.z};
        stored[i] = (NgVec3){single[0], single[1], single[2]};
    }
    return stored;
}

static bool is_sliver(const NgVec3 *stored, NgTriangle face) {
    NgVec3 first = stored[face.corners[0]];
    NgVec3 across = ng_triangle_cross(first, stored[face.corners[1]], stored[face.corners[2]]);
    return ng_dot3(across, across) == 0;
}

/* The same triangle, starting with its longest side. */
static NgTriangle longest_first(const NgVec3 *stored, NgTriangle face) {
    NgTriangle best = face;
    for (int turn = 1; turn < 3; turn++) {
        face = (NgTriangle){{face.corners[1], face.corners[2], face.corners[0]}};
        if (ng_distance3(stored[face.corners[0]], stored[face.corners[1]]) >
            ng_distance3(stored[best.corners[0]], stored[best.corners[1]])) {
            best = face;
        }
    }
    return best;
}

/* Splits each sound triangle that borders on the long side of a sliver, which is thereby gone. */
static void flip_round(NgArena *scratch, NgFacetMesh *mesh, const NgVec3 *stored, NgMap *slivers) {
    NgTriangle *faces = mesh->faces.items;
    for (int face = 0; face < mesh->faces.count; face++) {
        for (int side = 0; side < 3 && !is_sliver(stored, faces[face]); side++) {
            int from = faces[face].corners[side];
            int to = faces[face].corners[(side + 1) % 3];
            int apex = faces[face].corners[(side + 2) % 3];
            int sliver = ng_map_get(slivers, ng_pair_key(to, from));
            if (sliver >= 0 && faces[sliver].corners[2] != apex) {
                int middle = faces[sliver].corners[2];
                faces[face] = (NgTriangle){{from, middle, apex}};
                faces[sliver] = (NgTriangle){{middle, to, apex}};
                mesh->face_facets.items[sliver] = mesh->face_facets.items[face];
                *ng_map_slot(scratch, slivers, ng_pair_key(to, from)) = -1;
            }
        }
    }
}

bool ng_flip_slivers(NgArena *scratch, NgFacetMesh *mesh, NgVec3 shift, NgVec3 *fault) {
    const NgVec3 *stored = stored_positions(scratch, mesh->positions, shift);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        NgMap slivers = {0};
        for (int index = 0; index < mesh->faces.count; index++) {
            NgTriangle *face = &mesh->faces.items[index];
            if (is_sliver(stored, *face)) {
                *face = longest_first(stored, *face);
                *ng_map_slot(scratch, &slivers, ng_pair_key(face->corners[0], face->corners[1])) =
                    index;
                *fault = mesh->positions.items[face->corners[2]];
            }
        }
        if (slivers.count == 0) {
            return true;
        }
        flip_round(scratch, mesh, stored, &slivers);
    }
    return false;
}
