#include "io/json/read.h"
#include "tests/support/run.h"

#include <string.h>

static void write_graph(void) {
    test_write(
        "maps/g.json",
        test_json("{'params': {'side': 2}, 'nodes': {"
                  "'a': {'type': 'shape', 'size': '=side'}, 'box': {'type': 'extrude', 'in': 'a', "
                  "'height': '=1 + rand()'},"
                  "'plan': {'type': 'export', 'in': 'a', 'file': 'out/a.geojson'},"
                  "'model': {'type': 'export', 'in': 'box', 'file': 'out/box_${seed}.obj'}}}"));
}

static const NgTree *report_of(const char *arguments, int status) {
    TestRun run = test_nodegraph("eval maps/g.json --no-cache --report r.json %s", arguments);
    ASSERT(run.status == status, "%s", run.err);
    return ng_json_read_file(test_arena, "r.json", NULL, test_log);
}

static double stat_of(const NgTree *report, const char *node, const char *name) {
    const NgTree *stat = ng_tree_member(
        ng_tree_member(ng_tree_member(ng_tree_member(report, "nodes"), node), "stats"), name);
    ASSERT_TRUE(stat);
    return stat->number;
}

TEST(outputs_go_beside_the_graph_or_to_the_out_dir) {
    write_graph();
    const NgTree *report = report_of("", 0);
    ASSERT_TRUE(ng_tree_member(report, "ok")->boolean && test_exists("maps/out/box_0.obj"));
    ASSERT_TEXT(ng_tree_member(report, "outputs")->items[0].text, "maps/out/a.geojson");
    report_of("--out-dir elsewhere --seed 5", 0);
    ASSERT_TRUE(test_exists("elsewhere/out/box_5.obj") && !test_exists("maps/out/box_5.obj"));
}

TEST(set_changes_params_and_nodes_and_seed_changes_chance) {
    write_graph();
    ASSERT_NEAR(stat_of(report_of("--set side=3 --set=box.height=2", 0), "box", "volume"), 18,
                1e-12);
    ASSERT_NEAR(
        stat_of(report_of("--set 'a.size=[2, 5]' --set box.height==side", 0), "box", "volume"), 20,
        1e-12);
    ASSERT_TRUE(stat_of(report_of("--seed 1", 0), "box", "volume") !=
                stat_of(report_of("--seed 2", 0), "box", "volume"));
    ASSERT_CONTAINS(test_nodegraph("eval maps/g.json --set sid=3").err,
                    "--set sid=3: error: the graph has no param \"sid\"; did you mean \"side\"?");
}

TEST(a_failed_run_touches_no_output_and_reports_why) {
    write_graph();
    report_of("", 0);
    const char *before = test_read("maps/out/a.geojson").data;
    const NgTree *report = report_of("--set side=9 --set box.height==1/0", 1);
    ASSERT_TEXT(test_read("maps/out/a.geojson").data, before);
    ASSERT_TRUE(!ng_tree_member(report, "ok")->boolean &&
                ng_tree_member(report, "outputs")->count == 0);
    ASSERT_TEXT(ng_tree_member(&ng_tree_member(report, "diagnostics")->items[0], "node")->text,
                "box");
}

TEST(a_write_that_fails_keeps_every_earlier_output_and_leaves_nothing_behind) {
    write_graph();
    report_of("", 0);
    const char *before = test_shell("cat maps/out/*; ls -A maps/out").out;
    TestRun run = test_shell("ulimit -f 2; \"$NODEGRAPH\" eval maps/g.json --no-cache --set "
                             "a.shape=circle --set a.sides=12");
    ASSERT_INT(run.status, 1);
    ASSERT_CONTAINS(run.err, "cannot write");
    ASSERT_TEXT(test_shell("cat maps/out/*; ls -A maps/out").out, before);
}

TEST(an_output_never_replaces_an_input_behind_a_link) {
    write_graph();
    ASSERT_INT(test_shell("ln -s g.json maps/link.geojson").status, 0);
    ASSERT_CONTAINS(test_nodegraph("eval maps/g.json --set plan.file=link.geojson").err,
                    "would overwrite an input");
    ASSERT_CONTAINS(test_nodegraph("eval maps/g.json --report maps/g.json").err,
                    "would overwrite an input");
    ASSERT_CONTAINS(test_read("maps/g.json").data, "params");
}

TEST(quiet_prints_nothing) {
    write_graph();
    TestRun run = test_nodegraph("eval maps/g.json -q");
    ASSERT_TRUE(run.status == 0 && !*run.out && !*run.err);
}

TEST(inspect_shows_a_table_and_writes_only_its_preview) {
    write_graph();
    TestRun run = test_nodegraph("inspect maps/g.json a --set a.name=yard --preview look.svg");
    ASSERT_CONTAINS(run.out, "bounds [-1, -1, 0] to [1, 1, 0]");
    ASSERT_CONTAINS(run.out, "4     yard");
    ASSERT_TRUE(test_exists("look.svg") && !test_exists("maps/out"));
}

TEST(the_example_gives_the_same_bytes_on_any_thread_count) {
    for (int threads = 1; threads <= 3; threads += 2) {
        ASSERT_INT(test_nodegraph("eval '%s' --no-cache --out-dir j%d -j%d --set picture.width=320",
                                  test_source_path("examples/level.json"), threads, threads)
                       .status,
                   0);
    }
    ASSERT_TEXT(test_shell("diff -r j1 j3 && ls j1/out").out, "level.glb\nlevel.png\nplan.svg\n");
}

TEST(every_node_type_explains_itself) {
    const char *json = test_nodegraph("nodes --json").out;
    const NgTree *types =
        ng_json_parse(test_arena, (NgBytes){json, strlen(json)}, "nodes", test_log);
    ASSERT_OK(types && types->count > 10);
    for (const NgTree *type = types->items; type < types->items + types->count; type++) {
        const char *lists[] = {"inputs", "outputs", "params"};
        for (int i = 0; i < NG_COUNT(lists); i++) {
            const NgTree *list = ng_tree_member(type, lists[i]);
            for (int j = 0; j < list->count; j++) {
                ASSERT(ng_tree_typed_member(&list->items[j], "help", NG_TREE_TEXT),
                       "%s lacks a help", type->items[0].text);
            }
        }
    }
    ASSERT_CONTAINS(test_nodegraph("nodes classify_rooms").out,
                    "wall: number from 0 to 1000 (m); default 0.2");
}
