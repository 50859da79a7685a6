#include "tests/support/run.h"
#include "tests/support/solid.h"

static const char *const headings[] = {"east", "north", "west", "south", NULL};

static const char *graph_of(const char *settings) {
    return ng_format(test_arena, "'l': {'type': 'labyrinth', %s}", settings);
}

/* The heading in which the cell's stairs rise, or -1. */
static int rise_of(const NgGrid *grid, int label) {
    return ng_text_index(headings, ng_table_text(&grid->palette, "up", label));
}

static bool is_headroom(const NgGrid *grid, int label) {
    return rise_of(grid, label) >= 0 && !ng_table_flag(&grid->palette, "overhang", label);
}

/* The level of a cell's floor at its side `heading`; -1 if one cannot leave that way. */
static int floor_at_side(const NgGrid *grid, int x, int y, int z, int heading) {
    int label = ng_grid_label(grid, x, y, z);
    int rise = rise_of(grid, label);
    if (!label || is_headroom(grid, label) || ng_grid_label(grid, x, y, z - 1)) {
        return -1;
    }
    return rise < 0 ? z : rise == heading ? z + 1 : rise == (heading + 2) % 4 ? z : -1;
}

/* Walks from `start` without a jump or a fall. Returns how many loops there are outside chambers.
 */
static int walk(const NgGrid *grid, int start, bool *seen) {
    NgInts queue = {0};
    int steps = 0;
    seen[start] = true;
    NG_PUSH(test_arena, &queue, start);
    for (int next = 0; next < queue.count; next++) {
        int x = queue.items[next] % grid->size[0];
        int y = queue.items[next] / grid->size[0] % grid->size[1];
        int z = queue.items[next] / grid->size[0] / grid->size[1];
        for (int move = 0; move < 12; move++) {
            NgVec2 way = ng_direction_at(90.0 * (move % 4));
            const int to[] = {x + (int)way.x, y + (int)way.y, z + move / 4 - 1};
            int floor = floor_at_side(grid, x, y, z, move % 4);
            if (floor >= 0 && floor == floor_at_side(grid, to[0], to[1], to[2], (move + 2) % 4)) {
                int cell = ng_grid_index(grid, to[0], to[1], to[2]);
                steps++;
                if (!seen[cell]) {
                    seen[cell] = true;
                    NG_PUSH(test_arena, &queue, cell);
                }
            }
        }
    }
    return steps / 2 - (queue.count - 1);
}

static int loops_of_walkable(const char *settings, int count) {
    const NgGrid *grid = test_cook(graph_of(settings), "l").grid;
    ASSERT_INT(test_cook(graph_of(settings), "l.structures").points->positions.count, count);
    bool *seen = NG_NEW(test_arena, bool, ng_grid_cell_count(grid));
    int start = 0;
    while (!grid->cells[start]) {
        start++;
    }
    int loops = walk(grid, start, seen);
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        int floor =
            is_headroom(grid, grid->cells[cell]) ? cell - grid->size[0] * grid->size[1] : cell;
        ASSERT(!grid->cells[cell] || seen[floor], "%s: cell %d cannot be reached", settings, cell);
    }
    return loops;
}

TEST(every_open_cell_can_be_walked_to_and_the_count_is_exact) {
    for (int round = test_first_round(); round < test_rounds(80); round++) {
        int count = 1 + round * 37 % 300;
        loops_of_walkable(
            ng_format(
                test_arena,
                "'seed': %d, 'count': %d, 'floors': %d, 'skip_levels': %s, 'stair_weight': %d",
                round, count, 1 + round % 5, round % 2 ? "true" : "false", 1 + round % 7),
            count);
        test_forget();
    }
}

TEST(without_loops_there_is_one_way_to_everywhere) {
    ASSERT_INT(loops_of_walkable("'count': 300, 'chamber_weight': 0, 'loop_chance': 0", 300), 0);
    ASSERT_TRUE(loops_of_walkable("'count': 300, 'chamber_weight': 0, 'loop_chance': 1", 300) > 10);
}

TEST(skipped_levels_hold_only_stairs) {
    const NgGrid *grid = test_cook(graph_of("'count': 200"), "l").grid;
    int stairs = 0;
    for (int cell = 0; cell < ng_grid_cell_count(grid); cell++) {
        if (cell / (grid->size[0] * grid->size[1]) % 2 && grid->cells[cell]) {
            ASSERT_TRUE(rise_of(grid, grid->cells[cell]) >= 0);
            stairs++;
        }
    }
    ASSERT_TRUE(stairs > 0);
}

TEST(impossible_labyrinths_are_refused) {
    ASSERT_CONTAINS(test_cook_error(graph_of("'count': 500, 'size': 8")), "of 500 structures fit");
    ASSERT_CONTAINS(test_cook_error(graph_of("'corridor_length': [5, 2]")), "[least, most]");
    ASSERT_CONTAINS(
        test_cook_error(graph_of("'corridor_weight': 0, 'chamber_weight': 0, 'floors': 1")),
        "nothing to dig");
}
