#include "tests/support/run.h"

static const char *check(const char *graph) {
    test_write("g.json", test_json(graph));
    TestRun run = test_nodegraph("check g.json");
    ASSERT(run.status == 1, "%s: status %d: %s", graph, run.status, run.err);
    return run.err;
}

#define BOX "'a': {'type': 'shape'},"

TEST(each_mistake_in_a_node_has_its_place_cause_and_fix) {
    const char *cases[][2] = {
        {"'n': {'type': 'extrud'}", "g.json:2:15: error: node \"n\": there is no node type "
                                    "\"extrud\"; did you mean \"extrude\"?"},
        {"'n': {'type': 'shape', 'radus': 1}", "2:24: error: node \"n\": there is no parameter or "
                                               "input \"radus\"; did you mean \"radius\"?"},
        {"'n': {'type': 'shape', 'shape': 'cirle'}",
         "2:33: error: node \"n\": \"shape\" cannot be the text \"cirle\"; did you mean "
         "\"circle\"?"},
        {"'n': {'type': 'shape', 'sides': 2}", "give a whole number from 3 to 4096"},
        {"'n': {'type': 'shape', 'sides': 4.5}", "give a whole number"},
        {"'n': {'type': 'shape', 'radius': '2'}", "without the quotes"},
        {"'n': {'type': 'shape', 'radius': 'seed'}", "the expression \"=seed\""},
        {"'n': {'type': 'shape', 'radius': '=2 * sead'}",
         "2:40: error: node \"n\": there is no param \"sead\"; did you mean \"seed\"?"},
        {"'n': {'type': 'extrude'}", "the input \"in\" is not wired"},
        {"'room': {'type': 'shape'}, 'n': {'type': 'extrude', 'in': 'rooms'}",
         "there is no node \"rooms\"; did you mean \"room\"?"},
        {BOX "'n': {'type': 'extrude', 'in': 'a.outt'}",
         "has no output \"outt\"; did you mean \"out\"?"},
        {BOX "'n': {'type': 'extrude', 'in': ['a', 'a']}", "takes one wire"},
        {BOX "'m': {'type': 'extrude', 'in': 'a'}, 'n': {'type': 'classify_rooms', 'in': 'm'}",
         "takes a plan, but \"m\" gives a mesh"},
        {BOX "'n': {'type': 'offset', 'in': 'a'}", "\"distance\" is missing"},
        {"'a': {'type': 'merge', 'in': 'c'}, 'b': {'type': 'merge', 'in': 'a'}, 'c': {'type': "
         "'merge', 'in': 'b'}",
         "cycle: a -> b -> c -> a"},
        {"'a': {'type': 'merge', 'in': 'a'}", "cycle: a -> a"},
        {"'n': {'type': 'svg_import', 'file': 'missing.svg'}",
         "2:37: error: node \"n\": cannot read \"missing.svg\""},
        {BOX "'x': {'type': 'preview', 'in': 'a', 'file': 'a.png'}, 'y': {'type': 'preview', 'in': "
             "'a', 'file': './a.png'}",
         "is written twice"},
        {"'i': {'type': 'svg_import', 'file': 'a.svg'}, 'p': {'type': 'preview', 'in': 'i', "
         "'file': 'new/../a.svg'}",
         "would overwrite an input"},
        {"'a.b': {'type': 'shape'}", "hold a dot"},
        {"'n': 4", "a node cannot be the number 4"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(check(ng_format(test_arena, "{'nodes': {\n%s}}", cases[i][0])),
                        cases[i][1]);
    }
}

TEST(mistakes_around_the_nodes_are_found) {
    ASSERT_CONTAINS(check("{'node': {}}"), "did you mean \"nodes\"?");
    ASSERT_CONTAINS(check("{'version': 2, 'nodes': {}}"), "install a newer one");
    ASSERT_CONTAINS(check("{'params': {'seed': 0.5}, 'nodes': {}}"), "give a whole number");
    ASSERT_CONTAINS(check("[]"), "a graph cannot be a list");
}

TEST(all_mistakes_come_at_once_and_each_only_once) {
    const char *errors = check("{'params': {'p': '=1 +'}, 'nodes': {'a': {'type': 'shap'}, 'b': "
                               "{'type': 'extrude', 'inn': 'a'},"
                               "'c': {'type': 'offset', 'in': 'a', 'distanse': 1}, 'd': {'type': "
                               "'shape', 'radius': '=p'}}}");
    int lines = 0;
    for (const char *at = errors; *at; at++) {
        lines += *at == '\n';
    }
    ASSERT(lines == 4, "%s", errors);
}

TEST(names_cannot_steer_the_terminal) {
    ASSERT_CONTAINS(check("{'nodes': {'\\u001b[2J': {'type': 'x'}}}"), "node \"\\x1B[2J\"");
}

TEST(wrong_usage_has_status_two) {
    const char *cases[][2] = {
        {"", "Usage"},
        {"evl g.json", "did you mean \"eval\"?"},
        {"eval", "too few"},
        {"eval a b", "too many"},
        {"eval g.json --sed 1", "did you mean"},
        {"eval g.json -j 0", "whole number"},
        {"eval g.json --seed", "has no value"},
        {"eval g.json --set x", "NAME=VALUE"},
        {"nodes extrud", "\"extrude\""},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        TestRun run = test_nodegraph("%s", cases[i][0]);
        ASSERT_INT(run.status, 2);
        ASSERT_CONTAINS(run.err, cases[i][1]);
    }
}
