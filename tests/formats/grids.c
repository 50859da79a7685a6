#include "graph/base/color.h"
#include "graph/base/hash.h"
#include "io/format/bytes.h"
#include "io/png/png.h"
#include "tests/formats/support.h"

#include <stdlib.h>

static NgGrid *random_grid(int width, int depth, int height, int label_count) {
    NgGrid *grid = ng_grid_create(test_arena, (int[]){width, depth, height}, test_log);
    grid->origin = (NgVec3){-3, 0.1, 7};
    grid->cell_size = (NgVec3){2, 2, 0.5};
    for (int label = 1; label < label_count; label++) {
        ng_grid_add_label(test_arena, grid, ng_format(test_arena, "mur é%d", label),
                          ng_color_from_hex(0x102030U * (unsigned)(label % 3)));
    }
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        grid->cells[i] = (NgLabel)(ng_hash_mix((uint64_t)i) % (uint64_t)label_count);
    }
    return grid;
}

static const char *name_at(const NgGrid *grid, int x, int y, int z) {
    return ng_table_text(&grid->palette, "name", ng_grid_label(grid, x, y, z));
}

static void assert_same(const NgGrid *a, const NgGrid *b) {
    ASSERT_TRUE(memcmp(a->size, b->size, sizeof a->size) == 0);
    ASSERT_TRUE(ng_equal3(a->origin, b->origin) && ng_equal3(a->cell_size, b->cell_size));
    for (int i = 0; i < ng_grid_cell_count(a); i++) {
        ASSERT_TRUE(ng_text_equal(ng_table_text(&a->palette, "name", a->cells[i]),
                                  ng_table_text(&b->palette, "name", b->cells[i])));
    }
}

static const NgGrid *read_map(const char *text, const char *more) {
    test_write("map.txt", text);
    return test_import("map.txt", more).grid;
}

TEST(vox_and_png_keep_cells_names_and_place) {
    const NgGrid *grids[] = {random_grid(5, 4, 3, 6), random_grid(259, 257, 1, 256),
                             random_grid(1, 2, 513, 1)};
    for (int i = 0; i < NG_COUNT(grids); i++) {
        assert_same(test_round_trip(ng_grid_value(grids[i]), "grid.vox").grid, grids[i]);
        test_export(ng_grid_value(grids[i]), "grid.png", "");
        assert_same(test_import("grid.png", ", 'as': 'grid'").grid, grids[i]);
    }
    ASSERT_CONTAINS(test_export_error(ng_grid_value(random_grid(99, 99, 1, 257)), "grid.vox", ""),
                    "255 labels");
}

static void add_chunk(NgBuffer *file, const char *id, const char *content, size_t size) {
    ng_buffer_add(file, id, 4);
    ng_buffer_add_u32(file, (uint32_t)size);
    ng_buffer_add_u32(file, 0);
    ng_buffer_add(file, content, size);
}
#define ADD_CHUNK(file, id, content) add_chunk(file, id, content, sizeof(content) - 1)

TEST(a_vox_model_is_turned_by_its_scene_and_has_the_default_palette) {
    NgBuffer file = {.arena = test_arena};
    ng_buffer_add(&file, "VOX \x96\0\0\0", 8);
    ADD_CHUNK(&file, "MAIN", "");
    ADD_CHUNK(&file, "SIZE", "\3\0\0\0\2\0\0\0\1\0\0\0");
    ADD_CHUNK(&file, "XYZI",
              "\2\0\0\0"
              "\2\0\0\2"
              "\0\1\0\xD8");
    test_write_bytes("plain.vox", ng_buffer_bytes(&file));
    const NgGrid *grid = test_import("plain.vox", "").grid;
    ASSERT_TEXT(name_at(grid, 2, 0, 0), "2");
    ASSERT_INT(ng_color_to_hex(ng_table_get(&grid->palette, "color", 1).vector), 0xFFFFCC);
    ASSERT_INT(ng_color_to_hex(ng_table_get(&grid->palette, "color", 2).vector), 0xEE0000);
    /* Rotation 17 has the rows (0, -1, 0) and (1, 0, 0): a quarter turn to the left. */
    ADD_CHUNK(&file, "nTRN",
              "\0\0\0\0\0\0\0\0\1\0\0\0\0\0\0\0\0\0\0\0\1\0\0\0"
              "\1\0\0\0\2\0\0\0_r\2\0\0\0"
              "17");
    ADD_CHUNK(&file, "nSHP", "\1\0\0\0\0\0\0\0\1\0\0\0\0\0\0\0\0\0\0\0");
    test_write_bytes("turned.vox", ng_buffer_bytes(&file));
    grid = test_import("turned.vox", "").grid;
    ASSERT_INT(grid->size[1], 3);
    ASSERT_TEXT(name_at(grid, 1, 2, 0), "2");
    ASSERT_TEXT(name_at(grid, 0, 0, 0), "216");
}

TEST(files_that_are_cut_short_are_refused) {
    test_export(ng_grid_value(random_grid(3, 3, 3, 3)), "grid.vox", "");
    test_cut_short("grid.vox", "", 23);
    test_export(ng_grid_value(random_grid(3, 3, 3, 3)), "grid.png", "");
    test_cut_short("grid.png", ", 'as': 'grid'", 7);
}

TEST(a_png_has_a_label_per_color_with_north_at_the_top) {
    const uint8_t pixels[] = {255, 0, 0, 255, 9, 9, 9, 0, 255, 255, 255, 255, 255, 0, 0, 255};
    test_write_bytes("map.png", ng_png_encode(test_arena, (NgRaster){2, 2, 4, 8, pixels, NULL}));
    const NgGrid *grid =
        test_import("map.png", ", 'as': 'grid', 'labels': {'red': {'name': 'lava'}}").grid;
    ASSERT_TEXT(name_at(grid, 0, 1, 0), "lava");
    ASSERT_TEXT(name_at(grid, 1, 1, 0), "empty");
    ASSERT_TEXT(name_at(grid, 0, 0, 0), "#ffffff");
    grid = test_import("map.png", ", 'as': 'grid', 'empty': 'white', 'layers': 2").grid;
    ASSERT_INT(grid->label_count, 2);
    ASSERT_TEXT(name_at(grid, 1, 0, 1), "#ff0000");
}

TEST(a_text_map_has_north_at_the_top_and_the_ground_first) {
    const NgGrid *grid = read_map("\xEF\xBB\xBF\r\n#█. \r\n..~\r\n \r\n\r\n...\r\n#..",
                                  ", 'cell_size': 2, 'labels': {'#': {'name': 'wall'}}");
    ASSERT_TRUE(grid->size[0] == 3 && grid->size[1] == 2 && grid->size[2] == 2);
    ASSERT_TEXT(name_at(grid, 1, 1, 0), "█");
    ASSERT_TEXT(name_at(grid, 0, 0, 1), "wall");
    ASSERT_INT(ng_grid_label(grid, 2, 1, 0), 0);
    ASSERT_NEAR(grid->cell_size.z, 2, 0);
    test_export(ng_grid_value(grid), "out.txt", "");
    ASSERT_TEXT(test_read("out.txt").data, "#█.\n..~\n\n...\n#..\n");
}

TEST(dots_are_a_label_where_spaces_are_empty) {
    const char *maps[] = {" #.\n   \n#. \n", "#. \n#  \n"};
    for (int i = 0; i < NG_COUNT(maps); i++) {
        const NgGrid *grid = read_map(maps[i], "");
        ASSERT_INT(grid->label_count, 3);
        test_export(ng_grid_value(grid), "out.txt", "");
        ASSERT_TEXT(test_read("out.txt").data, maps[i]);
    }
    ASSERT_INT(read_map("#.\n", ", 'empty': ''")->label_count, 3);
}

TEST(labels_without_a_character_get_distinct_ones) {
    const NgGrid *grid = random_grid(40, 40, 2, 200);
    const NgGrid *back = test_round_trip(ng_grid_value(grid), "map.txt").grid;
    ASSERT_INT(back->label_count, 200);
    NgLabel becomes[200] = {0};
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        NgLabel *label = &becomes[grid->cells[i]];
        *label = *label ? *label : back->cells[i];
        ASSERT_INT(back->cells[i], *label);
    }
}

TEST(mistakes_in_a_text_map_are_given_with_their_place) {
    test_write("map.txt", "##\n##\n\n##\n");
    ASSERT_CONTAINS(test_import_error("map.txt", ""), "map.txt:4: error");
    test_write("map.txt", "#\n\uFEFF#\n");
    ASSERT_CONTAINS(test_import_error("map.txt", ""), "map.txt:2:1: error");
    test_write("map.txt", "#\t#\n");
    ASSERT_CONTAINS(test_import_error("map.txt", ""), "map.txt:1:2: error");
    ASSERT_INT(read_map("###\n#\n", "")->size[0], 3);
    ASSERT_CONTAINS(test_messages(), "map.txt:2: warning");
}

TEST(stray_spaces_never_change_the_size_of_a_map) {
    ASSERT_INT(read_map("###\n   \n#.#\n", "")->size[2], 2);
    NgGrid *grid = (NgGrid *)read_map(" #\n##\n", "");
    memcpy(grid->cells, (NgLabel[]){1, 0, 1, 0}, 4 * sizeof(NgLabel));
    ASSERT_INT(test_round_trip(ng_grid_value(grid), "out.txt").grid->size[0], 2);
}

TEST(the_labels_of_a_map_get_colors_that_can_be_told_apart) {
    const NgGrid *grid = read_map("#+^=~,TDKLfgsyw01@\n", "");
    for (int a = 1; a < grid->label_count; a++) {
        for (int b = 1; b < a; b++) {
            unsigned first = ng_color_to_hex(ng_table_get(&grid->palette, "color", a).vector);
            unsigned second = ng_color_to_hex(ng_table_get(&grid->palette, "color", b).vector);
            int most = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                most = ng_max_int(most,
                                  abs((int)(first >> shift & 255) - (int)(second >> shift & 255)));
            }
            ASSERT(most >= 32, "labels %d and %d are #%06x and #%06x", a, b, first, second);
        }
    }
}

TEST(the_options_of_images_are_refused_for_a_grid) {
    test_write("map.txt", "#.\n");
    ASSERT_CONTAINS(
        test_cook_error("'map': {'type': 'import', 'file': 'map.txt'},"
                        "'file': {'type': 'export', 'in': 'map', 'file': 'map.png', 'bits': 16}"),
        "\"bits\" means nothing for a grid");
}
