/* The law of sizes of a zeta packing: shape i = 1, 2, ... measures A0 / (i + offset)^c.
 *
 * A measure is a length, an area or a volume. Indices here count from 0, so index 0 is shape 1. */
#pragma once

typedef struct {
    double exponent; /* c, above 1 */
    double offset;   /* 0 or more */
    double total;    /* the sum of all terms */
    double first;    /* the first term */
} NgSeries;

/* `base` to the power of `exponent`, for a positive base. Unlike pow it uses only the four basic
 * operations, so that its last bit is the same on every machine. */
double ng_power(double base, double exponent);

/* The series whose terms add up to `total`. */
NgSeries ng_series(double total, double exponent, double offset);

/* The exponent at which the first term is `share` of the total, which must be between 0 and 1. */
double ng_series_exponent_for(double share, double offset);

/* The `root`th root of the ratio of term `index` to the first: with the dimension as the root, how
 * much smaller across that shape is. */
double ng_series_shrinkage(NgSeries series, int index, int root);

static inline double ng_series_term(NgSeries series, int index) {
    return series.first * ng_series_shrinkage(series, index, 1);
}

/* The sum of all terms but the first `count`. */
double ng_series_tail(NgSeries series, int count);

/* How many terms measure at least `measure`; at most `limit`. */
int ng_series_count_above(NgSeries series, double measure, int limit);

/* The fewest terms that add up to at least `measure`; at most `limit`. */
int ng_series_count_covering(NgSeries series, double measure, int limit);
