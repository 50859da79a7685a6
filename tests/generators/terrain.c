#include "graph/base/random.h"
#include "nodes/terrain/mountains.h"
#include "nodes/terrain/spanning_tree.h"
#include "tests/bench/terrain/direct.h"
#include "tests/level/plans.h"
#include "tests/support/solid.h"

/* On whole meters there are ties, collinear runs and doubles. */
static NgVec3s random_summits(NgRandom *random, int count, bool whole) {
    NgVec3s summits = {0};
    for (int i = 0; i < count; i++) {
        double x = ng_random_between(random, 0, 10);
        double y = ng_random_between(random, 0, 10);
        NG_PUSH(test_arena, &summits,
                (NgVec3){10 * (whole ? floor(x) : x), 10 * (whole ? floor(y) : y),
                         ng_random_between(random, 10, 100)});
    }
    return summits;
}

static double length_of(NgVec3s summits, NgEdges tree) {
    double length = 0;
    for (int i = 0; i < tree.count; i++) {
        length += ng_distance2(ng_xy(summits.items[tree.items[i].from]),
                               ng_xy(summits.items[tree.items[i].to]));
    }
    return length;
}

TEST(the_tree_is_as_short_as_that_of_prim) {
    for (int round = test_first_round(); round < test_rounds(60); round++) {
        NgRandom random = ng_random_stream(1, (uint64_t)round);
        NgVec3s summits = random_summits(&random, 1 + 3 * round % 200, round % 2);
        ASSERT_NEAR(length_of(summits, ng_spanning_tree(test_arena, summits)),
                    length_of(summits, direct_spanning_tree(test_arena, summits)), 1e-9);
    }
}

TEST(the_field_is_that_of_visiting_every_edge_and_summit) {
    for (int round = test_first_round(); round < test_rounds(48); round++) {
        NgRandom random = ng_random_stream(2, (uint64_t)round);
        NgMountains mountains = {.summits =
                                     random_summits(&random, 1 + 7 * round % 60, round % 5 == 0),
                                 .plain = round / 2 % 2,
                                 .reach = ng_random_between(&random, 5, 200),
                                 .sharpness = round % 3 ? 1 : 1.6,
                                 .saddle = round % 3 * 0.3,
                                 .blend = round % 2,
                                 .blend_radius = pow(10, ng_random_between(&random, -1.5, 2.5))};
        mountains.tree = ng_spanning_tree(test_arena, mountains.summits);
        NgBox2 bounds = {{-50, -20}, {150, 120}};
        int width = round % 4 ? 129 + ng_random_below(&random, 60) : 2;
        NgImage *fast = ng_image_create(test_arena, NG_IMAGE_HEIGHT, width, 97, bounds, test_log);
        NgImage *direct = ng_image_create(test_arena, NG_IMAGE_HEIGHT, width, 97, bounds, test_log);
        ng_raise_mountains(test_arena, &mountains, fast);
        direct_mountains(test_arena, &mountains, direct);
        for (int i = 0; i < width * fast->height; i++) {
            ASSERT(fabsf(fast->pixels[i] - direct->pixels[i]) < 1e-4, "round %d: %.7g for %.7g",
                   round, fast->pixels[i], direct->pixels[i]);
        }
        test_forget();
    }
}

TEST(drawn_summits_reach_their_heights_however_rough_the_land) {
    NgPlan plan = {0};
    test_add_box(&plan, -1, -1, 1, 1, "'height': 30");
    test_add_box(&plan, 99, -1, 101, 1, "'height': 80");
    test_give(0, ng_plan_value(&plan));
    const NgImage *field =
        test_cook("'p': {'type': 'given', 'slot': 0}, 't': {'type': 'mst_terrain', 'in': 'p', "
                  "'size': 301, 'resolution': 301, 'blend_radius': 20, 'roughness': 1}",
                  "t")
            .image;
    ASSERT_NEAR(ng_image_sample(field, (NgVec2){0, 0}, 0), 30, 1e-3);
    ASSERT_NEAR(ng_image_sample(field, (NgVec2){100, 0}, 0), 80, 1e-3);
}

TEST(the_ridge_between_far_summits_sags_but_stays) {
    NgPlan plan = {0};
    test_add_box(&plan, -1, -1, 1, 1, "'height': 10");
    test_add_box(&plan, 199, -1, 201, 1, "'height': 10");
    test_give(0, ng_plan_value(&plan));
    const NgImage *field =
        test_cook("'p': {'type': 'given', 'slot': 0}, 't': {'type': 'mst_terrain', 'in': 'p', "
                  "'size': 301, 'resolution': 301, 'roughness': 0, 'sharpness': 1, 'saddle': 0.3}",
                  "t")
            .image;
    ASSERT_NEAR(ng_image_sample(field, (NgVec2){100, 0}, 0), 7, 1e-3);
}

TEST(rough_land_has_no_seam_between_patches) {
    const NgImage *field = test_cook("'t': {'type': 'mst_terrain', 'resolution': 300}", "t").image;
    double bends[3] = {0};
    for (int y = 0; y < field->height; y++) {
        for (int i = 0; i < 3; i++) {
            const float *pixel = ng_image_pixel(field, 123 + 5 * i, y);
            bends[i] += fabsf(pixel[-1] - 2 * pixel[0] + pixel[1]);
        }
    }
    ASSERT_TRUE(bends[1] < bends[0] + bends[2]);
}

TEST(buildings_stand_on_level_ground_that_the_mesh_keeps) {
    NgPlan plan = {0};
    test_add_box(&plan, 0, 0, 60, 40, "");
    test_add_box(&plan, 60, 10, 80, 30, "'base': 2");
    test_add_box(&plan, -50, -40, -30, -20, "");
    test_give(0, ng_plan_value(&plan));
    const char *nodes =
        "'p': {'type': 'given', 'slot': 0},"
        "'t': {'type': 'mst_terrain', 'flatten': 'p', 'resolution': 200, 'margin': 60},"
        "'m': {'type': 'terrain_mesh', 'in': 't', 'exact': 'p', 'tolerance': 8}";
    const NgPlan *lifted = test_cook(nodes, "t.buildings").plan;
    const NgMesh *mesh = test_cook(nodes, "m").mesh;
    double grounds[3];
    for (int i = 0; i < 3; i++) {
        NgBox2 box = ng_polygon_bounds(plan.shapes.items[i].polygon);
        grounds[i] = ng_table_number(&lifted->shape_attributes, "ground", i, NAN);
        for (int step = 0; step <= 10; step++) {
            NgVec3 above = ng_at_height(ng_lerp2(box.min, box.max, step / 10.0 + 1e-7), 1000);
            ASSERT_NEAR(test_height_under(mesh, above), grounds[i] - 0.1, 1e-3);
        }
    }
    ASSERT_TRUE(grounds[0] == grounds[1] && grounds[0] != grounds[2]);
    ASSERT_NEAR(ng_table_number(&lifted->shape_attributes, "base", 1, NAN), grounds[1] + 2, 1e-9);
}

TEST(the_mesh_is_closed_and_within_its_tolerance_of_every_pixel) {
    for (int round = test_first_round(); round < test_rounds(12); round++) {
        NgRandom random = ng_random_stream(3, (uint64_t)round);
        int width = 2 + ng_random_below(&random, 30);
        NgImage *field = ng_image_create(test_arena, NG_IMAGE_HEIGHT, width, 21,
                                         (NgBox2){{5, 5}, {45, 25}}, test_log);
        for (int i = 0; i < width * field->height; i++) {
            int row = i / width;
            double wave = 3 * sin(i % width * 0.3) * cos(row * 0.2);
            field->pixels[i] =
                (float)(round % 2 ? floor(wave) : wave + 0.4 * ng_random_unit(&random));
        }
        test_give(0, ng_image_value(field));
        const NgMesh *mesh = test_cook("'f': {'type': 'given', 'slot': 0},"
                                       "'m': {'type': 'terrain_mesh', 'in': 'f', 'tolerance': 0.3}",
                                       "m")
                                 .mesh;
        ASSERT_TRUE(test_solid_volume(mesh, "terrain") > 0);
        for (int i = 0; i < width * field->height; i++) {
            NgVec2 point = ng_lerp2(ng_image_position(field, i % width, i / width),
                                    (NgVec2){25.01, 15.003}, 1e-7);
            ASSERT_NEAR(test_height_under(mesh, ng_at_height(point, 99)), field->pixels[i], 0.3001);
        }
    }
}

TEST(a_plane_takes_two_triangles_and_a_budget_is_kept) {
    NgImage *field =
        ng_image_create(test_arena, NG_IMAGE_HEIGHT, 50, 50, (NgBox2){{0, 0}, {9, 9}}, test_log);
    for (int i = 0; i < 2500; i++) {
        field->pixels[i] = (float)(i % 50);
    }
    test_give(0, ng_image_value(field));
    ASSERT_INT(test_cook("'f': {'type': 'given', 'slot': 0},"
                         "'m': {'type': 'terrain_mesh', 'in': 'f', 'thickness': 0}",
                         "m")
                   .mesh->faces.count,
               2);
    ASSERT_NEAR(
        test_cook("'f': {'type': 'mst_terrain', 'resolution': 64},"
                  "'m': {'type': 'terrain_mesh', 'in': 'f', 'thickness': 0, 'max_triangles': 300}",
                  "m")
            .mesh->faces.count,
        299.5, 0.5);
}

TEST(impossible_terrain_is_refused) {
    ASSERT_CONTAINS(test_cook_error("'t': {'type': 'mst_terrain', 'size': [100, 0]}"),
                    "has no area");
    ASSERT_CONTAINS(
        test_cook_error(
            "'s': {'type': 'shape'}, 'f': {'type': 'filter', 'in': 's', 'where': 'false'},"
            "'t': {'type': 'mst_terrain', 'in': 'f'}"),
        "there are 0 summits");
    ASSERT_CONTAINS(
        test_cook_error("'f': {'type': 'mst_terrain', 'resolution': 64}, 'm': {'type': "
                        "'terrain_mesh', 'in': 'f', 'tolerance': 0.01, 'max_triangles': 50}"),
        "still leave an error");
}
