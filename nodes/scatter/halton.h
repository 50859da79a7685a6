/* One coordinate of a Halton sequence: the digits of 1, 2, 3, ... in a prime base, mirrored at the
 * point. */
#pragma once

#include "graph/base/random.h"
#include "graph/base/vector.h"

enum { NG_HALTON_DIGITS = 53, NG_MAX_HALTON_BASE = 997 };

typedef struct {
    int base;
    int digit_count;
    int digits[NG_HALTON_DIGITS];     /* of the index, lowest first */
    int64_t places[NG_HALTON_DIGITS]; /* what each counts for in the numerator */
    const int *scrambles;             /* for each place, what each digit is written as */
    int64_t numerator;
    double denominator;
} NgHalton;

bool ng_is_prime(int number);

/* A sequence at index 0. With `random`, each place has its digits permuted, which keeps the spread
 * and breaks up the stripes that large bases begin with. */
NgHalton ng_halton(NgArena *arena, int base, NgRandom *random);

/* The next value is then that of `index` + 1. */
void ng_halton_seek(NgHalton *halton, int64_t index);

/* Steps to the next index and gives its value, from 0 up to, but without, 1. */
double ng_halton_next(NgHalton *halton);
