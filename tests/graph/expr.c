#include "graph/expr/scope.h"
#include "io/json/read.h"
#include "tests/support/run.h"

#include <string.h>

static NgTree *parse(const char *text) {
    const char *json = test_json(text);
    NgTree *tree = ng_json_parse(test_arena, (NgBytes){json, strlen(json)}, "g.json", test_log);
    ASSERT_OK(tree);
    return tree;
}

/* What the param "x" comes to, as text; or the error. */
static const char *result_of(const char *params) {
    *test_log = (NgLog){.arena = test_arena};
    NgScope scope = {.arena = test_arena, .log = test_log};
    NgDatum datum;
    if (!ng_scope_define(&scope, parse(ng_format(test_arena, "{%s}", params)))) {
        return test_messages();
    }
    ASSERT_TRUE(ng_datum_from_tree(ng_scope_find(&scope, "x"), &datum));
    return ng_datum_text(test_arena, datum);
}

static const char *value_of(const char *expression) {
    return result_of(
        ng_format(test_arena, "'x': '=%s', 'four': 4, 'size': [1, 2], 'name': 'keep'", expression));
}

TEST(expressions_follow_the_usual_rules) {
    const char *cases[][2] = {
        {"1 + 2 * 3", "7"},
        {"(1 + 2) * 3", "9"},
        {"10 - 4 - 3", "3"},
        {"-2 ^ 2", "-4"},
        {"2 ** 3 ** 2", "512"},
        {"2 ^ -1", "0.5"},
        {"-7 % 3", "2"},
        {"7 / 2", "3.5"},
        {"1e3 + .5", "1000.5"},
        {"four > 3 and not four == 5", "true"},
        {"1 > 2 or 2 >= 2", "true"},
        {"four < 3 ? 1 : four < 5 ? 2 : 3", "2"},
        {"four == 4 ? 1 : 1 / 0", "1"},
        {"false and 1 / 0", "false"},
        {"null ?? four", "4"},
        {"null < 1", "false"},
        {"min(3, 1, 2) + max(1, 5)", "6"},
        {"clamp(9, 0, four)", "4"},
        {"floor(-1.5) + abs(-3) + sqrt(16)", "5"},
        {"round(sin(pi / 2) + cos(0))", "2"},
        {"name + `_` + four", "keep_4"},
        {"size * 2 + [0, 0, 1]", "[2, 4, 1]"},
        {"size.y", "2"},
        {"length([3, 4])", "5"},
        {"mix(color(`black`), color(`#fff`), 1)", "#ffffff"},
        {"contains(name, `ee`)", "true"},
        {"params.four", "4"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT(strcmp(value_of(cases[i][0]), cases[i][1]) == 0, "%s gives %s", cases[i][0],
               value_of(cases[i][0]));
    }
}

TEST(mistakes_name_their_column_and_their_fix) {
    const char *cases[][2] = {
        {"1 + fuor", "g.json:1:13: error: there is no param \"fuor\"; did you mean \"four\"?"},
        {"sqr(2)", "did you mean \"sqrt\"?"},
        {"1 +", "found the end"},
        {"(1", "expected \")\""},
        {"four = 4", "\"==\", which compares"},
        {"1 < 2 < 3", "do not chain"},
        {"clamp(1)", "give it 3"},
        {"1 / (four - 4)", "division by zero"},
        {"sqrt(-1)", "no finite result"},
        {"name * 2", "cannot calculate with the text"},
        {"x + 1", "depends on itself"},
        {"1e999", "too large"},
        {"`open", "never ends"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT_CONTAINS(value_of(cases[i][0]), cases[i][1]);
    }
}

TEST(endless_nesting_is_refused) {
    const char *pieces[] = {"(", "-", "1+", "not "};
    for (int i = 0; i < NG_COUNT(pieces); i++) {
        NgBuffer text = {.arena = test_arena};
        for (int repeat = 0; repeat < 100000; repeat++) {
            ng_buffer_add_text(&text, pieces[i]);
        }
        ASSERT_CONTAINS(value_of(ng_buffer_text(&text)), "split it over several params");
    }
}

TEST(params_use_one_another_in_any_order_and_inside_texts) {
    ASSERT_TEXT(result_of("'x': 'out/${a}_${seed + 1}.png', 'a': '=b * 2', 'b': 1.25, 'seed': 6"),
                "out/2.5_7.png");
}

TEST(random_values_follow_the_seed_and_differ_between_params) {
    const char *first = result_of("'x': '=rand(5, 6)'");
    ASSERT_TRUE(ng_text_starts_with(first, "5."));
    ASSERT_TEXT(result_of("'other': '=rand()', 'x': '=rand(5, 6)'"), first);
    ASSERT_TRUE(strcmp(result_of("'x': '=rand(5, 6)', 'seed': 1"), first) != 0);
    ASSERT_TEXT(result_of("'a': '=rand()', 'b': '=rand()', 'x': '=a == b or rand() == rand()'"),
                "false");
}
