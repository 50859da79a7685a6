#pragma once

#include "tests/support/run.h"

/* Cooks `nodes`, which may be empty or end with a comma, and a node "n" with the given members;
 * gives its output `port`. */
NG_PRINTF(3, 4) NgValue scatter_cook(const char *nodes, const char *port, const char *format, ...);

/* The messages when the same has to fail. */
NG_PRINTF(2, 3) const char *scatter_error(const char *nodes, const char *format, ...);

static inline double point_number(const NgPoints *points, const char *name, int row) {
    return ng_table_number(&points->attributes, name, row, NAN);
}

/* Fails the test unless the points of `shorter` are the first of `longer`. */
void assert_prefix(const NgPoints *shorter, const NgPoints *longer);

/* Fails the test if the Kolmogorov-Smirnov test, at a level of 1 in 10,000, tells two samples of
 * `count` numbers apart. */
void assert_same_distribution(const double *a, const double *b, int count, const char *label);
