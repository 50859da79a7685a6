#include "io/preview/view.h"
#include "graph/base/color.h"
#include "graph/base/random.h"
#include "graph/data/vocabulary.h"
#include "tests/preview/picture.h"

enum { RED = 0xC03020, GREEN = 0x30A040, BLUE = 0x2040C0, PALE = 0xD0D0D0, SECTION = 0x3D4A61 };

#define TOP "'view': 'top', 'grid': false, 'width': 400, 'height': 400"
#define PLAIN ", 'shadows': false, 'outlines': false"

/* From the top, a floor from -10 to 10 fills 400 pixels but for a margin of 20. */
static NgVec2 from_top(double x, double y) {
    return (NgVec2){200 + 18 * x, 200 - 18 * y};
}

static NgMesh *make_floor(void) {
    NgMesh *mesh = NG_NEW(test_arena, NgMesh, 1);
    add_box(mesh, (NgBox3){{-10, -10, -0.2}, {10, 10, 0}}, PALE);
    return mesh;
}

/* 0, 1 or 2 for the strongest of red, green and blue; 3 for black. */
static int hue_of(unsigned color) {
    return color == 0 ? 3 : color >> 16 > 20 ? 0 : (color >> 8 & 255) > 20 ? 1 : 2;
}

static double distance_to_box(NgVec3 origin, NgVec3 direction, NgBox3 box) {
    double enter = 0;
    double leave = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        double a = (ng_axis3(box.min, axis) - ng_axis3(origin, axis)) / ng_axis3(direction, axis);
        double b = (ng_axis3(box.max, axis) - ng_axis3(origin, axis)) / ng_axis3(direction, axis);
        enter = fmax(enter, fmin(a, b));
        leave = fmin(leave, fmax(a, b));
    }
    return enter < leave ? enter : INFINITY;
}

/* The hue that a pinhole camera at the origin, looking north with a lens of 90 degrees, sees. */
static int traced_hue(const NgBox3 *boxes, int count, double x, double y) {
    NgVec3 direction = {(x - 120) / 120, 1, (80 - y) / 120};
    double nearest = INFINITY;
    int hue = 3;
    for (int i = 0; i < count; i++) {
        double distance = distance_to_box((NgVec3){0, 0, 0}, direction, boxes[i]);
        hue = distance < nearest ? i % 3 : hue;
        nearest = fmin(nearest, distance);
    }
    return hue;
}

TEST(hiding_agrees_with_ray_casting) {
    enum { COUNT = 40 };
    NgRandom random = ng_random_stream(7, 0);
    NgMesh mesh = {0};
    NgBox3 boxes[COUNT];
    for (int i = 0; i < COUNT; i++) {
        NgVec3 low = {ng_random_between(&random, -8, 6), ng_random_between(&random, 3, 12),
                      ng_random_between(&random, -5, 4)};
        boxes[i] = (NgBox3){low, ng_add3(low, (NgVec3){2.1, 3.2, 1.7})};
        /* The first passes the camera, and so has to be clipped. */
        boxes[i] = i == 0 ? (NgBox3){{-3, -50, -1}, {-2, 50, 1}} : boxes[i];
        add_box(&mesh, boxes[i], 0xFF0000U >> 8 * (i % 3));
    }
    NgRaster picture =
        picture_of(ng_mesh_value(&mesh),
                   "'position': [0, 0, 0], 'azimuth': 0, 'field_of_view': 90, "
                   "'width': 240, 'height': 160, 'background': 'black', 'grid': false" PLAIN);
    int compared = 0;
    for (int y = 0; y < 160; y++) {
        for (int x = 0; x < 240; x++) {
            int hue = traced_hue(boxes, COUNT, x + 0.5, y + 0.5);
            bool is_plain = true;
            for (int i = 0; i < 9; i++) {
                int row = i / 3;
                is_plain &=
                    traced_hue(boxes, COUNT, x + (i % 3 + 0.5) / 3, y + (row + 0.5) / 3) == hue;
            }
            ASSERT(!is_plain || hue_of(picture_color(picture, (NgVec2){x, y})) == hue,
                   "the wrong box shows at (%d, %d)", x, y);
            compared += is_plain && hue < 3;
        }
    }
    ASSERT_TRUE(compared > 15000);
}

TEST(a_view_frames_itself_tightly_however_far_from_the_origin) {
    for (int far = 0; far <= 90000000; far += 90000000) {
        NgMesh mesh = {0};
        add_box(&mesh, (NgBox3){{far, far, 0}, {far + 20, far + 10, 1}}, RED);
        NgBox2 box = picture_find(picture_of(ng_mesh_value(&mesh), TOP ", 'outlines': false"), RED);
        ASSERT_NEAR(box.min.x, 20, 1);
        ASSERT_NEAR(box.max.x, 380, 1);
        ASSERT_NEAR(box.min.y, 110, 1);
        ASSERT_NEAR(box.max.y, 290, 1);
    }
}

TEST(azimuth_and_elevation_turn_the_camera) {
    NgMesh *mesh = make_floor();
    add_box(mesh, (NgBox3){{5, 1, 0}, {7, 3, 0.01}}, RED);
    /* From the east, north is on the right and east is near; 30 degrees up halves the depths. */
    NgRaster picture =
        picture_of(ng_mesh_value(mesh), "'view': 'orthographic', 'azimuth': 90, "
                                        "'elevation': 30, 'width': 400, 'height': 400" PLAIN);
    NgVec2 center = ng_box2_center(picture_find(picture, RED));
    ASSERT_NEAR(center.x, 200 + 18 * 2, 1);
    ASSERT_NEAR(center.y, 200 + 18 * (6 * 0.5 - 0.11 * sqrt(0.75)), 1);
}

TEST(a_shadow_falls_where_the_sun_puts_it) {
    NgMesh *mesh = make_floor();
    add_box(mesh, (NgBox3){{-3, -5, 0}, {3, -4.9, 4}}, PALE);
    NgRaster picture =
        picture_of(ng_mesh_value(mesh), TOP ", 'sun_azimuth': 0, 'sun_elevation': 45");
    /* The wall is 4 m high, so its shadow ends 4 m north of it. No light leaks in at its foot. */
    for (int step = 0; step < 38; step++) {
        ASSERT_TRUE(
            color_difference(picture_color(picture, from_top(0, -4.85 + 0.1 * step)), PALE) > 55);
    }
    ASSERT_TRUE(color_difference(picture_color(picture, from_top(2.8, -2)), PALE) > 55);
    /* Outside it, only the sky that the wall hides is missing. */
    ASSERT_TRUE(color_difference(picture_color(picture, from_top(0, -0.65)), PALE) < 12);
    ASSERT_TRUE(color_difference(picture_color(picture, from_top(3.25, -2)), PALE) < 12);
    ASSERT_COLOR(picture, from_top(7, 7), PALE);
}

TEST(a_slope_never_shadows_itself) {
    for (int degrees = -35; degrees <= 45; degrees += 20) {
        NgAffine tilt =
            ng_affine_place((NgVec3){0, 0, 0}, (NgVec3){degrees, 7, 0}, (NgVec3){1, 1, 1});
        NgMesh mesh = {0};
        NG_PUSH(test_arena, &mesh.instances, (NgInstance){make_floor(), tilt});
        NgRaster picture = picture_of(ng_mesh_value(&mesh), TOP ", 'sun_azimuth': 0");
        NgRaster unshadowed = picture_of(ng_mesh_value(&mesh), TOP PLAIN ", 'sun_azimuth': 0");
        for (int y = 120; y < 280; y++) {
            for (int x = 120; x < 280; x++) {
                ASSERT_COLOR(picture, ((NgVec2){x, y}), picture_color(unshadowed, (NgVec2){x, y}));
            }
        }
    }
}

TEST(corners_are_darker_and_edges_have_lines) {
    NgMesh *mesh = make_floor();
    add_box(mesh, (NgBox3){{0, -5, 0}, {5, 5, 2}}, PALE);
    NgRaster lit = picture_of(ng_mesh_value(mesh), TOP ", 'sun_elevation': 90, 'outlines': false");
    ASSERT_TRUE(color_difference(picture_color(lit, from_top(-0.25, 0)), PALE) > 3);
    ASSERT_COLOR(lit, from_top(-8, 0), PALE);
    ASSERT_COLOR(lit, from_top(0.25, 0), PALE);
    NgRaster lined = picture_of(ng_mesh_value(mesh), TOP ", 'shadows': false");
    ASSERT_TRUE(color_difference(picture_color(lined, from_top(0, 0)), PALE) > 30);
    /* The diagonals of the faces are no edges. */
    ASSERT_COLOR(lined, from_top(-7, -7), PALE);
    ASSERT_COLOR(lined, from_top(2.5, 0), PALE);
}

TEST(a_cut_gets_one_lid_over_overlapping_solids_and_none_over_a_sheet) {
    NgMesh *mesh = make_floor();
    add_box(mesh, (NgBox3){{-8, -8, 0}, {-2, -2, 3}}, RED);
    add_box(mesh, (NgBox3){{-5, -5, 0}, {1, 1, 3}}, RED);
    add_box(mesh, (NgBox3){{4, 4, 0}, {6, 6, 0.5}}, GREEN);
    add_box(mesh, (NgBox3){{-9, -9, 3}, {9, 9, 3.2}}, BLUE);
    add_box(mesh, (NgBox3){{4, -8, 0}, {8, -2, 3}}, PALE);
    for (int face = mesh->faces.count - 12; face < mesh->faces.count - 10; face++) {
        mesh->faces.items[face] = (NgTriangle){{0, 0, 0}};
    }
    /* Turned, so that the outlines of the two boxes cross between their corners. */
    NgMesh turned = {0};
    ng_mesh_append(test_arena, &turned, mesh,
                   ng_affine_place((NgVec3){0, 0, 0}, (NgVec3){0, 0, 25}, (NgVec3){1, 1, 1}));
    NgRaster picture = picture_of(ng_mesh_value(&turned), TOP PLAIN ", 'cut': 1, 'azimuth': 25");
    ASSERT_NEAR(picture_count(picture, SECTION), (36 + 36 - 9) * 18 * 18, 100);
    ASSERT_COLOR(picture, from_top(-3.5, -3.5), SECTION);
    ASSERT_COLOR(picture, from_top(5, 5), GREEN);
    ASSERT_INT(picture_count(picture, BLUE) + picture_count(picture, RED), 0);
}

TEST(the_ground_hides_no_pit) {
    NgMesh mesh = {0};
    add_box(&mesh, (NgBox3){{-10, -10, -0.2}, {6, 10, 0}}, PALE);
    add_box(&mesh, (NgBox3){{6, -2, -3.2}, {10, 2, -3}}, RED);
    ASSERT_COLOR(picture_of(ng_mesh_value(&mesh), TOP PLAIN), from_top(8, 0), RED);
}

TEST(colors_come_from_vertices_faces_parts_instances_and_surfaces_in_that_order) {
    NgMesh *box = make_floor();
    NgMesh mesh = {0};
    NG_PUSH(test_arena, &mesh.instances, (NgInstance){box, NG_IDENTITY});
    box->part_attributes = (NgTable){0};
    struct {
        NgTable *table;
        int rows;
        unsigned color;
    } steps[] = {{&mesh.instance_attributes, 1, RED},
                 {&box->part_attributes, 1, GREEN},
                 {&box->face_attributes, 12, BLUE},
                 {&box->vertex_attributes, 8, PALE}};
    for (int face = 0; face < 12; face++) {
        ng_table_set(test_arena, &box->face_attributes, "surface", face, ng_text("roof"));
    }
    ASSERT_COLOR(picture_of(ng_mesh_value(&mesh), TOP PLAIN), from_top(1, 2),
                 ng_color_to_hex(ng_surface_color("roof")));
    for (int i = 0; i < NG_COUNT(steps); i++) {
        for (int row = 0; row < steps[i].rows; row++) {
            ng_table_set(test_arena, steps[i].table, "color", row,
                         ng_color(ng_color_from_hex(steps[i].color)));
        }
        ASSERT_COLOR(picture_of(ng_mesh_value(&mesh), TOP PLAIN), from_top(1, 2), steps[i].color);
    }
}

TEST(vertex_normals_and_colors_blend_across_a_face) {
    NgMesh *mesh = make_floor();
    for (int vertex = 0; vertex < 8; vertex++) {
        NgVec3 normal = ng_unit3((NgVec3){vertex & 1 ? 1 : -1, 0, 1});
        ng_table_set(test_arena, &mesh->vertex_attributes, "normal", vertex, ng_vector(normal));
    }
    NgRaster picture = picture_of(ng_mesh_value(mesh), TOP PLAIN ", 'sun_azimuth': 90");
    ASSERT_COLOR(picture, from_top(0, 3), PALE);
    for (int x = -8; x < 4; x += 2) {
        ASSERT_TRUE(picture_color(picture, from_top(x, 3)) <
                    picture_color(picture, from_top(x + 2, 3)));
    }
    mesh->vertex_attributes = (NgTable){0};
    for (int vertex = 0; vertex < 8; vertex++) {
        ng_table_set(test_arena, &mesh->vertex_attributes, "color", vertex,
                     ng_color((NgVec3){vertex & 1, vertex >> 1 & 1, 0}));
    }
    ASSERT_COLOR(picture_of(ng_mesh_value(mesh), TOP PLAIN), from_top(5, -5),
                 ng_color_to_hex((NgVec3){0.75, 0.25, 0}));
}

TEST(instances_look_like_their_flattened_copies) {
    NgMesh *mesh = make_floor();
    NgMesh tree = {0};
    add_box(&tree, (NgBox3){{0, 0, 0}, {1, 2, 3}}, GREEN);
    for (int i = 0; i < 12; i++) {
        NgAffine placement =
            ng_affine_place((NgVec3){1.3 * i - 8, i % 4 * 4 - 7, 0}, (NgVec3){0, 0, 31 * i},
                            (NgVec3){i % 2 ? -1 : 1, 1, 1});
        NG_PUSH(test_arena, &mesh->instances, (NgInstance){&tree, placement});
    }
    const char *settings = "'width': 320, 'outlines': false, 'cut': 2";
    NgRaster placed = picture_of(ng_mesh_value(mesh), settings);
    NgRaster flat = picture_of(ng_mesh_value(ng_mesh_flatten(test_arena, mesh)), settings);
    int different = 0;
    for (int y = 0; y < flat.height; y++) {
        for (int x = 0; x < flat.width; x++) {
            NgVec2 pixel = {x, y};
            different +=
                color_difference(picture_color(placed, pixel), picture_color(flat, pixel)) > 8;
        }
    }
    ASSERT(different < 20, "%d pixels differ", different);
    ASSERT_TRUE(picture_count(placed, SECTION) > 200);
}

TEST(the_eye_stands_on_the_floor_at_the_spawn) {
    NgMesh *mesh = make_floor();
    add_box(mesh, (NgBox3){{-1, -1, 0}, {1, 1, 1}}, PALE);
    add_box(mesh, (NgBox3){{-5, 5, 0}, {5, 6, 2.65}}, 0xFF0000);
    ng_table_set(test_arena, &mesh->part_attributes, "spawn_at", 1, ng_vector((NgVec3){0, 0, 0}));
    ng_table_set(test_arena, &mesh->part_attributes, "base", 1, ng_number(1));
    NgRaster picture =
        picture_of(ng_mesh_value(mesh),
                   "'view': 'eye', 'width': 160, 'grid': false, 'background': 'black'" PLAIN);
    /* It faces the only thing to see, whose top is level with it. */
    ASSERT_INT(hue_of(picture_color(picture, (NgVec2){80, 49})), 3);
    ASSERT_INT(picture_color(picture, (NgVec2){80, 50}) & 0xFFFF, 0);
    ASSERT_INT(hue_of(picture_color(picture, (NgVec2){80, 50})), 0);
}

TEST(a_draft_is_the_same_picture_but_coarser) {
    NgMesh *mesh = make_floor();
    add_box(mesh, (NgBox3){{2, 3, 0}, {8, 7, 2}}, RED);
    NgValue value = ng_mesh_value(mesh);
    NgView view = {NG_VIEW_TOP,
                   401,
                   399,
                   NAN,
                   NAN,
                   NAN,
                   .focus = NG_EMPTY_BOX3,
                   .haze = NAN,
                   .cut = NAN,
                   .sun_elevation = 48,
                   .shadows = true};
    NgBox2 found[2];
    for (int draft = 0; draft < 2; draft++) {
        view.draft = draft;
        NgBytes file;
        NgRaster picture;
        const NgCanvas *canvas = ng_view_draw(test_arena, (NgValues){&value, 1, 0}, view, test_log);
        ASSERT_OK(canvas && ng_canvas_png(test_arena, canvas, &file, test_log) &&
                  ng_png_decode(test_arena, file, &picture, test_log));
        ASSERT_INT(picture.width, 401);
        found[draft] = picture_find(picture, RED);
    }
    ASSERT_NEAR(ng_distance2(found[0].min, found[1].min), 0, 2);
    ASSERT_NEAR(ng_distance2(found[0].max, found[1].max), 0, 2);
}

TEST(voxels_and_points_in_space_are_shaded) {
    NgGrid *grid = ng_grid_create(test_arena, (int[]){2, 2, 2}, test_log);
    grid->cells[ng_grid_index(grid, 0, 0, 0)] =
        ng_grid_add_label(test_arena, grid, "a", ng_color_from_hex(RED));
    grid->cells[ng_grid_index(grid, 1, 1, 0)] = 1;
    grid->cells[ng_grid_index(grid, 1, 1, 1)] =
        ng_grid_add_label(test_arena, grid, "b", ng_color_from_hex(BLUE));
    NgRaster picture = picture_of(
        ng_grid_value(grid), "'view': 'top', 'grid': false, 'width': 200, 'height': 200" PLAIN);
    ASSERT_COLOR(picture, ((NgVec2){50, 150}), RED);
    ASSERT_COLOR(picture, ((NgVec2){150, 50}), BLUE);
    ASSERT_COLOR(picture, ((NgVec2){50, 50}), picture_color(picture, (NgVec2){0, 0}));

    NgPoints points = {0};
    NG_PUSH(test_arena, &points.positions, (NgVec3){4, -6, 1});
    ng_table_set(test_arena, &points.attributes, "color", 0, ng_color((NgVec3){0, 1, 0}));
    picture = picture_of_two(ng_mesh_value(make_floor()), ng_points_value(&points), TOP PLAIN);
    ASSERT_INT(hue_of(picture_color(picture, from_top(4, -6))), 1);
}

TEST(a_focus_fills_the_picture_in_place_of_the_whole) {
    NgMesh box = {0};
    add_box(&box, (NgBox3){{3, 3, 0}, {5, 4, 1}}, RED);
    NgRaster picture = picture_of_two(ng_mesh_value(make_floor()), ng_mesh_value(&box),
                                      TOP PLAIN ", 'focus': 'b'");
    NgBox2 seen = picture_find(picture, RED);
    ASSERT_NEAR(seen.min.x, 20, 1);
    ASSERT_NEAR(seen.max.x, 380, 1);
    ASSERT_NEAR(seen.min.y, 110, 1);
    ASSERT_COLOR(picture, ((NgVec2){200, 30}), PALE);
}

TEST(haze_takes_half_of_a_color_at_its_distance) {
    NgMesh floor = {0};
    add_box(&floor, (NgBox3){{-10, -10, -0.2}, {10, 10, 0}}, 0xFFFFFF);
    for (int times = 1; times <= 2; times++) {
        NgRaster picture = picture_of(
            ng_mesh_value(&floor),
            ng_format(test_arena,
                      "'position': [0, 0, %d], 'elevation': 90, 'haze': 30, 'background': 'black',"
                      "'grid': false, 'width': 100, 'height': 100" PLAIN,
                      30 * times));
        unsigned gray = (unsigned)lround(255 * ng_linear_to_srgb(times == 1 ? 0.5 : 0.0625));
        ASSERT_COLOR(picture, ((NgVec2){50, 50}), gray * 0x010101);
    }
}
