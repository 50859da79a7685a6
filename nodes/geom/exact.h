/* Exact sums and products of doubles, as Shewchuk's expansions ("Adaptive Precision Floating-Point
 * Arithmetic", 1997). Exact as long as nothing overflows or underflows. */
#pragma once

/* A compressed expansion holds about 50 bits a term, and doubles span about 2100 bits. */
enum { NG_EXACT_TERMS = 64 };

/* The sum of its terms, which do not overlap and rise in size. */
typedef struct {
    int count;
    double terms[NG_EXACT_TERMS];
} NgExact;

/* The result may be one of the operands. */
void ng_exact_difference(NgExact *result, double a, double b);
void ng_exact_add(NgExact *result, const NgExact *a, const NgExact *b);
void ng_exact_subtract(NgExact *result, const NgExact *a, const NgExact *b);
void ng_exact_multiply(NgExact *result, const NgExact *a, const NgExact *b);

int ng_exact_sign(const NgExact *number);

/* The nearest double, to within an ulp or two. */
double ng_exact_estimate(const NgExact *number);
