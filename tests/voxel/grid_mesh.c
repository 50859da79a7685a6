#include "graph/base/random.h"
#include "tests/support/run.h"
#include "tests/support/solid.h"
#include "tests/synthesis/exemplars.h"

static const char *graph(const NgGrid *grid, const char *settings) {
    test_give(0, ng_grid_value(grid));
    return ng_format(
        test_arena,
        "'g': {'type': 'given', 'slot': 0},"
        "'post': {'type': 'shape', 'shape': 'box', 'size': [0.2, 0.6, 1], 'name': 'p'},"
        "'m': {'type': 'grid_mesh', 'in': 'g'%s}",
        settings);
}

static const NgMesh *mesh_of(const char *cells, const char *settings) {
    return test_cook(graph(test_grid(test_arena, cells), settings), "m").mesh;
}

TEST(random_grids_give_closed_meshes_of_their_cells) {
    for (int seed = 0; seed < 30; seed++) {
        NgRandom random = ng_random_stream(seed, 0);
        NgGrid *grid = ng_grid_create(test_arena, (int[]){7, 6, 1 + seed % 5}, test_log);
        grid->origin = (NgVec3){-3, 10, 0.5};
        grid->cell_size = (NgVec3){0.3, 1, 2};
        ng_grid_add_label(test_arena, grid, "a", (NgVec3){1, 0, 0});
        ng_grid_add_label(test_arena, grid, "b", (NgVec3){0, 1, 0});
        int filled = 0;
        for (int i = 0; i < ng_grid_cell_count(grid); i++) {
            bool solid = ng_random_unit(&random) < 0.3 + 0.02 * seed;
            grid->cells[i] = solid ? 1 + ng_random_below(&random, 1 + seed % 2) : 0;
            filled += solid;
        }
        const NgMesh *mesh = test_cook(graph(grid, ""), "m").mesh;
        ASSERT_NEAR(test_solid_volume(mesh, "cells"), 0.6 * filled, 1e-9);
        for (int face = 0; face < mesh->faces.count; face++) {
            NgVec3 middle = ng_lerp3(
                ng_lerp3(ng_mesh_corner(mesh, face, 0), ng_mesh_corner(mesh, face, 1), 0.43),
                ng_mesh_corner(mesh, face, 2), 0.31);
            NgVec3 at = ng_sub3(ng_step3(middle, ng_unit3(ng_mesh_face_vector(mesh, face)), -0.01),
                                grid->origin);
            int label = ng_grid_label(grid, (int)(at.x / 0.3), (int)at.y, (int)(at.z / 2));
            ASSERT_TEXT(ng_table_text(&mesh->face_attributes, "label", face),
                        label == 1 ? "a" : "b");
            ASSERT_NEAR(ng_table_get(&mesh->face_attributes, "color", face).vector.x, label == 1,
                        0);
        }
    }
}

TEST(faces_are_merged_as_far_as_they_can_be) {
    ASSERT_INT(mesh_of("aaaa aaaa aaaa/aaaa aaaa aaaa", "")->faces.count, 12);
    ASSERT_INT(mesh_of("aaaa a... a...", "")->faces.count, 20);
    ASSERT_INT(mesh_of("aaaa a..a aaaa", "")->faces.count, 32);
    ASSERT_INT(mesh_of(".. ..", "")->faces.count, 0);
}

TEST(where_picks_labels) {
    ASSERT_NEAR(test_solid_volume(mesh_of("aab abb", ", 'where': 'name != `b`'"), "a"), 3, 1e-12);
}

TEST(tiles_stand_in_their_cells) {
    NgGrid *grid = test_grid(test_arena, "aaa/.pq");
    ng_table_set(test_arena, &grid->palette, "tile", 3, ng_text("p"));
    ng_table_set(test_arena, &grid->palette, "rotation", 3, ng_number(90));
    const NgMesh *mesh = test_cook(graph(grid, ", 'tiles': 'post'"), "m").mesh;
    ASSERT_INT(mesh->instances.count, 2);
    ASSERT_NEAR(ng_mesh_volume(mesh), 3 + 2 * 0.12, 1e-12);
    const NgMesh *flat = ng_mesh_flatten(test_arena, mesh);
    ASSERT_INT(test_winding(flat, (NgVec3){1.5, 0.75, 1.9}), 1);
    ASSERT_INT(test_winding(flat, (NgVec3){2.5, 0.75, 1.9}), 0);
    ASSERT_INT(test_winding(flat, (NgVec3){2.75, 0.5, 1.9}), 1);
    ASSERT_INT(mesh_of("aab", ", 'tiles': 'post', 'labels': 'a'")->instances.count, 2);
}

TEST(a_vector_rotation_tips_a_tile_over) {
    NgGrid *grid = test_grid(test_arena, "p");
    ng_table_set(test_arena, &grid->palette, "rotation", 1, ng_vector((NgVec3){90, 0, 0}));
    NgBox3 bounds = ng_mesh_bounds(test_cook(graph(grid, ", 'tiles': 'post'"), "m").mesh);
    /* The post's top points south, from the middle of the cell's floor. */
    ASSERT_NEAR(ng_distance3(bounds.min, (NgVec3){0.4, -0.5, -0.3}), 0, 1e-12);
    ASSERT_NEAR(ng_distance3(bounds.max, (NgVec3){0.6, 0.5, 0.3}), 0, 1e-12);
}

TEST(a_tile_without_a_label_is_refused) {
    const NgGrid *grid = test_grid(test_arena, "ab");
    ASSERT_CONTAINS(test_cook_error(graph(grid, ", 'tiles': 'post'")), "\"p\", which is no label");
    ASSERT_CONTAINS(test_cook_error(graph(grid, ", 'tiles': 'post', 'labels': ['a', 'b']")),
                    "2 labels for 1 tiles");
}
