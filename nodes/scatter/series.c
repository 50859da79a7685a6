/* The terms of a series 1 / (i + offset)^c add up to the Hurwitz zeta function, which is summed
 * here by the Euler-Maclaurin formula. Everything is relative to the first term, so that a large
 * offset or exponent does not underflow. Bourke and Shier, "Space Filling: A new algorithm for
 * procedural creation of game assets". */
#include "nodes/scatter/series.h"

#include "graph/base/vector.h"

#include <stdint.h>
#include <string.h>

enum { MANTISSA_BITS = 52, EXPONENT_BIAS = 1023, SUMMED_TERMS = 24, BISECTIONS = 64 };

/* A polynomial of degree 11, in halves of halves so that the products run side by side. */
static inline double polynomial(const double terms[12], double x) {
    double square = x * x;
    double fourth = square * square;
    double low = terms[0] + terms[1] * x + (terms[2] + terms[3] * x) * square;
    double middle = terms[4] + terms[5] * x + (terms[6] + terms[7] * x) * square;
    double high = terms[8] + terms[9] * x + (terms[10] + terms[11] * x) * square;
    return low + (middle + high * fourth) * fourth;
}

static inline double power_of_two(int exponent) {
    uint64_t bits = (uint64_t)(exponent + EXPONENT_BIAS) << MANTISSA_BITS;
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* By the series of atanh, on a mantissa between the square roots of 1/2 and of 2. */
static inline double binary_logarithm(double value) {
    static const double terms[12] = {1,        1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11,
                                     1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23};
    double raised = value * M_SQRT2;
    uint64_t bits = 0;
    memcpy(&bits, &raised, sizeof bits);
    int exponent = (int)(bits >> MANTISSA_BITS) - EXPONENT_BIAS;
    double mantissa = value * power_of_two(-exponent);
    double ratio = (mantissa - 1) / (mantissa + 1);
    return exponent + 2 * M_LOG2E * ratio * polynomial(terms, ratio * ratio);
}

static inline double binary_exponential(double value) {
    static const double terms[12] = {
        1,          1.0 / 2,     1.0 / 6,      1.0 / 24,      1.0 / 120,      1.0 / 720,
        1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600};
    if (fabs(value) >= EXPONENT_BIAS - 1) {
        return value < 0 ? 0 : INFINITY;
    }
    int whole = (int)(value + EXPONENT_BIAS + 0.5) - EXPONENT_BIAS;
    double rest = (value - whole) * M_LN2;
    return (1 + rest * polynomial(terms, rest)) * power_of_two(whole);
}

double ng_power(double base, double exponent) {
    return binary_exponential(exponent * binary_logarithm(base));
}

/* The sum of (start / (start + k))^exponent over k = 0, 1, ... */
static double relative_zeta(double exponent, double start) {
    /* The Bernoulli numbers B2, B4, ... over their factorials. */
    static const double corrections[] = {1.0 / 12,       -1.0 / 720,     1.0 / 30240,
                                         -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000};
    double end = start + SUMMED_TERMS;
    double sum = end / (exponent - 1) + 0.5;
    double derivative = exponent / end;
    for (int k = 0; k < NG_COUNT(corrections); k++) {
        sum += corrections[k] * derivative;
        derivative *= (exponent + 2 * k + 1) * (exponent + 2 * k + 2) / (end * end);
    }
    sum *= ng_power(start / end, exponent);
    for (int k = SUMMED_TERMS - 1; k >= 0; k--) {
        sum += ng_power(start / (start + k), exponent);
    }
    return sum;
}

NgSeries ng_series(double total, double exponent, double offset) {
    return (NgSeries){exponent, offset, total, total / relative_zeta(exponent, 1 + offset)};
}

double ng_series_exponent_for(double share, double offset) {
    double low = 1;
    double high = 2;
    for (int i = 0; i < BISECTIONS && ng_series(1, high, offset).first < share; i++) {
        high *= 2;
    }
    for (int i = 0; i < 2 * BISECTIONS; i++) {
        double middle = (low + high) / 2;
        *(ng_series(1, middle, offset).first < share ? &low : &high) = middle;
    }
    return high;
}

double ng_series_shrinkage(NgSeries series, int index, int root) {
    return ng_power((1 + series.offset) / (1 + series.offset + index), series.exponent / root);
}

double ng_series_tail(NgSeries series, int count) {
    return ng_series_term(series, count) *
           relative_zeta(series.exponent, 1 + series.offset + count);
}

/* The first count at which a falling function is below `level`. */
static int first_below(double (*function)(NgSeries, int), NgSeries series, double level,
                       int limit) {
    int low = 0;
    while (low < limit) {
        int middle = low + (limit - low) / 2;
        if (function(series, middle) < level) {
            limit = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

int ng_series_count_above(NgSeries series, double measure, int limit) {
    return first_below(ng_series_term, series, measure, limit);
}

int ng_series_count_covering(NgSeries series, double measure, int limit) {
    return first_below(ng_series_tail, series, series.total - measure, limit);
}
