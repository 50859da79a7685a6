/* Running graphs and commands from tests.
 *
 * To keep them readable, graphs here are written with ' for " and with ` for ', and hold only what
 * stands inside "nodes". */
#pragma once

#include "graph/evaluate.h"
#include "tests/support/test.h"

/* The text with its quotes put right. */
const char *test_json(const char *text);

/* Cooks the nodes in this process and gives `output`, "node" or "node.port". The test fails if the
 * graph does. Warnings are left in test_log, and the files of the nodes that ran are written. */
NgValue test_cook(const char *nodes, const char *output);

/* Cooks every node and writes all files. */
void test_cook_all(const char *nodes);

/* The messages of a graph that has to fail. Evidence is written. */
const char *test_cook_error(const char *nodes);

/* Makes `value` the output of the nodes {'type': 'given', 'slot': slot}; slots run from 0 to 3. */
void test_give(int slot, NgValue value);

typedef struct {
    int status;
    const char *out;
    const char *err;
} TestRun;

/* Runs a shell command, in which "$NODEGRAPH" is the program. */
NG_PRINTF(1, 2) TestRun test_shell(const char *format, ...);

/* Runs the program with the given arguments. */
#define test_nodegraph(...) test_shell("\"$NODEGRAPH\" " __VA_ARGS__)
