/* What every test file starts from. A test is declared with TEST and needs no list: its file is its
 * suite, so `CK_RUN_SUITE=geom/triangulate build/run-tests` runs tests/geom/triangulate.c.
 *
 * Each test runs in a process of its own, in an empty folder of its own. */
#pragma once

#include "graph/base/log.h"

#include <check.h>

/* Lives as long as the test. */
extern NgArena *test_arena;
extern NgLog *test_log;

#define TEST(name)                                                   \
    static void name(int unused);                                    \
    __attribute__((constructor)) static void register_##name(void) { \
        static const TTest test = {#name, name, __FILE__, __LINE__}; \
        test_register(&test, NULL);                                  \
    }                                                                \
    static void name(int unused)

/* A test of files under the folder that NODEGRAPH_TEST_DATA names; skipped without it. */
#define DATA_TEST(name)                                              \
    static void name(int unused);                                    \
    __attribute__((constructor)) static void register_##name(void) { \
        static const TTest test = {#name, name, __FILE__, __LINE__}; \
        test_register(&test, "NODEGRAPH_TEST_DATA");                 \
    }                                                                \
    static void name(int unused)

/* `needs` is an environment variable without which the test is skipped, or NULL. */
void test_register(const TTest *test, const char *needs);

/* Check's own assertions write to a file each time they pass, which is slow in a loop. */
#define ASSERT(condition, ...) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, __VA_ARGS__))
#define ASSERT_TRUE(condition) ASSERT(condition, "%s does not hold", #condition)
#define ASSERT_INT(actual, expected) \
    test_near(__FILE__, __LINE__, #actual, (double)(actual), (double)(expected), 0)
#define ASSERT_NEAR(actual, expected, tolerance) \
    test_near(__FILE__, __LINE__, #actual, actual, expected, tolerance)
#define ASSERT_TEXT(actual, expected) test_text(__FILE__, __LINE__, actual, expected, true)
#define ASSERT_CONTAINS(text, part) test_text(__FILE__, __LINE__, text, part, false)

/* Fails with the messages in test_log unless the call succeeded. */
#define ASSERT_OK(call) ASSERT(call, "%s", test_messages())

NG_PRINTF(3, 4) _Noreturn void test_fail(const char *file, int line, const char *format, ...);
void test_near(const char *file, int line, const char *what, double actual, double expected,
               double tolerance);
void test_text(const char *file, int line, const char *actual, const char *expected, bool whole);

/* All that test_log holds, a line each, as the program would print it. */
const char *test_messages(void);

/* A path in the source tree, such as "examples/level.json", or in the test data. */
const char *test_source_path(const char *path);
const char *test_data_path(const char *path);

/* Files in the test's own folder. Writing makes missing folders. */
void test_write(const char *path, const char *text);
void test_write_bytes(const char *path, NgBytes bytes);
NgBytes test_read(const char *path);
bool test_exists(const char *path);

/* The seeds of a property test: from 0 up to `usual`, or with NODEGRAPH_SEEDS=FIRST-END those. */
int test_first_round(void);
int test_rounds(int usual);

/* Frees all that the test has allocated so far, between rounds. */
void test_forget(void);
