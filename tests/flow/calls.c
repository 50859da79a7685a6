#include "tests/support/run.h"
#include "tests/support/solid.h"

#include <string.h>

static void write_graph(const char *path, const char *params, const char *nodes) {
    test_write(
        path, test_json(ng_format(test_arena, "{'params': {%s}, 'nodes': {\n%s}}", params, nodes)));
}

static void write_tower(void) {
    write_graph(
        "parts/tower.json", "'height': 1",
        "'in': {'type': 'input'}, 'solid': {'type': 'extrude', 'in': 'in', 'height': "
        "'=params.height'},"
        "'out': {'type': 'output', 'in': 'solid'}, 'spare': {'type': 'shape', 'size': 7},"
        "'extra': {'type': 'input', 'in': 'spare'}, 'same': {'type': 'output', 'in': 'extra'}");
}

#define PLOTS                                                                                 \
    "'a': {'type': 'shape', 'size': 2}, 'b': {'type': 'shape', 'size': 3, 'center': [9, 0]}," \
    "'both': {'type': 'merge', 'in': ['a', 'b']},"

TEST(a_subgraph_has_the_ports_and_params_of_its_file) {
    write_tower();
    const char *nodes =
        PLOTS "'t': {'type': 'subgraph', 'file': 'parts/tower.json', 'in': 'a', 'params': "
              "{'height': '=2 + 3'}},"
              "'u': {'type': 'subgraph', 'file': 'parts/tower.json', 'in': 'a', 'extra': 'b'}";
    ASSERT_NEAR(test_solid_volume(test_cook(nodes, "t").mesh, "tower"), 20, 1e-12);
    ASSERT_NEAR(ng_polygon_area(test_cook(nodes, "t.same").plan->shapes.items[0].polygon), 49, 0);
    ASSERT_NEAR(ng_polygon_area(test_cook(nodes, "u.same").plan->shapes.items[0].polygon), 9, 0);
}

TEST(mistakes_in_a_call_are_found_before_it_runs) {
    write_tower();
    const char *cases[][2] = {
        {"'t': {'type': 'subgraph', 'file': 'parts/tower.json'}", "the input \"in\" is not wired"},
        {"'t': {'type': 'subgraph', 'file': 'parts/towr.json'}", "did you mean \"tower.json\"?"},
        {"'t': {'type': 'subgraph', 'file': 'parts/tower.json', 'in': 'a', 'params': {'hieght': "
         "1}}",
         "did you mean \"height\"?"},
        {"'t': {'type': 'for_each', 'file': 'parts/tower.json', 'in': 'a', 'params': {'hieght': "
         "'=area'}}",
         "did you mean \"height\"?"},
        {"'t': {'type': 'subgraph', 'file': 'parts/tower.json', 'in': 'a'}, 'c': {'type': "
         "'classify_rooms', 'in': 't'}",
         "\"t\" gives a mesh"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(test_cook_error(ng_format(test_arena, PLOTS "%s", cases[i][0])),
                        cases[i][1]);
    }
}

TEST(recursion_is_an_error_with_its_path) {
    write_graph("a.json", "", "'s': {'type': 'subgraph', 'file': 'b.json'}");
    write_graph("b.json", "", "'s': {'type': 'subgraph', 'file': './a.json'}");
    ASSERT_CONTAINS(test_cook_error("'s': {'type': 'subgraph', 'file': 'a.json'}"),
                    "calls itself: a.json -> b.json -> a.json");
}

TEST(an_error_deep_inside_shows_the_whole_call_path) {
    write_graph("inner.json", "'n': 1",
                "'in': {'type': 'input'}, 'grow': {'type': 'offset', 'in': 'in', 'distance': '=1 / "
                "(area - 9)'}, 'out': {'type': 'output', 'in': 'grow'}");
    write_graph("outer.json", "",
                "'in': {'type': 'input'}, 'each': {'type': 'for_each', 'file': 'inner.json', 'in': "
                "'in'}, 'out': {'type': 'output', 'in': 'each'}");
    const char *error =
        test_cook_error(PLOTS "'town': {'type': 'subgraph', 'file': 'outer.json', 'in': 'both'}");
    ASSERT_TRUE(ng_text_starts_with(error, "inner.json:2:"));
    ASSERT_CONTAINS(error, "(called from outer.json:2:26 for \"b\") (called from graph.json:1:");
    ASSERT_TEXT(test_log->diagnostics.items[0].node, "town/each/grow");
}

TEST(for_each_merges_its_results_in_order) {
    write_tower();
    const NgMesh *mesh = test_cook(PLOTS "'e': {'type': 'for_each', 'file': 'parts/tower.json', "
                                         "'in': 'both', 'params': {'height': '=area + index'}}",
                                   "e")
                             .mesh;
    ASSERT_NEAR(test_solid_volume(mesh, "towers"), 4 * 4 + 9 * 10, 1e-12);
    ASSERT_TRUE(mesh->parts.count == 2 && ng_mesh_corner(mesh, 0, 0).x < 2);
}

TEST(for_each_over_nothing_gives_an_empty_value_of_the_right_type) {
    write_tower();
    NgValue value =
        test_cook(PLOTS "'none': {'type': 'filter', 'in': 'both', 'where': 'false'}, 'e': {'type': "
                        "'for_each', 'file': 'parts/tower.json', 'in': 'none'}",
                  "e");
    ASSERT_TRUE(value.type == NG_MESH && value.mesh->faces.count == 0);
}

TEST(each_call_has_its_own_seed_and_may_write_its_own_file) {
    write_graph("mark.json", "'n': 0",
                "'in': {'type': 'input'}, 'set': {'type': 'attribute', 'in': 'in', 'set': {'r': "
                "'=rand()'}},"
                "'out': {'type': 'output', 'in': 'set'}, 'save': {'type': 'export', 'in': 'set', "
                "'file': 'p${n}.csv'}");
    const NgPoints *points =
        test_cook(
            "'p': {'type': 'shape', 'shape': 'points', 'points': [[0, 0], [1, 1]]},"
            "'e': {'type': 'for_each', 'file': 'mark.json', 'in': 'p', 'params': {'n': '=index'}}",
            "e")
            .points;
    ASSERT_TRUE(ng_table_number(&points->attributes, "r", 0, 0) !=
                ng_table_number(&points->attributes, "r", 1, 0));
    ASSERT_TRUE(test_exists("p0.csv") && strstr(test_read("p1.csv").data, "\n1,1,0"));
}

TEST(a_switch_runs_only_its_chosen_branch) {
    const char *nodes = PLOTS "'bad': {'type': 'svg_import', 'file': 'missing.svg'}, 's': {'type': "
                              "'switch', 'in': ['bad', 'b', 'a'], 'index': %s}";
    const char *indices[] = {"1", "'=seed == 0'", "'b'"};
    for (int i = 0; i < NG_COUNT(indices); i++) {
        ASSERT_NEAR(ng_polygon_area(test_cook(ng_format(test_arena, nodes, indices[i]), "s")
                                        .plan->shapes.items[0]
                                        .polygon),
                    9, 0);
    }
    ASSERT_CONTAINS(test_cook_error(ng_format(test_arena, nodes, "3")),
                    "give a whole number from 0 to 2");
}

TEST(calls_that_double_at_every_level_are_refused) {
    for (int level = 0; level < 30; level++) {
        const char *call =
            ng_format(test_arena, "{'type': 'subgraph', 'file': '%d.json'}", level + 1);
        write_graph(ng_format(test_arena, "%d.json", level), "",
                    level < 29 ? ng_format(test_arena, "'a': %s, 'b': %s", call, call) : "");
    }
    ASSERT_CONTAINS(test_cook_error("'s': {'type': 'subgraph', 'file': '0.json'}"),
                    "one call leads to more than");
}

TEST(a_check_inside_a_call_runs_though_nothing_uses_or_writes_it) {
    write_graph("inner.json", "",
                "'a': {'type': 'shape', 'size': 6}, 'rooms': {'type': 'classify_rooms', 'in': 'a'},"
                "'level': {'type': 'extrude', 'in': 'rooms'},"
                "'check': {'type': 'check_level', 'in': 'level', 'plan': 'rooms'}");
    write_graph("middle.json", "", "'t': {'type': 'subgraph', 'file': 'inner.json'}");
    write_graph("outer.json", "",
                PLOTS "'s': {'type': 'subgraph', 'file': 'middle.json'},"
                      "'save': {'type': 'export', 'in': 'both', 'file': 'plots.geojson'}");
    ASSERT_CONTAINS(test_nodegraph("eval outer.json").err, "\"s/t/check\": the level has no spawn");
}

TEST(a_call_that_writes_runs_only_if_its_branch_is_chosen) {
    write_graph("part.json", "'n': 1",
                "'a': {'type': 'shape', 'size': '=n'}, 'out': {'type': 'output', 'in': 'a'},"
                "'own': {'type': 'export', 'in': 'a', 'file': '${n}.geojson'},"
                "'same': {'type': 'export', 'in': 'a', 'file': 'part.geojson'}");
    write_graph("choice.json", "'second': false",
                "'a': {'type': 'subgraph', 'file': 'part.json'},"
                "'b': {'type': 'subgraph', 'file': 'part.json', 'params': {'n': 2}},"
                "'moved': {'type': 'transform', 'in': 'b'},"
                "'s': {'type': 'switch', 'in': ['a', 'moved'], 'index': '=second'}");
    write_graph("outer.json", "",
                "'c': {'type': 'subgraph', 'file': 'choice.json', 'params': {'second': true}}");
    ASSERT_INT(test_nodegraph("check choice.json").status, 0);
    ASSERT_INT(test_nodegraph("eval choice.json --out-dir first").status, 0);
    ASSERT_TRUE(test_exists("first/1.geojson") && !test_exists("first/2.geojson"));
    ASSERT_INT(test_nodegraph("eval outer.json --out-dir second").status, 0);
    ASSERT_TRUE(!test_exists("second/1.geojson") && test_exists("second/2.geojson"));
}

TEST(a_stand_in_that_the_caller_replaces_writes_nothing) {
    write_graph("sample.json", "",
                "'a': {'type': 'shape'}, 'out': {'type': 'output', 'in': 'a'},"
                "'save': {'type': 'export', 'in': 'a', 'file': 'sample.geojson'}");
    write_graph("inner.json", "",
                "'sample': {'type': 'subgraph', 'file': 'sample.json'},"
                "'in': {'type': 'input', 'in': 'sample'}, 'out': {'type': 'output', 'in': 'in'}");
    test_cook(PLOTS "'e': {'type': 'for_each', 'file': 'inner.json', 'in': 'both'}", "e");
    ASSERT_TRUE(!test_exists("sample.geojson"));
}
