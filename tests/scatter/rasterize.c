#include "tests/scatter/support.h"

#define RASTERIZE "'type': 'rasterize', 'size': 200, "
#define FRAME "'frame': {'type': 'shape', 'size': 4},"
#define DISC FRAME "'in': {'type': 'shape', 'shape': 'circle', 'radius': 1.5, 'color': 'red'},"
#define SQUARE FRAME "'in': {'type': 'shape', 'size': 3},"
#define FRAMED RASTERIZE "'in': 'in', 'region': 'frame', "
#define TILE                                                                               \
    "'tile': {'type': 'shape', 'size': [2, 1]},"                                           \
    "'pack': {'type': 'zeta_pack', 'in': 'tile', 'periodic': true, 'count': 60, 'shape': " \
    "'square', 'random_rotation': true},"

static double integral(const NgImage *image) {
    double sum = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        sum += image->pixels[i];
    }
    NgVec2 size = ng_box2_size(image->bounds);
    return sum * size.x * size.y / (image->width * image->height);
}

TEST(reliefs_have_their_closed_form_volumes) {
    ASSERT_NEAR(integral(scatter_cook(DISC, "height", FRAMED).image), 2 * NG_PI * 1.125, 0.005);
    ASSERT_NEAR(integral(scatter_cook(DISC, "mask", FRAMED "'gap': 1").image), NG_PI, 0.002);
    ASSERT_NEAR(integral(scatter_cook(SQUARE, "height", FRAMED "'relief': 'pyramid'").image), 4.5,
                0.005);
    ASSERT_NEAR(
        integral(
            scatter_cook(SQUARE, "height", FRAMED "'relief': 'flat', 'height': '=-area'").image),
        -81, 0.001);
    /* A frustum with sides of 3 and 1.5, and 0.75 high. */
    ASSERT_NEAR(
        integral(
            scatter_cook(SQUARE, "height", FRAMED "'relief': 'pyramid', 'shoulder': 0.5").image),
        0.25 * (9 + 4.5 + 2.25), 0.005);
}

TEST(the_normals_of_a_dome_point_away_from_its_center) {
    const NgImage *normals = scatter_cook(DISC, "normal", FRAMED).image;
    for (int i = 0; i < 200 * 200; i++) {
        NgVec2 at = ng_image_position(normals, i % 200, i / 200);
        if (ng_length2(at) < 1.3) {
            ASSERT_NEAR(normals->pixels[3 * i], at.x / 1.5, 0.002);
            ASSERT_NEAR(normals->pixels[3 * i + 1], at.y / 1.5, 0.002);
        }
    }
}

TEST(colors_come_from_the_formula_the_palette_or_the_shape) {
    const char *const settings[] = {"'palette': 'lime', 'color': '=area > 1 ? `blue` : `red`'",
                                    "'palette': 'lime'", ""};
    for (int k = 0; k < 3; k++) {
        const NgImage *image =
            scatter_cook(DISC, "out", FRAMED "'background': 'none', %s", settings[k]).image;
        for (int channel = 0; channel < 3; channel++) {
            ASSERT_NEAR(ng_image_pixel(image, 100, 100)[channel], channel == 2 - k, 1e-6);
        }
        ASSERT_INT(ng_image_pixel(image, 0, 0)[3], 0);
    }
}

TEST(the_images_of_a_periodic_packing_repeat_without_a_seam) {
    const char *const ports[] = {"out", "height", "normal"};
    for (int k = 0; k < NG_COUNT(ports); k++) {
        const NgImage *image = scatter_cook(TILE, ports[k], RASTERIZE "'in': 'pack.shapes'").image;
        const NgImage *shifted =
            scatter_cook(TILE
                         "'window': {'type': 'transform', 'in': 'tile', 'translate': [1, 0.5]},",
                         ports[k], RASTERIZE "'in': 'pack.shapes', 'region': 'window'")
                .image;
        ASSERT_INT(image->height, 100);
        for (int i = 0; i < 200 * 100 * image->channels; i++) {
            int pixel = i / image->channels;
            const float *same =
                ng_image_pixel(shifted, (pixel + 100) % 200, (pixel / 200 + 50) % 100);
            ASSERT_NEAR(image->pixels[i], same[i % image->channels], 1e-5);
        }
    }
    const NgPoints *points = test_cook(TILE, "pack").points;
    double area = 0;
    for (int i = 0; i < points->positions.count; i++) {
        area += point_number(points, "area", i);
    }
    ASSERT_NEAR(integral(scatter_cook(TILE, "mask", RASTERIZE "'in': 'pack.shapes'").image), area,
                0.005);
}

TEST(points_are_painted_as_discs) {
    const char *nodes =
        FRAME "'in': {'type': 'shape', 'shape': 'points', 'points': [[1, 1], [-1, 0]]},";
    ASSERT_NEAR(integral(scatter_cook(nodes, "mask", FRAMED).image), NG_PI / 2, 0.002);
    scatter_cook(TILE, "out", RASTERIZE "'in': 'pack'");
    ASSERT_CONTAINS(test_messages(), "port \"shapes\"");
}

TEST(wrong_colors_and_sizes_are_refused) {
    ASSERT_CONTAINS(scatter_error(DISC, FRAMED "'palette': ['red', 'bleu']"),
                    "\"bleu\" is no color");
    ASSERT_CONTAINS(scatter_error(DISC, FRAMED "'color': '=area'"), "use #rrggbb");
    ASSERT_CONTAINS(scatter_error(DISC, "'type': 'rasterize', 'in': 'in', 'size': 1.5"),
                    "whole number");
}
