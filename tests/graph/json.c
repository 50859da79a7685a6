#include "graph/base/random.h"
#include "io/file/encoding.h"
#include "io/json/read.h"
#include "io/json/write.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static const NgTree *parse(const char *text) {
    *test_log = (NgLog){.arena = test_arena};
    return ng_json_parse(test_arena, (NgBytes){text, strlen(text)}, "g.json", test_log);
}

TEST(values_know_their_place_past_comments_and_accents) {
    const NgTree *tree = parse("{ // a \"comment\"\n /* é */ \"é//\": [1, true,], \"b\": null, }");
    ASSERT_OK(tree);
    ASSERT_INT(tree->items[0].key_column, 10);
    ASSERT_TEXT(ng_place_text(test_arena, tree->items[0].items[1].place), "g.json:2:21");
    ASSERT_INT(tree->items[0].count, 2);
}

TEST(slips_are_named_at_their_place) {
    const char *cases[][2] = {
        {"{\"a\": 1\n \"b\": 2}", "2:2: error: found \"b; expected a comma"},
        {"{'a': 1}", "1:2: error: this is the wrong kind of quote"},
        {"{a: 1}", "a key in double quotes"},
        {"{\"a\": [1, 2", "1:7: error: this bracket is never closed"},
        {"{\"a\": 1}}", "more follows"},
        {"{\"a\": 1, \"a\": 2}", "1:10: error: the key \"a\" is repeated"},
        {"[1e999]", "too large"},
        {"[\"C:\\maps\"]", "backslash"},
        {"[\"a\\u0000b\"]", "backslash"},
        {"[True]", "found True"},
        {"[4m]", "found 4m"},
        {"{\"a\": 2,5}", "decimal point"},
        {"", "the text ends here"},
        {"[,]", "expected a value"},
        {"[1] /* open", "never ends"},
        {"[-]", "plain number"},
        {"[\"\\ud800\"]", "backslash"},
    };
    for (int i = 0; i < NG_COUNT(cases); i++) {
        ASSERT(!parse(cases[i][0]), "%s was accepted", cases[i][0]);
        ASSERT_CONTAINS(test_messages(), cases[i][1]);
    }
}

TEST(every_prefix_of_a_document_is_refused_cleanly) {
    const char *whole =
        "{\"a\": [1.5e3, -2, \"x\\n\\u00e9\\ud83d\\ude00\"], /* c */ \"b\": {\"c\": false}}";
    ASSERT_OK(parse(whole));
    for (size_t length = 0; length < strlen(whole); length++) {
        ASSERT_TRUE(!parse(ng_text_slice(test_arena, whole, length)) && test_log->error_count == 1);
    }
}

TEST(numbers_and_texts_read_back_exactly) {
    NgRandom random = ng_random_stream(7, 0);
    for (int i = 0; i < 5000; i++) {
        double number =
            ng_random_between(&random, -1, 1) * pow(10, ng_random_below(&random, 40) - 20);
        number = i % 2 ? number : round(number * 1000) / 1000;
        NgBuffer text = {.arena = test_arena};
        ng_buffer_add_number(&text, number);
        ASSERT_NEAR(strtod(ng_buffer_text(&text), NULL), number, 0);
    }
    NgJsonWriter json = {.text = {.arena = test_arena}};
    ng_json_text(&json, NULL, "a\"b\\c\n\t\x01é\xFF");
    ASSERT_TEXT(parse(ng_json_finish(&json).data)->text, "a\"b\\c\n\t\x01é\xEF\xBF\xBD");
}

#define BYTES(literal) ((NgBytes){literal, sizeof(literal) - 1})

TEST(text_is_decoded_from_what_windows_saves) {
    const NgBytes forms[] = {BYTES("x\xC3\xA9\ny"), BYTES("\xEF\xBB\xBFx\xC3\xA9\r\ny"),
                             BYTES("\xFF\xFEx\0\xE9\0\r\0\n\0y\0"), BYTES("\0x\0\xE9\0\r\0y")};
    NgBytes text;
    for (int i = 0; i < NG_COUNT(forms); i++) {
        ASSERT_OK(ng_text_decode(test_arena, forms[i], "t", test_log, &text));
        ASSERT_TEXT(text.data, "x\xC3\xA9\ny");
    }
    ASSERT_TRUE(!ng_text_decode(test_arena, BYTES("x\ncaf\xE9"), "t", test_log, &text));
    ASSERT_CONTAINS(test_messages(), "t:2:4: error: the byte 0xE9 is not text in UTF-8");
}
