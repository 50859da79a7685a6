#include "graph/base/map.h"
#include "graph/base/random.h"
#include "graph/data/edges.h"
#include "tests/support/run.h"
#include "tests/support/solid.h"

static const char *graph_of(const NgGrid *grid, const char *settings) {
    test_give(0, ng_grid_value(grid));
    return ng_format(test_arena,
                     "'g': {'type': 'given', 'slot': 0}, 'm': {'type': 'grid_mesh', 'in': 'g' %s}",
                     settings);
}

static NgGrid *grid_of(int side) {
    NgGrid *grid = ng_grid_create(test_arena, (int[]){side, side, side}, test_log);
    ng_grid_add_label(test_arena, grid, "block", (NgVec3){1, 1, 1});
    return grid;
}

static NgVec3 place_in(const NgGrid *grid, int cell, NgVec3 within) {
    int row = cell / grid->size[0];
    int level = row / grid->size[1];
    return ng_add3((NgVec3){cell % grid->size[0], row % grid->size[1], level}, within);
}

TEST(any_mix_of_blocks_and_slopes_is_the_solid_that_it_describes) {
    static const char *const headings[] = {"east", "north", "west", "south"};
    for (int round = test_first_round(); round < test_rounds(40); round++) {
        NgRandom random = ng_random_stream(7, (uint64_t)round);
        NgGrid *grid = grid_of(4);
        for (int i = 0; i < 8; i++) {
            int label = ng_grid_add_label(test_arena, grid, "slope", (NgVec3){1, 1, 1});
            ng_table_set(test_arena, &grid->palette, "up", label, ng_text(headings[i % 4]));
            ng_table_set(test_arena, &grid->palette, "overhang", label, ng_boolean(i >= 4));
        }
        double volume = 0;
        for (int cell = 0; cell < 64; cell++) {
            int kind = ng_random_below(&random, 4);
            grid->cells[cell] =
                (NgLabel)(kind < 2 ? kind : 2 + ng_random_below(&random, 1 + round % 8));
            volume += kind < 2 ? kind : 0.5;
        }
        const NgMesh *mesh = test_cook(graph_of(grid, ""), "m").mesh;
        ASSERT_NEAR(test_solid_volume(mesh, "slopes"), volume, 1e-9);
        for (int cell = 0; cell < 64; cell++) {
            NgVec3 within = {0.23 + 0.5 * (round % 2), 0.31, 0.1 + 0.2 * (round % 5)};
            int slope = grid->cells[cell] - 2;
            double ramp = 0.5 + ng_dot2(ng_direction_at(90.0 * slope),
                                        (NgVec2){within.x - 0.5, within.y - 0.5});
            ASSERT_INT(test_winding(mesh, place_in(grid, cell, within)),
                       slope < 0 ? grid->cells[cell] : (within.z < ramp) == (slope < 4));
        }
        test_forget();
    }
}

TEST(the_stairs_of_a_labyrinth_are_single_slopes_from_floor_to_floor) {
    const char *nodes = "'l': {'type': 'labyrinth', 'count': 120},"
                        "'m': {'type': 'grid_mesh', 'in': 'l', 'inside': true}";
    const NgPoints *structures = test_cook(nodes, "l.structures").points;
    const NgMesh *mesh = test_cook(nodes, "m").mesh;
    ASSERT_TRUE(ng_mesh_open_edges(mesh) == 0 && ng_mesh_volume(mesh) < 0);
    int flights = 0;
    for (int i = 0; i < structures->positions.count; i++) {
        NgVec3 floor = structures->positions.items[i];
        ASSERT_NEAR(test_height_under(mesh, ng_add3(floor, (NgVec3){1e-4, 2e-4, 2.9})), floor.z,
                    1e-3);
        flights += ng_text_equal(ng_table_text(&structures->attributes, "kind", i), "stairs");
    }
    double area = 0;
    for (int face = 0; face < mesh->faces.count; face++) {
        if (ng_text_equal(ng_table_text(&mesh->face_attributes, "surface", face), "ramp")) {
            ASSERT_NEAR(ng_unit3(ng_mesh_face_vector(mesh, face)).z, 0.8, 1e-12);
            area += ng_length3(ng_mesh_face_vector(mesh, face));
        }
    }
    ASSERT_TRUE(flights > 3);
    ASSERT_NEAR(area, 4 * hypot(8, 6) * flights, 1e-9);
}

static void assert_manifold_around_its_cells(const NgGrid *grid) {
    const NgMesh *mesh = test_cook(graph_of(grid, ", 'smooth': true"), "m").mesh;
    NgMap edges = {0};
    for (int i = 0; i < 3 * mesh->faces.count; i++) {
        const int *corners = mesh->faces.items[i / 3].corners;
        int *seen =
            ng_map_slot(test_arena, &edges, ng_pair_key(corners[i % 3], corners[(i + 1) % 3]));
        ASSERT_INT(++*seen, 0);
    }
    ASSERT_TRUE(test_solid_volume(mesh, "smooth") > 0);
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        ASSERT_INT(test_winding(mesh, place_in(grid, cell, (NgVec3){0.501, 0.502, 0.503})),
                   grid->cells[cell]);
    }
}

TEST(every_case_of_marching_cubes_is_a_manifold_around_its_cells) {
    for (int corners = 1; corners < 256; corners++) {
        NgGrid *grid = grid_of(2);
        for (int cell = 0; cell < 8; cell++) {
            grid->cells[cell] = corners >> cell & 1;
        }
        assert_manifold_around_its_cells(grid);
    }
    for (int round = test_first_round(); round < test_rounds(6); round++) {
        NgRandom random = ng_random_stream(8, (uint64_t)round);
        NgGrid *grid = grid_of(5);
        for (int cell = 0; cell < 125; cell++) {
            grid->cells[cell] = ng_random_unit(&random) < 0.3 + 0.1 * (round % 6);
        }
        assert_manifold_around_its_cells(grid);
    }
}

TEST(a_ball_of_cells_becomes_a_sphere) {
    NgGrid *grid = grid_of(32);
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        grid->cells[cell] = ng_length3(place_in(grid, cell, (NgVec3){-15.5, -15.5, -15.5})) < 14;
    }
    const NgMesh *mesh = test_cook(graph_of(grid, ", 'smooth': true"), "m").mesh;
    ASSERT_NEAR(ng_mesh_volume(mesh) / (4 * NG_PI / 3 * 14 * 14 * 14), 1, 0.02);
    ASSERT_NEAR(ng_mesh_area(mesh) / (4 * NG_PI * 14 * 14), 1, 0.02);
}

TEST(a_slope_to_nowhere_is_refused) {
    NgGrid *grid = grid_of(1);
    ng_table_set(test_arena, &grid->palette, "up", 1, ng_text("nort"));
    ASSERT_CONTAINS(test_cook_error(graph_of(grid, "")), "did you mean \"north\"");
}
