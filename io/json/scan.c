#include "io/json/scan.h"

#include "graph/base/limits.h"
#include "io/file/encoding.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 63 }; /* cJSON reads no more */

typedef struct {
    NgArena *arena;
    NgLog *log;
    NgJsonScan *scan;
    char *at;
    const char *end;
    NgPlace place;
    int depth;
} Scanner;

static bool scan_value(Scanner *scanner);

static void advance(Scanner *scanner, size_t bytes) {
    for (; bytes > 0; bytes--) {
        char passed = *scanner->at++;
        scanner->place.line += passed == '\n';
        scanner->place.column =
            passed == '\n' ? 1 : scanner->place.column + ((passed & 0xC0) != 0x80);
    }
}

static bool refuse(const Scanner *scanner, const char *message) {
    return ng_fail_at(scanner->log, scanner->place, "%s", message);
}

/* Passes white space, and blanks out comments on the way. */
static bool skip_space(Scanner *scanner) {
    for (;;) {
        advance(scanner, strspn(scanner->at, " \t\r\n"));
        char *start = scanner->at;
        if (start[0] != '/' || (start[1] != '/' && start[1] != '*')) {
            return true;
        }
        const char *close = start[1] == '*' ? strstr(start + 2, "*/") : NULL;
        if (start[1] == '*' && !close) {
            return refuse(scanner, "this comment never ends; close it with */");
        }
        size_t length = close ? (size_t)(close + 2 - start) : strcspn(start, "\n");
        advance(scanner, length);
        memset(start, ' ', length);
    }
}

static void note_place(Scanner *scanner) {
    NG_PUSH(scanner->arena, &scanner->scan->places,
            (NgJsonPlace){scanner->place.line, scanner->place.column});
}

/* The value of the \uXXXX at `at`, or 0. */
static unsigned escaped_unit(const char *at) {
    char digits[5] = {0};
    for (int i = 0; i < 4; i++) {
        if (at[0] != '\\' || at[1] != 'u' || !isxdigit((unsigned char)at[2 + i])) {
            return 0;
        }
        digits[i] = at[2 + i];
    }
    return (unsigned)strtoul(digits, NULL, 16);
}

/* The length of a valid escape, or 0. */
static size_t escape_length(const char *at) {
    if (at[1] && strchr("\"\\/bfnrt", at[1])) {
        return 2;
    }
    unsigned unit = escaped_unit(at);
    if (ng_is_high_surrogate(unit)) {
        return ng_is_low_surrogate(escaped_unit(at + 6)) ? 12 : 0;
    }
    return unit == 0 || ng_is_low_surrogate(unit) ? 0 : 6;
}

static bool scan_string(Scanner *scanner) {
    NgPlace start = scanner->place;
    advance(scanner, 1);
    while (*scanner->at != '"') {
        const char *at = scanner->at;
        if (*at == '\n' || *at == '\0') {
            return ng_fail_at(scanner->log, start,
                              "this text does not end on its line; add the closing quote");
        }
        size_t length = *at == '\\' ? escape_length(at)
                                    : (size_t)ng_utf8_length(at, (size_t)(scanner->end - at));
        if (length == 0) {
            return refuse(scanner,
                          *at == '\\'
                              ? "this backslash starts no valid escape; in a path, write / or \\\\"
                              : "this text is not UTF-8; save the file as UTF-8");
        }
        advance(scanner, length);
    }
    advance(scanner, 1);
    return true;
}

static bool refuse_word(const Scanner *scanner, const char *expected) {
    const char *at = scanner->at;
    if (*at == '\0') {
        return ng_fail_at(scanner->log, scanner->place, "the text ends here; add %s", expected);
    }
    if (*at == '\'' || ng_text_starts_with(at, "\xE2\x80")) {
        return refuse(scanner, "this is the wrong kind of quote; use straight double quotes");
    }
    int length = (int)strcspn(at + 1, " \t\r\n,:[]{}\"") + 1;
    length = strchr(",:[]{}", *at) ? 1 : length;
    return ng_fail_at(scanner->log, scanner->place, "found %.*s; expected %s",
                      length < 40 ? length : 40, at, expected);
}

static bool scan_number(Scanner *scanner) {
    size_t length = strspn(scanner->at, "0123456789+-.eE");
    char *end = NULL;
    (void)strtod(scanner->at, &end);
    if (end != scanner->at + length || isalpha((unsigned char)*end) || length > LONGEST_NUMBER) {
        return refuse_word(scanner, "a plain number such as 2.5, or a text in double quotes");
    }
    advance(scanner, length);
    return true;
}

static bool scan_key(Scanner *scanner) {
    if (*scanner->at != '"') {
        return refuse_word(scanner, isdigit((unsigned char)*scanner->at)
                                        ? "a key in double quotes, or a decimal point for the comma"
                                        : "a key in double quotes");
    }
    note_place(scanner);
    if (!scan_string(scanner) || !skip_space(scanner)) {
        return false;
    }
    if (*scanner->at != ':') {
        return refuse_word(scanner, "a colon after the key");
    }
    advance(scanner, 1);
    return true;
}

static bool scan_container(Scanner *scanner, char close) {
    NgPlace start = scanner->place;
    if (++scanner->depth > NG_MAX_NESTING) {
        return ng_fail_at(scanner->log, start, "brackets nest more than %d deep; flatten the data",
                          NG_MAX_NESTING);
    }
    advance(scanner, 1);
    for (char *comma = NULL; skip_space(scanner);) {
        if (*scanner->at == close) {
            if (comma) {
                *comma = ' ';
            }
            advance(scanner, 1);
            scanner->depth--;
            return true;
        }
        if (*scanner->at == '\0') {
            return ng_fail_at(scanner->log, start,
                              "this bracket is never closed; add the missing %c", close);
        }
        if ((close == '}' && !scan_key(scanner)) || !scan_value(scanner) || !skip_space(scanner)) {
            return false;
        }
        comma = *scanner->at == ',' ? scanner->at : NULL;
        if (comma) {
            advance(scanner, 1);
        } else if (*scanner->at != close && *scanner->at != '\0') {
            return refuse_word(scanner, close == '}' ? "a comma before it, or }"
                                                     : "a comma before it, or ]");
        }
    }
    return false;
}

static bool scan_value(Scanner *scanner) {
    static const char *const words[] = {"true", "false", "null"};
    if (!skip_space(scanner)) {
        return false;
    }
    note_place(scanner);
    char first = *scanner->at;
    if (first == '{' || first == '[') {
        return scan_container(scanner, first == '{' ? '}' : ']');
    }
    if (first == '"') {
        return scan_string(scanner);
    }
    if (first == '-' || isdigit((unsigned char)first)) {
        return scan_number(scanner);
    }
    for (int i = 0; i < NG_COUNT(words); i++) {
        if (ng_text_starts_with(scanner->at, words[i]) &&
            !isalnum((unsigned char)scanner->at[strlen(words[i])])) {
            advance(scanner, strlen(words[i]));
            return true;
        }
    }
    return refuse_word(
        scanner,
        "a value: a \"text\" in double quotes, a number such as 0.5, true, false, [...] or {...}");
}

bool ng_json_scan(NgArena *arena, NgBytes text, const char *path, NgLog *log, NgJsonScan *scan) {
    *scan = (NgJsonScan){.strict = ng_text_slice(arena, text.data, text.size)};
    Scanner scanner = {arena, log, scan, scan->strict, scan->strict + text.size, {path, 1, 1}, 0};
    if (!scan_value(&scanner) || !skip_space(&scanner)) {
        return false;
    }
    return scanner.at == scanner.end ||
           refuse(&scanner, "more follows after the last bracket; remove it, or the bracket that "
                            "closes too early");
}
