/* What glTF and OBJ must both keep. */
#include "graph/base/color.h"
#include "graph/base/random.h"
#include "graph/data/edges.h"
#include "tests/formats/support.h"
#include "tests/support/solid.h"

static const char *const files[] = {"model.glb", "model.gltf", "my modèl.OBJ"};

static const NgMesh *round_trip(const NgMesh *mesh, int format) {
    return test_round_trip(ng_mesh_value(mesh), files[format]).mesh;
}

static NgMesh *unit_box(void) {
    return test_box((NgVec3){0, 0, 0}, (NgVec3){1, 2, 3});
}

static unsigned hex_of(const NgTable *table, int row) {
    NgDatum color = ng_table_get(table, "color", row);
    ASSERT_INT(color.type, NG_DATUM_COLOR);
    return ng_color_to_hex(color.vector);
}

TEST(a_closed_mesh_comes_back_closed_with_parts_and_surfaces) {
    for (int format = 0; format < NG_COUNT(files); format++) {
        const NgMesh *mesh = round_trip(unit_box(), format);
        ASSERT_NEAR(test_solid_volume(mesh, files[format]), 6, 1e-12);
        ASSERT_INT(mesh->positions.count, 8);
        ASSERT_TRUE(ng_equal3(ng_mesh_bounds(mesh).max, (NgVec3){1, 2, 3}));
        ASSERT_INT(mesh->parts.count, 2);
        ASSERT_TEXT(mesh->parts.items[1].name, "shell");
        ASSERT_TEXT(ng_table_text(&mesh->face_attributes, "surface", 0), "floor");
        ASSERT_TEXT(ng_table_text(&mesh->face_attributes, "surface", 11), "roof");
        ASSERT_INT(mesh->face_attributes.columns.count, 1);
        ASSERT_INT(mesh->vertex_attributes.columns.count, 0);
        ASSERT_TEXT(test_messages(), "");
    }
}

TEST(a_mesh_far_from_the_origin_keeps_its_millimeters) {
    NgVec3 low = {500000.001, 5400000.002, 300.003};
    for (int format = 0; format < NG_COUNT(files); format++) {
        const NgMesh *mesh = round_trip(test_box(low, ng_add3(low, (NgVec3){10, 20, 3})), format);
        ASSERT_INT(ng_mesh_open_edges(mesh), 0);
        ASSERT_NEAR(ng_distance3(ng_mesh_bounds(mesh).min, low), 0, 2e-6);
    }
}

TEST(the_first_color_that_is_set_wins) {
    NgMesh *mesh = unit_box();
    ng_table_set(test_arena, &mesh->part_attributes, "color", 1, ng_text("#102030"));
    ng_table_set(test_arena, &mesh->face_attributes, "color", 11,
                 ng_color(ng_color_from_hex(0xFF8000)));
    for (int format = 0; format < NG_COUNT(files); format++) {
        const NgTable *faces = &round_trip(mesh, format)->face_attributes;
        ASSERT_INT(ng_table_get(faces, "color", 0).type, NG_DATUM_NULL);
        ASSERT_INT(hex_of(faces, 2), 0x102030);
        ASSERT_INT(hex_of(faces, 11), 0xFF8000);
        ASSERT_TEXT(ng_table_text(faces, "surface", 11), "roof");
    }
}

TEST(vertex_colors_normals_and_uvs_come_back) {
    NgMesh *mesh = unit_box();
    for (int i = 0; i < 8; i++) {
        NgVec3 point = mesh->positions.items[i];
        ng_table_set(test_arena, &mesh->vertex_attributes, "color", i,
                     ng_color(ng_scale3(point, 0.25)));
        ng_table_set(test_arena, &mesh->vertex_attributes, "uv", i,
                     ng_vector((NgVec3){point.x, point.z, 0}));
        ng_table_set(test_arena, &mesh->vertex_attributes, "normal", i,
                     ng_vector(ng_unit3(ng_sub3(point, (NgVec3){0.5, 1, 1.5}))));
    }
    for (int format = 0; format < NG_COUNT(files); format++) {
        const NgMesh *back = round_trip(mesh, format);
        for (int i = 0; i < 8; i++) {
            NgVec3 point = back->positions.items[i];
            int old = (point.x > 0) + 2 * (point.y > 0) + 4 * (point.z > 0);
            for (int c = 0; c < 3; c++) {
                const NgColumn *column = &mesh->vertex_attributes.columns.items[c];
                NgDatum found = ng_table_get(&back->vertex_attributes, column->name, i);
                ASSERT_INT(found.type, column->type);
                ASSERT_NEAR(ng_distance3(found.vector, ng_column_get(column, old).vector), 0, 1e-5);
            }
        }
    }
}

static NgVec3 random_vector(NgRandom *random, double low, double high) {
    NgVec3 vector = {0};
    vector.x = ng_random_between(random, low, high);
    vector.y = ng_random_between(random, low, high);
    vector.z = ng_random_between(random, low, high);
    return vector;
}

TEST(instances_land_where_they_were_even_mirrored_sheared_or_nested) {
    NgRandom random = {7};
    NgMesh *pair = NG_NEW(test_arena, NgMesh, 1);
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    NgInstance box = {unit_box(),
                      ng_affine_place((NgVec3){9, 0, 0}, (NgVec3){0, 0, 30}, (NgVec3){1, 1, 1})};
    NG_PUSH(test_arena, &pair->instances, box);
    for (int i = 0; i < 40; i++) {
        NgVec3 place = random_vector(&random, -50, 50);
        NgVec3 turn =
            i % 4 == 1 ? (NgVec3){0, 180 * (i % 3), 180} : random_vector(&random, -180, 180);
        NgVec3 scale = ng_multiply3(random_vector(&random, 0.5, 2), (NgVec3){1, i % 3 ? 1 : -1, 1});
        NG_PUSH(test_arena, &mesh->instances,
                (NgInstance){i % 5 ? box.mesh : pair, ng_affine_place(place, turn, scale)});
    }
    const NgMesh *flat = ng_mesh_flatten(test_arena, mesh);
    for (int format = 0; format < NG_COUNT(files); format++) {
        const NgMesh *back = round_trip(mesh, format);
        ASSERT_INT(back->instances.count, format < 2 ? 32 : 0);
        back = ng_mesh_flatten(test_arena, back);
        ASSERT_NEAR(ng_mesh_volume(back), ng_mesh_volume(flat), 1e-3);
        for (int i = 0; i < flat->positions.count; i++) {
            double nearest = INFINITY;
            for (int k = 0; k < back->positions.count; k++) {
                nearest = ng_min(nearest,
                                 ng_distance3(flat->positions.items[i], back->positions.items[k]));
            }
            ASSERT_NEAR(nearest, 0, 1e-4);
        }
    }
}

TEST(an_instance_gives_its_color_to_faces_without_one) {
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    NG_PUSH(test_arena, &mesh->instances, (NgInstance){unit_box(), NG_IDENTITY});
    ng_table_set(test_arena, &mesh->instance_attributes, "color", 0, ng_text("teal"));
    for (int format = 0; format < NG_COUNT(files); format++) {
        ASSERT_INT(hex_of(&round_trip(mesh, format)->face_attributes, 5), 0x008080);
    }
}

TEST(an_empty_mesh_gives_a_file_and_a_warning) {
    for (int format = 0; format < NG_COUNT(files); format++) {
        test_export(ng_mesh_value(NG_NEW(test_arena, NgMesh, 1)), files[format], "");
        ASSERT_CONTAINS(test_messages(), "no faces");
        ASSERT_INT(test_import(files[format], "").mesh->faces.count, 0);
    }
}

TEST(a_mesh_beyond_the_world_is_refused) {
    NgValue huge = ng_mesh_value(test_box((NgVec3){0, 0, 0}, (NgVec3){1, 1, 1e40}));
    ASSERT_CONTAINS(test_export_error(huge, "huge.glb", ""), "check the units");
}
