#include "tests/support/test.h"

#include "graph/base/path.h"
#include "io/file/read.h"
#include "io/file/write.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void test_fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = ng_format_list(test_arena, format, arguments);
    va_end(arguments);
    _ck_assert_failed(file, line, "Failed", "%.3000s", message);
    abort();
}

void test_near(const char *file, int line, const char *what, double actual, double expected,
               double tolerance) {
    if (!(fabs(actual - expected) <= tolerance)) {
        test_fail(file, line, "%s is %.15g, not %.15g", what, actual, expected);
    }
}

void test_text(const char *file, int line, const char *actual, const char *expected, bool whole) {
    if (whole ? !ng_text_equal(actual, expected) : !actual || !strstr(actual, expected)) {
        test_fail(file, line, "expected%s <%s>, got <%s>", whole ? "" : " to find",
                  expected ? expected : "NULL", actual ? actual : "NULL");
    }
}

const char *test_messages(void) {
    NgBuffer text = {.arena = test_arena};
    for (int i = 0; i < test_log->diagnostics.count; i++) {
        NgDiagnostic diagnostic = test_log->diagnostics.items[i];
        ng_buffer_print(&text, "%s: %s: %s\n", ng_place_text(test_arena, diagnostic.place),
                        ng_severity_name(diagnostic.severity), diagnostic.message);
    }
    return ng_buffer_text(&text);
}

const char *test_source_path(const char *path) {
    return ng_path_join(test_arena, getenv("NODEGRAPH_SOURCE"), path);
}

const char *test_data_path(const char *path) {
    return ng_path_join(test_arena, getenv("NODEGRAPH_TEST_DATA"), path);
}

void test_write_bytes(const char *path, NgBytes bytes) {
    NgFiles files = {.arena = test_arena};
    ng_files_add_output(&files, path, bytes);
    ASSERT_OK(ng_files_write(&files, test_log));
}

void test_write(const char *path, const char *text) {
    test_write_bytes(path, (NgBytes){text, strlen(text)});
}

NgBytes test_read(const char *path) {
    NgBytes bytes;
    ASSERT_OK(ng_file_read(test_arena, path, NULL, test_log, &bytes));
    return bytes;
}

bool test_exists(const char *path) {
    return access(path, F_OK) == 0;
}

int test_first_round(void) {
    const char *seeds = getenv("NODEGRAPH_SEEDS");
    return seeds ? (int)strtol(seeds, NULL, 10) : 0;
}

int test_rounds(int usual) {
    const char *seeds = getenv("NODEGRAPH_SEEDS");
    const char *dash = seeds ? strchr(seeds, '-') : NULL;
    return dash ? (int)strtol(dash + 1, NULL, 10) : usual;
}

void test_forget(void) {
    ng_arena_reset(test_arena);
    test_log = NG_COPY(test_arena, NgLog, &(NgLog){.arena = test_arena}, 1);
}
