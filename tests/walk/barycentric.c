#include "graph/base/random.h"
#include "nodes/geom/corner_colors.h"
#include "tests/support/run.h"

static const NgMesh *encoded(const NgMesh *mesh, const char *params) {
    test_give(0, ng_mesh_value(mesh));
    return test_cook(ng_format(test_arena,
                               "'a': {'type': 'given', 'slot': 0},"
                               "'b': {'type': 'barycentric', 'in': 'a', %s}",
                               params),
                     "b")
        .mesh;
}

static NgDatum at_corner(const NgMesh *mesh, const char *name, int face, int corner) {
    return ng_table_get(&mesh->vertex_attributes, name, mesh->faces.items[face].corners[corner]);
}

static void assert_colored(const NgMesh *source, const NgMesh *mesh) {
    ASSERT_INT(mesh->faces.count, source->faces.count);
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 sum = {0, 0, 0};
        for (int i = 0; i < 3; i++) {
            NgVec3 weights = at_corner(mesh, "barycentric", face, i).vector;
            ASSERT_INT(ng_dot3(weights, weights), 1);
            sum = ng_add3(sum, weights);
        }
        ASSERT_TRUE(ng_equal3(sum, (NgVec3){1, 1, 1}));
        ASSERT_NEAR(
            ng_distance3(ng_mesh_face_vector(mesh, face), ng_mesh_face_vector(source, face)), 0,
            1e-9);
    }
}

/* Reads the data back as a shader would, and returns the vertices that the coloring alone takes. */
static int assert_encodings(const NgMesh *source) {
    const NgMesh *first = encoded(source, "'data': '=2 * index'");
    const NgMesh *last = encoded(source, "'provoking': 'last'");
    const NgMesh *malan = encoded(source, "'encoding': 'malan'");
    const NgMesh *plain = encoded(source, "'encoding': 'none'");
    assert_colored(source, first);
    assert_colored(source, last);
    assert_colored(source, malan);
    assert_colored(source, plain);
    for (int face = 0; face < source->faces.count; face++) {
        ASSERT_INT(at_corner(first, "face_data", face, 0).number, 2 * face);
        ASSERT_INT(at_corner(last, "face_data", face, 2).number, face);
        NgVec2 blend = {0, 0};
        for (int i = 0; i < 3; i++) {
            NgDatum data = at_corner(malan, "face_data", face, i);
            blend = ng_step2(blend, (NgVec2){data.number, data.type != NG_DATUM_NULL}, i + 1);
        }
        ASSERT_INT(blend.x / blend.y, face);
    }
    return plain->positions.count;
}

TEST(spheres_tori_levels_and_terrain_are_colored_with_few_copies) {
    const char *graphs[] = {
        "'a': {'type': 'shape', 'shape': 'sphere', 'sides': 15}",
        "'a': {'type': 'shape', 'shape': 'torus', 'sides': 17}",
        ng_format(test_arena,
                  "'p': {'type': 'svg_import', 'file': '%s'}, 'r': {'type': 'classify_rooms', "
                  "'in': 'p'}, 'a': {'type': 'extrude', 'in': 'r'}",
                  test_source_path("io/template/level.svg")),
        "'p': {'type': 'shape', 'shape': 'points', 'points': [[0, 0], [40, 10], [10, 50]]},"
        "'h': {'type': 'attribute', 'in': 'p', 'set': {'height': 20}},"
        "'f': {'type': 'mst_terrain', 'in': 'h', 'resolution': 48},"
        "'a': {'type': 'terrain_mesh', 'in': 'f', 'tolerance': 0.3}"};
    for (int i = 0; i < NG_COUNT(graphs); i++) {
        const NgMesh *mesh = test_cook(graphs[i], "a").mesh;
        ASSERT(assert_encodings(mesh) < 2 * mesh->positions.count, "graph %d", i);
    }
}

static NgMesh *mesh_of_points(int count) {
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    for (int i = 0; i < count; i++) {
        NG_PUSH(test_arena, &mesh->positions, (NgVec3){i, i * i % 7, i % 3});
    }
    return mesh;
}

TEST(a_grid_of_even_vertices_needs_no_copy) {
    NgMesh *mesh = mesh_of_points(100);
    for (int i = 0; i < 90; i++) {
        if (i % 10 < 9) {
            NG_PUSH(test_arena, &mesh->faces, (NgTriangle){{i, i + 1, i + 11}});
            NG_PUSH(test_arena, &mesh->faces, (NgTriangle){{i, i + 11, i + 10}});
        }
    }
    ng_mesh_end_part(test_arena, mesh, "grid");
    ASSERT_INT(assert_encodings(mesh), 100);
}

static int most_matched(const int *corners, int faces, unsigned long long taken) {
    int most = faces > 0 ? most_matched(corners + 3, faces - 1, taken) : 0;
    for (int i = 0; i < 3 && most < faces; i++) {
        if (!(taken >> corners[i] & 1)) {
            most = ng_max_int(most,
                              1 + most_matched(corners + 3, faces - 1, taken | 1ULL << corners[i]));
        }
    }
    return most;
}

TEST(any_heap_of_triangles_is_colored_and_matched_as_well_as_by_brute_force) {
    for (int round = test_first_round(); round < test_rounds(60); round++) {
        NgRandom random = ng_random_stream(7, (uint64_t)round);
        NgMesh *mesh = mesh_of_points(4 + round % 4);
        for (int face = 0; face < 9; face++) {
            NgTriangle triangle;
            for (int i = 0; i < 3; i++) {
                triangle.corners[i] = (int)(ng_random_unit(&random) * mesh->positions.count);
            }
            NG_PUSH(test_arena, &mesh->faces, triangle);
        }
        ng_mesh_end_part(test_arena, mesh, "heap");
        assert_encodings(mesh);
        NgSplit plain = ng_split_by_colors(test_arena, mesh, ng_color_corners(test_arena, mesh),
                                           NG_CARRIER_NONE);
        ASSERT_INT(ng_split_provoking(test_arena, mesh).sources.count,
                   plain.sources.count + 9 - most_matched(plain.corners, 9, 0));
    }
}

TEST(mesh_colors_stay_in_place_when_faces_are_turned) {
    const NgMesh *source =
        test_cook("'s': {'type': 'shape', 'shape': 'box'}, 'c': {'type': 'mesh_colors', 'in': 's'},"
                  "'p': {'type': 'paint', 'in': 'c', 'layers': [{'color': '=x + 2 * y + z + 2'}]}",
                  "p")
            .mesh;
    const NgMesh *mesh = encoded(source, "'provoking': 'last'");
    for (int face = 0; face < mesh->faces.count; face++) {
        NgVec3 corners[] = {ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1),
                            ng_mesh_corner(mesh, face, 2)};
        NgFacePoint point = {0.1, 0.3};
        ASSERT_NEAR(ng_colors_linear(&mesh->colors.items[face], NG_CHANNEL_COLOR, point).x,
                    2 + ng_dot3(ng_blend_corners(corners, point), (NgVec3){1, 2, 1}), 1e-5);
    }
}

TEST(gltf_holds_the_attributes_on_no_more_vertices) {
    const NgMesh *mesh =
        encoded(test_cook("'s': {'type': 'shape', 'shape': 'torus', 'sides': 10}", "s").mesh, "");
    test_give(0, ng_mesh_value(mesh));
    test_cook_all("'b': {'type': 'given', 'slot': 0},"
                  "'e': {'type': 'export', 'in': 'b', 'file': 'a.glb'}");
    const char *json = test_read("a.glb").data + 20;
    ASSERT_CONTAINS(json, "\"_BARYCENTRIC\":");
    ASSERT_CONTAINS(json, "\"_FACE_DATA\":");
    ASSERT_CONTAINS(json,
                    ng_format(test_arena, "\"count\":%d,\"type\":\"VEC2\"", mesh->positions.count));
}
