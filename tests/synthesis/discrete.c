#include "graph/base/map.h"
#include "graph/base/random.h"
#include "tests/support/run.h"
#include "tests/synthesis/exemplars.h"

#include <string.h>

#define ISLANDS "wwwwwwww wwsssssw wssgggsw wsggtgsw wsgggssw wsssssww wwwwwwww wwwwwwww"
#define ROOMS                                                                              \
    "............. .a---b.a--b.. .|fff!.|ff!.. .|fffehwff!.. .|fff!.|ff!.. .c_u_d.c__d.. " \
    "...v......... "                                                                       \
    "...v......... .a-n-b.a--b.. .|fff!.|ff!.. .|fff!.c__d.. .c___d....... ............."
#define BOXES "....... .a--b.. .|ff!.. .|ff!.. .c__d.. ....... ......."
#define TOWERS                                                                             \
    "gggggg gggggg gggggg gggggg/...... .t--t. .|.... .t..../...... .t..t. ...... .t..../" \
    "...... .r..t. ...... .r..../...... ....r. ...... ....../...... ...... ...... ......"
#define ROADS "..|....|. --+--..|. ..|....|. ..+----+- ..|...... ......... ........."
#define ENDLESS_ROADS "..|...|. --+---+- ..|...|. ..|...|. --+---+- ..|...|."

static const char *graph(const char *type, const char *settings) {
    return ng_format(test_arena,
                     "'e': {'type': 'given', 'slot': 0}, %s"
                     "'s': {'type': '%s', 'in': 'e', %s}",
                     strstr(settings, "guide") ? "'guide': {'type': 'given', 'slot': 1}," : "",
                     type, settings);
}

static const NgGrid *synthesize(const char *settings) {
    return test_cook(graph("discrete_synthesis", settings), "s").grid;
}

static NgGrid *give(int slot, const char *text) {
    NgGrid *grid = test_grid(test_arena, text);
    test_give(slot, ng_grid_value(grid));
    return grid;
}

static char letter(const NgGrid *grid, int x, int y, int z) {
    int label = ng_grid_label(grid, x, y, z);
    return label ? *ng_table_text(&grid->palette, "name", label) : '.';
}

static int count_letter(const NgGrid *grid, char wanted) {
    int count = 0;
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        count += letter(grid, i % grid->size[0], i / grid->size[0] % grid->size[1],
                        i / grid->size[0] / grid->size[1]) == wanted;
    }
    return count;
}

/* Counts the boxes of a size that are not in `known`, and adds them to it if `learn`. */
static int new_boxes(const NgGrid *grid, const int box[3], bool wrap, bool learn, NgMap *known) {
    const int *size = grid->size;
    int count = 0;
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        const int at[] = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
        if (at[2] + box[2] > size[2] ||
            (!wrap && (at[0] + box[0] > size[0] || at[1] + box[1] > size[1]))) {
            continue;
        }
        uint64_t hash = 0;
        for (int k = 0; k < box[0] * box[1] * box[2]; k++) {
            hash = ng_hash_add(hash, letter(grid, (at[0] + k % box[0]) % size[0],
                                            (at[1] + k / box[0] % box[1]) % size[1],
                                            at[2] + k / box[0] / box[1]));
        }
        count += ng_map_get(known, hash) < 0;
        if (learn) {
            *ng_map_slot(test_arena, known, hash) = 1;
        }
    }
    return count;
}

static int foreign_boxes(const NgGrid *grid, const NgGrid *exemplar, const int box[3], bool wrap) {
    NgMap known = {0};
    new_boxes(exemplar, box, false, true, &known);
    return new_boxes(grid, box, wrap, false, &known);
}

static void assert_similar(const NgGrid *grid, const NgGrid *exemplar, bool wrap) {
    ASSERT_INT(foreign_boxes(grid, exemplar, (int[]){2, 1, 1}, wrap), 0);
    ASSERT_INT(foreign_boxes(grid, exemplar, (int[]){1, 2, 1}, wrap), 0);
    ASSERT_INT(foreign_boxes(grid, exemplar, (int[]){1, 1, 2}, wrap), 0);
}

TEST(every_pair_of_neighbors_is_one_of_the_exemplars) {
    const char *const exemplars[] = {
        ISLANDS, ROOMS, BOXES, TOWERS, ENDLESS_ROADS, "abab baba abab", "abca bcab cabc"};
    const char *const types[] = {"discrete_synthesis", "quilt"};
    for (int i = 0; i < NG_COUNT(exemplars); i++) {
        const NgGrid *exemplar = give(0, exemplars[i]);
        for (int seed = 0; seed < 24; seed++) {
            bool periodic = seed % 4 >= 2;
            const char *settings =
                ng_format(test_arena, "'size': [42, 36], 'periodic': %s, 'seed': %d",
                          periodic ? "true" : "false", seed);
            const NgGrid *grid = test_cook(graph(types[seed % 2], settings), "s").grid;
            ASSERT_INT(ng_grid_cell_count(grid), 42 * 36 * exemplar->size[2]);
            assert_similar(grid, exemplar, periodic);
            ASSERT(count_letter(grid, '.') < 0.93 * ng_grid_cell_count(grid),
                   "%s is nearly empty at seed %d", exemplars[i], seed);
        }
    }
}

/* The exemplar itself is a solution, so there is one; with many labels it is hard to find. */
TEST(random_exemplars_are_solved_at_their_own_size) {
    for (int seed = 0; seed < 40; seed++) {
        NgRandom random = ng_random_stream(seed, 0);
        NgGrid *exemplar = ng_grid_create(test_arena, (int[]){7, 6, 1 + seed % 3}, test_log);
        for (int i = 0; i < 2 + 2 * seed; i++) {
            ng_grid_add_label(test_arena, exemplar, ng_format(test_arena, "%c", '0' + i),
                              (NgVec3){0});
        }
        for (int i = 0; i < ng_grid_cell_count(exemplar); i++) {
            exemplar->cells[i] = ng_random_below(&random, exemplar->label_count);
        }
        test_give(0, ng_grid_value(exemplar));
        assert_similar(synthesize("'size': [7, 6], 'block': 4"), exemplar, false);
    }
}

TEST(patterns_keep_whole_neighborhoods) {
    const NgGrid *exemplar = give(0, "........... ........... ..#######.. ..#.....#.. ..#.....#.. "
                                     "..#..####.. ..#..#..... ..####..... ........... ...........");
    const int cube[] = {3, 3, 1};
    ASSERT_TRUE(foreign_boxes(synthesize("'size': [40, 40]"), exemplar, cube, false) > 100);
    ASSERT_CONTAINS(test_messages(), "the result is noise; set \"pattern\"");
    const NgGrid *grid = synthesize("'size': [40, 40], 'pattern': 3");
    ASSERT_INT(foreign_boxes(grid, exemplar, cube, false), 0);
    ASSERT_TRUE(count_letter(grid, '#') > 100);
}

TEST(patterns_do_not_run_out_into_the_exemplars_border) {
    give(0, "######### #ooo#ooo# #o#o#o#o# #o#ooo#o# #o#####o# #ooooooo# #########");
    ASSERT_TRUE(count_letter(synthesize("'size': 40, 'pattern': 3"), 'o') > 40 * 40 / 10);
}

TEST(labels_are_as_common_as_their_weights) {
    give(0, "aaab aabb aaba aaaa");
    ASSERT_INT(count_letter(synthesize("'size': 100, 'weights': {'b': 0}"), 'b'), 0);
    ASSERT_NEAR(count_letter(synthesize("'size': 100"), 'b'), 2500, 200);
    ASSERT_NEAR(count_letter(synthesize("'size': 100, 'weights': {'b': 9}"), 'b'), 7500, 200);
}

TEST(a_periodic_exemplar_has_the_pairs_across_its_ends) {
    give(0, "abc");
    ASSERT_CONTAINS(test_cook_error(graph("discrete_synthesis", "'size': [9, 4]")),
                    "no label fits");
    assert_similar(synthesize("'size': [9, 4], 'periodic_exemplar': true"),
                   test_grid(test_arena, "abca abca"), true);
}

TEST(turned_and_mirrored_exemplars_change_their_labels) {
    give(0, "..... .a-b. ..... .....");
    const NgGrid *all = test_grid(
        test_arena, "....... .a-b.a. .....-. .b-a.b. ....... .b..... .-..... .a..... .......");
    const NgGrid *turned = synthesize("'size': 40, 'rotations': true");
    ASSERT_TRUE(foreign_boxes(turned, test_grid(test_arena, "..... .a-b. ....."), (int[]){1, 2, 1},
                              false) > 0);
    assert_similar(turned, all, false);

    const NgGrid *both = test_grid(test_arena, "....| .<-.. ..... .->.. |.... .....");
    NgGrid *exemplar = give(0, "....| .<-.. ..... .....");
    ng_grid_add_label(test_arena, exemplar, ">", (NgVec3){0});
    const NgGrid *mirrored = synthesize("'size': 40, 'mirrors': true, 'mirrored': {'<': '>'}");
    assert_similar(mirrored, both, false);
    ASSERT_TRUE(count_letter(mirrored, '>') > 0);

    exemplar = give(0, "..... .e-w. ..... .....");
    ng_grid_add_label(test_arena, exemplar, "n", (NgVec3){0});
    ng_grid_add_label(test_arena, exemplar, "s", (NgVec3){0});
    ng_grid_add_label(test_arena, exemplar, "|", (NgVec3){0});
    turned = synthesize("'size': 40, 'rotations': true, 'turned': {'e': 'n', 'n': 'w', 'w': 's', "
                        "'s': 'e', '-': '|', '|': '-'}");
    assert_similar(turned, test_grid(test_arena, "....... .e-w.n. .....|. .....s. ......."), false);
    ASSERT_TRUE(count_letter(turned, '|') > 0);
}

TEST(borders_are_like_the_exemplars) {
    give(0, TOWERS);
    const NgGrid *grid = synthesize("'size': [30, 30, 9], 'border': 'closed'");
    ASSERT_INT(count_letter(grid, 'g'), 900);
    ASSERT_TRUE(count_letter(grid, 'r') > 5);
    for (int i = 0; i < 900; i++) {
        ASSERT_INT(letter(grid, i % 30, i / 30, 0), 'g');
        ASSERT_INT(letter(grid, i % 30, i / 30, 8), '.');
        ASSERT_INT(letter(grid, 0, i / 30, 1), '.');
    }
}

TEST(rules_stand_in_for_an_exemplar) {
    const NgGrid *grid =
        test_cook(
            "'s': {'type': 'discrete_synthesis', 'size': [40, 40], 'rules': {"
            "'w': {'beside': ['w', 's'], 'color': 'blue'}, 's': {'beside': ['s', 'g']},"
            "'g': {'beside': 'g', 'north': 't'}, 't': {'east': 'g', 'west': 'g', 'north': 'g'}}}",
            "s")
            .grid;
    assert_similar(grid, test_grid(test_arena, ISLANDS), false);
    ASSERT_TRUE(count_letter(grid, 'w') > 0 && count_letter(grid, 't') > 0);
    ASSERT_INT(count_letter(grid, '.'), 0);
}

TEST(fixed_cells_and_zones_are_kept) {
    const NgGrid *exemplar = give(0, ISLANDS);
    NgGrid *guide = give(1, "t... .... ..LL w.LL");
    guide->origin = (NgVec3){10, 20, 0};
    for (int seed = 0; seed < 10; seed++) {
        const char *settings = ng_format(test_arena,
                                         "'size': 40, 'fixed': 'guide', 'zones': {'L': ['g', "
                                         "'t']}, 'weights': {'t': 0}, 'seed': %d",
                                         seed);
        const NgGrid *grid =
            test_cook(graph(seed % 2 ? "quilt" : "discrete_synthesis", settings), "s").grid;
        assert_similar(grid, exemplar, false);
        ASSERT_INT(letter(grid, 10, 20, 0), 't');
        ASSERT_INT(letter(grid, 10, 23, 0), 'w');
        ASSERT_TRUE(strchr("gt", letter(grid, 13, 22, 0)));
        ASSERT_TRUE(count_letter(grid, 't') <= 5);
    }
}

TEST(a_plan_fixes_areas_and_lines) {
    const NgGrid *exemplar = give(0, ISLANDS);
    NgPlan *plan = NG_NEW(test_arena, NgPlan, 1);
    test_add_shape(test_arena, plan, "2,2 12,2 12,9 2,9");
    test_add_shape(test_arena, plan, "-5,20.5 10.5,20.5 25.5,28.5");
    plan->shapes.items[1].open = true;
    ng_table_set(test_arena, &plan->shape_attributes, "label", 0, ng_text("g"));
    ng_table_set(test_arena, &plan->shape_attributes, "name", 1, ng_text("w"));
    test_give(1, ng_plan_value(plan));
    const NgGrid *grid = synthesize("'size': 30, 'fixed': 'guide', 'weights': {'w': 0}");
    assert_similar(grid, exemplar, false);
    for (int i = 0; i < 70; i++) {
        ASSERT_INT(letter(grid, 2 + i % 10, 2 + i / 10, 0), 'g');
    }
    ASSERT_INT(count_letter(grid, 'w'), 11 + 15 + 8);
    ASSERT_INT(letter(grid, 25, 28, 0), 'w');
}

static int flood(const NgGrid *grid, const char *walkable, bool *seen, int x, int y, int z) {
    if (!ng_grid_contains(grid, x, y, z) || seen[ng_grid_index(grid, x, y, z)] ||
        !strchr(walkable, letter(grid, x, y, z))) {
        return 0;
    }
    seen[ng_grid_index(grid, x, y, z)] = true;
    int count = 1;
    for (int step = -1; step <= 1; step += 2) {
        count += flood(grid, walkable, seen, x + step, y, z) +
                 flood(grid, walkable, seen, x, y + step, z) +
                 flood(grid, walkable, seen, x, y, z + step);
    }
    return count;
}

static int count_islands(const NgGrid *grid, const char *walkable, int *cells) {
    bool *seen = NG_NEW(test_arena, bool, ng_grid_cell_count(grid));
    int islands = 0;
    *cells = 0;
    for (int i = 0; i < ng_grid_cell_count(grid); i++) {
        int size = flood(grid, walkable, seen, i % grid->size[0], i / grid->size[0] % grid->size[1],
                         i / grid->size[0] / grid->size[1]);
        islands += size > 0;
        *cells += size;
    }
    return islands;
}

TEST(walkable_cells_are_joined_and_not_just_removed) {
    const char *const cases[][3] = {{ISLANDS, "g", "'g'"},
                                    {ROADS, "-|+", "['-', '|', '+']"},
                                    {ROOMS, "fwehunv", "['f', 'w', 'e', 'h', 'u', 'n', 'v']"},
                                    {"aab aaa aba/aaa bba aba/aaa aba aaa", "b", "'b'"}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        const NgGrid *exemplar = give(0, cases[i][0]);
        for (int seed = 0; seed < 6; seed++) {
            const char *settings = ng_format(test_arena, "'size': [40, 40], 'seed': %d", seed);
            int before;
            int after;
            ASSERT_TRUE(count_islands(synthesize(settings), cases[i][1], &before) > 1);
            const NgGrid *grid =
                synthesize(ng_format(test_arena, "%s, 'walkable': %s", settings, cases[i][2]));
            assert_similar(grid, exemplar, false);
            ASSERT_INT(count_islands(grid, cases[i][1], &after), 1);
            ASSERT(after > before * 0.7, "%s: %d of %d walkable cells are left", cases[i][0], after,
                   before);
        }
    }
}

/* Only houses of some widths can have a door, so the first house over a fixed cell may not do. */
TEST(fixed_cells_are_joined_even_if_their_rooms_must_be_rebuilt) {
    const NgGrid *exemplar =
        give(0, "ggggggggg gabbbcggg gdfffeggg gdfffeggg ghiDijggg gggpggggg ppppppppp ggggggggg");
    give(1, "............ .f.......... ............ ..........f. ............ ............");
    for (int seed = 0; seed < 40; seed++) {
        const char *settings = ng_format(
            test_arena,
            "'size': [30, 20], 'fixed': 'guide', 'walkable': ['f', 'D', 'p', 'g'], 'seed': %d",
            seed);
        const NgGrid *grid =
            test_cook(graph(seed % 2 ? "quilt" : "discrete_synthesis", settings), "s").grid;
        int cells;
        assert_similar(grid, exemplar, false);
        ASSERT_INT(count_islands(grid, "fDpg", &cells), 1);
        ASSERT_INT(letter(grid, 1, 1, 0), 'f');
        ASSERT_INT(letter(grid, 10, 3, 0), 'f');
    }
}

TEST(quilting_keeps_more_of_the_exemplar) {
    const NgGrid *exemplar = give(0, ISLANDS);
    const int patch[] = {3, 3, 1};
    int quilted = foreign_boxes(test_cook(graph("quilt", "'size': 60, 'block': 7"), "s").grid,
                                exemplar, patch, false);
    ASSERT_TRUE(2 * quilted < foreign_boxes(synthesize("'size': 60"), exemplar, patch, false));
}

TEST(a_taller_quilt_keeps_its_roofs) {
    const NgGrid *exemplar = give(0, "gggg gggg gggg gggg/.... .ww. .ww. ..../.... .ww. .ww. ..../"
                                     ".... .ww. .ww. ..../.... .rr. .rr. ..../.... .... .... ....");
    const NgGrid *grid = test_cook(graph("quilt", "'size': [24, 24, 10]"), "s").grid;
    assert_similar(grid, exemplar, false);
    ASSERT_TRUE(count_letter(grid, 'r') > 20);
    ASSERT_INT(count_letter(grid, 'w'), 3 * count_letter(grid, 'r'));
}

TEST(what_has_no_solution_names_a_cell) {
    give(0, ISLANDS);
    give(1, "..... ..... ...wt");
    ASSERT_CONTAINS(test_cook_error(graph("discrete_synthesis", "'size': 9, 'fixed': 'guide'")),
                    ", 2, 0) and agrees");
    give(1, "g.w.g ..w.. ..w..");
    ASSERT_CONTAINS(test_cook_error(graph("discrete_synthesis",
                                          "'size': [5, 3], 'fixed': 'guide', 'walkable': 'g'")),
                    "no way was found from cell (");
    give(0, "ab ba");
    ASSERT_CONTAINS(test_cook_error(graph("discrete_synthesis", "'size': 31, 'periodic': true")),
                    "no label fits cell (");
    ASSERT_CONTAINS(test_cook_error(graph("quilt", "'size': 31, 'periodic': true")),
                    "no label fits cell (");
    ASSERT_CONTAINS(test_cook_error(graph("quilt", "'size': [9, 9, 2]")), "one cell high");
}

/* Dominoes cannot cover an odd number of cells, and no propagation can see that. */
TEST(a_hopeless_search_ends) {
    const char *errors = test_cook_error(
        "'s': {'type': 'discrete_synthesis', 'size': 15, 'periodic': true, 'rules': {"
        "'l': {'east': 'r', 'north': ['l', 'r', 'b']}, 'r': {'east': ['l', 'b', 't'], 'north': "
        "['l', 'r', 'b']},"
        "'b': {'east': ['l', 'b', 't'], 'north': 't'}, 't': {'east': ['l', 'b', 't'], 'north': "
        "['l', 'r', 'b']}}}");
    ASSERT_CONTAINS(errors, "a long search found no label that fits cell (");
}

TEST(mistakes_in_the_settings_come_with_a_fix) {
    give(0, ISLANDS);
    const char *const cases[][2] = {
        {"'size': 9, 'weights': {'empti': 1}", "did you mean \"empty\""},
        {"'size': 9, 'weights': {'w': -1}", "give a number from 0"},
        {"'size': 9, 'walkable': 'floor'", "there is no label \"floor\""},
        {"'size': 9, 'zones': [1]", "give an object"},
        {"'size': [9, 2.5]", "whole numbers"},
        {"'size': [9000, 9000]", "too many"},
        {"'size': 9, 'block': 20", "does not fit into the exemplar"},
        {"'size': 9, 'block': 4, 'overlap': 4", "use at most 3"}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(test_cook_error(graph("quilt", cases[i][0])), cases[i][1]);
    }
    ASSERT_CONTAINS(test_cook_error("'s': {'type': 'discrete_synthesis', 'size': 9}"),
                    "nothing to learn from");
}
