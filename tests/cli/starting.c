#include "graph/base/random.h"
#include "io/diagram/layout.h"
#include "tests/support/run.h"

#include <string.h>

TEST(the_starter_files_build_a_level_that_passes_its_check) {
    TestRun run = test_shell("\"$NODEGRAPH\" init new && \"$NODEGRAPH\" eval new/level.json --set "
                             "check.fail=true --set picture.width=200");
    ASSERT(run.status == 0 && !strstr(run.err, "warning"), "%s", run.err);
    ASSERT_CONTAINS(run.err, "has 6 shapes");
    ASSERT_TRUE(test_exists("new/out/level.glb") && test_exists("new/nodegraph.schema.json"));
}

TEST(a_suggested_command_can_be_pasted_into_a_shell) {
    const char *said = test_nodegraph("init \"Ann's keep\"").err;
    const char *command = strstr(said, "nodegraph eval");
    ASSERT(command, "%s", said);
    ASSERT_TEXT(test_shell("nodegraph() { echo \"$2\"; }; %s", command).out,
                "Ann's keep/level.json\n");
    ASSERT_CONTAINS(test_nodegraph("init plain").err, "nodegraph eval plain/level.json --watch");
    ASSERT_CONTAINS(test_nodegraph("'my keep.json'").err, "`nodegraph eval 'my keep.json'`");
}

TEST(init_overwrites_nothing) {
    test_write("level.svg", "mine");
    ASSERT_INT(test_nodegraph("init").status, 1);
    ASSERT_TRUE(!test_exists("level.json") && strcmp(test_read("level.svg").data, "mine") == 0);
}

TEST(a_drawn_graph_names_its_nodes_parameters_and_ports) {
    test_write("g.json", test_json("{'nodes': {'a<b': {'type': 'shape', 'radius': 2}, 'f': "
                                   "{'type': 'filter', 'in': 'a<b', 'where': 'true'},"
                                   "'cut': {'type': 'boolean', 'in': 'a<b', 'with': 'f.rest'}}}"));
    ASSERT_INT(
        test_shell("\"$NODEGRAPH\" draw g.json -o g.svg && \"$NODEGRAPH\" draw g.json -o g.dot")
            .status,
        0);
    const char *words[] = {"a&lt;b", "radius: 2", "rest → with"};
    for (int i = 0; i < NG_COUNT(words); i++) {
        ASSERT_CONTAINS(test_read("g.svg").data, words[i]);
    }
    ASSERT_CONTAINS(test_read("g.dot").data, "n1 -> n2");
    ASSERT_INT(test_nodegraph("draw g.json").status, 2);
}

TEST(laid_out_wires_run_rightward_and_clear_of_all_cards) {
    enum { NODES = 30, ARCS = 45 };
    for (int seed = 0; seed < 20; seed++) {
        NgRandom random = ng_random_stream(9, seed);
        double heights[NODES];
        NgArc arcs[ARCS];
        for (int i = 0; i < ARCS; i++) {
            heights[i % NODES] = ng_random_between(&random, 40, 120);
            arcs[i].to = 1 + ng_random_below(&random, NODES - 1);
            arcs[i].from = ng_random_below(&random, arcs[i].to);
        }
        const NgVec2 *places =
            ng_layout(test_arena, heights, (NgInts){ng_ints_counting(test_arena, NODES), NODES, 0},
                      arcs, ARCS);
        for (int node = 0; node < NODES; node++) {
            for (int other = 0; other < node; other++) {
                ASSERT_TRUE(places[node].x != places[other].x ||
                            fabs(places[node].y - places[other].y) >
                                (heights[node] + heights[other]) / 2);
            }
            for (const NgArc *arc = arcs; arc < arcs + ARCS; arc++) {
                ASSERT_INT(places[arc->to].x - places[arc->from].x, arc->bends.count + 1);
                for (int i = 0; i < arc->bends.count; i++) {
                    ASSERT_TRUE(arc->bends.items[i].x != places[node].x ||
                                fabs(arc->bends.items[i].y - places[node].y) > heights[node] / 2);
                }
            }
        }
    }
}

TEST(bash_completes_commands_options_and_node_types) {
    const char *cases[][2] = {
        {"ins", "inspect\n"}, {"eval --out", "--out-dir\n"}, {"nodes classi", "classify_rooms\n"}};
    for (int i = 0; i < NG_COUNT(cases); i++) {
        test_write("try", "source \"$1\"; shift; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); "
                          "_nodegraph \"$1\"; echo \"${COMPREPLY[*]}\"");
        ASSERT_TEXT(test_shell("bash try '%s' \"$NODEGRAPH\" %s",
                               test_source_path("share/nodegraph"), cases[i][0])
                        .out,
                    cases[i][1]);
    }
}
