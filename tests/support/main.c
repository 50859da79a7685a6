/* The test runner: gathers what TEST registered, and closes with the totals. */
#include "tests/support/test.h"

#include "graph/base/path.h"
#include "io/file/write.h"
#include "tests/support/paths.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_TESTS = 4096, SECONDS_PER_TEST = 300 };

NgArena *test_arena;
NgLog *test_log;

static const TTest *tests[MOST_TESTS];
static int test_count;
static int skipped;
static const char *workspace;

void test_register(const TTest *test, const char *needs) {
    const char *value = needs ? getenv(needs) : NULL;
    if (needs && !(value && *value)) {
        printf("skipped without %s: %s\n", needs, test->name);
        skipped++;
    } else if (test_count < MOST_TESTS) {
        tests[test_count++] = test;
    } else {
        abort();
    }
}

static void set_up(void) {
    test_arena = ng_arena_create();
    test_forget();
    char *folder = ng_format(test_arena, "%s/XXXXXX", workspace);
    ASSERT_TRUE(mkdtemp(folder) && chdir(folder) == 0);
    setenv("NODEGRAPH_CACHE_DIR", ng_format(test_arena, "%s.cache", folder), 1);
}

static void tear_down(void) {
    ng_arena_destroy(test_arena);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    return remove(path);
}

/* "geom/triangulate" for tests/geom/triangulate.c. */
static const char *suite_name(NgArena *arena, const char *file) {
    const char *folder = "tests/";
    for (const char *found = strstr(file, folder); found; found = strstr(file, folder)) {
        file = found + strlen(folder);
    }
    return ng_path_with_ending(arena, file, "");
}

static SRunner *gather(NgArena *arena) {
    SRunner *runner = srunner_create(NULL);
    TCase *group = NULL;
    for (int i = 0; i < test_count; i++) {
        if (i == 0 || strcmp(tests[i]->file, tests[i - 1]->file) != 0) {
            const char *name = suite_name(arena, tests[i]->file);
            Suite *suite = suite_create(name);
            /* The folder is the case, so that CK_RUN_CASE=geom runs all of tests/geom. */
            group = tcase_create(ng_path_folder(arena, name));
            tcase_set_timeout(group, SECONDS_PER_TEST);
            tcase_add_checked_fixture(group, set_up, tear_down);
            suite_add_tcase(suite, group);
            srunner_add_suite(runner, suite);
        }
        tcase_add_test(group, tests[i]);
    }
    return runner;
}

/* Tests leave the current folder, so the paths that they use must be absolute. */
static void export_paths(NgArena *arena) {
    const char *data = getenv("NODEGRAPH_TEST_DATA");
    if (data && *data) {
        setenv("NODEGRAPH_TEST_DATA", ng_path_canonical(arena, data), 1);
    }
    setenv("NODEGRAPH_SOURCE", TEST_SOURCE_FOLDER, 1);
    setenv("NODEGRAPH", TEST_BUILD_FOLDER "/nodegraph", 1);
}

int main(void) {
    NgArena *arena = ng_arena_create();
    const char *temporary = getenv("TMPDIR");
    workspace =
        mkdtemp(ng_format(arena, "%s/nodegraph-tests-XXXXXX", temporary ? temporary : "/tmp"));
    if (!workspace) {
        perror("cannot make a temporary folder");
        return EXIT_FAILURE;
    }
    export_paths(arena);
    SRunner *runner = gather(arena);
    srunner_run_all(runner, CK_SILENT);
    srunner_print(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    int passed = srunner_ntests_run(runner) - failed;
    printf("%d passed, %d failed, %d skipped\n", passed, failed, skipped);
    srunner_free(runner);
    nftw(workspace, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    ng_arena_destroy(arena);
    return failed == 0 && passed > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
