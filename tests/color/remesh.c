#include "graph/base/random.h"
#include "graph/data/edges.h"
#include "graph/data/elements.h"
#include "tests/color/samples.h"
#include "tests/support/measure.h"
#include "tests/support/solid.h"

static double smallest_angle(const NgMesh *mesh, int face) {
    double least = 180;
    for (int i = 0; i < 3; i++) {
        NgVec3 at = ng_mesh_corner(mesh, face, i);
        double cosine = ng_dot3(ng_unit3(ng_sub3(ng_mesh_corner(mesh, face, (i + 1) % 3), at)),
                                ng_unit3(ng_sub3(ng_mesh_corner(mesh, face, (i + 2) % 3), at)));
        least = ng_min(least, ng_degrees(acos(cosine)));
    }
    return least;
}

static double longest_edge(const NgMesh *mesh) {
    double longest = 0;
    for (int edge = 0; edge < 3 * mesh->faces.count; edge++) {
        longest = ng_max(longest, ng_distance3(ng_mesh_corner(mesh, edge / 3, edge % 3),
                                               ng_mesh_corner(mesh, edge / 3, (edge + 1) % 3)));
    }
    return longest;
}

TEST(a_level_keeps_its_solid_and_gets_well_shaped_faces) {
    const NgMesh *before = cook_mesh(TWO_ROOMS "'out': {'type': 'transform', 'in': 'level'}");
    const NgMesh *after =
        cook_mesh(TWO_ROOMS "'out': {'type': 'remesh', 'in': 'level', 'spacing': 0.7}");
    ASSERT_NEAR(test_solid_volume(after, "remeshed"), ng_mesh_volume(before), 1e-6);
    ASSERT_NEAR(ng_mesh_area(after), ng_mesh_area(before), 1e-8);
    ASSERT_NEAR(test_surface_area(after, "Hall", "floor"),
                test_surface_area(before, "Hall", "floor"), 1e-8);
    ASSERT_NEAR(test_surface_area(after, "Side", "wall"), test_surface_area(before, "Side", "wall"),
                1e-8);
    ASSERT_TRUE(test_surface_area(after, "Side", "wall") > 0);
    int skinny = 0;
    for (int face = 0; face < after->faces.count; face++) {
        ASSERT(smallest_angle(after, face) > 8, "%g degrees", smallest_angle(after, face));
        skinny += smallest_angle(after, face) < 20;
    }
    ASSERT(skinny < after->faces.count / 25, "%d of %d", skinny, after->faces.count);
}

TEST(any_turned_solid_stays_closed_and_has_no_long_edge) {
    static const char *const shapes[] = {"box", "cylinder", "cone", "sphere", "torus"};
    for (int round = test_first_round(); round < test_rounds(25); round++) {
        NgRandom random = ng_random_stream(3, (uint64_t)round);
        double n[7];
        for (int i = 0; i < NG_COUNT(n); i++) {
            n[i] = ng_random_unit(&random);
        }
        const char *solid =
            ng_format(test_arena,
                      "'a': {'type': 'shape', 'shape': '%s', 'size': [%g, %g, %g], 'sides': %d},"
                      "'b': {'type': 'transform', 'in': 'a', 'tilt': [%g, 20], 'rotate': %g, "
                      "'translate': 90},",
                      shapes[round % 5], 0.2 + 9 * n[0], 0.2 + 9 * n[1], 0.2 + 5 * n[2],
                      5 + (int)(12 * n[3]), 90 * n[4], 360 * n[5]);
        double size = 0.4 + n[6];
        const NgMesh *before = cook_mesh("%s 'out': {'type': 'transform', 'in': 'b'}", solid);
        const NgMesh *after =
            cook_mesh("%s 'out': {'type': 'remesh', 'in': 'b', 'spacing': %.17g}", solid, size);
        ASSERT_INT(ng_mesh_open_edges(after), 0);
        ASSERT_NEAR(ng_mesh_volume(after), ng_mesh_volume(before), 1e-7);
        ASSERT_NEAR(ng_mesh_area(after), ng_mesh_area(before), 1e-7);
        ASSERT(longest_edge(after) < 2.2 * size, "round %d: %g sizes", round,
               longest_edge(after) / size);
        test_forget();
    }
}

TEST(vertex_attributes_are_blended) {
    const NgMesh *mesh = cook_mesh(
        "'a': {'type': 'shape', 'shape': 'box', 'size': 4},"
        "'b': {'type': 'attribute', 'in': 'a', 'on': 'vertices', 'set': {'heat': '=x + 2 * z'}},"
        "'out': {'type': 'remesh', 'in': 'b'}");
    ASSERT_TRUE(mesh->positions.count > 80);
    for (int i = 0; i < mesh->positions.count; i++) {
        NgVec3 at = mesh->positions.items[i];
        ASSERT_NEAR(ng_table_number(&mesh->vertex_attributes, "heat", i, NAN), at.x + 2 * at.z,
                    1e-9);
    }
}

TEST(a_face_without_area_still_closes_its_gap) {
    NgMesh mesh = {0};
    const NgVec3 positions[] = {{0, 0, 0}, {5, 0, 0}, {0, 5, 0}, {0, 0, 5}, {1.7, 0, 0}};
    const NgTriangle faces[] = {{{0, 2, 1}}, {{0, 4, 3}}, {{4, 1, 3}},
                                {{0, 1, 4}}, {{1, 2, 3}}, {{2, 0, 3}}};
    mesh.positions = (NgVec3s){(NgVec3 *)positions, NG_COUNT(positions), 0};
    mesh.faces = (NgTriangles){(NgTriangle *)faces, NG_COUNT(faces), 0};
    ng_mesh_end_part(test_arena, &mesh, "tetrahedron");
    test_give(0, ng_mesh_value(&mesh));
    const NgMesh *after =
        cook_mesh("'a': {'type': 'given'}, 'b': {'type': 'remesh', 'in': 'a'},"
                  "'c': {'type': 'mesh_colors', 'in': 'b', 'density': 2},"
                  "'d': {'type': 'bake_light', 'in': 'c', 'mode': 'full', 'samples': 4},"
                  "'out': {'type': 'bake_atlas', 'in': 'd', 'size': 128}");
    ASSERT_INT(ng_mesh_open_edges(after), 0);
    ASSERT_NEAR(ng_mesh_volume(after), 125.0 / 6, 1e-9);
}

TEST(too_small_a_spacing_is_refused) {
    ASSERT_CONTAINS(test_cook_error("'a': {'type': 'shape', 'shape': 'box', 'size': 1000},"
                                    "'b': {'type': 'remesh', 'in': 'a', 'spacing': 0.001}"),
                    "raise \"spacing\" to 0.85");
}
