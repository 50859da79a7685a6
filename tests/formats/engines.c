#include "graph/base/random.h"
#include "graph/data/edges.h"
#include "io/json/read.h"
#include "nodes/file/engine/hulls.h"
#include "tests/formats/support.h"
#include "tests/support/solid.h"

static NgMesh *one_piece(const NgMesh *pieces, int part) {
    NgMesh *piece = NG_NEW(test_arena, NgMesh, 1);
    NgPart run = pieces->parts.items[part];
    piece->positions = pieces->positions;
    piece->faces = (NgTriangles){pieces->faces.items + run.first_face, run.face_count, 0};
    return piece;
}

/* The pieces are convex, add up to the solid, and hold the same random points. */
static int check_pieces(const NgMesh *mesh) {
    NgInts owners = {0};
    const NgMesh *pieces = ng_convex_pieces(test_arena, mesh, &owners);
    ASSERT_INT(ng_mesh_open_edges(pieces), 0);
    ASSERT_NEAR(ng_mesh_volume(pieces) / ng_mesh_volume(mesh), 1, 1e-5);
    for (int part = 0; part < pieces->parts.count; part++) {
        const NgMesh *piece = one_piece(pieces, part);
        for (int face = 0; face < piece->faces.count; face++) {
            NgVec3 normal = ng_unit3(ng_mesh_face_vector(piece, face));
            for (int other = 0; other < 3 * piece->faces.count; other++) {
                NgVec3 reach = ng_sub3(ng_mesh_corner(piece, other / 3, other % 3),
                                       ng_mesh_corner(piece, face, 0));
                ASSERT(ng_dot3(reach, normal) < 1e-3, "piece %d is not convex", part);
            }
        }
    }
    NgRandom random = ng_random_stream(1, 0);
    for (int i = 0; i < 200; i++) {
        int face = ng_random_below(&random, mesh->faces.count);
        NgVec3 point =
            ng_lerp3(ng_lerp3(ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1), 0.47),
                     ng_mesh_corner(mesh, face, 2), 0.31);
        point = ng_step3(point, ng_unit3(ng_mesh_face_vector(mesh, face)), i % 2 ? 0.013 : -0.013);
        ASSERT_INT(test_winding(pieces, point), test_winding(mesh, point));
    }
    return pieces->parts.count;
}

TEST(a_room_is_a_floor_and_four_walls) {
    const char *room = "'plan': {'type': 'shape', 'size': [8, 5]}, 'turned': {'type': 'transform', "
                       "'in': 'plan', 'rotate': 17},"
                       "'rooms': {'type': 'classify_rooms', 'in': 'turned'}, 'level': {'type': "
                       "'extrude', 'in': 'rooms'}";
    ASSERT_INT(check_pieces(test_cook(room, "level").mesh), 5);
}

TEST(convex_pieces_fill_the_example_level_and_a_tilted_torus) {
    const char *level = ng_format(test_arena,
                                  "'plan': {'type': 'svg_import', 'file': '%s'},"
                                  "'rooms': {'type': 'classify_rooms', 'in': 'plan'}, 'level': "
                                  "{'type': 'extrude', 'in': 'rooms'}",
                                  test_source_path("examples/level.svg"));
    const NgMesh *mesh = test_cook(level, "level").mesh;
    ASSERT_TRUE(check_pieces(mesh) < mesh->faces.count / 3);
    check_pieces(test_cook("'ring': {'type': 'shape', 'shape': 'torus', 'radius': 5, 'sides': 12},"
                           "'tilted': {'type': 'transform', 'in': 'ring', 'tilt': [70, 11]}",
                           "tilted")
                     .mesh);
}

TEST(an_open_surface_gets_a_thickness) {
    NgMesh *mesh = test_box((NgVec3){0, 0, 0}, (NgVec3){2, 3, 4});
    mesh->parts.items[0] = (NgPart){"lid", 0, 2};
    mesh->parts.count = 1;
    mesh->faces = (NgTriangles){mesh->faces.items + 10, 2, 0};
    ASSERT_NEAR(ng_mesh_volume(ng_convex_pieces(test_arena, mesh, &(NgInts){0})), 6 * 0.2, 1e-12);
}

static const NgTree *export_rooms(const char *engine) {
    test_cook_all(ng_format(
        test_arena,
        "'a': {'type': 'shape', 'size': 6, 'name': 'water_wheel'},"
        "'b': {'type': 'shape', 'size': 6, 'center': [10, 0], 'name': 'Water/wheel'},"
        "'tagged': {'type': 'attribute', 'in': 'b', 'set': {'base': 5, 'height': 2, 'roof': true, "
        "'spawn': true,"
        "  'spawn_at': [11, 1, 0], 'light': 9, 'light_at': [9, -2, 0], 'light_color': 'red'}},"
        "'plan': {'type': 'merge', 'in': ['a', 'tagged']}, 'rooms': {'type': 'classify_rooms', "
        "'in': 'plan'},"
        "'level': {'type': 'extrude', 'in': 'rooms'},"
        "'file': {'type': 'export', 'in': 'level', 'file': 'level.gltf', 'engine': '%s'}",
        engine));
    return ng_json_read_file(test_arena, "level.gltf", NULL, test_log);
}

static const NgTree *node_named(const NgTree *root, const char *name) {
    const NgTree *nodes = ng_tree_member(root, "nodes");
    for (int i = 0; i < nodes->count; i++) {
        if (ng_text_equal(ng_tree_member(&nodes->items[i], "name")->text, name)) {
            return &nodes->items[i];
        }
    }
    test_fail(__FILE__, __LINE__, "no node is named %s", name);
}

static const char *place_of(const NgTree *node) {
    NgDatum place = NG_NULL;
    ng_datum_from_tree(ng_tree_member(node, "translation"), &place);
    return ng_datum_text(test_arena, place);
}

TEST(each_engine_gets_safe_distinct_names_and_its_collision) {
    const NgTree *godot = export_rooms("godot");
    ASSERT_TRUE(node_named(godot, "water wheel-col") != node_named(godot, "Water wheel 2-col"));
    const NgTree *extras =
        ng_tree_member(node_named(export_rooms("unity"), "water wheel"), "extras");
    ASSERT_TEXT(ng_tree_member(extras, "collider")->text, "mesh");
    const NgTree *unreal = export_rooms("unreal");
    ASSERT_TRUE(node_named(unreal, "SM_WaterWheel2") !=
                node_named(unreal, "UCX_SM_WaterWheel2_05"));
}

TEST(a_spawn_stands_on_its_floor_and_a_light_hangs_below_its_ceiling) {
    const NgTree *root = export_rooms("godot");
    ASSERT_TEXT(place_of(node_named(root, "Spawn")), "[11, 5, -1]");
    ASSERT_TEXT(place_of(node_named(root, "Light")), "[9, 6.6, 2]");
    const NgTree *lights =
        ng_tree_member(ng_tree_member(root, "extensions"), "KHR_lights_punctual");
    const NgTree *light = ng_tree_member(lights, "lights")->items;
    ASSERT_NEAR(ng_tree_member(light, "intensity")->number, 9, 0);
    ASSERT_NEAR(ng_tree_member(light, "color")->items[1].number, 0, 0);
}

TEST(a_part_without_a_top_still_owns_a_piece) {
    NgInts owners = {0};
    const NgMesh *pieces =
        ng_convex_pieces(test_arena, test_box((NgVec3){0, 0, 0}, (NgVec3){1, 1, 1}), &owners);
    ASSERT_TRUE(owners.count == 2 && owners.items[0] == 0 && owners.items[1] == 1);
    ASSERT_INT(ng_mesh_open_edges(pieces), 0);
    ASSERT_NEAR(ng_mesh_volume(pieces), 1 + 1e-6 / 6, 1e-12);
}
