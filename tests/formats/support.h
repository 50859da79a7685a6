/* What the tests of formats share. */
#pragma once

#include "tests/support/run.h"

/* `more` is "" or further parameters, each after a comma. */
NgValue test_import(const char *file, const char *more);
const char *test_import_error(const char *file, const char *more);
void test_export(NgValue value, const char *file, const char *more);
const char *test_export_error(NgValue value, const char *file, const char *more);

/* Exports and imports. */
NgValue test_round_trip(NgValue value, const char *file);

/* A closed box in two parts: "base" with the `surface` floor, and "shell" with wall and roof. */
NgMesh *test_box(NgVec3 low, NgVec3 high);

/* Fails unless every proper start of the file is refused with a message. */
void test_cut_short(const char *file, const char *more, size_t step);
