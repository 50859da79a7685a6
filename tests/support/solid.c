#include "tests/support/solid.h"

#include "graph/base/map.h"
#include "graph/base/random.h"
#include "tests/support/test.h"

enum { PROBES = 24 };

int test_winding(const NgMesh *mesh, NgVec3 point) {
    double solid_angle = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 a = ng_unit3(ng_sub3(ng_mesh_corner(mesh, face, 0), point));
        NgVec3 b = ng_unit3(ng_sub3(ng_mesh_corner(mesh, face, 1), point));
        NgVec3 c = ng_unit3(ng_sub3(ng_mesh_corner(mesh, face, 2), point));
        solid_angle += 2 * atan2(ng_dot3(a, ng_cross3(b, c)),
                                 1 + ng_dot3(a, b) + ng_dot3(b, c) + ng_dot3(c, a));
    }
    return (int)lround(solid_angle / (4 * NG_PI));
}

double test_height_under(const NgMesh *mesh, NgVec3 point) {
    double highest = -INFINITY;
    for (int face = 0; face < mesh->faces.count; face++) {
        double total = 0;
        double height = 0;
        bool inside = true;
        for (int corner = 0; corner < 3; corner++) {
            NgVec3 from = ng_sub3(ng_mesh_corner(mesh, face, (corner + 1) % 3), point);
            NgVec3 to = ng_sub3(ng_mesh_corner(mesh, face, (corner + 2) % 3), point);
            double weight = ng_cross2(ng_xy(from), ng_xy(to));
            inside = inside && weight >= -1e-12;
            total += weight;
            height += weight * ng_mesh_corner(mesh, face, corner).z;
        }
        if (inside && total > 1e-9 && height / total <= point.z) {
            highest = fmax(highest, height / total);
        }
    }
    return highest;
}

static void check_closed(const NgMesh *mesh, const char *label, NgArena *arena) {
    NgMap by_position = {0};
    int *welded = NG_NEW(arena, int, mesh->positions.count);
    for (int i = 0; i < mesh->positions.count; i++) {
        NgVec3 at = mesh->positions.items[i];
        int *first =
            ng_map_slot(arena, &by_position,
                        ng_hash_number(ng_hash_number(ng_hash_number(0, at.x), at.y), at.z));
        welded[i] = *first = *first < 0 ? i : *first;
    }
    NgMap uses = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (int edge = 0; edge < 3 * mesh->faces.count; edge++) {
            int from = welded[mesh->faces.items[edge / 3].corners[edge % 3]];
            int to = welded[mesh->faces.items[edge / 3].corners[(edge + 1) % 3]];
            NgVec3 at = mesh->positions.items[from];
            if (pass == 0) {
                ++*ng_map_slot(arena, &uses, ng_pair_key(from, to));
                ASSERT(ng_length3(ng_mesh_face_vector(mesh, edge / 3)) > 0,
                       "%s: a triangle without area at (%.9g, %.9g, %.9g)", label, at.x, at.y,
                       at.z);
            } else {
                ASSERT(ng_map_get(&uses, ng_pair_key(from, to)) ==
                           ng_map_get(&uses, ng_pair_key(to, from)),
                       "%s: an open edge at (%.9g, %.9g, %.9g)", label, at.x, at.y, at.z);
            }
        }
    }
}

static void check_sides(const NgMesh *mesh, const char *label) {
    NgRandom random = ng_random_stream(0, 0);
    double area = ng_mesh_area(mesh);
    for (int probe = 0; probe < PROBES; probe++) {
        int face = -1;
        for (double left = area * ng_random_unit(&random);
             left >= 0 && face + 1 < mesh->faces.count;) {
            left -= ng_length3(ng_mesh_face_vector(mesh, ++face));
        }
        NgVec3 middle =
            ng_lerp3(ng_lerp3(ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1), 0.47),
                     ng_mesh_corner(mesh, face, 2), 0.36);
        NgVec3 normal = ng_unit3(ng_mesh_face_vector(mesh, face));
        ASSERT(test_winding(mesh, ng_step3(middle, normal, 1e-6)) == 0 &&
                   test_winding(mesh, ng_step3(middle, normal, -1e-6)) == 1,
               "%s: a buried or flipped face at (%.9g, %.9g, %.9g)", label, middle.x, middle.y,
               middle.z);
    }
}

double test_solid_volume(const NgMesh *mesh, const char *label) {
    NgArena *arena = ng_arena_create();
    mesh = ng_mesh_flatten(arena, mesh);
    ASSERT(mesh->faces.count > 0, "%s: the mesh is empty", label);
    check_closed(mesh, label, arena);
    check_sides(mesh, label);

    NgMesh rounded = *mesh;
    NgVec3 origin = ng_storage_origin(ng_mesh_bounds(mesh));
    rounded.positions.items = NG_NEW(arena, NgVec3, mesh->positions.count);
    for (int i = 0; i < mesh->positions.count; i++) {
        NgVec3 at = ng_sub3(mesh->positions.items[i], origin);
        /* Through memory, as GCC 12's vectorizer drops the rounding of a cast there and back. */
        volatile float single[] = {(float)at.x, (float)at.y, (float)at.z};
        rounded.positions.items[i] = (NgVec3){single[0], single[1], single[2]};
    }
    check_closed(&rounded, ng_format(arena, "%s, as floats", label), arena);

    /* By Gauss's theorem with the field (0, 0, z). */
    double volume = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        double heights = ng_mesh_corner(mesh, face, 0).z + ng_mesh_corner(mesh, face, 1).z +
                         ng_mesh_corner(mesh, face, 2).z;
        volume += ng_mesh_face_vector(mesh, face).z * (heights / 3 - origin.z);
    }
    ng_arena_destroy(arena);
    return volume;
}
