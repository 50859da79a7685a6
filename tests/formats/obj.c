#include "tests/formats/support.h"

static const NgMesh *read_obj(const char *text) {
    test_write("model.obj", text);
    return test_import("model.obj", "").mesh;
}

TEST(positions_are_exact_and_y_is_up) {
    NgVec3 high = {NG_PI, 1.0 / 3, 0.1 + 0.2};
    const NgMesh *mesh =
        test_round_trip(ng_mesh_value(test_box((NgVec3){0, 0, 0}, high)), "box.obj").mesh;
    ASSERT_TRUE(ng_equal3(ng_mesh_bounds(mesh).max, high));
    ASSERT_CONTAINS(test_read("box.obj").data,
                    "\nv 3.141592653589793 0.30000000000000004 -0.3333333333333333\n");
    ASSERT_CONTAINS(test_read("box.mtl").data, "newmtl wall\n");
}

TEST(texture_coordinates_are_meters_and_upright_on_walls) {
    test_export(ng_mesh_value(test_box((NgVec3){0, 0, 0}, (NgVec3){5, 7, 3})), "box.obj", "");
    ASSERT_CONTAINS(test_read("box.obj").data, "\nvt 5 3\n");
    ASSERT_CONTAINS(test_read("box.obj").data, "\nvt 7 3\n");
    ASSERT_CONTAINS(test_read("box.obj").data, "\nvt 5 7\n");
}

TEST(a_name_cannot_add_a_statement) {
    NgMesh *mesh = test_box((NgVec3){0, 0, 0}, (NgVec3){1, 1, 1});
    mesh->parts.items[0].name = "hall #1\nf 1 2 9\\";
    const NgMesh *back = test_round_trip(ng_mesh_value(mesh), "box.obj").mesh;
    ASSERT_INT(back->faces.count, 12);
    ASSERT_TEXT(back->parts.items[0].name, "hall #1_f 1 2 9_");
}

TEST(concave_and_keyhole_faces_are_filled_without_overlap) {
    const NgMesh *ell =
        read_obj("v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf 1 2 3 4 5 6\n");
    ASSERT_NEAR(ng_mesh_area(ell), 3, 1e-12);
    const NgMesh *dart = read_obj("v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf 1 2 3 4\n");
    ASSERT_NEAR(ng_mesh_area(dart), 4, 1e-12);
    const NgMesh *frame =
        read_obj("v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 1 2 0\nv 2 2 0\nv 2 1 0\n"
                 "f 1 2 3 4 1 5 6 7 8 5\n");
    ASSERT_NEAR(ng_mesh_area(frame), 8, 1e-12);
    ASSERT_TEXT(test_messages(), "");
}

TEST(what_other_programs_write_is_read) {
    test_write("old lib.mtl", "newmtl Red Brick\r\n\tKd 1 0 0\r\n");
    const NgMesh *mesh =
        read_obj("\xEF\xBB\xBF# from C:\\\r\nmtllib C:\\art\\old lib.mtl\r\nv\t0 0 0 1\r\n"
                 "v 1,5 0 0 # east\r\nv 0 \\\r\n 2e0 0\r\nvn -nan -nan -nan\r\n"
                 "g first\r\ns off\r\nusemtl Red Brick\r\nf -3//1 -2//1 -1//1");
    ASSERT_NEAR(ng_mesh_area(mesh), 1.5, 0);
    ASSERT_TEXT(mesh->parts.items[0].name, "first");
    ASSERT_TEXT(ng_table_text(&mesh->face_attributes, "surface", 0), "Red Brick");
    ASSERT_TEXT(ng_datum_text(test_arena, ng_table_get(&mesh->face_attributes, "color", 0)),
                "#ff0000");
    ASSERT_TEXT(test_messages(), "");
}

TEST(missing_materials_are_a_warning) {
    ASSERT_INT(read_obj("mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")->faces.count, 1);
    ASSERT_CONTAINS(test_messages(), "gone.mtl");
}

TEST(mistakes_are_given_with_their_line) {
    const char *lines[] = {"f 1 2 4",   "f 0 1 2",    "f 1 2",    "v 1 2",
                           "v 1 nan 2", "v 1 1e30 2", "f 1 2 1.5"};
    for (int i = 0; i < NG_COUNT(lines); i++) {
        test_write("bad.obj", ng_format(test_arena, "v 0 0 0\nv 1 0 0\nv 0 1 0\n%s\n", lines[i]));
        ASSERT_CONTAINS(test_import_error("bad.obj", ""), "bad.obj:4: error");
    }
}
