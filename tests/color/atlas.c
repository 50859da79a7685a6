#include "graph/base/map.h"
#include "graph/base/random.h"
#include "graph/base/sets.h"
#include "graph/data/edges.h"
#include "graph/data/lattice.h"
#include "tests/color/fidelity.h"
#include "tests/color/samples.h"

/* Faces are in one chart if they share an edge in the atlas too. */
static int *find_charts(const NgMesh *mesh, int set) {
    const int *twins = ng_mesh_twins(test_arena, mesh);
    int *charts = ng_ints_counting(test_arena, mesh->faces.count);
    for (int edge = 0; edge < 3 * mesh->faces.count; edge++) {
        int twin = twins[edge];
        const NgVec2 *own = mesh->textures.items[edge / 3].uvs[set];
        const NgVec2 *other = mesh->textures.items[ng_max_int(twin, 0) / 3].uvs[set];
        if (twin >= 0 && ng_equal2(own[edge % 3], other[(twin + 1) % 3]) &&
            ng_equal2(own[(edge + 1) % 3], other[twin % 3])) {
            ng_sets_join(charts, edge / 3, twin / 3);
        }
    }
    ng_sets_number(charts, mesh->faces.count);
    return charts;
}

/* How far the second triangle lies outside the best of the first one's edges. */
static double separation(const NgVec2 *a, const NgVec2 *b) {
    double best = -INFINITY;
    for (int i = 0; i < 3; i++) {
        NgVec2 along = ng_unit2(ng_sub2(a[(i + 1) % 3], a[i]));
        double least = INFINITY;
        for (int k = 0; k < 3; k++) {
            least = ng_min(least, ng_cross2(ng_sub2(b[k], a[i]), along));
        }
        best = ng_max(best, least);
    }
    return best;
}

static double gap(const NgVec2 *a, const NgVec2 *b) {
    double least = INFINITY;
    for (int i = 0; i < 9; i++) {
        least = ng_min(least, ng_distance_to_segment(a[i / 3], b[i % 3], b[(i + 1) % 3]));
        least = ng_min(least, ng_distance_to_segment(b[i / 3], a[i % 3], a[(i + 1) % 3]));
    }
    return least;
}

/* Tries every pair of faces. */
static void assert_sound_layout(const NgMesh *mesh, int set, int size, int gutter) {
    const int *charts = find_charts(mesh, set);
    NgBox2 *boxes = NG_NEW(test_arena, NgBox2, mesh->faces.count);
    for (int a = 0; a < mesh->faces.count; a++) {
        const NgVec2 *own = mesh->textures.items[a].uvs[set];
        boxes[a] = ng_box2_add(ng_box2_add((NgBox2){own[0], own[0]}, own[1]), own[2]);
        ASSERT_TRUE(boxes[a].min.x > 0 && boxes[a].min.y > 0 && boxes[a].max.x < 1 &&
                    boxes[a].max.y < 1);
        ASSERT(ng_cross2(ng_sub2(own[1], own[0]), ng_sub2(own[2], own[0])) > 0,
               "face %d is flipped", a);
        for (int b = 0; b < a; b++) {
            const NgVec2 *other = mesh->textures.items[b].uvs[set];
            if (ng_box2_overlaps(ng_box2_grow(boxes[a], (double)gutter / size), boxes[b])) {
                ASSERT(ng_max(separation(own, other), separation(other, own)) > -1e-9,
                       "faces %d and %d overlap", a, b);
                ASSERT(charts[a] == charts[b] || gap(own, other) * size > gutter - 0.01,
                       "faces %d and %d are %g texels apart", a, b, gap(own, other) * size);
            }
        }
    }
}

/* A connected chart is a disc if it has one vertex more than edges less faces. */
static void assert_discs(const NgMesh *mesh) {
    const int *charts = find_charts(mesh, 0);
    int *balance = NG_NEW(test_arena, int, mesh->faces.count);
    const int *twins = ng_mesh_twins(test_arena, mesh);
    NgMap seen = {0};
    for (int edge = 0; edge < 3 * mesh->faces.count; edge++) {
        int chart = charts[edge / 3];
        int *vertex = ng_map_slot(
            test_arena, &seen, ng_pair_key(chart, mesh->faces.items[edge / 3].corners[edge % 3]));
        balance[chart] += (*vertex < 0) + (edge % 3 == 0) -
                          (twins[edge] < edge || charts[twins[edge] / 3] != chart);
        *vertex = 1;
    }
    for (int face = 0; face < mesh->faces.count; face++) {
        ASSERT_INT(balance[charts[face]], 1);
    }
}

#define BLOTCH                                                                                     \
    "{'color': 'navy', 'noise': 0.15, 'softness': 0.4, 'where': 'length(position - vector(-2, 1, " \
    "0)) < 1.5'}"

static const NgMesh *baked_level(const char *layers, const char *more) {
    return cook_mesh(TWO_ROOMS "'even': {'type': 'remesh', 'in': 'level', 'spacing': 1.5},"
                               "'canvas': {'type': 'mesh_colors', 'in': 'even', 'density': 8},"
                               "'painted': {'type': 'paint', 'in': 'canvas', 'layers': [%s]},"
                               "'out': {'type': 'bake_atlas', 'in': 'painted', %s}",
                     layers, more);
}

TEST(a_level_is_cut_into_discs_that_fill_the_atlas_without_overlap) {
    const NgMesh *mesh = baked_level("{'color': '=color * (0.7 + 0.3 * noise(position))'}",
                                     "'size': 512, 'gutter': 3");
    assert_sound_layout(mesh, 0, 512, 3);
    assert_discs(mesh);
    ASSERT(atlas_coverage(mesh, NG_CHANNEL_COLOR) > 0.75, "%g",
           atlas_coverage(mesh, NG_CHANNEL_COLOR));
    double fidelity = atlas_fidelity(mesh, NG_CHANNEL_COLOR, 20000);
    ASSERT(fidelity > 52, "%g dB", fidelity);
}

TEST(detail_gets_the_texels) {
    const NgMesh *signal = baked_level(BLOTCH, "'size': 256");
    const NgMesh *uniform = baked_level(BLOTCH, "'size': 256, 'allocation': 'uniform'");
    assert_sound_layout(signal, 0, 256, 2);
    double gain = atlas_fidelity(signal, NG_CHANNEL_COLOR, 100000) -
                  atlas_fidelity(uniform, NG_CHANNEL_COLOR, 100000);
    ASSERT(gain > 10, "%g dB", gain);
}

TEST(no_color_bleeds_over_the_edge_of_a_chart) {
    const NgMesh *mesh =
        baked_level("{'color': '=color(normal * 0.5 + 0.5)'}", "'size': 64, 'gutter': 1");
    for (int i = 0; i < 6 * mesh->faces.count; i++) {
        static const NgFacePoint points[] = {{0, 0},   {1, 0},   {0, 1},
                                             {0.5, 0}, {0, 0.5}, {0.5, 0.5}};
        const NgFaceTexture *texture = &mesh->textures.items[i / 6];
        NgVec3 baked = ng_atlas_read(texture->atlas, NG_CHANNEL_COLOR,
                                     ng_texture_uv(texture, NG_CHANNEL_COLOR, points[i % 6]));
        NgVec3 expected =
            ng_step3((NgVec3){0.5, 0.5, 0.5}, ng_unit3(ng_mesh_face_vector(mesh, i / 6)), 0.5);
        ASSERT_NEAR(ng_distance3(baked, expected), 0, 0.01);
    }
}

TEST(curved_solids_of_any_kind_get_a_sound_layout) {
    static const char *const shapes[] = {"sphere", "torus", "cone", "cylinder", "box"};
    for (int round = test_first_round(); round < test_rounds(10); round++) {
        NgRandom random = ng_random_stream(5, (uint64_t)round);
        int size = 90 + ng_random_below(&random, 100);
        int gutter = 1 + ng_random_below(&random, 4);
        const NgMesh *mesh =
            cook_mesh("'a': {'type': 'shape', 'shape': '%s', 'size': [%g, 2, 1], 'sides': %d},"
                      "'b': {'type': 'transform', 'in': 'a', 'tilt': [%d, 0]},"
                      "'c': {'type': 'mesh_colors', 'in': 'b', 'density': 6, 'crease': 180},"
                      "'d': {'type': 'paint', 'in': 'c', 'layers': [{'color': 'teal', 'noise': 1, "
                      "'octaves': 1}]},"
                      "'out': {'type': 'bake_atlas', 'in': 'd', 'size': %d, 'gutter': %d}",
                      shapes[round % 5], ng_random_between(&random, 0.3, 6), 7 + round % 17,
                      round * 11, size, gutter);
        assert_sound_layout(mesh, 0, size, gutter);
        assert_discs(mesh);
        ASSERT(atlas_fidelity(mesh, NG_CHANNEL_COLOR, 3000) > 32, "round %d: %g dB", round,
               atlas_fidelity(mesh, NG_CHANNEL_COLOR, 3000));
        test_forget();
    }
}

TEST(a_spiral_ramp_is_not_laid_on_itself) {
    NgMesh ramp = {0};
    for (int step = 0; step <= 60; step++) {
        for (int side = 0; side < 2; side++) {
            NG_PUSH(
                test_arena, &ramp.positions,
                ng_at_height(ng_scale2(ng_direction_at(step * 15), 0.3 + 4 * side), step * 0.01));
        }
        if (step > 0) {
            NG_PUSH(test_arena, &ramp.faces,
                    (NgTriangle){{2 * step - 2, 2 * step - 1, 2 * step + 1}});
            NG_PUSH(test_arena, &ramp.faces, (NgTriangle){{2 * step - 2, 2 * step + 1, 2 * step}});
        }
    }
    ng_mesh_end_part(test_arena, &ramp, "ramp");
    test_give(0, ng_mesh_value(&ramp));
    assert_sound_layout(
        cook_mesh("'a': {'type': 'given'}, 'b': {'type': 'mesh_colors', 'in': 'a', 'density': 1},"
                  "'out': {'type': 'bake_atlas', 'in': 'b', 'size': 128}"),
        0, 128, 2);
}

TEST(light_and_normals_get_textures_of_their_own) {
    const NgMesh *mesh = cook_mesh(
        TWO_ROOMS "'even': {'type': 'remesh', 'in': 'level', 'spacing': 2},"
                  "'canvas': {'type': 'mesh_colors', 'in': 'even', 'density': 2},"
                  "'painted': {'type': 'paint', 'in': 'canvas', 'layers': [{'height': '=0.3 * x - "
                  "0.2 * y'}]},"
                  "'lit': {'type': 'bake_light', 'in': 'painted', 'lightmap': true, 'samples': 32},"
                  "'out': {'type': 'bake_atlas', 'in': 'lit', 'size': 128, 'lightmap_size': 256}");
    assert_sound_layout(mesh, 1, 256, 2);
    ASSERT(atlas_fidelity(mesh, NG_CHANNEL_LIGHT, 20000) > 45, "%g dB",
           atlas_fidelity(mesh, NG_CHANNEL_LIGHT, 20000));
    for (int face = 0; face < mesh->faces.count; face++) {
        const NgFaceTexture *texture = &mesh->textures.items[face];
        NgVec3 corners[] = {ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1),
                            ng_mesh_corner(mesh, face, 2)};
        NgVec3 plain = ng_unit3(ng_mesh_face_vector(mesh, face));
        NgVec3 rise = {0.3, -0.2, 0};
        NgVec3 expected = ng_unit3(ng_sub3(plain, ng_step3(rise, plain, -ng_dot3(rise, plain))));
        NgVec3 stored =
            ng_atlas_read(texture->atlas, NG_CHANNEL_NORMAL,
                          ng_texture_uv(texture, NG_CHANNEL_NORMAL, (NgFacePoint){0.3, 0.3}));
        ASSERT_NEAR(ng_distance3(ng_affine_direction(
                                     ng_tangent_frame(corners, texture->uvs[0], plain), stored),
                                 expected),
                    0, 0.01);
    }
}

TEST(too_small_an_atlas_is_refused) {
    ASSERT_CONTAINS(
        test_cook_error(TWO_ROOMS "'canvas': {'type': 'mesh_colors', 'in': 'level', 'density': 1},"
                                  "'out': {'type': 'bake_atlas', 'in': 'canvas', 'size': 16}"),
        "raise \"size\" to 32");
}
