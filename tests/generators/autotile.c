#include "graph/base/random.h"
#include "nodes/voxel/autotile/cases.h"
#include "tests/support/run.h"

static NgGrid *random_map(int width, int depth) {
    NgRandom random = ng_random_stream(5, 0);
    NgGrid *grid = ng_grid_create(test_arena, (int[]){width, depth, 1}, test_log);
    ng_grid_add_label(test_arena, grid, "land", (NgVec3){0, 1, 0});
    for (int i = 0; i < width * depth; i++) {
        grid->cells[i] = ng_random_unit(&random) < 0.65;
    }
    test_give(0, ng_grid_value(grid));
    return grid;
}

static const char *graph_of(const char *settings) {
    return ng_format(test_arena,
                     "'g': {'type': 'given', 'slot': 0}, 'a': {'type': 'autotile', 'in': 'g' %s}",
                     settings);
}

/* Burnside's lemma gives 70 and 51. */
TEST(symmetry_leaves_the_counted_number_of_cases) {
    for (int mirror = 0; mirror < 2; mirror++) {
        NgTiles exact = {0};
        NgTiles standard = {0};
        for (unsigned neighbors = 0; neighbors < NG_CASES; neighbors++) {
            if (ng_fit_tile(exact, neighbors, mirror).tile < 0) {
                NG_PUSH(test_arena, &exact, (NgTile){"", neighbors, 255});
            }
            if (ng_fit_tile(standard, neighbors, mirror).tile < 0) {
                NgTile tile = ng_tile_for_gap(test_arena, standard, neighbors, mirror);
                NG_PUSH(test_arena, &standard, tile);
            }
        }
        ASSERT_INT(exact.count, mirror ? 51 : 70);
        ASSERT_INT(standard.count, mirror ? 14 : 15);
    }
}

TEST(each_tile_in_place_agrees_with_the_cells_around_it) {
    const NgGrid *map = random_map(70, 70);
    NgTiles standard = ng_standard_tiles(test_arena);
    NgTexts names = {0};
    for (int i = 0; i < standard.count; i++) {
        if (!ng_text_equal(standard.items[i].name, "edge_right")) {
            NG_PUSH(test_arena, &names, standard.items[i].name);
        }
    }
    NgBuffer settings = {.arena = test_arena};
    for (int i = 0; i < names.count; i++) {
        ng_buffer_print(&settings, "%s'%s'", i ? ", " : ", 'mirrors': true, 'tiles': [",
                        names.items[i]);
    }
    ng_buffer_add_text(&settings, "]");
    const NgPoints *points = test_cook(graph_of(ng_buffer_text(&settings)), "a.points").points;
    ASSERT_TRUE(points->positions.count > 3000 && ng_table_find(&points->attributes, "scale"));
    for (int i = 0; i < points->positions.count; i++) {
        const NgTile *tile = standard.items;
        while (!ng_text_equal(tile->name, ng_table_text(&points->attributes, "tile", i))) {
            tile++;
        }
        const char *pattern = ng_tile_pattern(test_arena, *tile);
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                NgVec3 at = ng_affine_point(ng_points_placement(points, i),
                                            (NgVec3){column - 1, 1 - row, 0});
                char found = ng_grid_label(map, (int)floor(at.x), (int)floor(at.y), 0) ? '#' : '.';
                ASSERT_TRUE(pattern[4 * row + column] == '?' || pattern[4 * row + column] == found);
            }
        }
    }
}

TEST(drawn_tiles_join_into_an_unbroken_shore) {
    const NgGrid *map = random_map(12, 12);
    const NgPlan *plan =
        test_cook(
            graph_of(ng_format(
                test_arena,
                ", 'drawing': 's'}, 's': {'type': 'svg_import', 'colors': false, 'file': '%s'",
                test_source_path("examples/island.svg"))),
            "a.plan")
            .plan;
    for (int i = 0; i < plan->shapes.count; i += 3) {
        NgVec2 middle = ng_polygon_centroid(plan->shapes.items[i].polygon);
        for (int side = 0; side < 4; side++) {
            NgVec2 way = ng_direction_at(90.0 * side);
            bool alike =
                ng_grid_label(map, (int)floor(middle.x + way.x), (int)floor(middle.y + way.y), 0);
            ASSERT_INT(
                ng_polygon_contains(plan->shapes.items[i + 2].polygon, ng_step2(middle, way, 0.49)),
                alike);
        }
    }
    ASSERT_TRUE(plan->shapes.count > 200);
}

TEST(grid_mesh_places_tile_meshes_as_the_points_say) {
    random_map(9, 9);
    const char *nodes = graph_of(
        ", 'mirrors': true, 'tiles': {'any': '??? ?#? ??? ', 'odd': '#.. ?#? ?#?'}},"
        "'t': {'type': 'shape', 'shape': 'box'},"
        "'m': {'type': 'grid_mesh', 'in': 'a', 'tiles': ['t', 't'], 'labels': ['any', 'odd']");
    const NgPoints *points = test_cook(nodes, "a.points").points;
    const NgMesh *mesh = test_cook(nodes, "m").mesh;
    ASSERT_INT(mesh->instances.count, points->positions.count);
    ASSERT_TRUE(mesh->faces.count == 0 && ng_table_find(&points->attributes, "scale"));
    for (int i = 0; i < mesh->instances.count; i++) {
        NgVec3 probe = {1, 2, 3};
        ASSERT_TRUE(ng_equal3(ng_affine_point(mesh->instances.items[i].placement, probe),
                              ng_affine_point(ng_points_placement(points, i), probe)));
    }
}

TEST(what_a_set_lacks_is_named) {
    NgGrid *map = random_map(3, 1);
    map->cells[0] = map->cells[1] = map->cells[2] = 1;
    const char *errors = test_cook_error(graph_of(", 'tiles': ['end']"));
    ASSERT_CONTAINS(errors, "lacks \"straight\" (?#? .#. ?#?), which cell (1, 0, 0) needs");
    ASSERT_CONTAINS(errors, "lacks \"inner_corner\" (##. ### ###), which another grid may need");
    const NgGrid *tiled =
        test_cook(graph_of(", 'tiles': ['end', 'straight'], 'complete': false"), "a").grid;
    ASSERT_TEXT(ng_table_text(&tiled->palette, "name", tiled->cells[0]), "end_90");
    tiled = test_cook(graph_of(", 'outside': 'wrap'"), "a").grid;
    ASSERT_TEXT(ng_table_text(&tiled->palette, "tile", tiled->cells[0]), "full");
    ASSERT_CONTAINS(test_cook_error(graph_of(", 'tiles': {'cap': '... .#. .#.'}")),
                    "lacks the case \"");
    ASSERT_CONTAINS(test_cook_error(graph_of(", 'tiles': ['egde']")), "did you mean \"edge\"");
    ASSERT_CONTAINS(test_cook_error(graph_of(", 'tiles': {'a': '### #.# ###'}")),
                    "three rows around a #");
}
