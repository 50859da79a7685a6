#include "io/png/png.h"
#include "tests/support/run.h"

#include <string.h>

static void write_graph(void) {
    test_write("g.json", test_json("{'params': {'side': 2, 'tint': 'tan'}, 'nodes': {"
                                   "'a': {'type': 'shape', 'size': '=side', 'color': '=tint'}, "
                                   "'box': {'type': 'extrude', 'in': 'a', 'height': 1},"
                                   "'picture': {'type': 'preview', 'in': 'box', 'file': "
                                   "'out/box.png', 'width': 96, 'height': 64}}}"));
}

TEST(every_combination_gets_a_folder_a_row_and_a_tile) {
    write_graph();
    TestRun run = test_nodegraph("wedge g.json --vary side=1..2:0.5 --vary tint=red,blue");
    ASSERT(run.status == 0, "%s", run.err);
    ASSERT_TRUE(test_exists("wedge/side=1.5_tint=blue/out/box.png"));
    const char *areas = "awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == \"a:area\") c = i "
                        "} { print $2, $3, $c }' wedge/wedge.csv";
    ASSERT_TEXT(
        test_shell("%s", areas).out,
        "side tint a:area\n1 red 1\n1 blue 1\n1.5 red 2.25\n1.5 blue 2.25\n2 red 4\n2 blue 4\n");
    ASSERT_CONTAINS(test_read("wedge/wedge.html").data, "src=\"./side=2_tint=red/out/box.png\"");
    NgRaster sheet;
    ASSERT_OK(ng_png_decode(test_arena, test_read("wedge/wedge.png"), &sheet, test_log));
    int tints[2] = {0};
    for (const uint8_t *pixel = sheet.samples;
         pixel < (const uint8_t *)sheet.samples + 4 * sheet.width * sheet.height; pixel += 4) {
        tints[0] += pixel[0] > pixel[2] + 100;
        tints[1] += pixel[2] > pixel[0] + 100;
    }
    ASSERT_TRUE(tints[0] > 1000 && tints[1] > 1000);
}

TEST(a_failed_variation_stops_no_other_and_its_words_stay_text) {
    write_graph();
    TestRun run = test_nodegraph("wedge g.json --vary 'tint=red,<b>/x,blue' -j 2");
    ASSERT_INT(run.status, 1);
    ASSERT_CONTAINS(run.err, "1 of 3 variations failed");
    ASSERT_TRUE(test_exists("wedge/tint=blue/out/box.png") &&
                !strstr(test_read("wedge/wedge.html").data, "<b>/x"));
    ASSERT_CONTAINS(test_read("wedge/wedge.csv").data, "false");
}

TEST(a_param_named_like_a_column_of_the_table_keeps_its_values) {
    test_write(
        "g.json",
        test_json("{'params': {'error': 1}, 'nodes': {'a': {'type': 'shape', 'size': '=error'},"
                  "'b': {'type': 'export', 'in': 'a', 'file': 'a.geojson'}}}"));
    ASSERT_INT(test_nodegraph("wedge g.json --vary error=2,3").status, 0);
    ASSERT_TEXT(test_shell("cut -d, -f1-4 wedge/wedge.csv").out,
                "folder,params.error,ok,error\nerror=2,2,true,\nerror=3,3,true,\n");
}

TEST(a_wedge_resumes_with_what_is_missing_or_stale) {
    write_graph();
    ASSERT_INT(test_nodegraph("wedge g.json --vary side=1..4").status, 0);
    ASSERT_INT(test_shell("rm wedge/side=2/variation.json wedge/side=3/out/box.png").status, 0);
    ASSERT_CONTAINS(test_nodegraph("wedge g.json --vary side=1..5").err,
                    "2 variations are done already, and 3 are left");
    ASSERT_CONTAINS(test_shell("echo >>g.json; \"$NODEGRAPH\" wedge g.json --vary side=1..5").err,
                    "[5/5]");
}

TEST(shards_divide_the_work_and_a_last_run_gathers_it) {
    write_graph();
    ASSERT_TEXT(
        test_shell("\"$NODEGRAPH\" wedge g.json --vary side=1..5 --shard 2/2 && ls wedge").out,
        "side=2\nside=4\n");
    ASSERT_INT(test_nodegraph("wedge g.json --vary side=1..5 --shard 1/2").status, 0);
    ASSERT_CONTAINS(test_nodegraph("wedge g.json --vary side=1..5").err,
                    "5 variations are done already, and 0 are left");
    ASSERT_TRUE(test_exists("wedge/wedge.png"));
}

TEST(wrong_wedges_are_refused_before_they_start) {
    const char *cases[][2] = {
        {"", "nothing to vary"},
        {"--vary side=3..1", "is no range"},
        {"--vary sid=1,2", "did you mean \"side\"?"},
        {"--vary side=1,,2", "empty value"},
        {"--vary side=1..1e9", "more than"},
        {"--vary side=1 --shard 0/2", "I from 1 to N"},
        {"--vary side=1 --vary side=2", "varied twice"},
    };
    write_graph();
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(test_nodegraph("wedge g.json %s", cases[i][0]).err, cases[i][1]);
        ASSERT_TRUE(!test_exists("wedge"));
    }
    ASSERT_CONTAINS(test_nodegraph("wedge g.json --vary side=1 --set picture.file=../all.png").err,
                    "lies outside the variation's folder");
}
