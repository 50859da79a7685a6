/* A selector is a row of tests, matched from the right; a combinator is a test that moves on to
 * another element. */
#include "io/svg/selector.h"

#include "graph/base/hash.h"
#include "io/svg/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TESTS = 64, ID_WEIGHT = 1 << 16, CLASS_WEIGHT = 1 << 8, TYPE_WEIGHT = 1 };

typedef enum { ANY, TYPE, ATTRIBUTE, ROOT, NTH_CHILD, LAST_CHILD, COMBINATOR } TestKind;

struct NgSvgTest {
    TestKind kind;
    char sign; /* a combinator, the first letter of an attribute's operator, or 0 */
    bool negated;
    const char *name;
    const char *value;
    long step, offset; /* of NTH_CHILD */
};

uint64_t ng_svg_selector_key(char mark, const char *name, size_t length) {
    return ng_hash_bytes((uint64_t)mark, name, length);
}

/* Reads what follows a backslash. */
static const char *unescape(const char *text, NgBuffer *name) {
    char digits[7] = {0};
    size_t count = 0;
    for (; count < 6 && isxdigit((unsigned char)text[count]); count++) {
        digits[count] = text[count];
    }
    if (count == 0) {
        ng_buffer_add_char(name, *text);
        return text + 1;
    }
    unsigned long code = strtoul(digits, NULL, 16);
    ng_buffer_add_code_point(name, code > 0 && code < 0x110000 ? code : '?');
    return text + count + ng_svg_is_space(text[count]);
}

/* Scans an identifier or a quoted text; NULL if there is neither. */
static const char *scan_name(NgArena *arena, const char **cursor) {
    NgBuffer name = {.arena = arena};
    const char *at = *cursor;
    char quote = *at == '"' || *at == '\'' ? *at++ : '\0';
    while (*at) {
        unsigned char letter = (unsigned char)*at;
        if (letter == '\\' && at[1]) {
            at = unescape(at + 1, &name);
        } else if (quote ? *at != quote : isalnum(letter) || letter > 127 || strchr("-_", letter)) {
            ng_buffer_add_char(&name, *at++);
        } else {
            break;
        }
    }
    *cursor = at + (quote && *at);
    return quote || name.size > 0 ? ng_buffer_text(&name) : NULL;
}

static bool scan_attribute_test(NgArena *arena, const char **cursor, NgSvgTest *test) {
    const char *at = ng_svg_skip_spaces(*cursor);
    *test = (NgSvgTest){.kind = ATTRIBUTE, .name = scan_name(arena, &at)};
    if (test->name && at[0] == '|' && at[1] != '=') {
        at++;
        const char *local = scan_name(arena, &at);
        test->name = ng_format(arena, "%s:%s", test->name, local ? local : "");
    }
    at = ng_svg_skip_spaces(at);
    if (*at == '=' || (*at && strchr("~|^$*", *at) && at[1] == '=')) {
        test->sign = *at;
        at = ng_svg_skip_spaces(at + (*at == '=' ? 1 : 2));
        test->value = scan_name(arena, &at);
    }
    *cursor = at;
    return test->name && (test->value || !test->sign) && ng_svg_scan_word(cursor, "]");
}

/* Scans "odd", "even", "3" or "2n+1", and the bracket after it. */
static bool scan_nth(const char **cursor, NgSvgTest *test) {
    double step = 2;
    double offset = ng_svg_scan_word(cursor, "odd");
    if (offset == 0 && !ng_svg_scan_word(cursor, "even")) {
        if (!ng_svg_scan_number(cursor, &step)) {
            step = ng_svg_scan_word(cursor, "-") ? -1 : 1;
        }
        if (ng_svg_scan_word(cursor, "n")) {
            double sign = ng_svg_scan_word(cursor, "-") ? -1 : ng_svg_scan_word(cursor, "+");
            ng_svg_scan_number(cursor, &offset);
            offset *= sign;
        } else {
            NG_SWAP(double, step, offset);
        }
    }
    *test = (NgSvgTest){.kind = NTH_CHILD,
                        .step = (long)ng_clamp(step, -1e9, 1e9),
                        .offset = (long)ng_clamp(offset, -1e9, 1e9)};
    return ng_svg_scan_word(cursor, ")");
}

static bool scan_pseudo_class(const char **cursor, NgSvgTest *test) {
    if (ng_svg_scan_word(cursor, ":nth-child(")) {
        return scan_nth(cursor, test);
    }
    *test = (NgSvgTest){.offset = 1};
    test->kind = ng_svg_scan_word(cursor, ":first-child")  ? NTH_CHILD
                 : ng_svg_scan_word(cursor, ":last-child") ? LAST_CHILD
                 : ng_svg_scan_word(cursor, ":root")       ? ROOT
                                                           : ANY;
    return test->kind != ANY;
}

/* Scans one test, and returns its weight, or -1. */
static int scan_test(NgArena *arena, const char **cursor, NgSvgTest *test) {
    char mark = **cursor;
    if (mark == ':') {
        return scan_pseudo_class(cursor, test) ? CLASS_WEIGHT : -1;
    }
    *cursor += mark && strchr("*[.#", mark);
    if (mark == '*') {
        *test = (NgSvgTest){.kind = ANY};
        return 0;
    }
    if (mark == '[') {
        return scan_attribute_test(arena, cursor, test) ? CLASS_WEIGHT : -1;
    }
    const char *name = scan_name(arena, cursor);
    *test = mark == '#'   ? (NgSvgTest){ATTRIBUTE, '=', .name = "id", .value = name}
            : mark == '.' ? (NgSvgTest){ATTRIBUTE, '~', .name = "class", .value = name}
                          : (NgSvgTest){TYPE, .name = name};
    return !name ? -1 : mark == '#' ? ID_WEIGHT : mark == '.' ? CLASS_WEIGHT : TYPE_WEIGHT;
}

bool ng_svg_parse_selector(NgArena *arena, const char *text, NgSvgSelector *selector) {
    uint64_t any = ng_svg_selector_key('*', "", 0);
    *selector = (NgSvgSelector){.key = any};
    text = ng_svg_skip_spaces(text);
    while (selector->tests.count < MAX_TESTS) {
        bool negated = ng_svg_scan_word(&text, ":not(");
        char mark = *text;
        NgSvgTest test;
        int weight = scan_test(arena, &text, &test);
        if (weight < 0 || (negated && !ng_svg_scan_word(&text, ")"))) {
            return false;
        }
        test.negated = negated;
        NG_PUSH(arena, &selector->tests, test);
        selector->specificity += weight;
        if (!negated && test.kind == TYPE) {
            selector->key = ng_svg_selector_key('<', test.name, strlen(test.name));
        } else if (!negated && (mark == '.' || mark == '#') && test.value) {
            selector->key = ng_svg_selector_key(mark, test.value, strlen(test.value));
        }
        const char *next = ng_svg_skip_spaces(text);
        if (!*next) {
            return true;
        }
        bool has_sign = strchr(">+~", *next);
        if (has_sign || next != text) {
            NG_PUSH(arena, &selector->tests,
                    (NgSvgTest){COMBINATOR, .sign = has_sign ? *next : ' '});
            selector->key = any;
            text = ng_svg_skip_spaces(next + has_sign);
        }
    }
    return false;
}

static bool has_word(const char *words, const char *word) {
    size_t length = strlen(word);
    for (const char *at = words; length > 0 && (at = strstr(at, word)); at++) {
        if ((at == words || ng_svg_is_space(at[-1])) &&
            (!at[length] || ng_svg_is_space(at[length]))) {
            return true;
        }
    }
    return false;
}

static bool value_passes(const NgSvgTest *test, const char *value) {
    switch (test->sign) {
    case '=':
        return strcmp(value, test->value) == 0;
    case '~':
        return has_word(value, test->value);
    case '|': /* the value, alone or before a hyphen: strchr finds the end of a text too */
        return ng_text_starts_with(value, test->value) && strchr("-", value[strlen(test->value)]);
    case '^':
        return ng_text_starts_with(value, test->value);
    case '$':
        return ng_text_ends_with(value, test->value);
    case '*':
        return strstr(value, test->value);
    default:
        return true;
    }
}

static bool passes(const NgSvgTest *test, const NgSvgElement *element, long long *steps_left) {
    switch (test->kind) {
    case TYPE:
        return strcmp(element->name, test->name) == 0;
    case ATTRIBUTE: {
        const char *value = ng_svg_attribute(element, test->name);
        *steps_left -= element->attribute_count / 8 + element->size / 256;
        return value && value_passes(test, value);
    }
    case ROOT:
        return !element->parent;
    case NTH_CHILD: {
        long beyond = element->rank - test->offset;
        return test->step == 0 ? beyond == 0 : beyond % test->step == 0 && beyond / test->step >= 0;
    }
    case LAST_CHILD:
        do {
            element = element->next;
            --*steps_left;
        } while (element && !ng_svg_is_element(element));
        return !element;
    default:
        return true;
    }
}

static bool matches(const NgSvgTest *tests, int last, const NgSvgElement *element,
                    long long *steps_left) {
    for (; last >= 0 && tests[last].kind != COMBINATOR; last--) {
        if (--*steps_left < 0 || passes(&tests[last], element, steps_left) == tests[last].negated) {
            return false;
        }
    }
    if (last < 0) {
        return true;
    }
    char sign = tests[last].sign;
    do {
        element = sign == ' ' || sign == '>' ? element->parent : element->previous;
        if (element && matches(tests, last - 1, element, steps_left)) {
            return true;
        }
    } while (element && (sign == ' ' || sign == '~') && *steps_left >= 0);
    return false;
}

bool ng_svg_selector_matches(const NgSvgSelector *selector, const NgSvgElement *element,
                             long long *steps_left) {
    return matches(selector->tests.items, selector->tests.count - 1, element, steps_left);
}
