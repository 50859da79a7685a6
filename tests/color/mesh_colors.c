#include "graph/base/random.h"
#include "graph/data/lattice.h"
#include "graph/data/mips.h"
#include "graph/data/stitch.h"
#include "tests/color/samples.h"

#include <stdlib.h>
#include <string.h>

static const NgFacePoint corner_points[] = {{0, 0}, {1, 0}, {0, 1}, {0, 0}};

/* Resolutions that differ from face to face, and a color that differs from sample to sample. */
#define SPECKLED(shape)                                                                          \
    "'a': {'type': 'shape', 'shape': '" shape "', 'size': 2, 'sides': 12},"                      \
    "'b': {'type': 'mesh_colors', 'in': 'a', 'density': '=pow(2, rand(0, 5))', 'crease': 40},"   \
    "'speckled': {'type': 'paint', 'in': 'b', 'layers': [{'color': '=color(rand(), rand(), z)'," \
    "  'height': '=0.05 * noise(position)'}]},"

/* The largest step in value across the edges of faces that meet at less than 40 degrees, or else
 * across the others. Neighbors are found by brute force. */
static double largest_jump(const NgMesh *mesh, NgChannel channel, double level, bool at_creases) {
    NgMips mips = ng_mips_create(test_arena, mesh, ng_lattice_of_channel(test_arena, mesh, channel),
                                 ng_mesh_joins(test_arena, mesh, channel));
    double largest = 0;
    for (int a = 0; a < 3 * mesh->faces.count; a++) {
        for (int b = 0; b < a; b++) {
            const int *own = mesh->faces.items[a / 3].corners;
            const int *other = mesh->faces.items[b / 3].corners;
            if (own[a % 3] != other[(b + 1) % 3] || own[(a + 1) % 3] != other[b % 3] ||
                at_creases !=
                    (ng_dot3(ng_unit3(ng_mesh_face_vector(mesh, a / 3)),
                             ng_unit3(ng_mesh_face_vector(mesh, b / 3))) < cos(ng_radians(40)))) {
                continue;
            }
            for (int step = 0; step <= 37; step++) {
                NgFacePoint here =
                    ng_lerp2(corner_points[a % 3], corner_points[a % 3 + 1], step / 37.0);
                NgFacePoint there =
                    ng_lerp2(corner_points[b % 3 + 1], corner_points[b % 3], step / 37.0);
                largest =
                    ng_max(largest, ng_distance3(ng_mips_trilinear(&mips, a / 3, here, level),
                                                 ng_mips_trilinear(&mips, b / 3, there, level)));
            }
        }
    }
    return largest;
}

TEST(colors_are_continuous_between_resolutions_at_every_mip_level) {
    const NgMesh *mesh =
        cook_mesh(SPECKLED("torus") "'out': {'type': 'bake_light', 'in': 'speckled',"
                                    "  'mode': 'full', 'samples': 4}");
    unsigned orders = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        orders |= 1U << mesh->colors.items[face].order;
    }
    ASSERT_TRUE(__builtin_popcount(orders) >= 4);
    for (int step = 0; step < 6; step++) {
        ASSERT_NEAR(largest_jump(mesh, NG_CHANNEL_COLOR, 0.7 * step, false), 0, 1e-6);
    }
    ASSERT_NEAR(largest_jump(mesh, NG_CHANNEL_NORMAL, 0, false), 0, 1e-6);
}

TEST(colors_are_split_at_creases_also_after_a_mirror) {
    const NgMesh *mesh = cook_mesh(
        SPECKLED("cylinder") "'m': {'type': 'transform', 'in': 'speckled', 'scale': [-1, 1, 1]},"
                             "'out': {'type': 'paint', 'in': 'm', 'layers': [{'color': '=rand()'},"
                             "  {'color': 'red', 'where': 'normal.z > 0.5'}]}");
    ASSERT_NEAR(largest_jump(mesh, NG_CHANNEL_COLOR, 0, false), 0, 1e-6);
    ASSERT_TRUE(largest_jump(mesh, NG_CHANNEL_COLOR, 0, true) > 0.5);
    NgVec3 rim = channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){1, 0, 2}, (NgVec3){0, 0, 1});
    ASSERT_NEAR(ng_distance3(rim, (NgVec3){1, 0, 0}), 0, 1e-6);
}

TEST(samples_are_as_dense_as_asked_and_less_than_twice_that) {
    const NgMesh *mesh =
        cook_mesh(TWO_ROOMS "'out': {'type': 'mesh_colors', 'in': 'level', 'density': 5}");
    for (int face = 0; face < mesh->faces.count; face++) {
        double longest = 0;
        for (int i = 0; i < 3; i++) {
            longest = ng_max(longest, ng_distance3(ng_mesh_corner(mesh, face, i),
                                                   ng_mesh_corner(mesh, face, (i + 1) % 3)));
        }
        double density = ng_resolution(ng_mesh_face_colors(mesh, face)) / longest;
        ASSERT(density > 5 - 1e-6 && density < 10, "face %d has %g", face, density);
    }
}

TEST(filters_give_a_gradient_back_and_the_nearest_sample) {
    const NgMesh *mesh =
        cook_mesh("'a': {'type': 'shape', 'shape': 'box', 'size': 2, 'center': [1, 1, 0]},"
                  "'b': {'type': 'mesh_colors', 'in': 'a', 'density': 2},"
                  "'out': {'type': 'paint', 'in': 'b', 'layers': [{'color': '=position'}]}");
    NgRandom random = ng_random_stream(1, 0);
    for (int round = 0; round < 500; round++) {
        int face = round % mesh->faces.count;
        const NgFaceColors *colors = ng_mesh_face_colors(mesh, face);
        NgFacePoint point = {ng_random_unit(&random), 0};
        point.y = ng_random_unit(&random) * (1 - point.x);
        NgVec3 linear = ng_colors_linear(colors, NG_CHANNEL_COLOR, point);
        ASSERT_NEAR(ng_distance3(linear, face_position(mesh, face, point)), 0, 1e-6);
        NgFacePoint nearest = {0, 0};
        double least = INFINITY;
        for (int i = 0; i < 81; i++) {
            NgFacePoint sample = {i % 9 / 8.0, floor(i / 9.0) / 8};
            NgVec2 gap = ng_sub2(sample, point);
            double distance = ng_dot2(gap, gap) + gap.x * gap.y;
            nearest = distance < least ? sample : nearest;
            least = ng_min(least, distance);
        }
        ASSERT_NEAR(ng_distance3(ng_colors_nearest(colors, NG_CHANNEL_COLOR, point),
                                 face_position(mesh, face, nearest)),
                    0, 1e-6);
    }
}

TEST(mip_levels_average_fine_stripes_in_linear_light) {
    const NgMesh *mesh = cook_mesh("'a': {'type': 'shape', 'shape': 'box', 'size': 4},"
                                   "'b': {'type': 'mesh_colors', 'in': 'a', 'density': 8},"
                                   "'out': {'type': 'paint', 'in': 'b', 'layers': ["
                                   "  {'color': '=round((x + y + z) * 16) %% 2'}]}");
    NgMips mips =
        ng_mips_create(test_arena, mesh, ng_lattice_of_channel(test_arena, mesh, NG_CHANNEL_COLOR),
                       ng_mesh_joins(test_arena, mesh, NG_CHANNEL_COLOR));
    ASSERT_INT(mips.count, 7);
    NgFacePoint point = {0.25, 0.25};
    ASSERT_NEAR(ng_mips_trilinear(&mips, 0, point, 0).x, 0, 1e-6);
    ASSERT_NEAR(ng_mips_trilinear(&mips, 0, point, 0.5).x, 0.25, 1e-6);
    ASSERT_NEAR(ng_mips_trilinear(&mips, 0, point, 2).x, 0.5, 1e-6);
}

TEST(too_many_samples_are_refused_with_a_density_that_fits) {
    const char *nodes = "'a': {'type': 'shape', 'shape': 'box', 'size': [30, 20, 7]},"
                        "'out': {'type': 'mesh_colors', 'in': 'a', 'disk': 8, 'density': ";
    const char *message = test_cook_error(ng_format(test_arena, "%s 1e6}", nodes));
    ASSERT_CONTAINS(message, "a density of ");
    double density = strtod(strstr(message, "a density of ") + strlen("a density of "), NULL);
    ASSERT_TRUE(ng_mesh_face_colors(cook_mesh("%s %g}", nodes, density), 0));
    ASSERT_CONTAINS(test_cook_error(ng_format(test_arena, "%s %g}", nodes, density * 1.15)),
                    "would fit");
}

#define GRADED_BOX                                                                        \
    "'box': {'type': 'shape', 'shape': 'box', 'size': 2, 'center': [1, 1, 0]},"           \
    "'canvas': {'type': 'mesh_colors', 'in': 'box', 'density': 3},"                       \
    "'painted': {'type': 'paint', 'in': 'canvas', 'layers': [{'color': '=position / 2', " \
    "'height': '=x'}]},"                                                                  \
    "'baked': {'type': 'bake_atlas', 'in': 'painted', 'size': 128},"

TEST(colors_and_atlases_go_with_their_faces) {
    const NgMesh *mesh =
        cook_mesh(GRADED_BOX "'bare': {'type': 'shape', 'shape': 'box', 'center': [9, 9, 0]},"
                             "'moved': {'type': 'transform', 'in': 'baked', 'scale': [-1, 1, 1]},"
                             "'spots': {'type': 'shape', 'shape': 'points', 'points': [[0, 0]]},"
                             "'copies': {'type': 'instance', 'in': 'spots', 'shapes': 'moved'},"
                             "'all': {'type': 'merge', 'in': ['bare', 'copies']},"
                             "'out': {'type': 'filter', 'in': 'all', 'where': 'normal.z > -0.5'}");
    ASSERT_INT(mesh->faces.count, 20);
    ASSERT_TRUE(!ng_mesh_face_colors(mesh, 9) && !ng_mesh_face_texture(mesh, 9));
    for (int face = 10; face < 20; face++) {
        NgFacePoint point = {0.2, 0.5};
        NgVec3 color = ng_multiply3(face_position(mesh, face, point), (NgVec3){-0.5, 0.5, 0.5});
        const NgFaceTexture *texture = ng_mesh_face_texture(mesh, face);
        ASSERT_NEAR(
            ng_distance3(ng_colors_linear(ng_mesh_face_colors(mesh, face), NG_CHANNEL_COLOR, point),
                         color),
            0, 1e-6);
        ASSERT_NEAR(ng_distance3(ng_atlas_read(texture->atlas, NG_CHANNEL_COLOR,
                                               ng_texture_uv(texture, NG_CHANNEL_COLOR, point)),
                                 color),
                    0, 0.01);
    }
    NgVec3 normal = channel_at(mesh, NG_CHANNEL_NORMAL, (NgVec3){-1, 0.5, 2}, (NgVec3){0, 0, 1});
    ASSERT_NEAR(ng_distance3(normal, ng_unit3((NgVec3){1, 0, 1})), 0, 1e-5);
}

TEST(a_second_mesh_colors_keeps_the_paint_and_covers_the_rest) {
    const char *merged =
        GRADED_BOX "'bare': {'type': 'shape', 'shape': 'box', 'center': [9, 9, 0], 'color': 'red'},"
                   "'all': {'type': 'merge', 'in': ['painted', 'bare']},";
    ASSERT_CONTAINS(test_cook_error(ng_format(
                        test_arena, "%s 'out': {'type': 'bake_light', 'in': 'all'}", merged)),
                    "12 of the 24 faces have no mesh colors");
    const NgMesh *mesh =
        cook_mesh("%s 'out': {'type': 'mesh_colors', 'in': 'all', 'density': 9}", merged);
    NgVec3 up = {0, 0, 1};
    ASSERT_NEAR(channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){0.6, 1, 2}, up).x, 0.3, 1e-6);
    ASSERT_NEAR(channel_at(mesh, NG_CHANNEL_COLOR, (NgVec3){9, 9, 1}, up).x, 1, 1e-6);
}

TEST(nothing_is_dropped_in_silence) {
    ASSERT_CONTAINS(test_cook_error(GRADED_BOX "'out': {'type': 'remesh', 'in': 'painted'}"),
                    "put \"remesh\" before \"mesh_colors\"");
    const NgMesh *mesh =
        cook_mesh(GRADED_BOX "'out': {'type': 'bake_light', 'in': 'baked', 'samples': 1}");
    ASSERT_CONTAINS(test_messages(), "loses its atlas");
    ASSERT_TRUE(!ng_mesh_face_texture(mesh, 0));
}
