#include "graph/base/color.h"
#include "io/format/bytes.h"
#include "io/json/read.h"
#include "tests/formats/support.h"
#include "tests/support/solid.h"

/* A unit square at height 0: four vertices of three bytes each, 4 bytes apart, in strip order. */
static const char square[] = "\0\0\0\0\xFF\0\0\0\0\0\xFF\0\xFF\0\xFF\0";

static void write_square(const char *uri, const char *node, const char *accessor, int mode) {
    test_write_bytes("a b.bin", (NgBytes){square, 16});
    test_write("square.gltf",
               test_json(ng_format(
                   test_arena,
                   "{'asset': {'version': '2.0'}, 'nodes': [{'mesh': 0%s}],"
                   "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'mode': %d}]}],"
                   "'accessors': [{'bufferView': 0, 'componentType': 5121, 'normalized': true, "
                   "'type': 'VEC3'%s}],"
                   "'bufferViews': [{'buffer': 0, 'byteLength': 16, 'byteStride': 4}, {'buffer': "
                   "0, 'byteLength': 16}],"
                   "'buffers': [{'uri': '%s', 'byteLength': 16}]}",
                   node, mode, accessor, uri)));
}

TEST(strips_strides_and_normalized_bytes_are_read_from_a_sidecar) {
    write_square("a%20b.bin", "", ", 'count': 4", 5);
    const NgMesh *mesh = test_import("square.gltf", "").mesh;
    ASSERT_INT(mesh->faces.count, 2);
    ASSERT_NEAR(ng_mesh_face_vector(mesh, 0).z, -0.5, 0);
    ASSERT_NEAR(ng_mesh_face_vector(mesh, 1).z, -0.5, 0);
    ASSERT_NEAR(ng_mesh_bounds(mesh).min.y, -1, 0);
}

TEST(a_mirroring_matrix_keeps_faces_facing_the_same_side) {
    write_square("data:application/gltf-buffer;base64,AAAAAP8AAAAAAP8A/wD/AA==",
                 ", 'matrix': [-2,0,0,0, 0,1,0,0, 0,0,1,0, 0,7,0,1]", ", 'count': 3", 6);
    const NgMesh *mesh = test_import("square.gltf", "").mesh;
    ASSERT_NEAR(ng_mesh_face_vector(mesh, 0).z, -1, 0);
    ASSERT_TRUE(ng_equal3(ng_mesh_bounds(mesh).min, (NgVec3){-2, -1, 7}));
}

TEST(sparse_entries_replace_their_elements) {
    write_square(
        "a b.bin", "",
        ", 'count': 3, 'sparse': {'count': 1, 'indices': {'bufferView': 1, 'componentType': 5121},"
        "'values': {'bufferView': 1, 'byteOffset': 3}}",
        4);
    ASSERT_TRUE(
        ng_equal3(test_import("square.gltf", "").mesh->positions.items[0], (NgVec3){0, 0, 1}));
}

TEST(buffers_outside_the_folder_are_never_loaded) {
    const char *uris[] = {"https://example.invalid/a.bin", "../a b.bin", "%2E%2E/a.bin", "/a.bin",
                          "file:a.bin"};
    for (int i = 0; i < NG_COUNT(uris); i++) {
        write_square(uris[i], "", ", 'count': 4", 5);
        ASSERT_CONTAINS(test_import_error("square.gltf", ""), "outside the model's folder");
    }
}

TEST(damaged_models_are_refused) {
    write_square("a b.bin", "", ", 'count': 5", 5);
    ASSERT_CONTAINS(test_import_error("square.gltf", ""), "beyond its buffer");
    write_square("a b.bin", "", ", 'count': 2000000000", 5);
    ASSERT_CONTAINS(test_import_error("square.gltf", ""), "the limit is");
    write_square("a b.bin", ", 'children': [1]}, {'children': [1]", ", 'count': 4", 5);
    ASSERT_CONTAINS(test_import_error("square.gltf", ""), "two parents");
    test_write(
        "draco.gltf",
        test_json(
            "{'asset': {'version': '2.0'}, 'extensionsRequired': ['KHR_draco_mesh_compression']}"));
    ASSERT_CONTAINS(test_import_error("draco.gltf", ""), "without compression");
    test_export(ng_mesh_value(test_box((NgVec3){0, 0, 0}, (NgVec3){1, 1, 1})), "box.glb", "");
    test_cut_short("box.glb", "", 61);
}

TEST(part_attributes_are_extras_and_y_is_up) {
    NgMesh *mesh = test_box((NgVec3){1, 2, 3}, (NgVec3){4, 5, 6});
    ng_table_set(test_arena, &mesh->part_attributes, "loot", 0, ng_text("\"gold\"\n"));
    ng_table_set(test_arena, &mesh->part_attributes, "spawn_at", 1, ng_vector((NgVec3){1, 2, 3}));
    test_export(ng_mesh_value(mesh), "box.glb", "");
    const NgTable *back = &test_import("box.glb", "").mesh->part_attributes;
    ASSERT_INT(back->columns.count, 2);
    ASSERT_TEXT(ng_datum_text(test_arena, ng_table_get(back, "spawn_at", 1)), "[1, 2, 3]");
    NgBytes file = test_read("box.glb");
    const NgTree *root = ng_json_parse(
        test_arena, (NgBytes){file.data + 20, ng_load_u32(file.data + 12)}, "", test_log);
    const NgTree *low = ng_tree_member(ng_tree_member(root, "accessors")->items, "min")->items;
    ASSERT_TRUE(low[0].number == 1 && low[1].number == 3 && low[2].number == -5);
    ASSERT_TEXT(
        ng_tree_member(ng_tree_member(ng_tree_member(root, "nodes")->items, "extras"), "loot")
            ->text,
        "\"gold\"\n");
    ASSERT_TEXT(ng_table_text(back, "loot", 0), "\"gold\"\n");
}

TEST(a_triangle_that_collapses_in_floats_leaves_the_mesh_closed) {
    NgMesh *mesh = test_box((NgVec3){100, 100, 100}, (NgVec3){101, 101, 101});
    NgTriangle last = NG_POP(&mesh->faces);
    NgVec3 near = ng_add3(mesh->positions.items[last.corners[0]], (NgVec3){1e-9, 2e-9, 0});
    int middle = NG_PUSH(test_arena, &mesh->positions, near);
    for (int i = 0; i < 3; i++) {
        NG_PUSH(test_arena, &mesh->faces,
                (NgTriangle){{last.corners[i], last.corners[(i + 1) % 3], middle}});
    }
    mesh->parts.items[1].face_count += 2;
    const NgMesh *back = test_round_trip(ng_mesh_value(mesh), "box.glb").mesh;
    ASSERT_INT(back->faces.count, 12);
    ASSERT_NEAR(test_solid_volume(back, "box"), 1, 1e-9);
}

TEST(many_vertices_and_many_face_colors_fit_one_primitive) {
    const int count = 22000;
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    for (int face = 0; face < count; face++) {
        for (int i = 0; i < 3; i++) {
            NG_PUSH(test_arena, &mesh->positions, (NgVec3){face + i % 2, i == 2, 0});
        }
        NG_PUSH(test_arena, &mesh->faces, (NgTriangle){{3 * face, 3 * face + 1, 3 * face + 2}});
        ng_table_set(test_arena, &mesh->face_attributes, "color", face,
                     ng_color(ng_color_from_hex(701U * (unsigned)face)));
    }
    ng_mesh_end_part(test_arena, mesh, NULL);
    const NgMesh *back = test_round_trip(ng_mesh_value(mesh), "saw.glb").mesh;
    ASSERT_TRUE(ng_load_u32(test_read("saw.glb").data + 12) < 2000);
    ASSERT_NEAR(ng_mesh_area(back), count / 2.0, 0);
    for (int face = 0; face < count; face++) {
        ASSERT_INT(ng_color_to_hex(ng_table_get(&back->face_attributes, "color", face).vector),
                   701 * face);
    }
}

TEST(equal_meshes_are_shared_wherever_they_lie_in_memory) {
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    for (int i = 0; i < 2; i++) {
        NG_PUSH(test_arena, &mesh->instances,
                (NgInstance){test_box((NgVec3){0, 0, 0}, (NgVec3){1, 1, 1}), NG_IDENTITY});
    }
    ASSERT_INT(test_round_trip(ng_mesh_value(mesh), "twins.glb").mesh->instances.count, 2);
}
