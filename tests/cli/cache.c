#include "io/json/read.h"
#include "tests/support/run.h"

#include <stdlib.h>
#include <string.h>

static void write_drawing(int width) {
    test_write("a.svg",
               ng_format(test_arena,
                         "<svg xmlns='http://www.w3.org/2000/svg' width='99mm' height='99mm' "
                         "viewBox='0 0 99 99'>"
                         "<rect width='%d' height='50' fill='tan' id='hall;botomless'/></svg>",
                         width));
}

static void write_graph(const char *before) {
    write_drawing(50);
    test_write("g.json",
               test_json(ng_format(test_arena,
                                   "%s{'params': {'storey': 4}, 'nodes': {"
                                   "'plan': {'type': 'svg_import', 'file': 'a.svg'}, 'rooms': "
                                   "{'type': 'classify_rooms', 'in': 'plan', 'height': '=storey'},"
                                   "'level': {'type': 'extrude', 'in': 'rooms', 'height': 1}, "
                                   "'model': {'type': 'export', 'in': 'level', 'file': 'a.glb'},"
                                   "'map': {'type': 'export', 'in': 'plan', 'file': 'a.geojson'}}}",
                                   before)));
}

/* The names of the nodes that were cooked. */
static const char *cooked(const char *arguments) {
    TestRun run = test_nodegraph("eval g.json --report r.json %s", arguments);
    ASSERT(run.status == 0, "%s", run.err);
    const NgTree *nodes =
        ng_tree_member(ng_json_read_file(test_arena, "r.json", NULL, test_log), "nodes");
    NgBuffer names = {.arena = test_arena};
    for (int i = 0; i < nodes->count; i++) {
        ng_buffer_print(&names, "%s",
                        ng_tree_member(&nodes->items[i], "cached")->boolean
                            ? ""
                            : ng_format(test_arena, "%s ", nodes->items[i].key));
    }
    return ng_buffer_text(&names);
}

static const char everything[] = "plan rooms level model map ";

TEST(only_what_follows_an_edit_runs_again) {
    write_graph("");
    ASSERT_TEXT(cooked(""), everything);
    ASSERT_TEXT(cooked(""), "");
    ASSERT_TEXT(cooked("--set storey=5"), "rooms level model ");
    ASSERT_TEXT(cooked("--set storey==2*2"), "");
    ASSERT_TEXT(cooked("--seed 9"), "");
    ASSERT_TEXT(cooked("--seed 1 --set 'rooms.height==4+rand()'"), "rooms level model ");
    ASSERT_TEXT(cooked("--seed 2 --set 'rooms.height==4+rand()'"), "rooms level model ");
    ASSERT_TEXT(cooked("--no-cache"), everything);
    ASSERT_TEXT(cooked("--cache-dir other"), everything);
    write_drawing(60);
    ASSERT_TEXT(cooked(""), everything);
    write_graph("// a comment\n");
    ASSERT_TEXT(cooked(""), "");
}

TEST(verbose_says_why_each_node_ran) {
    write_graph("");
    ASSERT_CONTAINS(test_nodegraph("eval g.json -v").err,
                    "plan (svg_import): ran as it is new to the cache");
    const char *second = test_nodegraph("eval g.json -v --set storey=5").err;
    ASSERT_CONTAINS(second, "plan (svg_import): cached");
    ASSERT_CONTAINS(second, "rooms (classify_rooms): ran as its parameters changed");
    ASSERT_CONTAINS(second, "level (extrude): ran as its input \"rooms\" changed");
    ASSERT_CONTAINS(test_nodegraph("eval g.json -v --set storey=5 --out-dir other").err,
                    "model (export): ran as the path of its file changed");
    write_drawing(60);
    ASSERT_CONTAINS(test_nodegraph("eval g.json -v").err,
                    "plan (svg_import): ran as a.svg changed");
}

TEST(warnings_come_again_at_their_present_place) {
    write_graph("");
    ASSERT_CONTAINS(test_nodegraph("eval g.json").err, "g.json:1:");
    write_graph("\n\n");
    const char *warm = test_nodegraph("eval g.json").err;
    ASSERT_CONTAINS(warm, "botomless");
    ASSERT_TEXT(warm, test_nodegraph("eval g.json --no-cache").err);
}

TEST(damaged_entries_are_made_anew) {
    const char *damages[] = {"truncate -s -9 \"$f\"", ": >\"$f\"",
                             "printf xx | dd of=\"$f\" bs=1 seek=20 conv=notrunc"};
    write_graph("");
    ASSERT_INT(test_shell("\"$NODEGRAPH\" eval g.json && cp a.glb first.glb").status, 0);
    for (int i = 0; i < NG_COUNT(damages); i++) {
        ASSERT_INT(
            test_shell("for f in \"$NODEGRAPH_CACHE_DIR\"/*; do %s; done", damages[i]).status, 0);
        ASSERT_TEXT(cooked(""), everything);
        ASSERT_INT(test_shell("cmp a.glb first.glb").status, 0);
        ASSERT_TEXT(cooked(""), "");
    }
}

TEST(runs_at_the_same_time_agree) {
    write_graph("");
    TestRun run = test_shell("for i in 1 2 3 4 5 6; do \"$NODEGRAPH\" eval g.json -q --out-dir o$i "
                             "& done; wait; cksum o*/a.glb | cut -d' ' -f1 | uniq -c");
    ASSERT_CONTAINS(run.out, " 6 ");
    ASSERT_TEXT(run.err, "");
}

TEST(the_cache_stays_within_its_limit_and_clear_spares_other_files) {
    write_graph("");
    ASSERT_INT(test_shell("for i in 1 2 3 4 5 6 7 8 9; do NODEGRAPH_CACHE_MB=0.06 \"$NODEGRAPH\" "
                          "eval g.json --cache-dir c --set storey=$i || exit; done")
                   .status,
               0);
    ASSERT_TRUE(strtod(test_shell("cat c/*.ngcache | wc -c").out, NULL) < 60000 &&
                strtod(test_shell("ls c | wc -l").out, NULL) <= 16);
    ASSERT_TEXT(cooked("--cache-dir c --set storey=9"), "");
    test_write("c/notes.txt", "mine");
    ASSERT_CONTAINS(test_nodegraph("cache clear --cache-dir c").out, "entries  0");
    ASSERT_TRUE(test_exists("c/notes.txt"));
}

TEST(a_cache_that_cannot_be_written_is_only_a_warning) {
    write_graph("");
    TestRun run = test_nodegraph("eval g.json --cache-dir a.svg/cache");
    ASSERT_INT(run.status, 0);
    ASSERT_CONTAINS(run.err, "cannot write to the cache");
}

TEST(an_edit_two_calls_down_is_noticed) {
    const char *leaf =
        "{'nodes': {'s': {'type': 'shape', 'size': %d}, 'out': {'type': 'output', 'in': 's'}}}";
    test_write("middle.json", test_json("{'nodes': {'s': {'type': 'subgraph', 'file': "
                                        "'leaf.json'}, 'out': {'type': 'output', 'in': 's'}}}"));
    test_write("g.json", test_json("{'nodes': {'s': {'type': 'subgraph', 'file': 'middle.json'}, "
                                   "'e': {'type': 'export', 'in': 's', 'file': 'a.geojson'}}}"));
    for (int size = 2; size <= 14; size += 12) {
        test_write("leaf.json", test_json(ng_format(test_arena, leaf, size)));
        ASSERT_TEXT(cooked(""), "s e ");
        ASSERT_INT(strchr(test_read("a.geojson").data, '7') != NULL, size == 14);
        ASSERT_TEXT(cooked(""), "");
    }
}

/* Each step waits for the next "watching" line, for at most a minute. */
TEST(watch_follows_edits_and_outlives_errors) {
    write_graph("");
    TestRun run =
        test_shell("\"$NODEGRAPH\" eval g.json --watch 2>log & pid=$!; trap 'kill $pid' EXIT;"
                   "await() { for i in $(seq 3000); do grep -q \"$1\" $2 && return; sleep 0.02; "
                   "done; exit 1; };"
                   "await watching log; cp a.svg good.svg; echo '<svg' >a.svg; await failed log;"
                   "sed s/hall/crypt/ good.svg >new.svg; mv new.svg a.svg; await crypt a.geojson");
    ASSERT(run.status == 0, "%s", test_read("log").data);
}
