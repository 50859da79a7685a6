#include "graph/base/color.h"
#include "tests/color/samples.h"

static const NgVec3 up = {0, 0, 1};

/* A black block of 8 by 8 by 2 m with its top at height 0, painted with the layers. `more` holds
 * the node "source". */
static const char *block_nodes(const char *more, const char *layers) {
    return ng_format(
        test_arena,
        "%s 'block': {'type': 'shape', 'shape': 'box', 'size': [8, 8, 2], 'center': [0, 0, -2]},"
        "'canvas': {'type': 'mesh_colors', 'in': 'block', 'density': 10, 'color': 'black'},"
        "'out': {'type': 'paint', 'in': 'canvas', %s 'layers': [%s]}",
        more, *more ? "'with': 'source'," : "", layers);
}

static const NgMesh *painted_block(const char *more, const char *layers) {
    return test_cook(block_nodes(more, layers), "out").mesh;
}

/* The integral of red over the top. */
static double red_area(const NgMesh *mesh) {
    double sum = 0;
    for (int i = 0; i < 160 * 160; i++) {
        sum += ground_color(mesh, -4 + (i % 160 + 0.5) / 20, -4 + (floor(i / 160.0) + 0.5) / 20).x;
    }
    return sum / 400;
}

TEST(blend_modes_and_opacity_follow_their_formulas) {
    const struct {
        const char *blend;
        double result;
    } modes[] = {{"normal", 0.25},  {"multiply", 0.125}, {"add", 0.75},   {"subtract", 0.25},
                 {"screen", 0.625}, {"darken", 0.25},    {"lighten", 0.5}};
    for (int i = 0; i < NG_COUNT(modes); i++) {
        const NgMesh *mesh = painted_block(
            "",
            ng_format(test_arena, "{'color': 0.5}, {'color': 0.25, 'blend': '%s', 'opacity': 0.4}",
                      modes[i].blend));
        ASSERT_NEAR(ground_color(mesh, 1, 2).y, 0.6 * 0.5 + 0.4 * modes[i].result, 1e-6);
    }
    const NgMesh *mesh =
        painted_block("", "{'color': [0.1, 0.7, 0]}, {'color': '#808080', 'blend': 'overlay'}");
    ASSERT_NEAR(ng_distance3(ground_color(mesh, 0, 0), (NgVec3){0.1, 0.7, 0}), 0, 1e-4);
}

TEST(expressions_see_the_sample_its_face_and_the_color_so_far) {
    const NgMesh *mesh = cook_mesh(
        TWO_ROOMS
        "'canvas': {'type': 'mesh_colors', 'in': 'level', 'density': 4, 'color': 'white'},"
        "'out': {'type': 'paint', 'in': 'canvas', 'layers': ["
        "  {'where': 'name == `Side` and surface == `floor`', 'color': '#ff8000'},"
        "  {'where': 'normal.y > 0.9 and z > 1', 'color': '=color * z / 4'}]}");
    ASSERT_NEAR(ground_color(mesh, 6, 0).y, ng_srgb_to_linear(128 / 255.0), 1e-6);
    ASSERT_NEAR(ground_color(mesh, 2, 1).z, 1, 1e-6);
    ASSERT_NEAR(channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){0, -2.9, 2}, (NgVec3){0, 1, 0}).x, 0.5,
                1e-6);
    ASSERT_NEAR(channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){7, -2.9, 0}, (NgVec3){0, 1, 0}).z, 1,
                1e-6);
}

TEST(noise_covers_the_share_that_is_asked) {
    for (int tenths = 1; tenths < 10; tenths += 4) {
        const NgMesh *mesh = painted_block(
            "",
            ng_format(test_arena, "{'color': 'red', 'noise': 0.3, 'softness': 0, 'coverage': 0.%d}",
                      tenths));
        ASSERT_NEAR(red_area(mesh) / 64, tenths / 10.0, 0.035);
    }
}

TEST(decals_strokes_and_stamps_cover_their_areas) {
    const char *ring =
        "'source': {'type': 'shape', 'shape': 'ring', 'radius': 3, 'sides': 256, 'color': 'red'},";
    const NgMesh *mesh = painted_block(ring, "{'decal': 'source'}");
    ASSERT_NEAR(red_area(mesh), NG_PI * (9 - 2.25), 0.05);
    ASSERT_NEAR(channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){2, 0, -2}, (NgVec3){0, 0, -1}).x, 0, 0);
    ASSERT_NEAR(red_area(painted_block(ring, "{'stroke': 'source', 'size': 0.4, 'feather': 0.3}")),
                2 * NG_PI * 4.5 * 0.4, 0.05);
    ASSERT_NEAR(red_area(painted_block(ring, "{'stroke': 'source', 'size': 0.02}")),
                2 * NG_PI * 4.5 * 0.02, 0.03);
    const char *line =
        "'source': {'type': 'shape', 'shape': 'polyline', 'points': [[-3, -3], [3, -3], [3, 3]]},";
    mesh = painted_block(line, "{'stamp': 'source', 'size': 1, 'spacing': 2, 'color': 'red'}");
    ASSERT_NEAR(red_area(mesh), 7 * NG_PI / 4, 0.06);
    ASSERT_NEAR(ground_color(mesh, 3, 1).x, 1, 1e-6);
    const char *above = "'source': {'type': 'shape', 'shape': 'points', 'points': [[1, 1]], "
                        "'center': [0, 0, 0.6]},";
    ASSERT_NEAR(red_area(painted_block(above, "{'stamp': 'source', 'size': 2, 'color': 'red'}")),
                NG_PI * 0.64, 0.03);
    ASSERT_NEAR(red_area(painted_block(
                    above, "{'stamp': 'source', 'size': 2, 'color': 'red', 'projection': 'top'}")),
                NG_PI, 0.03);
}

/* Red grows to the east and green to the north. */
static void give_gradient(int side, bool checkered) {
    NgImage *image =
        ng_image_create(test_arena, NG_IMAGE_COLOR, side, side, (NgBox2){{0, 0}, {2, 2}}, test_log);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            float *pixel = ng_image_pixel(image, x, y);
            pixel[0] = checkered ? (float)((x + y) % 2) : (x + 0.5F) / side;
            pixel[1] = (y + 0.5F) / side;
            pixel[3] = 1;
        }
    }
    test_give(0, ng_image_value(image));
}

TEST(images_are_triplanar_or_lie_where_they_are) {
    const char *given = "'source': {'type': 'given'},";
    give_gradient(16, false);
    const NgMesh *mesh = painted_block(given, "{'image': 'source', 'size': 4}");
    ASSERT_NEAR(ng_distance3(ground_color(mesh, -3, 2), (NgVec3){0.25, 0.5, 0}), 0, 1e-5);
    NgVec3 side = channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){4, 1, -1}, (NgVec3){1, 0, 0});
    ASSERT_NEAR(ng_distance3(side, (NgVec3){0.25, 0.75, 0}), 0, 1e-5);
    ASSERT_NEAR(red_area(painted_block(given, "{'image': 'source', 'projection': 'top'}")), 2, 0.2);
    give_gradient(301, true);
    mesh = painted_block(given, "{'image': 'source'}");
    for (int i = 0; i < 50; i++) {
        ASSERT_NEAR(ground_color(mesh, 0.0625 * i, 1).x, 0.5, 0.02);
    }
}

TEST(an_image_stamp_is_turned_and_scaled_by_its_point) {
    give_gradient(16, false);
    const NgMesh *mesh = cook_mesh(
        "'picture': {'type': 'given'}, 'a': {'type': 'shape', 'shape': 'points', 'points': [[1, "
        "0]]},"
        "'spots': {'type': 'attribute', 'in': 'a', 'set': {'rotation': 90, 'scale': 2}},"
        "'block': {'type': 'shape', 'shape': 'box', 'size': [8, 8, 2], 'center': [0, 0, -2]},"
        "'canvas': {'type': 'mesh_colors', 'in': 'block', 'color': 'blue'},"
        "'out': {'type': 'paint', 'in': 'canvas', 'with': ['picture', 'spots'],"
        "  'layers': [{'stamp': 'spots', 'image': 'picture', 'size': 2}]}");
    ASSERT_NEAR(ng_distance3(ground_color(mesh, 1, 1), (NgVec3){0.75, 0.5, 0}), 0, 1e-5);
    ASSERT_NEAR(ground_color(mesh, -1.5, 0).z, 1, 1e-6);
}

TEST(height_tilts_the_normals_by_its_slope_and_leaves_the_color) {
    const NgMesh *mesh = painted_block("", "{'height': '=0.2 * sin(x) + 0.1 * y'}");
    for (int step = -3; step <= 3; step++) {
        NgVec3 normal = channel_at(mesh, NG_CHANNEL_NORMAL, (NgVec3){step, 0.7, 0}, up);
        ASSERT_NEAR(ng_distance3(normal, ng_unit3((NgVec3){-0.2 * cos(step), -0.1, 1})), 0, 2e-3);
    }
    ASSERT_NEAR(ground_color(mesh, 1, 1).x, 0, 0);
}

TEST(a_null_key_of_a_layer_counts_as_not_given) {
    ASSERT_NEAR(red_area(painted_block("", "{'color': 'red', 'feather': null}")), 64, 1e-6);
}

TEST(mistakes_in_layers_are_named) {
    const char *square = "'source': {'type': 'shape'},";
    const char *const cases[][3] = {
        {"", "{'color': 'rde'}", "cannot be the text rde"},
        {"", "{'color': '=1 / (x - 1)'}", "at (1, "},
        {"", "{'color': 'red', 'where': 'aera > 1'}", "did you mean \"area\""},
        {"", "{'color': 'red', 'opacity': '=position'}", "give a number"},
        {"", "{'noise': 2}", "nothing to paint"},
        {"", "{'color': 'red', 'feather': 2}", "\"feather\" has no effect"},
        {"", "{'decal': 'block'}", "add it to \"with\""},
        {square, "{'decal': 'sourc'}", "did you mean \"source\""},
        {square, "{'image': 'source'}", "give \"image\" an image"},
        {square, "{'decal': 'source'}", "has no color"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(test_cook_error(block_nodes(cases[i][0], cases[i][1])), cases[i][2]);
    }
    painted_block("", "{'color': 'red', 'where': 'z > 5'}");
    ASSERT_CONTAINS(test_messages(), "covers no sample");
}
