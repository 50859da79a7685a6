#include "nodes/geom/exact.h"

#include "graph/base/vector.h"

#include <string.h>

/* A rounded result and what the rounding lost. */
typedef struct {
    double value;
    double error;
} Pair;

static Pair two_sum(double a, double b) {
    double sum = a + b;
    double b_part = sum - a;
    return (Pair){sum, (a - (sum - b_part)) + (b - b_part)};
}

/* Rewrites the terms as few full ones. */
static void compress(NgExact *number) {
    double *terms = number->terms;
    int bottom = number->count - 1;
    double carry = terms[bottom];
    for (int i = bottom - 1; i >= 0; i--) {
        Pair sum = two_sum(carry, terms[i]);
        if (sum.error != 0) {
            terms[bottom--] = sum.value;
        }
        carry = sum.error != 0 ? sum.error : sum.value;
    }
    int top = 0;
    for (int i = bottom + 1; i < number->count; i++) {
        Pair sum = two_sum(terms[i], carry);
        if (sum.error != 0) {
            terms[top++] = sum.error;
        }
        carry = sum.value;
    }
    terms[top] = carry;
    number->count = top + 1;
}

static void grow(NgExact *number, double carry) {
    if (carry == 0) {
        return;
    }
    int kept = 0;
    for (int i = 0; i < number->count; i++) {
        Pair sum = two_sum(carry, number->terms[i]);
        if (sum.error != 0) {
            number->terms[kept++] = sum.error;
        }
        carry = sum.value;
    }
    if (carry != 0) {
        number->terms[kept++] = carry;
    }
    number->count = kept;
    if (kept >= NG_EXACT_TERMS - 1) {
        compress(number);
        number->count = ng_min_int(number->count, NG_EXACT_TERMS - 2); /* only NaNs stay longer */
    }
}

static void assign(NgExact *result, const NgExact *number) {
    result->count = number->count;
    memmove(result->terms, number->terms, (size_t)number->count * sizeof(double));
}

void ng_exact_difference(NgExact *result, double a, double b) {
    result->count = 0;
    grow(result, a);
    grow(result, -b);
}

static void add_signed(NgExact *result, const NgExact *a, const NgExact *b, double sign) {
    NgExact sum;
    assign(&sum, a);
    for (int i = 0; i < b->count; i++) {
        grow(&sum, sign * b->terms[i]);
    }
    assign(result, &sum);
}

void ng_exact_add(NgExact *result, const NgExact *a, const NgExact *b) {
    add_signed(result, a, b, 1);
}

void ng_exact_subtract(NgExact *result, const NgExact *a, const NgExact *b) {
    add_signed(result, a, b, -1);
}

void ng_exact_multiply(NgExact *result, const NgExact *a, const NgExact *b) {
    NgExact sum;
    sum.count = 0;
    for (int i = 0; i < a->count; i++) {
        for (int j = 0; j < b->count; j++) {
            double product = a->terms[i] * b->terms[j];
            grow(&sum, fma(a->terms[i], b->terms[j], -product));
            grow(&sum, product);
        }
    }
    if (sum.count > 2) {
        compress(&sum);
    }
    assign(result, &sum);
}

int ng_exact_sign(const NgExact *number) {
    return number->count > 0 ? ng_sign(number->terms[number->count - 1]) : 0;
}

double ng_exact_estimate(const NgExact *number) {
    double sum = 0;
    for (int i = 0; i < number->count; i++) {
        sum += number->terms[i];
    }
    return sum;
}
