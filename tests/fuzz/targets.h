/* The fuzz targets. Each takes one input, and ends the program if it finds a fault. */
#pragma once

#include "graph/evaluate.h"
#include "tests/support/test.h"

/* Checks a graph file, which works out its expressions, but cooks nothing. */
void fuzz_graph(const char *extension, NgBytes input);

/* Reads the input as a file with that extension; what is read must be sound, and come back from
 * every format that holds it. */
void fuzz_file(const char *extension, NgBytes input);

/* Reads the input as a recipe for a plan, which must give a clean solid or an error. */
void fuzz_level(const char *extension, NgBytes input);

/* Puts a file in the fuzzer's own folder. */
void fuzz_write(const char *name, NgBytes bytes);

/* Parses and checks a graph file as if it stood in that folder; NULL if it has a mistake. */
const NgGraph *fuzz_build(NgBytes text);

/* Cooks `nodes`, given as in a graph file, and gives the value of the first and all their files.
 * False if there was an error. */
bool fuzz_cook(const char *nodes, NgValue *value, NgFiles *files);
